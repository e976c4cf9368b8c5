import type { ReaderContext } from '../../../found.js';
import { extensionOf } from '../../file-names.js';

export interface Dialect {
  /** One character. A space stands for any run of white space. */
  readonly delimiter: string;
  /** Soufflé has no escapes and hardly any comments, so in its files odd quotes and marks belong to the names. */
  readonly literal: boolean;
}

/** In order of precedence: a comma is the likeliest to occur inside a cell. */
const DELIMITERS = ['\t', ';', ',', '|'];
const SAMPLED_CHARACTERS = 65_536;
const SAMPLED_LINES = 50;
const LIKELY_TITLE_LINES = 5;

export const DELIMITER_DECLARATION = /^"?sep=(.)"?\n/;

/** Two names between spaces, and then a weight with a decimal comma or NetworkX's attributes. */
const SPACED_EDGE_WITH_DATA = /^\s*[^\s,;|]+\s+[^\s,;|]+\s+(\{|-?\d+,\d+\s*$)/;

/** `width` is the number of columns that the term reads, if it reads the table. */
export function guessDialect({ text, file }: ReaderContext, width?: number, format?: string): Dialect {
  const kind = format ?? extensionOf(file);
  const literal = kind === 'facts';
  const declared = DELIMITER_DECLARATION.exec(text)?.[1];
  if (declared !== undefined) return { delimiter: declared, literal };
  if (format === 'edgelist') return { delimiter: ' ', literal };
  if (format === 'tsv' || (literal && (text.includes('\t') || (width ?? 1) === 1)))
    return { delimiter: '\t', literal };
  return { delimiter: guessDelimiter(sampleLines(text), kind, width), literal };
}

/** The first lines that hold data, with quoted text masked. */
function sampleLines(text: string): string[] {
  const firstData = /^[^\S\n]*(?![#%]|\/\/)\S/m.exec(text)?.index ?? text.length;
  return text
    .slice(firstData, firstData + SAMPLED_CHARACTERS)
    .replace(/^[^\S\n]*([#%]|\/\/).*/gm, '')
    .replace(/(?<=^|[\s,;|])"[^"]*(?:""[^"]*)*"/g, 'q')
    .split('\n')
    .map((line) => line.replace(/\s#\s+[^\s\d].*/, ''))
    .filter((line) => line.trim() !== '')
    .slice(0, SAMPLED_LINES);
}

function guessDelimiter(lines: readonly string[], kind: string, width?: number): string {
  // Titles come first, and say nothing about the table.
  const body = lines.slice(Math.min(lines.length >> 1, LIKELY_TITLE_LINES));
  const isSpreadsheet = kind === 'csv' || kind === 'tsv';
  if (!isSpreadsheet && body.every((line) => /^[\s\d.eE+-]*$/.test(line))) return ' ';
  if (!isSpreadsheet && body.every((line) => SPACED_EDGE_WITH_DATA.test(line))) return ' ';
  const score = (delimiter: string): number => {
    const splits = (line: string): boolean => (delimiter === '\t' ? line.trim() : line).includes(delimiter);
    const inBody = body.filter(splits).length;
    // Most rows decide, and a header breaks a tie.
    return 2 * inBody < body.length ? 0 : inBody * SAMPLED_LINES + lines.filter(splits).length;
  };
  const candidates = kind === 'tsv' && width === 1 ? ['\t'] : DELIMITERS;
  const best = candidates.reduce((one, other) => (score(other) > score(one) ? other : one));
  if (score(best) === 0)
    return splitsAtSpaces(lines, isSpreadsheet, width) ? ' ' : kind === 'csv' ? ',' : '\t';
  if (best !== '\t' || isSpreadsheet) return best;
  // Tabs that only align columns, or that alternate with spaces, are white space.
  const hasSpacedName = (line: string): boolean => line.includes('\t') && /\S[^\S\t]+\S/.test(line);
  return lines.some(hasSpacedName) ? '\t' : ' ';
}

/** With no delimiter in sight, `Ann Lee` is one name or two. */
function splitsAtSpaces(lines: readonly string[], isSpreadsheet: boolean, width?: number): boolean {
  if (width !== undefined) return width > 1;
  const rows = lines.map((line) => line.trim().split(/\s+/));
  if (rows.slice(rows.length >> 1).some((row) => row.length < 2)) return false;
  const firstWords = new Set(rows.map((row) => row[0]));
  return (
    !isSpreadsheet ||
    rows.some((row) => firstWords.has(row[1])) ||
    /^\d+ \d+\b/.test(rows.at(-1)?.join(' ') ?? '')
  );
}
