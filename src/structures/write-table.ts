import type { Budget } from '../support/budget.js';
import { InputError } from '../support/errors.js';
import { readStructure } from './read.js';

type Tuples = readonly (readonly string[])[];

/** Anything else could be taken for a delimiter, a comment or padding. */
const BARE_CELL = /^[\p{L}\p{M}\p{N}_.+'-]+$/u;
/** The reader guesses from far fewer rows than this. */
const ROWS_READ_BACK = 20_000;

/** From the plainest on. In the last, as pandas writes it, the columns and the rows are numbered. */
const HEADERS = ['none', 'source,target', 'numbers'] as const;

/**
 * Tuples as CSV that is read back as they are. It has a header only if the reader would otherwise take its first row for
 * one, or be in doubt. `relation` is the name that the file is likely to get.
 */
export async function tableText(tuples: Tuples, relation: string, budget: Budget): Promise<string> {
  if (tuples.length === 0) return '';
  const sample = tuples.slice(0, ROWS_READ_BACK);
  for (const header of HEADERS) {
    if (header === 'source,target' && tuples[0].length !== 2) continue;
    if (await readsAs(csv(sample, header, budget), sample, relation)) return csv(tuples, header, budget);
  }
  throw new InputError(
    'these tuples have a name that a table cannot hold, such as an empty one',
    undefined,
    'JSON can hold it',
  );
}

function csv(tuples: Tuples, header: (typeof HEADERS)[number], budget: Budget): string {
  const lines = tuples.map((tuple, row) => {
    budget.tick();
    return (header === 'numbers' ? [row, ...tuple.map(cellText)] : tuple.map(cellText)).join(',');
  });
  const first = header === 'numbers' ? ['', ...tuples[0].keys()].join(',') : header;
  return `${header === 'none' ? '' : `${first}\n`}${lines.join('\n')}\n`;
}

function cellText(name: string): string {
  return BARE_CELL.test(name) ? name : `"${name.replaceAll('"', '""')}"`;
}

async function readsAs(content: string, tuples: Tuples, name: string): Promise<boolean> {
  const folder = { name: 'tables', files: [{ name: `${name}.csv`, content }] };
  try {
    const binding = { inputs: [{ name, arity: tuples[0].length }] };
    const { domain, relations } = (await readStructure(folder, { binding })).structure;
    const [read, written] = [relations.get(name)!.tuples, tuples.flat()];
    return read.length === written.length && written.every((cell, at) => domain.nameOf(read[at]) === cell);
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}
