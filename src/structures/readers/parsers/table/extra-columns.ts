import { InputError, type Diagnostic } from '../../../../support/errors.js';
import { counted, quoted, quotedList } from '../../../../support/wording.js';
import { isWeight } from './header.js';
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

  constructor(
    private readonly columns: readonly number[],
    private readonly file: string,
  ) {}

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

  /** Throws if the extra cells may be elements. Otherwise says what is left out, if anything. */
  check(header: Row | undefined, isElement: (name: string) => boolean): Diagnostic | undefined {
    const headings = header?.cells ?? [];
    const leftOut = new Set<number>();
    for (const row of this.samples) {
      for (const [column, cell] of row.cells.entries()) {
        if (!this.isExtra(cell, column)) continue;
        leftOut.add(column);
        // NetworkX writes an edge's attributes as a dictionary, with spaces in it.
        if (cell.startsWith('{')) break;
        if (column < headings.length) continue;
        // A column that all the tuples have may hold any numbers, and labels too if no header overlooks it.
        const isRegular = column < this.fewestCells && this.columns.length > 1;
        const isHarmless = isWeight(cell)
          ? isRegular || !isElement(cell)
          : isRegular && !header && !isElement(cell);
        if (!isHarmless) throw this.refusal(row, cell);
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

  private refusal({ cells, line }: Row, cell: string): InputError {
    const width = this.columns.length;
    return new InputError(
      `this row has ${counted(cells.length, 'cell')} where ${width} ${width === 1 ? 'is' : 'are'} read, ` +
        `and ${quoted(cell)} may be an element rather than a weight`,
      { file: this.file, line },
      'give one tuple per row, and put quotes around a name with a delimiter in it; ' +
        'a header that names the extra column lets it be left out',
    );
  }

  private isExtra(cell: string, column: number): boolean {
    return cell !== '' && !this.columns.includes(column);
  }
}
