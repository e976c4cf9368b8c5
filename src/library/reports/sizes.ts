import type { AutomatonSizes } from '../../automata/automaton.js';
import { counted } from '../../support/wording.js';

const NOUNS = {
  states: 'state',
  transitions: 'transition',
  atoms: 'atom',
  lookArounds: 'look-around',
  decisions: 'decision',
};

/** `2 states, 1 atom`. If `brief`, just the states and any look-arounds. */
export function sizesText(sizes: AutomatonSizes, { brief = false } = {}): string {
  const counts = sizes as Partial<Record<string, unknown>> as Partial<Record<string, number>>;
  return Object.entries(NOUNS)
    .filter(([key]) => (brief ? key === 'states' || (key === 'lookArounds' && counts[key]) : key in counts))
    .map(([key, noun]) => counted(counts[key]!, noun))
    .join(', ');
}
