// Adjacency matrices as NumPy, pandas, R and igraph write them: a square of numbers, perhaps with names along its edges.
import { InputError } from '../../../../support/errors.js';
import { counted, quoted } from '../../../../support/wording.js';
import { Elements } from '../../../elements.js';
import type { ParseRequest, ReaderContext, SingleRelation } from '../../../found.js';
import { Edges } from '../edges.js';
import { guessDialect } from './dialect.js';
import { entryOf, matrixRows } from './matrix-evidence.js';
import { Rows, type Row } from './rows.js';

/** An entry other than 0 in row i and column j is an edge from i to j. With no names, the vertices are 0 to n - 1. */
export async function readMatrix(context: ReaderContext, request: ParseRequest): Promise<SingleRelation> {
  const { file, notes } = context;
  const error = (message: string, line?: number, hint?: string): InputError =>
    new InputError(message, { file, line }, hint);
  const rows = await Rows.of(
    context,
    await guessDialect(context, { ...request, format: undefined, arity: 2 }),
  );
  const top = matrixRows(rows.sample(3));
  if (top.length === 0) throw error('this matrix has no rows');
  const [first, second = first] = top;
  let height = 0;
  for (rows.rewindTo(first); rows.next();) height++;
  const width = second.cells.length;
  const hasCorner = first.cells[0] === '' || Number.isNaN(entryOf(first.cells[0]));
  const hasHeader =
    first.cells.length === width - 1 || height === width + 1 || (height === width && hasCorner);
  const order = height - Number(hasHeader);
  const margin = width - order;
  if (height === 2 && width === 1 && first.cells[0] === '1')
    throw error('this 1 may count the vertices, or name the only one', first.line, 'leave out the line');
  if ((margin !== 0 && margin !== 1) || first.cells.length > width || first.cells.length < order) {
    const message = `${counted(height, 'row')} of ${counted(width, 'cell')} make no square, and so no adjacency matrix`;
    throw error(message, first.line, 'if each row is an edge, say where its ends are, as with --columns 1,2');
  }

  const rowNames: string[] = [];
  const columnNames = hasHeader ? first.cells.slice(-order) : undefined;
  const edges = new Edges();
  const gaps = new Set<'zero' | 'empty'>();
  let isWeighted = false;
  rows.rewindTo(hasHeader ? second : first);
  for (let from = 0; from < order && rows.next(); from++) {
    if (rows.count !== width)
      throw error(`this row of the matrix has ${counted(rows.count, 'cell')}, not ${width}`, rows.line);
    if (margin > 0) rowNames.push(rows.cell(0));
    for (let to = 0; to < order; to++) {
      const cell = rows.cell(margin + to);
      const entry = entryOf(cell);
      if (Number.isNaN(entry)) throw error(`${quoted(cell)} is no entry of an adjacency matrix`, rows.line);
      if (entry) edges.add(from, to, true);
      else if (from !== to) gaps.add(entry === 0 ? 'zero' : 'empty');
      isWeighted ||= Boolean(entry) && entry !== 1;
    }
  }
  if (gaps.size > 1)
    throw error(
      'this matrix has both zeros and missing entries, so a 0 may be a weight',
      undefined,
      'write 0 for no edge, and for nothing else',
    );
  notes.push({
    message: `read an adjacency matrix${isWeighted ? ', and left out its weights' : ''}`,
    place: { file },
  });

  const names = margin > 0 ? rowNames : columnNames;
  const domain = new Elements(names ? 0 : order);
  names?.forEach((name, vertex) => {
    if (domain.add(name) !== vertex) throw error(`this matrix names ${quoted(name)} twice`);
  });
  const graph = edges.over(domain);
  if (margin > 0 && columnNames) matchColumns(graph, columnNames, first, file);
  return graph;
}

/** The columns may stand in another order than the rows. */
function matchColumns(
  { domain, tuples }: SingleRelation,
  names: readonly string[],
  header: Row,
  file: string,
): void {
  const vertices = names.map((name) => domain.elementOf(name) ?? -1);
  if (!vertices.includes(-1) && new Set(vertices).size === domain.size) {
    for (let at = 1; at < tuples.length; at += 2) tuples[at] = vertices[tuples[at]];
  } else if (!names.every((name, at) => name === `V${at + 1}`)) {
    // V1, V2 and so on are what R calls columns that have no names.
    const message = 'the rows and the columns of this matrix do not name the same vertices';
    throw new InputError(message, { file, line: header.line }, 'give one edge per row');
  }
}
