import type { Row } from './rows.js';

/** How much speaks for the first row being a header. */
export type Evidence =
  /** It names the columns: `source,target`, or `weight` above numbers. */
  | 'strong'
  /** It has some other word above numbers. */
  | 'likely'
  /** It looks like a header, unless one of its cells is an element too. */
  | 'weak'
  /** It is the numbers that pandas gives to columns with no names, or else data. */
  | 'conflicting'
  /** It could be either. */
  | 'none'
  /** It is data. */
  | 'against';

const SOURCE_WORDS = 'source src from origin tail subject';
const TARGET_WORDS = 'target tgt dst dest destination to head object';
const OTHER_WORDS =
  'node nodes vertex vertices element elements item items id ids name names label value key col column field var ' +
  'start end parent child first second left right user member state city station person';

const WEIGHT_WORDS = 'w weight cost length distance dist capacity value count label time timestamp';

const LABEL_WORDS = 'note notes comment comments remark remarks description type label';
/** Pairs of letters that head the ends of edges. */
const LETTER_HEADINGS = /^(u,v|s,t|i,j|x,y)(,\w+)*$/i;

const words = (list: string): Set<string> => new Set(list.split(' '));
const [SOURCES, TARGETS, WEIGHTS, LABELS] = [SOURCE_WORDS, TARGET_WORDS, WEIGHT_WORDS, LABEL_WORDS].map(
  words,
);
const HEADER_WORDS = words(`${SOURCE_WORDS} ${TARGET_WORDS} ${OTHER_WORDS}`);

const NUMBER = /^[+\-−]?[$€£]?(\d[\d.,' \xa0\u202f]*|\.\d+)([eE][+-]?\d+)?\s?[%€]?$/;
const MISSING_NUMBER = /^(|-|\?|#?n\/?a|#[a-z/0]+[!?]|nan|null|none|[+-]?inf(inity)?)$/i;
const LONGEST_HEADING = 64;

export function isNumber(cell: string): boolean {
  return NUMBER.test(cell);
}

/** A number as any locale writes it, or a mark for a missing one. */
export function isWeight(cell: string): boolean {
  return NUMBER.test(cell) || MISSING_NUMBER.test(cell);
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

/** Does it name a column of elements, weights or labels? */
export function isColumnWord(cell: string): boolean {
  return isHeading(cell) || (cell.length > 1 && hasWord(cell, WEIGHTS)) || hasWord(cell, LABELS);
}

/** Is it a header by its words alone? */
export function isCustomaryHeader(cells: readonly string[]): boolean {
  return cells.every(isColumnWord) || LETTER_HEADINGS.test(cells.join());
}

/** Cells of one shape look like names of one kind: `v1` and `v22`, or `node_a` and `node_b`. */
export function shapeOf(cell: string): string {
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
  const columns = namedColumns(first, width) ?? (width > 2 ? namedColumns(first, 2) : undefined);
  const hasNumber = first.cells.some((cell) => NUMBER.test(cell));
  if (columns && (first.cells[0] === '' ? body.every((row) => /^\d+$/.test(row.cells[0])) : !hasNumber))
    return 'strong';
  const isWords = ({ cells: others }: Row): boolean => !others.slice(0, width).some(isNumber);
  if (first.cells.every((cell, at) => cell === String(at)) && body.length > 0 && body.every(isWords))
    return 'conflicting';
  // NetworkX ends an edge, and never a header, with a dictionary.
  if (hasNumber || cells.includes('') || first.cells.at(-1)!.startsWith('{')) return 'against';
  const headsNumbers = (cell: string, column: number): boolean =>
    !isWeight(cell) &&
    body.some((row) => NUMBER.test(row.cells[column] ?? '')) &&
    body.every((row) => isWeight(row.cells[column] ?? ''));
  const headings = first.cells.filter((cell, column) => column >= width && headsNumbers(cell, column));
  if (headings.length > 0) return headings.some((cell) => hasWord(cell, WEIGHTS)) ? 'strong' : 'likely';
  const shapes = cells.map(shapeOf);
  if (body.length === 0) return width === 1 && shapes[0] === 'heading' ? 'weak' : 'against';
  const headsLabels = (cell: string, column: number): boolean =>
    column >= width &&
    LABELS.has(cell.toLowerCase()) &&
    body.every((row) => !hasWord(row.cells[column] ?? '', LABELS));
  if (first.cells.some(headsLabels)) return 'weak';
  if (width === 1 && cells[0] === relation) return 'weak';
  if (cells.some(headsNumbers)) return 'weak';
  const bodyShapes = new Set(body.flatMap((row) => row.cells.slice(0, width).map(shapeOf)));
  if (shapes.some((shape) => bodyShapes.has(shape))) return 'none';
  const allHeadings = shapes.every((shape) =>
    width === 1 ? shape === 'heading' : /^(heading|letter)/.test(shape),
  );
  const wordsOverCodes =
    width > 1 && !/\d/.test(cells.join()) && [...bodyShapes].every((shape) => shape.endsWith('digits'));
  return allHeadings || wordsOverCodes ? 'weak' : 'none';
}
