import { InputError } from '../../../../support/errors.js';
import { counted } from '../../../../support/wording.js';
import type { ReaderContext } from '../../../found.js';
import { lineEnd } from '../cursor.js';
import type { parseQuotedRow } from './quoted-row.js';

export interface Dialect {
  /** One character. A space stands for any run of white space. */
  readonly delimiter: string;
  /** There are no escapes and hardly any comments, so odd quotes and marks belong to the names. */
  readonly literal: boolean;
  /** As Soufflé reads: all quotes belong to the names too, and so does white space that is not the delimiter. */
  readonly verbatim?: boolean;
  /** Where the lines start that begin with a comment's mark, and are rows all the same. */
  readonly dataLines?: { has(start: number): boolean };
  /** Which `#` after a space starts a comment. By default, one with a space after it too. */
  readonly remarks?: 'none' | 'all';
}

export interface Row {
  readonly cells: readonly string[];
  readonly line: number;
  /** The offset at which its line starts. */
  readonly start: number;
}

export const SAMPLED_ROWS = 50;
export const DELIMITER_DECLARATION = /^"?sep=(.)"?\n/;

const [TAB, SPACE, QUOTE, HASH, PERCENT, SLASH, ROUND, SQUARE, CURLY] = [...'\t "#%/([{'].map((sign) =>
  sign.charCodeAt(0),
);
/** More than any spreadsheet has. */
const MAX_ROW_CELLS = 20_000;
const UNICODE_BLANK = /[\s\u200b]/;
/** Not `Room # 5`. */
const REMARK = /#[^\S\n]+[^\s\d]/y;

function isBlank(code: number): boolean {
  return code <= SPACE || (code >= 0xa0 && UNICODE_BLANK.test(String.fromCharCode(code)));
}

/**
 * Steps through the rows of a table, past blank rows and comments. A plain line is split where it stands, with
 * no string made for a cell. Only a row with an escaped quote or a quoted line break goes to the CSV library.
 */
export class Rows {
  /** The text that `bounds` points into. */
  source: string;
  /** The start and the end of each cell of the current row, one after another. */
  readonly bounds: number[] = [];
  count = 0;
  line = 0;
  /** Where each comment that fills a line starts, by line. */
  readonly commentLines = new Map<number, number>();
  /** The lines that end in a comment. */
  readonly remarkLines = new Set<number>();
  /** By line, what a cell such as `b #note` would be if the rest of it were a comment. */
  readonly possibleRemarks = new Map<number, string>();
  private start = 0;
  private nextStart: number;
  private nextLine: number;
  private readonly delimiter: number;
  private readonly hasTabs: boolean;

  /** Loads the CSV library only for a text that has quotes. */
  static async of(context: ReaderContext, dialect: Dialect): Promise<Rows> {
    const library = context.text.includes('"') ? await import('./quoted-row.js') : undefined;
    return new Rows(context, dialect, library?.parseQuotedRow);
  }

  private constructor(
    private readonly context: ReaderContext,
    readonly dialect: Dialect,
    private readonly parseQuoted?: typeof parseQuotedRow,
  ) {
    this.source = context.text;
    this.delimiter = dialect.delimiter.charCodeAt(0);
    this.hasTabs = dialect.verbatim === true && context.text.includes('\t');
    this.nextStart = DELIMITER_DECLARATION.exec(context.text)?.[0].length ?? 0;
    this.nextLine = this.nextStart > 0 ? 2 : 1;
  }

  /** Moves to the next row that has a cell with something in it. */
  next(): boolean {
    const { text, budget } = this.context;
    while (this.nextStart < text.length) {
      budget.tick();
      const start = (this.start = this.nextStart);
      const end = lineEnd(text, start);
      this.line = this.nextLine++;
      this.nextStart = end + 1;
      this.source = text;
      this.count = 0;
      if (this.isComment(start, end)) continue;
      if (this.dialect.verbatim && this.delimiter === TAB) this.splitVerbatim(start, end);
      else if (!this.splitPlain(start, end)) this.splitQuoted();
      if (this.dialect.verbatim && this.count > 1) return true;
      // Spaces alone are a name only where a row has one cell.
      if (this.hasTabs && this.skipBlanks(start, end) === end) continue;
      for (let column = 0; column < this.count; column++) if (!this.isEmpty(column)) return true;
    }
    return false;
  }

  /** The next rows, up to `limit`. */
  sample(limit: number): Row[] {
    const rows: Row[] = [];
    while (rows.length < limit && this.next()) rows.push(this.row());
    return rows;
  }

  isEmpty(column: number): boolean {
    return column >= this.count || this.bounds[2 * column] === this.bounds[2 * column + 1];
  }

  cell(column: number): string {
    return this.source.slice(this.bounds[2 * column], this.bounds[2 * column + 1]);
  }

  row(): Row {
    const cells = Array.from({ length: this.count }, (_, column) => this.cell(column));
    return { cells, line: this.line, start: this.start };
  }

  equals({ cells }: Row): boolean {
    if (this.count !== cells.length || this.bounds[1] - this.bounds[0] !== cells[0].length) return false;
    return (
      this.source.startsWith(cells[0], this.bounds[0]) &&
      cells.every((cell, column) => cell === this.cell(column))
    );
  }

  /** Makes `row` the next one. */
  rewindTo(row: Omit<Row, 'cells'>): void {
    this.nextStart = row.start;
    this.nextLine = row.line;
  }

