import { InputError } from '../../../../support/errors.js';
import { quoted } from '../../../../support/wording.js';
import type { ParseRequest, ReaderContext, Widths } from '../../../found.js';
import { EDGE_LIST_EXTENSIONS, extensionOf } from '../../file-names.js';
import { settleComments } from './comments.js';
import { isColumnWord } from './header.js';
import { DELIMITER_DECLARATION, type Dialect } from './rows.js';

export type TableOptions = ParseRequest & Widths;

/** In order of precedence: a comma is the likeliest to occur inside a cell. */
const DELIMITERS = ['\t', ';', ',', '|'];
const SAMPLED_CHARACTERS = 65_536;
const SAMPLED_LINES = 50;
const LONGEST_LINE = 2000;
/** A cell in brackets, which may have more of them inside. */
const GROUP = /(?<=^|[\s,;|])[([](?:[^()[\]]|[([][^()[\]]*[)\]])*[)\]](?=$|[\s,;|])/g;
const LIKELY_TITLE_LINES = 5;
const QUOTED = /(?<=^|[\s,;|])"[^"]*(?:""[^"]*)*"/g;
/** One pattern, since a line of a quoted cell may start like a comment, and a comment may have a quote. */
const COMMENT_OR_QUOTED = new RegExp(`(?<=^|\\n)[^\\S\\n]*(?:[#%]|//)[^\\n]*|${QUOTED.source}`, 'g');

/** Two names between spaces, and then a weight with a decimal comma. */
const SPACED_EDGE_WITH_DATA = /^\s*[^\s,;|]+\s+[^\s,;|]+\s+(\{|-?\d+,\d+\s*$)/;
/** NetworkX ends each edge with its attributes, after the delimiter. In the sampled lines they are masked. */
const ATTRIBUTES = /([ \t,;|])\{\}$/;

/** Has the user, or the file's name, said that each row is an edge? */
export function isEdgeList({ file }: ReaderContext, { format }: TableOptions): boolean {
  return EDGE_LIST_EXTENSIONS.includes(format ?? extensionOf(file));
}

/** With `isRagged`, a row of one cell says nothing against a delimiter. */
export async function guessDialect(
  context: ReaderContext,
  options: TableOptions & { readonly isRagged?: boolean },
): Promise<Dialect> {
  const { format, arity, comments } = options;
  const kind = format ?? extensionOf(context.file);
  const delimiter = delimiterOf(context, kind, options);
  if (kind === 'facts') {
    // A name may start with "# ". Only a line with too few cells is none of Soufflé's, and so a comment.
    const dataLines = { has: () => !(comments ?? arity !== 1) };
    return { delimiter, literal: true, verbatim: delimiter === '\t', dataLines };
  }
  const dialect = { delimiter, literal: false };
  if (comments === undefined)
    return settleComments(
      context,
      dialect,
      arity ?? (delimiter === ' ' || context.text.includes(delimiter) ? 2 : 1),
    );
  return { ...dialect, remarks: comments ? 'all' : 'none', dataLines: { has: () => !comments } };
}

function delimiterOf(
  { text, file }: ReaderContext,
  kind: string,
  { format, arity, comments, isRagged }: Parameters<typeof guessDialect>[1],
): string {
  const declared = DELIMITER_DECLARATION.exec(text)?.[1];
  if (declared !== undefined) return declared;
  if (format === 'edgelist') return ' ';
  if (format === 'tsv' || (kind === 'facts' && (text.includes('\t') || (arity ?? 1) === 1))) return '\t';
  let lines = sampleLines(text, comments !== false);
  if (lines.length === 0 && !comments)
    lines = sampleLines(text, false).filter((line) => !/^\s*\W+\s/.test(line));
  if (isRagged) lines = lines.filter((line) => /[\s,;|]/.test(line.trim()));
  const [beforeAttributes, other] = new Set(lines.map((line) => ATTRIBUTES.exec(line)?.[1]));
  if (beforeAttributes && !other && lines.every((line) => ATTRIBUTES.test(line))) return beforeAttributes;
  const hasTabs = lines.length > 1 && lines.every((line) => line.includes('\t'));
  // An empty cell in the corner, as pandas writes it.
  if (
    hasTabs &&
    lines.findLastIndex((line) => line.startsWith('\t')) === 0 &&
    lines.slice(1).every((line) => /\t\S/.test(line))
  )
    return '\t';
  const delimiter = guessDelimiter(lines, kind, arity);
  if (lines.length > 0 && !lines[0].includes(delimiter)) {
    const headed = [...DELIMITERS, ' '].find((other) => headsAll(lines, other));
    if (headed) return headed;
  }
  if (format === undefined && arity !== 1 && /[;|]/.test(delimiter) && splitsAtCommas(lines)) {
    const message = `the cells of this table may be separated by ${quoted(delimiter)}, or by ","`;
    throw new InputError(message, { file }, `say which in a first line "sep=${delimiter}" or "sep=,"`);
  }
  const pair = EDGE_LIST_EXTENSIONS.includes(kind)
    ? /^\S*[^\s,;|] [^\s,;|]/
    : /^\S*[^\s,;|] [^\s,;|]\S*( [\d.]+)?$/;
  const isPair = (line: string): boolean => pair.test(line);
  if (/\s/.test(delimiter) || kind === 'csv' || kind === 'tsv' || arity === 1 || !lines.every(isPair))
    return delimiter;
  const message = `the cells of this table may be separated by ${quoted(delimiter)}, or by spaces`;
  throw new InputError(message, { file }, 'say which with --format csv or --format edgelist');
}

/** Is the first line a header, and each other at least as long, with this delimiter? */
function headsAll(lines: readonly string[], delimiter: string): boolean {
  const [header, ...rows] = lines.map((line) => line.trim().split(delimiter));
  return (
    header.length > 1 && header.every(isColumnWord) && rows.every(({ length }) => length >= header.length)
  );
}

/** Has each line as many commas, which are neither decimal nor followed by a space as in prose? */
function splitsAtCommas(lines: readonly string[]): boolean {
  const counts = new Set(lines.map((line) => line.split(/,(?! )(?<!\d,(?=\d))/).length));
  return counts.size === 1 && !counts.has(1);
}

/** The first lines that hold data, with what is in quotes or brackets masked. */
function sampleLines(text: string, hasComments: boolean): string[] {
  const firstData = hasComments ? (/^[^\S\n]*(?![#%]|\/\/)\S/m.exec(text)?.index ?? text.length) : 0;
  return text
    .slice(firstData, firstData + SAMPLED_CHARACTERS)
    .replace(hasComments ? COMMENT_OR_QUOTED : QUOTED, (found) => (found.startsWith('"') ? 'q' : ''))
    .split('\n')
    .filter((line) => line.trim() !== '')
    .slice(0, SAMPLED_LINES)
    .map((line) =>
      line
        .slice(0, LONGEST_LINE)
        .replace(/\s#\s+[^\s\d](?!.*[,;|\t]\S).*/, '')
        .replace(/\{('.*)?\}$/, '{}')
        .replace(GROUP, 'g'),
    );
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
