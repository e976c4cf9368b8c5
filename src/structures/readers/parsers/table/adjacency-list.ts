// Each line has a vertex and then its neighbours: `a b c` as NetworkX writes it, or `a: b, c` as people do.
import { InputError } from '../../../../support/errors.js';
import { quoted } from '../../../../support/wording.js';
import { Elements } from '../../../elements.js';
import type { ParseRequest, ReaderContext, SingleRelation } from '../../../found.js';
import { Edges } from '../edges.js';
import { Lines } from '../lines.js';
import { guessDialect } from './dialect.js';
import type { Likeness } from './matrix-evidence.js';
import { Rows, type Row } from './rows.js';

const NETWORKX_HEADER = /^#.*\n# GMT .*\n#.*\n?/;
const SKIPPED = /^($|#|%|\/\/)/;
const COLON_LINE = /^("[^"]*"|[^:,;\t"]+?) *:(?:\s+|$)(?!.*:(?:\s|$))([^{}]*?);?$/;
const SAMPLED_LINES = 50;

type List = Pick<Row, 'cells' | 'line'>;

export async function readAdjacencyList(
  context: ReaderContext,
  request: ParseRequest,
): Promise<SingleRelation> {
  const { text, file, notes } = context;
  const header = NETWORKX_HEADER.exec(text)?.[0];
  let lists: List[];
  if (header !== undefined) lists = await networkxLists(context, header.length);
  else if (hasColons(context)) lists = colonLists(context);
  else {
    const dialect = await guessDialect(context, { ...request, format: undefined, arity: 2, isRagged: true });
    lists = (await Rows.of(context, dialect)).sample(Infinity);
    refuseMultiline(lists, file);
  }
  const vertices = new Elements();
  const edges = new Edges();
  for (const { cells, line } of lists) {
    if (cells[0] === '') throw new InputError('this list has no vertex in front', { file, line });
    const from = vertices.add(cells[0]);
    for (const name of cells.slice(1)) if (name !== '') edges.add(from, vertices.add(name), true);
  }
  notes.push({
    message: 'read an adjacency list, with an edge from the first name of each line to each other',
    place: { file },
    hint: request.undirected ? undefined : '--undirected adds the way back, if each edge is listed once',
  });
  return edges.over(vertices);
}

/** NetworkX quotes nothing and takes any delimiter. But it gives every vertex one line, and that tells the delimiter. */
async function networkxLists(context: ReaderContext, start: number): Promise<List[]> {
  const { text, file } = context;
  let stray: List | undefined;
  for (const delimiter of ['\t', ' ', ',', ';', '|']) {
    if (!text.includes(delimiter, start)) continue;
    const rows = await Rows.of(context, { delimiter, literal: true, verbatim: true });
    rows.rewindTo({ start, line: 4 });
    const lists = rows.sample(Infinity);
    refuseMultiline(lists, file);
    const odd = strayList(lists);
    if (!odd && lists.some(({ cells }) => cells.length > 1)) return lists;
    if (delimiter === ' ') stray = odd;
  }
  if (stray) {
    const message =
      'this adjacency list does not give each vertex one line, so a name may have a space in it';
    throw new InputError(
      message,
      { file, line: stray.line },
      'write it with a tab as its delimiter, or as GraphML',
    );
  }
  const names = text.slice(start).split('\n');
  return names.map((name, at) => ({ cells: [name], line: 4 + at })).filter(({ cells }) => cells[0] !== '');
}

/** The first that repeats a vertex, or has a neighbour with no list. */
function strayList(lists: readonly List[]): List | undefined {
  const heads = new Set<string>();
  const repeated = lists.find(({ cells }) => heads.size === heads.add(cells[0]).size);
  return repeated ?? lists.find(({ cells }) => cells.some((name) => name !== '' && !heads.has(name)));
}

