// A small square of numbers may be a matrix, or as many edges with their weights. This weighs the two.
import { isColumnWord } from './header.js';
import type { Row } from './rows.js';

/** `certain` if a table of edges is no ordinary reading of the same rows. */
export type Likeness = 'certain' | 'possible' | undefined;

type Grid = readonly (readonly string[])[];

/** Undefined for an entry that is missing, and NaN for what is no entry at all. */
export function entryOf(cell: string): number | undefined {
  if (cell === '0' || /^false$/i.test(cell)) return 0;
  if (cell === '1' || /^true$/i.test(cell)) return 1;
  if (/^(|-|na|nan|\+?inf)$/i.test(cell)) return undefined;
  return /^[+-]?[\d.]/.test(cell) ? Number(cell.replace(',', '.')) : NaN;
}

/** Without a title or a count that stands above them. */
export function matrixRows(rows: readonly Row[]): readonly Row[] {
  const [first, second] = rows;
  if (!second || first.cells[0] === '' || first.cells.slice(1).some((cell) => cell !== '')) return rows;
  const width = second.cells.length;
  const isTitle = width > 2 && (first.cells.length === 1 || Number.isNaN(entryOf(first.cells[0])));
  return isTitle || (width === 2 && first.cells.join() === '2') ? rows.slice(1) : rows;
}

/** `isWhole` says that the table has no rows beyond the `sample`. */
export function matrixLikeness(sample: readonly Row[], isWhole: boolean): Likeness {
  const grid = matrixRows(sample).map(({ cells }) => cells);
  // Names beside a square of what can only be weights.
  const isFraction = (cell: string): boolean => /^\d+\.\d+$/.test(cell);
  const hasOnlyWeights = ([name, ...cells]: readonly string[]): boolean =>
    cells.length === grid.length && !isFraction(name) && cells.every(isFraction);
  return gridLikeness(grid, isWhole) ?? (grid.every(hasOnlyWeights) ? 'possible' : undefined);
}

function gridLikeness(grid: Grid, isWhole: boolean): Likeness {
  // Empty columns on the left may be a margin, or have lost their names.
  const margin = Math.min(...grid.map((cells) => cells.findIndex((cell) => cell !== '')));
  if (margin > 0)
    return (
      gridLikeness(
        grid.map((cells) => cells.slice(margin)),
        isWhole,
      ) && 'possible'
    );
  const [first, ...below] = grid;
  const width = below[0]?.length;
  if (!width || below.some(({ length }) => length !== width) || ![width, width - 1].includes(first.length))
    return undefined;
  const isSquare = (part: Grid): boolean =>
    (isWhole ? part.length === part[0].length : part.length <= part[0].length) && isNumeric(part);
  const right = (part: Grid): Grid => part.map((cells) => cells.slice(1));
  const left = (part: Grid): string[] => part.map((cells) => cells[0]);

  const hasCorner = first.length < width || first[0] === '' || Number.isNaN(entryOf(first[0]));
  // A corner with a name in it may as well be the first source of a table of edges.
  const isNamed = first.length === width && first[0] !== '';
  if (hasCorner && width > (isNamed ? 2 : 1) && isSquare(right(below))) {
    const likeness = labelledLikeness(first.slice(1 - width), left(below), right(below));
    // Its parser then says what is wrong with the names.
    if (!likeness && first[0] === '' && !isNumeric([left(below)]) && !first.some(isColumnWord))
      return 'certain';
    if (likeness) return isNamed && isNumeric([left(below)]) && !isBits(right(below)) ? 'possible' : likeness;
  }
  if (first.length === width && !(first[0] === '' && first[1])) {
    if (isSquare(grid)) return squareLikeness(grid);
    if (isSquare(below)) return halfLabelledLikeness(first, below);
    if (width > 2 && isSquare(right(grid))) return halfLabelledLikeness(left(grid), right(grid));
  }
  // The headings come again down some column, as if the columns of a matrix had been moved.
  const repeatsHeadings = (_: string, column: number): boolean =>
    below.every(
      (cells) =>
        first.includes(cells[column]) &&
        !isNumeric([[cells[column]]]) &&
        isNumeric([cells.toSpliced(column, 1)]),
    );
  if (below.length > 1 && width > 2 && below[0].some(repeatsHeadings)) return 'possible';
  // An incidence matrix, or that of a bipartite graph.
  const body = hasCorner ? right(below) : grid;
  const isOblong = body.length > 1 && body[0].length > 2 && (body.length > 2 || body[0].length > 3);
  return isOblong && isNumeric(body) && isBits(body) && !first.some(isColumnWord) ? 'possible' : undefined;
}

