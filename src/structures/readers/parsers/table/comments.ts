// CSV has no comments, but people write them. So `#x,y` may be a row or a comment, and `Apt # B` a name or half of one.
import { InputError } from '../../../../support/errors.js';
import { quoted } from '../../../../support/wording.js';
import type { ReaderContext } from '../../../found.js';
import { extensionOf } from '../../file-names.js';
import { lineEnd } from '../cursor.js';
import { isCustomaryHeader, isNumber, namedColumns } from './header.js';
import { Rows, SAMPLED_ROWS, type Dialect, type Row } from './rows.js';

export const COMMENTS_HINT = 'say which with --comments or --no-comments';
export const SPREADSHEET_ERROR = /^#(N\/A|[A-Z/0]+[!?])$/;

const MARKED_LINE = /^[^\S\n]*((#+|%+|\/\/+).*)/gm;
const ENDS_IN_ATTRIBUTES = /\s\{('.*)?\}$/;
const REMARK = /[^\s#%][^\S\n]*#[^\S\n]+[^\s\d]/;

/** A line that starts with a comment's mark. */
interface MarkedLine {
  readonly start: number;
  readonly mark: string;
  readonly cells: readonly string[];
}

/** What the marks of comments mean in this table, from which `width` columns are read. Throws if that is in doubt. */
export async function settleComments(
  context: ReaderContext,
  dialect: Dialect,
  width: number,
): Promise<Dialect> {
  const { text } = context;
  if (!['#', '%', '//'].some((mark) => text.includes(mark))) return dialect;
  const sample = (await Rows.of(context, dialect)).sample(SAMPLED_ROWS);
  const marks = new Marks(context, dialect, sample, width);
  const suspects = marks.rowLikeLines();
  const hasRemarks = REMARK.test(text);
  if (suspects.length === 0 && !hasRemarks) return dialect;
  marks.survey(await Rows.of(context, dialect));
  const dataLines = marks.dataLines(suspects);
  return {
    ...dialect,
    dataLines,
    remarks: hasRemarks && !marks.hasRemarks(dataLines.size) ? 'none' : undefined,
  };
}

class Marks {
  /** The cells of the rows that are whole whatever the marks mean. */
  private readonly names = new Set<string>();
  /** The rows that end early if ` # ` starts a comment. */
  private readonly cutRows: Row[] = [];
  private commentLines: ReadonlyMap<number, number> = new Map();
  private readonly lengths: Set<number>;
  private readonly isSpaced: boolean;

  constructor(
    private readonly context: ReaderContext,
    private readonly dialect: Dialect,
    private readonly sample: readonly Row[],
    private readonly width: number,
  ) {
    this.lengths = new Set(sample.map(({ cells }) => cells.length));
    this.isSpaced = dialect.delimiter === ' ';
  }

  /** Those that have as many cells as a row, and do not read like prose or a header. */
  rowLikeLines(): MarkedLine[] {
    const { context, sample, width } = this;
    const isNumbered =
      sample.length > 0 && sample.every(({ cells }) => cells.slice(0, width).every(isNumber));
    const lines: MarkedLine[] = [];
    for (const { 0: whole, 1: text, 2: mark, index } of context.text.matchAll(MARKED_LINE)) {
      context.budget.tick();
      const cells = this.split(text);
      const line = { start: index + whole.length - text.length, mark, cells };
      const bare = [cells[0].slice(mark.length), ...cells.slice(1)];
      const fits = sample.length > 0 ? this.lengths.has(cells.length) : cells.length >= width;
      if (!fits && !ENDS_IN_ATTRIBUTES.test(text)) continue;
      // Words among numbers are no row, but above a square they may name the vertices of a matrix.
      const isUnlike =
        isNumbered && !bare.some(isNumber) && (width < 2 || sample.length !== cells.length || this.isSpaced);
      if (SPREADSHEET_ERROR.test(cells[0]) || isUnlike) continue;
      if (this.isOnTop(line) && isCustomaryHeader(bare.map((cell) => cell.trim()))) continue;
      const isProse =
        this.isSpaced || width < 2 || this.isOnTop(line) || text.includes(`${this.dialect.delimiter} `);
      if (isGlued(line) || !isProse) lines.push(line);
    }
    return lines;
  }

  survey(rows: Rows): void {
    while (rows.next()) {
      const row = rows.row();
      if (rows.remarkLines.has(row.line)) this.cutRows.push(row);
      else for (const cell of row.cells) this.names.add(cell);
    }
    this.commentLines = rows.commentLines;
  }

  /** Where those of the lines start that are rows. */
  dataLines(suspects: readonly MarkedLine[]): Set<number> {
    const { context, names } = this;
    // The others are inside quoted cells.
    const lineAt = new Map([...this.commentLines].map(([line, start]) => [start, line]));
    const lines = suspects.filter(({ start }) => lineAt.has(start));
    if (lines.length === 0) return new Set();
    const isPutOut = ({ cells, mark }: MarkedLine): boolean => {
      const name = cells[0].slice(mark.length).trim();
      return names.has(name) || isNumber(name);
    };
    const isCsv = /[^\s]/.test(this.dialect.delimiter) || extensionOf(context.file) === 'tsv';
    // In an edge list the mark does start a comment, and the table's reader objects if it starts an element too.
    if (!isCsv && lines.every((line) => isPutOut(line) || names.has(line.cells[0]))) return new Set();
    const otherCells = [...names, ...lines.flatMap(({ cells }) => cells.slice(1))];
    const marks = [...new Set(lines.map(({ mark }) => mark))];
    const startsNames = marks.some((mark) => otherCells.some((cell) => cell.startsWith(mark)));
    const hasComments = this.commentLines.size > lines.length;
    const isDoubtful = (line: MarkedLine): boolean =>
      this.isSpaced ||
      !isGlued(line) ||
      (!startsNames &&
        (hasComments || this.width < 2 || isPutOut(line) || (this.isOnTop(line) && line.mark !== '//')));
    const doubtful = lines.find(isDoubtful);
    const { cells, start } = doubtful ?? lines[0];
    const place = { file: context.file, line: lineAt.get(start) };
    if (doubtful)
      throw new InputError(
        `this line may be a comment, or a row that starts with ${quoted(cells[0])}`,
        place,
        COMMENTS_HINT,
      );
    context.notes.push({
      message: `took ${quoted(cells[0])} as a name`,
      place,
      hint: '--comments leaves such lines out',
    });
    return new Set(lines.map((line) => line.start));
  }

  /** Does ` # ` start a comment? `dataLines` of the marked lines are rows. */
  hasRemarks(dataLines: number): boolean {
    const { context, cutRows, lengths, names } = this;
    const lineOf = ({ start }: Row): string => context.text.slice(start, lineEnd(context.text, start));
    const loses = (row: Row): boolean =>
      row.cells.length < this.width ||
      (this.split(lineOf(row)).length > row.cells.length && lengths.has(this.split(lineOf(row)).length));
    if (!this.isSpaced && cutRows.some(loses)) return false;
    const lastRead = Math.max(
      this.width - 1,
      ...((this.sample[0] && namedColumns(this.sample[0], this.width)) ?? []),
    );
    const rows = cutRows.filter(({ cells }) => cells.length - 1 <= lastRead);
    const hasComments = this.commentLines.size > dataLines;
    const isProse = cutRows.some((row) => /\s#\s[^{]*\p{L}{3}/u.test(lineOf(row)));
    if (rows.length === 0) return (cutRows.length === 0 && dataLines === 0) || hasComments || isProse;
    const endsInName = (row: Row): boolean =>
      names.has(row.cells.at(-1)!) || isNumber(row.cells.at(-1)!) || /"\s+#\s/.test(lineOf(row));
    const hasSigns = hasComments || rows.some(endsInName);
    // Between spaces a comment is the usual thing, and in CSV a name.
    if (this.isSpaced ? hasSigns || isProse : hasSigns === isProse) return this.isSpaced || isProse;
    const message = `the "#" after ${quoted(rows[0].cells.at(-1)!)} may start a comment, or be part of a longer name`;
    throw new InputError(message, { file: context.file, line: rows[0].line }, COMMENTS_HINT);
  }

  private isOnTop({ start }: MarkedLine): boolean {
    return start < (this.sample[0]?.start ?? Infinity);
  }

  /** Roughly, since a comment need not keep the rules for quotes. */
  private split(line: string): string[] {
    const masked = line.replace(/"[^"]*"|\{[^{}]*\}|\([^()]*\)/g, (group) => group.replace(/[\s,;|]/g, '_'));
    return (this.isSpaced ? masked.trim().split(/\s+/) : masked.split(this.dialect.delimiter)).map((cell) =>
      cell.trim(),
    );
  }
}

function isGlued({ cells, mark }: MarkedLine): boolean {
  return /^\S/.test(cells[0].slice(mark.length));
}
