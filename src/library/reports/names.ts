import type { NameReading } from '../../core/load.js';

/** One line, or the empty text if there are no names. */
export function namesText({ actions, propositions, registers }: NameReading): string {
  const kinds = { action: actions, proposition: propositions, register: registers };
  const readings = Object.entries(kinds)
    .filter(([, names]) => names.length > 0)
    .map(([kind, names]) => `${kind}${names.length > 1 ? 's' : ''} ${names.join(', ')}`);
  return readings.length > 0 ? `names read as: ${readings.join('; ')}` : '';
}
