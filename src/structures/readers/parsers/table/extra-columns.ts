import { InputError, type Diagnostic } from '../../../../support/errors.js';
import { counted, quoted, quotedList } from '../../../../support/wording.js';
import { isNumber, isWeight, shapeOf } from './header.js';
import type { Layout } from './layout.js';
import type { Row, Rows } from './rows.js';

const SAMPLED_ROWS = 200;
const MOST_COLUMNS_LISTED = 4;

/**
 * The cells of a table beyond the columns that are read. Weights and labels may be left out. But extra cells
 * also come from a wrong arity, an adjacency list or a name that lacks its quotes, and then it must be refused.
 */
export class ExtraColumns {
  private readonly samples: Row[] = [];
  private fewestCells = Infinity;
  private mostCells = 0;

  private readonly columns: readonly number[];

  /** With `areChosen`, the user has said which columns to read. */
  constructor(
    private readonly layout: Layout,
    private readonly file: string,
    private readonly isSpaced: boolean,
    private readonly areChosen: boolean,
  ) {
    this.columns = layout.columns;
  }

  /** Keeps the first rows that have extra cells, and each that is longer than all before it. */
  observe(rows: Rows): void {
    const { count } = rows;
    if (count < this.fewestCells) this.fewestCells = count;
    if (count <= this.columns.length || (count <= this.mostCells && this.samples.length >= SAMPLED_ROWS))
      return;
    const row = rows.row();
    this.mostCells = Math.max(this.mostCells, count);
    if (row.cells.some((cell, column) => this.isExtra(cell, column))) this.samples.push(row);
  }

  /** Throws if the extra cells may be elements, going by the first `tuples`. Otherwise says what is left out, if anything. */
  check(
    header: Row | undefined,
    tuples: readonly Row[],
    isElement: (name: string) => boolean,
  ): Diagnostic | undefined {
    const headings = header?.cells ?? [];
    const leftOut = new Set<number>();
    const mayBeElement = this.elementTest(tuples, isElement);
    for (const row of this.samples.toSorted((one, other) => one.line - other.line)) {
      for (const [column, cell] of row.cells.entries()) {
        if (!this.isExtra(cell, column)) continue;
        leftOut.add(column);
        if (cell.startsWith('{')) break;
        if (column < headings.length) continue;
        // NetworkX writes an edge's attributes right after its ends, so these are certainly cut up.
        if (!header && /^\{('|\}$)/.test(row.cells.at(-1)!) && !this.areChosen) throw this.cutName(row);
        // A column that all the tuples have may hold weights, and labels too if no header overlooks it.
        const isRegular = column < this.fewestCells && this.columns.length > 1;
        const isHarmless = (isWeight(cell) || (isRegular && !header)) && !mayBeElement(cell, isRegular);
        if (!isHarmless && !this.areChosen) throw this.refusal(row, column);
      }
    }
    if (leftOut.size === 0) return undefined;
    const columns = [...leftOut].sort((one, other) => one - other);
    const names = columns.map((column) => headings[column] ?? '').filter((name) => name !== '');
    const which =
      columns.length > MOST_COLUMNS_LISTED
        ? counted(columns.length, 'column')
        : columns.map((column) => `column ${column + 1}`).join(', ');
    const message = `left out ${which}${names.length > 0 ? ` (${quotedList(names)})` : ''}`;
    return { message, place: { file: this.file } };
  }

  private elementTest(
    tuples: readonly Row[],
    isElement: (name: string) => boolean,
  ): (cell: string, isRegular: boolean) => boolean {
    const columns = this.columns.map((column) => tuples.map(({ cells }) => cells[column] ?? ''));
    const [sources = [], targets = []] = columns;
    const shapes = new Set(columns.flat().map(shapeOf));
    const numbered = columns.filter((cells) => cells.every(isNumber)).length;
    const isChained = targets.some((name) => sources.includes(name));
    const hasOneRowEach = new Set(sources).size === sources.length;
    // As in `1 -> 2`, `1,knows,2` or `e 1 2`.
    const hasOddColumn = columns.length === 2 && numbered === 1;
    const isPredicate = (cells: readonly string[]): boolean =>
      !cells.some(isNumber) &&
      (/^[-<=>→]+$/.test(cells[0]) || (cells.length > 1 && new Set(cells).size === 1));
    return (cell, isRegular) => {
      if (isWeight(cell)) {
        const isId = /^\d+$/.test(cell);
        if (!isRegular) return isElement(cell) || (isId && numbered === 2 && hasOneRowEach);
        return isId && hasOddColumn && (isElement(cell) || columns.some(isPredicate));
      }
      if (isElement(cell)) return true;
      const shape = shapeOf(cell);
      // Between spaces, any word may be the rest of a name. Between commas, words beside a graph's edges are labels.
      if (this.isSpaced) return shapes.has(shape) || !(isChained || numbered === columns.length);
      return shapes.has(shape) && !(isChained && shape === 'text');
    };
  }

  private cutName({ cells, line }: Row): InputError {
    const sign = this.isSpaced ? 'a space' : 'the delimiter';
    return new InputError(
      `this row has ${counted(cells.length - 1, 'cell')} before its attributes, so a name has ${sign} in it`,
      { file: this.file, line },
      'put quotes around such names, or write the file with a tab as its delimiter',
    );
  }

  private refusal({ cells, line }: Row, column: number): InputError {
    const width = this.columns.length;
    const read = this.columns.map((at) => at + 1);
    const readings = [
      `--columns ${read} leaves it out`,
      `--columns ${[...read.slice(0, -1), column + 1]} reads it`,
      ...(width === 2 ? ['--format adjlist reads each row as a vertex and its neighbours'] : []),
    ];
    return new InputError(
      `this row has ${counted(cells.length, 'cell')} where ${width} ${width === 1 ? 'is' : 'are'} read, ` +
        `and ${quoted(cells[column])} may be an element rather than a weight, ` +
        `or part of a name with ${this.isSpaced ? 'a space' : 'the delimiter'} in it`,
      { file: this.file, line },
      `put quotes around such a name; if there is none, ${readings.join(', ')}${width === 2 ? ' (an adjacency list)' : ''}`,
    );
  }

  private isExtra(cell: string, column: number): boolean {
    return cell !== '' && !this.columns.includes(column) && column !== this.layout.direction?.column;
  }
}