  private isComment(start: number, end: number): boolean {
    const { text } = this.context;
    const at = this.skipBlanks(start, end);
    const code = text.charCodeAt(at);
    const marked = code === HASH || code === PERCENT || (code === SLASH && text.charCodeAt(at + 1) === SLASH);
    if (!marked || this.dialect.dataLines?.has(at)) return false;
    if (this.dialect.literal && !/^# [^\t]*$/.test(text.slice(at, end))) return false;
    this.commentLines.set(this.line, at);
    return true;
  }

  private splitVerbatim(lineStart: number, end: number): void {
    const { text } = this.context;
    let start = lineStart;
    for (let at = start; at < end; at++)
      if (text.charCodeAt(at) === TAB) this.record(start, (start = at + 1) - 1);
    this.record(start, end);
  }

  /** False if the line is not plain. */
  private splitPlain(lineStart: number, end: number): boolean {
    const { text } = this.context;
    const spaced = this.delimiter === SPACE;
    for (let at = lineStart; ; at++) {
      const start = this.skipBlanks(at, end);
      if ((spaced && start === end) || (this.count >= (spaced ? 1 : 2) && this.isRemark(start))) return true;
      const isQuoted = text.charCodeAt(start) === QUOTE && !this.dialect.verbatim;
      at = isQuoted ? this.quotedCell(start, end) : this.bareCell(start, end);
      if (at < 0 && !this.dialect.literal) return false;
      if (at < 0) at = this.bareCell(start, end);
      if (at >= end || text.charCodeAt(at) === HASH) return true;
    }
  }

  /** Records the cell at `start`, and returns the offset of the delimiter, comment or line end after it. */
  private bareCell(start: number, end: number): number {
    const { text } = this.context;
    const { delimiter } = this;
    const opening = text.charCodeAt(start);
    let at = opening === ROUND || opening === SQUARE || opening === CURLY ? this.groupEnd(start, end) : start;
    for (; at < end; at++) {
      const code = text.charCodeAt(at);
      if (code === delimiter || (delimiter === SPACE && isBlank(code))) break;
      if (code !== HASH || at === start || !isBlank(text.charCodeAt(at - 1))) continue;
      if (this.isRemark(at)) break;
      if (/[^\s\d]/.test(text[at + 1] ?? ''))
        this.possibleRemarks.set(this.line, text.slice(start, at).trim());
    }
    let last = at;
    while (last > start && isBlank(text.charCodeAt(last - 1))) last--;
    this.record(start, last);
    return at;
  }

  /**
   * Python prints a tuple or a dictionary with commas and spaces in it, and NetworkX puts no quotes around that. So
   * brackets that fill a cell hold it together. Returns the offset after them, or `start` if they do not.
   */
  private groupEnd(start: number, end: number): number {
    const { text, budget } = this.context;
    for (let at = start, depth = 0; at < end && this.delimiter !== TAB; at++) {
      budget.tick();
      if ('([{'.includes(text[at])) depth++;
      else if (')]}'.includes(text[at]) && --depth === 0) {
        const after = text.charCodeAt(at + 1);
        return at + 1 === end || after === this.delimiter || isBlank(after) ? at + 1 : start;
      }
    }
    return start;
  }

  /** As `bareCell`, or -1 if the quoting is not simple. */
  private quotedCell(start: number, end: number): number {
    const { text } = this.context;
    let close = start + 1;
    while (close < end && text.charCodeAt(close) !== QUOTE) close++;
    if (close === end) return -1;
    const spaced = this.delimiter === SPACE;
    const at = spaced ? close + 1 : this.skipBlanks(close + 1, end);
    const code = text.charCodeAt(at);
    if (at < end && !(spaced ? isBlank(code) : code === this.delimiter || this.isRemark(at))) return -1;
    this.record(start + 1, close);
    return at;
  }

  private splitQuoted(): void {
    const { text } = this.context;
    const cells = this.parseQuoted!(this.context, this.start, this.line, this.dialect.delimiter);
    this.source = cells.join('');
    this.count = 0;
    let at = 0;
    for (const cell of cells) this.record(at, (at += cell.length));
    for (let breaks = this.source.split('\n').length - 1; breaks > 0; breaks--) {
      this.nextStart = lineEnd(text, this.nextStart) + 1;
      this.nextLine++;
    }
  }

  private isRemark(at: number): boolean {
    const { text } = this.context;
    if (text.charCodeAt(at) !== HASH || this.dialect.literal || this.dialect.remarks === 'none') return false;
    REMARK.lastIndex = at;
    const found =
      REMARK.test(text) || this.dialect.remarks === 'all' || (this.delimiter === SPACE && this.count >= 2);
    if (found) this.remarkLines.add(this.line);
    return found;
  }

  private skipBlanks(start: number, end: number): number {
    const { text } = this.context;
    const stop = this.delimiter === SPACE ? -1 : this.delimiter;
    let at = start;
    for (let code; at < end && (code = text.charCodeAt(at)) !== stop && isBlank(code);) at++;
    return at;
  }

  private record(start: number, end: number): void {
    if (this.count === MAX_ROW_CELLS) {
      const place = { file: this.context.file, line: this.line };
      throw new InputError(
        `a row may have at most ${counted(MAX_ROW_CELLS, 'cell')}`,
        place,
        'give one tuple per line',
      );
    }
    this.bounds[2 * this.count] = start;
    this.bounds[2 * this.count++ + 1] = end;
  }
}
