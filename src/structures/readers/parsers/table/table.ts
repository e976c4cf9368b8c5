import { InputError, type Place } from '../../../../support/errors.js';
import { counted, quoted } from '../../../../support/wording.js';
import { canonicalName, CellList, Elements, renumber } from '../../../elements.js';
import type { ReaderContext } from '../../../found.js';
import type { Relation } from '../../../structure.js';
import { lineEnd } from '../cursor.js';
import { COMMENTS_HINT, SPREADSHEET_ERROR } from './comments.js';
import { addLoneVertices, countedVertices, highestNumber } from './counts.js';
import { isEdgeList, type TableOptions } from './dialect.js';
import { ExtraColumns } from './extra-columns.js';
import { isCustomaryHeader, isHeading, type Evidence } from './header.js';
import { layoutOf, type Layout } from './layout.js';
import { Rows, SAMPLED_ROWS, type Dialect, type Row } from './rows.js';
import { isCount } from './titles.js';

const HEADER_HINT = 'say which it is with --header or --no-header';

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
  private readonly layout: Layout;
  /** The first rows, without the titles. */
  private readonly sample: readonly Row[];
  private ragged = false;
  /** Of the rows below the first. */
  private rowCount = 0;

  static async scan(context: ReaderContext, dialect: Dialect, options: TableOptions): Promise<Table> {
    return new Table(context, await Rows.of(context, dialect), options);
  }

  private constructor(
    private readonly context: ReaderContext,
    private readonly rows: Rows,
    private readonly options: TableOptions,
  ) {
    const sample = rows.sample(SAMPLED_ROWS);
    this.anyLength = options.arity === undefined && options.maxWidth === undefined;
    this.layout = layoutOf(sample, context, rows.dialect, options);
    const { margin, titles, first, evidence, columns, named } = this.layout;
    for (const title of titles) this.note(`left out ${this.shown(title)} as a title`, title);
    if (margin > 0) this.note(`left out ${counted(margin, 'empty column')} on the left`);
    [this.first, this.evidence, this.columns, this.sample] = [
      first,
      evidence,
      columns,
      sample.slice(titles.length),
    ];
    this.extras = new ExtraColumns(
      this.layout,
      context.file,
      rows.dialect.delimiter === ' ',
      options.columns !== undefined,
    );
    const second = this.sample[1];
    if (!first || !second) return;
    rows.rewindTo(second);
    let repeats = 0;
    for (; rows.next(); this.rowCount++) {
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
    const leftOut = this.extras.check(
      hasHeader ? first : undefined,
      this.sample.slice(Number(hasHeader)),
      isElement,
    );
    if (leftOut) this.context.notes.push(leftOut);
    if (this.options.comments === undefined) this.checkComments(isElement);
    this.noteComments();
    if (surroundings.alone && this.columns.length === 2) this.addCountedVertices(domain, hasHeader);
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
        if (!rows.isEmpty(column) || rows.dialect.verbatim) cells.push(elements.add(rows.cell(column)));
      }
      this.ragged ||= cells.length - before !== columns.length;
      return;
    }
    for (let at = 0; at < columns.length; at++) {
      const column = columns[at];
      if (rows.isEmpty(column) && !(rows.dialect.verbatim && column < rows.count))
        throw this.missingCell(column);
      cells.push(elements.addSlice(rows.source, rows.bounds[2 * column], rows.bounds[2 * column + 1]));
    }
    const { direction } = this.layout;
    if (
      direction &&
      !rows.isEmpty(direction.column) &&
      direction.undirected.test(rows.cell(direction.column))
    ) {
      for (const column of columns.toReversed()) cells.push(elements.add(rows.cell(column)));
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
      'each row is one tuple; an element that is in none needs a folder of tables, another format, or --format adjlist for an adjacency list';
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
      throw new InputError(message, this.place(first), HEADER_HINT);
    }
    const doubt = (other: string): InputError =>
      new InputError(`${this.shown(first)} may be ${other}, or a tuple`, this.place(first), HEADER_HINT);
    if (evidence === 'conflicting') throw doubt('a header that numbers the columns');
    const isSpaced = this.rows.dialect.delimiter === ' ';
    if (this.countedByFirstRow() !== undefined) {
      // Such a line is usual between spaces, but not in CSV.
      const isShort = first.cells.length !== this.sample[1].cells.length;
      if (isShort || (isSpaced && this.rowCount > 1)) throw doubt('the counts of the vertices and edges');
      if (this.rowCount > 1) return this.takeAsData(first, 'it may count the vertices and edges');
    }
    const isNamed = cells.some((cell) => options.named.has(canonicalName(cell)));
    if (evidence !== 'against' && elementCount === 0 && !isNamed) {
      // In a folder, a table that is only the word `start` is likelier a set than a header.
      const isProbable = evidence === 'weak' && (alone || this.cells.length > 0);
      if (isProbable && isEdgeList(this.context, options) && !isCustomaryHeader(cells))
        throw doubt('a header');
      return isProbable || othersHaveHeaders || this.takeAsData(first, 'it could be a header');
    }
    const looksLikeHeader = !isNamed && elementCount < cells.length && cells.every(isHeading);
    return looksLikeHeader && this.takeAsData(first, 'it looks like a header');
  }

  private takeAsData(first: Row, doubt: string): false {
    this.note(`took ${this.shown(first)} as data, though ${doubt}`, first, '--header leaves it out');
    return false;
  }

  private countedByFirstRow(): number | undefined {
    const mayCount = this.columns.length === 2 && this.rowCount > 0 && !this.rows.dialect.literal;
    return mayCount ? countedVertices(this.first!, this.rowCount, this.elements) : undefined;
  }

  /** A count of the vertices that was left out, as a header or a title, still tells of those with no edge. */
  private addCountedVertices(domain: Elements, hasHeader: boolean): void {
    const [title, another] = this.layout.titles.filter(isCount);
    let order = hasHeader ? this.countedByFirstRow() : undefined;
    const countsEdges = !another && Number(title?.cells[0]) === this.rowCount + Number(!hasHeader);
    if (title && !countsEdges && this.options.header === undefined) order = Number(title.cells[0]);
    if (order === undefined || order <= domain.size) return;
    const highest = highestNumber(domain);
    if (highest < 0 || highest > order) return;
    if (title && !another && order > 2 * domain.size) {
      const hint = `--no-header leaves it out; or write the count of edges after it, and give --header`;
      throw new InputError(`${order} may be a title, or the count of the vertices`, this.place(title), hint);
    }
    this.note(
      `took ${order} as the number of vertices, of which ${order - domain.size} have no edge`,
      title ?? this.first,
    );
    addLoneVertices(domain, order);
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
    const { commentLines, possibleRemarks, dialect } = this.rows;
    const { file } = this.context;
    for (const [line, start] of commentLines) {
      const name = this.lineText(start)
        .split(dialect.delimiter === ' ' ? /\s/ : dialect.delimiter, 1)[0]
        .trim();
      if (SPREADSHEET_ERROR.test(name)) throw new InputError(`${name} is not an element`, { file, line });
      if (!isElement(name)) continue;
      const message = `this line reads like a comment, but ${quoted(name)} is an element too`;
      throw new InputError(message, { file, line }, COMMENTS_HINT);
    }
    for (const [line, name] of dialect.literal || dialect.remarks ? [] : possibleRemarks) {
      if (!isElement(name)) continue;
      const message = `the "#" after ${quoted(name)} may start a comment, or be part of a longer name`;
      throw new InputError(message, { file, line }, COMMENTS_HINT);
    }
  }

  private noteComments(): void {
    const { commentLines, remarkLines } = this.rows;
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
