import { InputError, type Diagnostic } from '../../../support/errors.js';
import { counted, quoted, quotedList } from '../../../support/wording.js';
import { isWeight } from './header.js';
import type { Row, Rows } from './rows.js';

const SAMPLED_ROWS = 200;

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
    const width = this.columns.length;
    const headed = header?.cells.length ?? 0;
    const leftOut = new Set<number>();
    for (const { cells, line } of this.samples) {
      for (const [column, cell] of cells.entries()) {
        if (!this.isExtra(cell, column)) continue;
        leftOut.add(column);
        // NetworkX writes an edge's attributes as a dictionary, with spaces in it.
        if (cell.startsWith('{')) break;
        const unexplained = column >= this.fewestCells || headed > 0 || width === 1;
        const suspect = unexplained ? !isWeight(cell) || isElement(cell) : !isWeight(cell) && isElement(cell);
        if (column < headed || !suspect || (column < this.fewestCells && width > 1 && isWeight(cell)))
          continue;
        throw new InputError(
          `this row has ${counted(cells.length, 'cell')} where ${width} ${width === 1 ? 'is' : 'are'} read, and ${quoted(cell)} may be an element rather than a weight`,
          { file: this.file, line },
          'give one tuple per row, and put quotes around a name with a delimiter in it; a header that names the extra column lets it be left out',
        );
      }
    }
    if (leftOut.size === 0) return undefined;
    const columns = [...leftOut].sort((one, other) => one - other);
    const headings = columns.map((column) => header?.cells[column] ?? '').filter((heading) => heading !== '');
    const which =
      columns.length > 4
        ? counted(columns.length, 'column')
        : `column ${columns.map((column) => column + 1).join(', column ')}`;
    const message = `left out ${which}${headings.length > 0 ? ` (${quotedList(headings)})` : ''}`;
    return { message, place: { file: this.file } };
  }

  private isExtra(cell: string, column: number): boolean {
    return cell !== '' && !this.columns.includes(column);
  }
}
