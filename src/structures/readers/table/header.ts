// What the first rows of a table are: titles, a header, or data. Nothing here looks past a sample of rows.
import type { Row } from './rows.js';

/** How much speaks for the first row being a header. */
export type Evidence =
  /** It names the columns (`source,target`), or has a word above a column of weights. */
  | 'strong'
  /** It looks like a header, unless one of its cells is an element too. */
  | 'weak'
  /** It could be either. */
  | 'none'
  /** It is data. */
  | 'against';

const SOURCE_WORDS = 'source src from origin tail subject';
const TARGET_WORDS = 'target tgt dst dest destination to head object';
const OTHER_WORDS =
  'node nodes vertex vertices element elements item items id ids name names label value key col column field var ' +
  'start end parent child first second left right user member state city station person';

const words = (list: string): Set<string> => new Set(list.split(' '));
const [SOURCES, TARGETS] = [words(SOURCE_WORDS), words(TARGET_WORDS)];
const HEADER_WORDS = words(`${SOURCE_WORDS} ${TARGET_WORDS} ${OTHER_WORDS}`);

const NUMBER = /^[+\-−]?[$€£]?(\d[\d.,' \xa0\u202f]*|\.\d+)([eE][+-]?\d+)?\s?[%€]?$/;
const MISSING_NUMBER = /^(|-|\?|n\/?a|nan|null|none|[+-]?inf(inity)?)$/i;
export const SAMPLED_ROWS = 50;
const MAX_TITLE_ROWS = 10;
const LONGEST_HEADING = 64;

/** A number as any locale writes it, or a mark for a missing one. */
export function isWeight(cell: string): boolean {
  return NUMBER.test(cell) || MISSING_NUMBER.test(cell);
}

export function filledCells({ cells }: Row): string[] {
  return cells.filter((cell) => cell !== '');
}

/** The number of cells that most rows fill. Later rows win a tie, since titles come first. */
export function usualWidth(rows: readonly Row[]): number {
  const counts = new Map<number, number>();
  let usual = 0;
  for (const row of rows) {
    const width = filledCells(row).length;
    counts.set(width, (counts.get(width) ?? 0) + 1);
    if (counts.get(width)! >= (counts.get(usual) ?? 0)) usual = width;
  }
  return usual;
}

/** `FromNodeId` and `from_node 2` both give "from" and "node". */
function wordsOf(cell: string): string[] {
  if (cell.length > LONGEST_HEADING) return [];
  return cell
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .toLowerCase()
    .split(/[^\p{L}]+/u);
}

function hasWord(cell: string, among: ReadonlySet<string>): boolean {
  return wordsOf(cell).some((word) => among.has(word));
}

export function isHeading(cell: string): boolean {
  return hasWord(cell, HEADER_WORDS);
}

/** Cells of one shape look like names of one kind: `v1` and `v22`, or `node_a` and `node_b`. */
function shapeOf(cell: string): string {
  if (NUMBER.test(cell)) return 'number';
  const kind = isHeading(cell) ? 'heading' : /^\p{L}\d*$/u.test(cell) ? 'letter' : 'text';
  return /\d/.test(cell) ? `${kind} with digits` : kind;
}

/** The columns to read, if the row is a header that says so: in `id,target,source` they are 2 and 1. */
export function namedColumns({ cells }: Row, width: number): number[] | undefined {
  const plainly = (among: ReadonlySet<string>): number =>
    cells.findIndex(
      (cell) =>
        !/\d/.test(cell) &&
        hasWord(cell, among) &&
        wordsOf(cell).every((word) => word === '' || HEADER_WORDS.has(word)),
    );
  const [source, target] = [plainly(SOURCES), plainly(TARGETS)];
  // Which of `head` and `tail` comes first depends on the field, so there the order in the file stands.
  const isTail = source >= 0 && wordsOf(cells[source]).includes('tail');
  if (width === 2 && source >= 0 && target >= 0 && source !== target) {
    return isTail && target < source ? [target, source] : [source, target];
  }
  // pandas and R write row numbers under an empty heading.
  const numbered = cells[0] === '' && cells.length > width && cells.slice(1).every((cell) => cell !== '');
  return numbered ? Array.from({ length: width }, (_, column) => column + 1) : undefined;
}

/** `relation` is the table's name, which often heads its one column. */
export function headerEvidence(first: Row, body: readonly Row[], width: number, relation: string): Evidence {
  const cells = first.cells.slice(0, width);
  const columns = namedColumns(first, width);
  if (columns && (first.cells[0] !== '' || body.every((row) => /^\d+$/.test(row.cells[0])))) return 'strong';
  if (cells.some((cell) => cell === '' || NUMBER.test(cell))) return 'against';
  const headsWeights = (cell: string, column: number): boolean =>
    column >= width &&
    !isWeight(cell) &&
    body.some((row) => NUMBER.test(row.cells[column] ?? '')) &&
    body.every((row) => isWeight(row.cells[column] ?? ''));
  if (first.cells.some(headsWeights)) return 'strong';
  if (first.cells.slice(width).some((cell) => NUMBER.test(cell))) return 'against';
  const shapes = cells.map(shapeOf);
  if (body.length === 0) return width === 1 && shapes[0] === 'heading' ? 'weak' : 'against';
  if (width === 1 && cells[0] === relation) return 'weak';
  const bodyShapes = new Set(body.flatMap((row) => row.cells.slice(0, width).map(shapeOf)));
  if (shapes.some((shape) => bodyShapes.has(shape))) return 'none';
  const allHeadings = shapes.every(
    (shape) => shape.startsWith('heading') || (width > 1 && shape.startsWith('letter')),
  );
  const wordsOverCodes =
    width > 1 && !/\d/.test(cells.join()) && [...bodyShapes].every((shape) => shape.endsWith('digits'));
  return allHeadings || wordsOverCodes || [...bodyShapes].join() === 'number' ? 'weak' : 'none';
}

/** A square of zeros and ones, with or without names along its edges. */
export function isMatrix([first, ...body]: readonly Row[]): boolean {
  const isBit = (cell: string): boolean => /^[01](\.0*)?$/.test(cell);
  if (body.length < 2 || (namedColumns(first, 2) && first.cells[0] !== '')) return false;
  const size = body[0].cells.length;
  const hasRowNames = !first.cells.slice(1).some(isBit);
  const isSquare = [size - 1, size].some(
    (height) =>
      body.length === height || (height > body.length && body.length >= SAMPLED_ROWS - MAX_TITLE_ROWS),
  );
  return size >= 3 && isSquare && body.every(({ cells }) => cells.slice(Number(hasRowNames)).every(isBit));
}

/** How many rows stand above the table. With `underHeader`, also those that only the header below gives away. */
export function titleCount(rows: readonly Row[], width: number, underHeader: boolean): number {
  const usual = usualWidth(rows);
  const recurs = (at: number): boolean => {
    const later = new Set(rows.slice(at + 1).flatMap((row) => row.cells.slice(0, width)));
    return rows[at].cells.slice(0, width).some((cell) => cell !== '' && later.has(cell));
  };
  const isTitle = (at: number): boolean => {
    const filled = filledCells(rows[at]);
    if (namedColumns(rows[at], width)) return false;
    // A lone number is the count of vertices or edges that many edge lists start with.
    if (filled.length < Math.min(width, usual)) return !recurs(at) || /^\d+$/.test(filled.join());
    return filled.length > usual && !recurs(at) && !filled.slice(width).every(isWeight);
  };
  const last = Math.min(MAX_TITLE_ROWS, rows.length - 1);
  let count = 0;
  while (count < last && isTitle(count)) count++;
  if (!underHeader) return count;
  for (let at = count; at < last; at++) {
    const next = rows[at + 1];
    const isProse = /\s/.test(rows[at].cells[0]) || next.line > rows[at].line + 1;
    if ((width === 1 && !isProse) || namedColumns(rows[at], width) || rows[at].cells.every(isWeight)) break;
    const evidence = headerEvidence(next, rows.slice(at + 2), width, '');
    const hasHeadings = next.cells.slice(0, width).every(isHeading);
    if (!recurs(at + 1) && (evidence === 'strong' || (evidence === 'weak' && hasHeadings))) return at + 1;
  }
  return count;
}