/** NetworkX's other list has a line for each vertex and its degree, and then one for each neighbour and its attributes. */
function refuseMultiline(lists: readonly List[], file: string): void {
  const isEdgeless = lists.length > 0 && lists.every(({ cells }) => cells.length === 2 && cells[1] === '0');
  const odd = isEdgeless
    ? lists[0]
    : lists.find(({ cells }) => cells.length > 1 && /^\{('|\}$)/.test(cells.at(-1)!));
  if (!odd) return;
  const message = `this ${isEdgeless ? 'may be' : 'is'} a multiline adjacency list, which cannot be read as a structure`;
  throw new InputError(message, { file, line: odd.line }, 'save the graph as GraphML or GML');
}

function hasColons(context: ReaderContext): boolean {
  const lines = new Lines(context, SKIPPED);
  let count = 0;
  for (; count < SAMPLED_LINES && lines.next(); count++) if (!COLON_LINE.test(lines.text)) return false;
  return count > 0;
}

function colonLists(context: ReaderContext): List[] {
  const lines = new Lines(context, SKIPPED);
  const found: { head: string; rest: string; line: number }[] = [];
  while (lines.next()) {
    const [, head, rest] = COLON_LINE.exec(lines.text) ?? [];
    if (head === undefined) throw lines.error('expected a vertex, a colon, and its neighbours');
    found.push({ head, rest: rest.replace(/\s#\s.*/, '').replace(/^\[(.*)\]$/, '$1'), line: lines.line });
  }
  const hasCommas = found.some(({ head, rest }) => /,/.test(rest) || /^[^"].* /.test(head));
  const unquoted = (name: string): string => name.trim().replace(/^(["'])(.*)\1$/, '$2');
  const seen = new Set<string>();
  return found.map(({ head, rest, line }) => {
    if (seen.size === seen.add(head).size)
      throw new InputError(`this is the second list of ${quoted(head)}`, { file: context.file, line });
    const names = rest.match(hasCommas ? /\s*"[^"]*"|\s*\([^()]*\)|[^,]+/g : /"[^"]*"|\S+/g) ?? [];
    return { cells: [head, ...names].map(unquoted), line };
  });
}

/** `rows` stands at the start of the table, of which `sample` is the first rows. */
export function listLikeness(context: ReaderContext, sample: readonly Row[], rows: Rows): Likeness {
  if (hasColons(context)) return 'certain';
  const namesIn = ({ cells }: List): string[] => cells.filter((cell) => cell !== '');
  const lengths = sample.map((row) => namesIn(row).length);
  // With two names in every row, both readings give one graph.
  if (lengths.every((length) => length === 2) || lengths.every((length) => length < 2)) return undefined;
  // A pair with an empty cell is a slip, and no list.
  if (lengths.every((length) => length < 3) && sample.some(({ cells }) => cells[1] === '')) return undefined;
  const isWholeNumber = (name: string): boolean => /^\d+$/.test(name);
  const isNumbered = sample.every((row) => namesIn(row).every(isWholeNumber));
  const heads = new Set<string>();
  const neighbours = new Set<string>();
  let mentions = 0;
  while (rows.next()) {
    const [head, ...others] = namesIn(rows.row());
    if (heads.size === heads.add(head).size || new Set(others).size < others.length) return undefined;
    for (const name of others) neighbours.add(name);
    mentions += others.length;
  }
  if ([...neighbours].every((name) => heads.has(name))) {
    const hasLoneVertex =
      lengths.indexOf(
        1,
        lengths.findIndex((length) => length > 1),
      ) >= 0;
    return hasLoneVertex && lengths.some((length) => length > 2) ? 'certain' : 'possible';
  }
  // A tree, whose leaves have no lines: all but the root are mentioned once, and no number is skipped.
  const all = new Set([...heads, ...neighbours]);
  const isTree = heads.size > 1 && neighbours.size === mentions && all.size === mentions + 1;
  return isNumbered && isTree && [...all].every((name) => Number(name) <= all.size) ? 'possible' : undefined;
}
