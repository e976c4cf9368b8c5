import { InputError, type Place } from '../../../../support/errors.js';
import { counted, quoted } from '../../../../support/wording.js';
import { canonicalName, CellList, Elements, renumber } from '../../../elements.js';
import type { ReaderContext, ParseRequest, Widths } from '../../../found.js';
import type { Relation } from '../../../structure.js';
import { lineEnd } from '../cursor.js';
import { stemOf } from '../../file-names.js';
import { guessDialect } from './dialect.js';
import { ExtraColumns } from './extra-columns.js';
import { isHeading, type Evidence } from './header.js';
import { isMatrix, layoutOf, SAMPLED_ROWS, usualWidth } from './layout.js';
import { Rows, type Row } from './rows.js';

const SPREADSHEET_ERROR = /^#(N\/A|[A-Z/0]+[!?])$/;

type TableOptions = ParseRequest & Widths;

/** What the other tables of a structure tell about one. */
export interface Surroundings {
  /** Does the name occur as data anywhere but in this table's first row? */
  isElement(name: string): boolean;
  readonly othersHaveHeaders: boolean;
  readonly alone: boolean;
}

/**
 * A table is read in two steps, since whether its first row is a header depends on the elements of all tables:
 * `scan` reads what is below that row, and `addTo` settles the row.
 */
export class Table {
  /** The elements below the first row. */
  readonly elements = new Elements();
  readonly evidence: Evidence;
  private readonly cells = new CellList();
  private readonly first?: Row;
  private readonly columns: readonly number[];
  private readonly extras: ExtraColumns;
  private readonly anyLength: boolean;
  private ragged = false;

  static async scan(context: ReaderContext, options: TableOptions): Promise<Table> {
    const dialect = guessDialect(context, options.arity, options.format);
    return new Table(context, await Rows.of(context, dialect), options);
  }

  private constructor(
    private readonly context: ReaderContext,
    private readonly rows: Rows,
    private readonly options: TableOptions,
  ) {
    const { arity, maxWidth = Infinity } = options;
    const header = options.header ?? (rows.dialect.literal ? false : undefined);
    const sample: Row[] = [];
    while (sample.length < SAMPLED_ROWS && rows.next()) sample.push(rows.row());
    const width = arity ?? Math.min(usualWidth(sample), maxWidth);
    this.anyLength = arity === undefined && maxWidth === Infinity;
    const { margin, titles, evidence, columns, named } = layoutOf(
      sample,
      width,
      stemOf(context.file),
      header,
    );
    for (const title of sample.slice(0, titles)) this.note(`left out ${this.shown(title)} as a title`, title);
    if (margin > 0) this.note(`left out ${counted(margin, 'empty column')} on the left`);
    const [first, second] = sample.slice(titles);
    if (width === 2 && isMatrix(sample.slice(titles))) {
      throw new InputError('this looks like an adjacency matrix', this.place(first), 'give one edge per row');
    }
    [this.first, this.evidence, this.columns] = [first, evidence, columns];
    this.extras = new ExtraColumns(columns, context.file);
    if (!second) return;
    rows.rewindTo(second);
    let repeats = 0;
    while (rows.next()) {
      // Files that were joined have their header again further down.
      if (!named || !rows.equals(first)) this.readRow(this.elements, this.cells);
      else if (repeats++ === 0) this.note('left out each row that repeats the header', rows);
    }
  }

  /** Is the name in the first row, while that is likelier to be data than not? */
  startsWith(name: string): boolean {
    const isData =
      this.evidence === 'none' ||
      this.evidence === 'against' ||
      (this.evidence === 'weak' && this.cells.length === 0);
    return isData && this.firstCells().map(canonicalName).includes(canonicalName(name));
  }

  /** Adds the table's elements to `domain`, in order of first mention. Its arity is 0 if its rows disagree on it. */
  addTo(domain: Elements, surroundings: Surroundings): Relation {
    const { first, rows } = this;
    const hasHeader = first !== undefined && this.isHeader(first, surroundings);
    const firstTuple = new CellList();
    if (first && hasHeader) this.noteHeader(first, surroundings);
    else if (first) {
      rows.rewindTo(first);
      rows.next();
      this.readRow(domain, firstTuple);
    } else this.note('this table has no rows');
    const tuples = new Int32Array(firstTuple.length + this.cells.length);
    tuples.set(firstTuple.toArray());
    tuples.set(this.cells.toArray(), firstTuple.length);
    renumber(tuples.subarray(firstTuple.length), domain.addAll(this.elements));
    const isElement = (name: string): boolean =>
      surroundings.isElement(name) || domain.elementOf(name) !== undefined;
    const leftOut = this.extras.check(hasHeader ? first : undefined, isElement);
    if (leftOut) this.context.notes.push(leftOut);
    this.checkComments(isElement);
    return { arity: this.ragged ? 0 : this.columns.length, tuples };
  }

  private firstCells(): string[] {
    return this.columns.map((column) => this.first?.cells[column] ?? '');
  }

