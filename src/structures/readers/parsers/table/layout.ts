import { InputError } from '../../../../support/errors.js';
import { counted, quoted } from '../../../../support/wording.js';
import type { ReaderContext } from '../../../found.js';
import { stemOf } from '../../file-names.js';
import { isEdgeList, type TableOptions } from './dialect.js';
import { headerEvidence, isNumber, namedColumns, type Evidence } from './header.js';
import type { Dialect, Row } from './rows.js';
import { isCount, standsApart, titleCount, usualWidth } from './titles.js';

/** Headings of a first column that holds no elements. */
const SERIAL_HEADING = /^(id|idx|index|no\.?|nr\.?|#|row|(edge|row)[ _]?(id)?|unnamed: 0|weight)$/i;
const IS_UNDIRECTED = /^(undirected|mutual)$/i;

/** Where a table's tuples are, as far as its first rows tell. */
export interface Layout {
  /** How many empty columns stand to the left of the table. */
  readonly margin: number;
  /** The rows that stand above the table. */
  readonly titles: readonly Row[];
  /** The row below them. If it is a header, it has a cell for each column. */
  readonly first?: Row;
  /** For that row being a header. */
  readonly evidence: Evidence;
  /** The column of each position of a tuple. */
  readonly columns: readonly number[];
  /** Does that row say which column is which? */
  readonly named: boolean;
  /** The column that says of each pair whether it holds both ways, and how it says so. */
  readonly direction?: { readonly column: number; readonly undirected: RegExp };
}

/** Throws where a row or a column could be read in two ways, and no option says which. */
export function layoutOf(
  sample: readonly Row[],
  context: ReaderContext,
  dialect: Dialect,
  options: TableOptions,
): Layout {
  const { file, text } = context;
  const width =
    options.arity ?? options.columns?.length ?? Math.min(usualWidth(sample), options.maxWidth ?? Infinity);
  const given = options.columns?.map((column) => column - 1);
  if (given && given.length !== width)
    throw new InputError(
      `--columns names ${counted(given.length, 'column')}, but the input has arity ${width}`,
      { file },
    );
  const header = options.header ?? (dialect.literal ? false : undefined);
  const margin = dialect.verbatim || given ? 0 : marginOf(sample);
  const rows = sample.map((row) => ({ ...row, cells: row.cells.slice(margin) }));
  let titles = dialect.verbatim ? 0 : titleCount(rows, width, dialect.delimiter === ' ', header);
  const lone = rows.slice(0, titles).find((row, at) => !isCount(row) && !standsApart(rows, at, width));
  // Where all cells are elements, a row may have any length.
  if (lone && (options.arity ?? options.maxWidth) === undefined && !namedColumns(rows[titles], width))
    titles = 0;
  const body = rows.slice(titles + 1);
  let first: Row | undefined = rows[titles];
  const leftmost = Array.from({ length: width }, (_, column) => column);
  const serialDoubt = (row: Row): InputError =>
    new InputError(
      'the first column may number the rows, or hold elements',
      { file, line: row.line },
      `say which columns hold the tuples, with --columns ${leftmost.map((at) => at + 2)} or --columns ${leftmost.map((at) => at + 1)}`,
    );

  let evidence: Evidence = 'against';
  if (first && header !== false) {
    const isQuoted = (row: Row): boolean => text[row.start] === '"';
    if (lacksHeadingOfRowNames(first, body, width, isQuoted)) {
      if (!given && !(isQuoted(first) && body.every(isQuoted))) throw serialDoubt(first);
      first = { ...first, cells: ['', ...first.cells] };
      evidence = 'strong';
    } else evidence = header ? 'strong' : evidenceOf(first, body, width, stemOf(file), given);
  }
  const named = evidence === 'strong' ? namedColumns(first, width) : undefined;
  const hasHeader = evidence === 'strong' || evidence === 'likely' || evidence === 'weak';
  if (!given && !named && !dialect.literal && first && width > 1) {
    const isSerial = hasHeader
      ? SERIAL_HEADING.test(first.cells[0]) && first.cells.length > width && hasTupleOnTheRight(body, width)
      : !isEdgeList(context, options) && numbersItsRows([first, ...body], width, text[first.start] === '"');
    if (isSerial) throw serialDoubt(first);
  }
  if (lone && titles > 0 && !hasHeader && options.header === undefined) {
    const message = `${quoted(lone.cells[0])} may be a title, or an element that is in no tuple`;
    throw new InputError(
      message,
      { file, line: lone.line },
      '--no-header leaves it out, and --format adjlist keeps it',
    );
  }
  const columns = (given ?? named ?? leftmost).map((column) => margin + column);
  const table = first && [
    { ...first, cells: [...Array<string>(margin).fill(''), ...first.cells] },
    ...sample.slice(titles + 1),
  ];
  return {
    margin,
    titles: sample.slice(0, titles),
    first: table?.[0],
    evidence,
    columns,
    named: named !== undefined,
    direction: table && width === 2 && !dialect.literal ? directionOf(table, columns) : undefined,
  };
}

function marginOf(rows: readonly Row[]): number {
  const indents = rows.map(({ cells }) => cells.findIndex((cell) => cell !== ''));
  return rows.length < 2 ? 0 : Math.min(...indents);
}

/** With `given` columns, the table is judged as if they stood first. */
function evidenceOf(
  first: Row,
  body: readonly Row[],
  width: number,
  relation: string,
  given?: readonly number[],
): Evidence {
  const evidence = headerEvidence(first, body, width, relation);
  if (!given || evidence === 'strong') return evidence;
  const reordered = (row: Row): Row => ({
    ...row,
    cells: [
      ...given.map((column) => row.cells[column] ?? ''),
      ...row.cells.filter((_, at) => !given.includes(at)),
    ],
  });
  return headerEvidence(reordered(first), body.map(reordered), width, relation);
}

/** R's write.table puts a name in front of each row, and no heading above those names. */
function lacksHeadingOfRowNames(
  first: Row,
  body: readonly Row[],
  width: number,
  isQuoted: (row: Row) => boolean,
): boolean {
  const headings = first.cells;
  if (body.length === 0 || headings.length < width || headings.some((cell) => cell === '' || isNumber(cell)))
    return false;
  const fits = ({ cells }: Row): boolean =>
    cells.length === headings.length + 1 &&
    cells.at(-1) !== '' &&
    !cells.some((cell) => headings.includes(cell));
  const names = body.map(({ cells }) => cells[0]);
  const isRising = names.every(
    (name, at) => /^\d+$/.test(name) && (at === 0 || Number(name) > Number(names[at - 1])),
  );
  return (
    body.every(fits) && new Set(names).size === names.length && (isRising || [first, ...body].every(isQuoted))
  );
}

/** Could the columns from the second on be the tuples? Not if the last has numbers of another kind than the first. */
function hasTupleOnTheRight(rows: readonly Row[], width: number): boolean {
  const kindOf = (cell = ''): string =>
    cell === '' ? '' : /^\d+$/.test(cell) ? 'id' : isNumber(cell) ? 'weight' : 'name';
  const kinds = (column: number): Set<string> => new Set(rows.map(({ cells }) => kindOf(cells[column])));
  const [left, right] = [kinds(1), kinds(width)];
  return !right.has('') && !right.has('weight') && [...right].some((kind) => left.has(kind));
}

/** pandas counts the rows from 0, and R from 1 in quotes. A path counts them too, but each target is the next source. */
function numbersItsRows(rows: readonly Row[], width: number, isQuoted: boolean): boolean {
  const start = Number(rows[0].cells[0] === '1' && isQuoted);
  if (rows.length < 2 || !rows.every(({ cells }, at) => cells[0] === String(start + at))) return false;
  const isPath = (from: number): boolean =>
    rows.slice(1).every(({ cells }, at) => cells[from] === rows[at].cells[from + 1]);
  return hasTupleOnTheRight(rows, width) && (isQuoted || !isPath(0) || isPath(1));
}

/** Gephi's column `Type`, or a column `directed` of truth values. */
function directionOf(rows: readonly Row[], columns: readonly number[]): Layout['direction'] {
  const headings = rows[0].cells;
  for (let column = 0; column < headings.length; column++) {
    if (columns.includes(column)) continue;
    const below = rows.slice(1).map(({ cells }) => cells[column] ?? '');
    if (
      /^(is_?)?directed$/i.test(headings[column]) &&
      below.some((cell) => /^(true|false|[01]|yes|no)$/i.test(cell))
    )
      return { column, undirected: /^(false|0|no)$/i };
    if ([headings[column], ...below].some((cell) => /^(un)?directed$/i.test(cell)))
      return { column, undirected: IS_UNDIRECTED };
  }
  const column = headings.findIndex((heading, at) => /^type$/i.test(heading) && !columns.includes(at));
  return column < 0 ? undefined : { column, undirected: /^undirected$/i };
}