function isNumeric(grid: Grid): boolean {
  return grid.every((cells) => cells.every((cell) => !Number.isNaN(entryOf(cell))));
}

function isBits(grid: Grid): boolean {
  return grid.every((cells) => cells.every((cell) => entryOf(cell) === 0 || entryOf(cell) === 1));
}

function hasEmptyDiagonal(grid: Grid): boolean {
  return grid.every((cells, at) => !entryOf(cells[at]));
}

function countsFrom(start: number, names: readonly string[], prefix = ''): boolean {
  return names.every((name, at) => name === `${prefix}${start + at}`);
}

function labelledLikeness(columns: readonly string[], rows: readonly string[], body: Grid): Likeness {
  // pandas and R also give these names to the rows and columns of a table of edges.
  const areDefaults = countsFrom(1, columns, 'V') || (countsFrom(0, columns) && countsFrom(0, rows));
  if (!areDefaults) return rows.every((name) => columns.includes(name)) ? 'certain' : undefined;
  const order = columns.length;
  if (order === 1 || (order > 2 && (isBits(body) || hasEmptyDiagonal(body)))) return 'certain';
  return squareLikeness(body) ?? (body.flat().some((cell) => !entryOf(cell)) ? 'possible' : undefined);
}

/** With names along only one edge, which in a table of edges would be its header or its sources. */
function halfLabelledLikeness(names: readonly string[], body: Grid): Likeness {
  if (new Set(names).size < names.length) return undefined;
  const order = body[0].length;
  const areWords = !isNumeric([names]) && !names.some(isColumnWord);
  const arePositions = countsFrom(0, names) || countsFrom(1, names);
  const isPlain = isBits(body) || hasEmptyDiagonal(body);
  if (order === 2 && names.every(isColumnWord)) return undefined;
  if (!areWords && !arePositions)
    return order > 4 || (isPlain && (order > 2 || !body.flat().some((cell) => names.includes(cell))))
      ? 'possible'
      : undefined;
  const likeness = squareLikeness(body);
  if (areWords && order > 2 && isBits(body)) return 'certain';
  return order > 3 ? likeness : likeness || isPlain ? 'possible' : undefined;
}

function squareLikeness(grid: Grid): Likeness {
  const order = grid[0].length;
  const entries = grid.flat();
  const zeros = entries.filter((cell) => !entryOf(cell)).length;
  const ends = grid.flatMap((cells) => cells.slice(0, 2));
  // Ids are written as plain integers, even beside weights that are not.
  const hasOddEnds = ends.some((cell) => !/^\d+$/.test(cell));
  const isTypical = isBits(grid) || hasEmptyDiagonal(grid) || 2 * zeros >= entries.length;
  if ((order > 3 && isTypical) || (order > 2 && hasOddEnds && isTypical)) return 'certain';
  if (order > 4 || (hasOddEnds && (zeros > 0 || order > 2 || /e/i.test(ends[0])))) return 'possible';
  if (order > 2 && grid.every((cells) => /\./.test(cells[2]))) return undefined;
  if (order === 2) {
    // Read either way, "0 1" above "1 0" is the same graph, and "0 1" above "2 0" is an everyday path.
    if (entries.join() === '0,1,1,0') return undefined;
    const isSparse = hasEmptyDiagonal(grid) && entries.some((cell) => Number(cell) > 2);
    return isBits(grid) || zeros > 2 || isSparse ? 'possible' : undefined;
  }
  const isSymmetric = grid.every((cells, row) => cells.every((cell, column) => cell === grid[column][row]));
  const hasZeroWeight = grid.some((cells) => cells.slice(2).some((cell) => !entryOf(cell)));
  return isSymmetric || zeros > 2 || hasZeroWeight || isBits(grid) ? 'possible' : undefined;
}
