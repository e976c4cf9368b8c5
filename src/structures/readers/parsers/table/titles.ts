import { headerEvidence, isHeading, isWeight, namedColumns, shapeOf } from './header.js';
import type { Row } from './rows.js';

const MAX_TITLE_ROWS = 10;
/** Small words, a colon, a year, or a capital and then a word without one. */
const PROSE = /\s(of|the|and|in|for|as|from|with|by|on)\s|:\s|\s(19|20)\d\d\b|^\p{Lu}\S*\s(.*\s)?\p{Ll}{3}/u;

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

/** A lone number is the count of vertices or edges that many edge lists start with. */
export function isCount(row: Row): boolean {
  return /^\d+$/.test(filledCells(row).join());
}

/** Is the row at `at` set apart from the rows below it, by a blank line or by a cell that looks like none of theirs? */
export function standsApart(rows: readonly Row[], at: number, width: number): boolean {
  const lookOf = (cell: string): string => `${shapeOf(cell)} ${/^\p{Lu}/u.test(cell)} ${/\s/.test(cell)}`;
  const below = rows.slice(at + 1).filter(({ cells }) => cells[width - 1]);
  const looks = new Set(below.flatMap(({ cells }) => cells.slice(0, width).map(lookOf)));
  const isUnlike = filledCells(rows[at])
    .slice(0, width)
    .some((cell) => !looks.has(lookOf(cell)));
  return isUnlike || rows[at + 1].line > rows[at].line + 1;
}

/** How many rows stand above the table. `header` is the user's word on whether it has one. */
export function titleCount(rows: readonly Row[], width: number, isSpaced: boolean, header?: boolean): number {
  const usual = usualWidth(rows);
  const recurs = (at: number): boolean => {
    const later = new Set(rows.slice(at + 1).flatMap((row) => row.cells.slice(0, width)));
    return rows[at].cells.slice(0, width).some((cell) => cell !== '' && later.has(cell));
  };
  const hasTitleShape = (at: number): boolean => {
    const filled = filledCells(rows[at]);
    if (namedColumns(rows[at], width)) return false;
    if (filled.length < Math.min(width, usual)) return !recurs(at) || isCount(rows[at]);
    // Only spaces cut a title into many cells. If there is a header, a long row may be just that.
    if (header || !isSpaced || filled.length <= usual || recurs(at)) return false;
    const isProse = PROSE.test(filled.join(' ')) && !filled.at(-1)!.startsWith('{');
    return isProse && !filled.slice(width).every(isWeight) && standsApart(rows, at, width);
  };
  const headsTable = (at: number, isBelowProse: boolean): boolean => {
    const evidence = headerEvidence(rows[at], rows.slice(at + 1), width, '');
    if (recurs(at) || !(evidence === 'strong' || isBelowProse)) return false;
    return evidence === 'weak'
      ? rows[at].cells.slice(0, width).every(isHeading)
      : /strong|likely/.test(evidence);
  };
  const last = Math.min(MAX_TITLE_ROWS, rows.length - 1);
  let count = 0;
  while (count < last && hasTitleShape(count)) count++;
  // A title that has the shape of a row is given away only by a header below it.
  for (let at = count; at < last && header !== false; at++) {
    const { cells, line } = rows[at];
    const isProse = /\s/.test(cells[0]) || PROSE.test(cells.join(' ')) || rows[at + 1].line > line + 1;
    const isData =
      cells.every(isWeight) || recurs(at) || !(isProse || (width > 1 && standsApart(rows, at, width)));
    if (isData || namedColumns(rows[at], width)) break;
    if (headsTable(at + 1, isProse)) return at + 1;
  }
  return count;
}
