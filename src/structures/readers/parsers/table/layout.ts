import { headerEvidence, isHeading, isWeight, namedColumns, type Evidence } from './header.js';
import type { Row } from './rows.js';

export const SAMPLED_ROWS = 50;
const MAX_TITLE_ROWS = 10;

/** Where a table's tuples are, as far as its first rows tell. */
interface Layout {
  /** How many empty columns stand to the left of the table. */
  readonly margin: number;
  /** How many rows stand above the table. */
  readonly titles: number;
  /** For the row below them being a header. */
  readonly evidence: Evidence;
  /** The column of each position of a tuple. */
  readonly columns: readonly number[];
  /** Does that row say which column is which? */
  readonly named: boolean;
}

/** `header` is the user's word on it, if any. `relation` is the table's name. */
export function layoutOf(sample: readonly Row[], width: number, relation: string, header?: boolean): Layout {
  const margin = marginOf(sample);
  const rows = sample.map((row) => ({ ...row, cells: row.cells.slice(margin) }));
  const titles = titleCount(rows, width, header);
  const [first, ...body] = rows.slice(titles);
  let evidence: Evidence = 'against';
  if (first && header !== false) evidence = header ? 'strong' : headerEvidence(first, body, width, relation);
  const named = evidence === 'strong' ? namedColumns(first, width) : undefined;
  const columns = named ?? Array.from({ length: width }, (_, column) => column);
  return {
    margin,
    titles,
    evidence,
    columns: columns.map((column) => margin + column),
    named: named !== undefined,
  };
}

function marginOf(rows: readonly Row[]): number {
  const indents = rows.map(({ cells }) => cells.findIndex((cell) => cell !== ''));
  return rows.length < 2 ? 0 : Math.min(...indents);
}

function filledCells({ cells }: Row): string[] {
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

function titleCount(rows: readonly Row[], width: number, header?: boolean): number {
  const usual = usualWidth(rows);
  const recurs = (at: number): boolean => {
    const later = new Set(rows.slice(at + 1).flatMap((row) => row.cells.slice(0, width)));
    return rows[at].cells.slice(0, width).some((cell) => cell !== '' && later.has(cell));
  };
  const hasTitleShape = (at: number): boolean => {
    const filled = filledCells(rows[at]);
    if (namedColumns(rows[at], width)) return false;
    // A lone number is the count of vertices or edges that many edge lists start with.
    if (filled.length < Math.min(width, usual)) return !recurs(at) || /^\d+$/.test(filled.join());
    // If there is a header, a long row may be just that.
    return !header && filled.length > usual && !recurs(at) && !filled.slice(width).every(isWeight);
  };
  const isPlainHeader = (at: number): boolean => {
    const evidence = headerEvidence(rows[at], rows.slice(at + 1), width, '');
    if (recurs(at) || evidence === 'none' || evidence === 'against') return false;
    return evidence !== 'weak' || rows[at].cells.slice(0, width).every(isHeading);
  };
  const last = Math.min(MAX_TITLE_ROWS, rows.length - 1);
  let count = 0;
  while (count < last && hasTitleShape(count)) count++;
  // A title that has the shape of a row is given away only by a header below it.
  for (let at = count; at < last && header !== false; at++) {
    const isProse = /\s/.test(rows[at].cells[0]) || rows[at + 1].line > rows[at].line + 1;
    const isData = rows[at].cells.every(isWeight) || (width === 1 && !isProse) || recurs(at);
    if (isData || namedColumns(rows[at], width)) break;
    if (isPlainHeader(at + 1)) return at + 1;
  }
  return count;
}