  private readRow(elements: Elements, cells: CellList): void {
    const { rows, columns } = this;
    if (this.anyLength) {
      const before = cells.length;
      for (let column = 0; column < rows.count; column++) {
        if (!rows.isEmpty(column)) cells.push(elements.add(rows.cell(column)));
      }
      this.ragged ||= cells.length - before !== columns.length;
      return;
    }
    for (let at = 0; at < columns.length; at++) {
      const column = columns[at];
      if (rows.isEmpty(column)) throw this.missingCell(column);
      cells.push(elements.addSlice(rows.source, rows.bounds[2 * column], rows.bounds[2 * column + 1]));
    }
    this.extras.observe(rows);
  }

  private missingCell(column: number): InputError {
    const row = this.rows.row();
    const message =
      column < row.cells.length
        ? `cell ${column + 1} of this row is empty`
        : `this row has ${counted(row.cells.length, 'cell')}, but ${Math.max(column + 1, this.columns.length)} are needed`;
    const hint =
      'each row is one tuple; an element that is in none needs a folder of tables, facts, DOT or JSON';
    return new InputError(message, { ...this.place(row), lineText: this.lineText(row.start) }, hint);
  }

  private isHeader(first: Row, { isElement, othersHaveHeaders, alone }: Surroundings): boolean {
    const { evidence, options } = this;
    if (options.header !== undefined) return options.header;
    const cells = this.firstCells();
    const elementCount = cells.filter(isElement).length;
    if (evidence === 'strong' || evidence === 'likely') {
      const inDoubt = evidence === 'likely' ? elementCount > 0 : elementCount === first.cells.length;
      if (!inDoubt) return true;
      const message = `${this.shown(first)} reads like a header, but it has elements in it`;
      throw new InputError(message, this.place(first), 'say which it is with --header or --no-header');
    }
    const isNamed = cells.some((cell) => options.named.has(canonicalName(cell)));
    if (evidence !== 'against' && elementCount === 0 && !isNamed) {
      // In a folder, a table that is only the word `start` is likelier a set than a header.
      const isProbable = evidence === 'weak' && (alone || this.cells.length > 0);
      return isProbable || othersHaveHeaders || this.takeAsData(first, 'it could be a header');
    }
    if (this.countsTheRest(first)) return this.takeAsData(first, 'it may count the vertices and edges');
    const looksLikeHeader = !isNamed && elementCount < cells.length && cells.every(isHeading);
    return looksLikeHeader && this.takeAsData(first, 'it looks like a header');
  }

  private takeAsData(first: Row, doubt: string): false {
    this.note(`took ${this.shown(first)} as data, though ${doubt}`, first, '--header leaves it out');
    return false;
  }

  /** The line `n m` above the `m` edges of a graph on `n` vertices. */
  private countsTheRest({ cells }: Row): boolean {
    const [vertices, edges] = cells.map(Number);
    return (
      cells.length === 2 && edges > 1 && 2 * edges === this.cells.length && vertices >= this.elements.size
    );
  }

  private noteHeader(header: Row, { isElement, alone }: Surroundings): void {
    const hint = this.options.header ? undefined : '--no-header reads it as data';
    const lost = header.cells.find((cell) => this.options.named.has(canonicalName(cell)) && !isElement(cell));
    if (lost !== undefined && alone) {
      const message = `--set: the structure has no element ${quoted(lost)}, since this line was taken as a header`;
      throw new InputError(message, this.place(header), hint);
    }
    this.note(`took ${this.shown(header)} as a header`, header, hint);
  }

  /** A name may start with a comment's mark, or have one inside. */
  private checkComments(isElement: (name: string) => boolean): void {
    const { commentLines, remarkLines, possibleRemarks, dialect } = this.rows;
    const { file } = this.context;
    for (const [line, start] of commentLines) {
      const name = this.lineText(start)
        .split(dialect.delimiter === ' ' ? /\s/ : dialect.delimiter, 1)[0]
        .trim();
      if (SPREADSHEET_ERROR.test(name)) throw new InputError(`${name} is not an element`, { file, line });
      if (!isElement(name)) continue;
      const message = `this line reads like a comment, but ${quoted(name)} is an element too`;
      throw new InputError(message, { file, line }, 'put quotes around the name, or remove the line');
    }
    for (const [line, name] of dialect.literal ? [] : possibleRemarks) {
      if (!isElement(name)) continue;
      const message = `the "#" after ${quoted(name)} may start a comment, or be part of a longer name`;
      throw new InputError(message, { file, line }, 'put a space after it, or quotes around the name');
    }
    const [firstLine] = commentLines.size > 0 ? commentLines.keys() : remarkLines;
    const count = commentLines.size + remarkLines.size;
    if (count > 0) this.note(`left out ${counted(count, 'comment')}`, { line: firstLine });
  }

  private lineText(start: number): string {
    return this.context.text.slice(start, lineEnd(this.context.text, start));
  }

  private shown(row: Row): string {
    return quoted(row.cells.join(this.rows.dialect.delimiter.replace('\t', ' ')));
  }

  private place(row?: Pick<Row, 'line'>): Place {
    return { file: this.context.file, line: row?.line };
  }

  private note(message: string, row?: Pick<Row, 'line'>, hint?: string): void {
    this.context.notes.push({ message, place: this.place(row), hint });
  }
}
