import { CsvError, parse } from 'csv-parse/browser/esm/sync';
import { InputError } from '../../../../support/errors.js';
import type { ReaderContext } from '../../../found.js';
import { lineEnd } from '../cursor.js';

/** Far above any real row. Without it, one stray quote would send the rest of a large file through the library. */
const MAX_ROW_CHARACTERS = 1_000_000;
/** A call of the library costs as much as this many plain rows. */
const WORK_PER_CALL = 500;

/** Reads the row that starts at the offset `start`, on line `line`, whatever its quoting. */
export function parseQuotedRow(
  { text, file, budget }: ReaderContext,
  start: number,
  line: number,
  delimiter: string,
): string[] {
  const spaced = delimiter === ' ';
  budget.tick(WORK_PER_CALL);
  // The row ends at the first line break outside quotes.
  let end = start;
  for (let open = false; end < text.length && (open || text[end] !== '\n'); end++) {
    if (text[end] === '"') open = !open;
    if (end - start > MAX_ROW_CHARACTERS) break;
  }
  try {
    const [cells] = parse(text.slice(start, lineEnd(text, end)), {
      delimiter: spaced ? [' ', '\t'] : delimiter,
      record_delimiter: '\n',
      trim: !spaced,
      to: 1,
    });
    return spaced ? cells.filter((cell) => cell !== '') : cells;
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const message =
      error.code === 'CSV_QUOTE_NOT_CLOSED'
        ? 'a quote in this row is never closed'
        : 'a quote in this row is out of place';
    throw new InputError(
      message,
      { file, line },
      'put quotes around a whole cell, and write "" for a quote inside it',
    );
  }
}
