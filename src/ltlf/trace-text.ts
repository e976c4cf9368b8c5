import { aligned } from '../support/table.js';

/** A longer trace is shown by its two ends. */
const MAX_ROWS = 60;

/** The atoms that are true at each position, as a table. */
export function traceLines(trace: readonly (readonly string[])[]): string[] {
  const shown = (atom: string): string => (/^[\w.]+$/.test(atom) ? atom : `"${atom}"`);
  const rows = trace.map((atoms, position) => [String(position), atoms.map(shown).join(', ') || '·']);
  if (rows.length > MAX_ROWS) rows.splice(MAX_ROWS / 2, rows.length - MAX_ROWS, ['…', '']);
  return aligned([['position', 'true'], ...rows]);
}
