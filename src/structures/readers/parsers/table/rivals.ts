// Formats with no mark of their own, whose files are rows of cells too. A table is one only if it is none of these.
import { InputError } from '../../../../support/errors.js';
import type { ParseRequest, ReaderContext, SingleRelation } from '../../../found.js';
import { extensionOf } from '../../file-names.js';
import { isMetis, readMetis } from '../metis.js';
import { listLikeness, readAdjacencyList } from './adjacency-list.js';
import { isEdgeList, type TableOptions } from './dialect.js';
import { namedColumns } from './header.js';
import { matrixLikeness, type Likeness } from './matrix-evidence.js';
import { readMatrix } from './matrix.js';
import { Rows, SAMPLED_ROWS, type Dialect } from './rows.js';

export interface Rival {
  readonly title: string;
  /** The option that picks it. */
  readonly option: string;
  readonly likeness: Likeness;
  read(context: ReaderContext, request: ParseRequest): SingleRelation | Promise<SingleRelation>;
}

/** The other formats that a table of pairs could be in. */
export async function rivalsOf(
  context: ReaderContext,
  dialect: Dialect,
  options: TableOptions,
): Promise<Rival[]> {
  const isPairs = (options.arity ?? options.maxWidth) === 2;
  if (!isPairs || dialect.literal || options.columns || options.format === 'edgelist') return [];
  const rows = await Rows.of(context, dialect);
  const sample = rows.sample(SAMPLED_ROWS);
  if (sample.length === 0) return [];
  const matrix = matrixLikeness(sample, !rows.next());
  if (matrix !== 'certain' && sample[0].cells[0] !== '' && namedColumns(sample[0], 2)) return [];
  rows.rewindTo(sample[0]);
  const isGraphFile = extensionOf(context.file) === 'graph';
  const metis =
    dialect.delimiter === ' ' && isMetis(context) ? (isGraphFile ? 'certain' : 'possible') : undefined;
  // What is plainly a matrix, or a METIS graph by its name too, is no list by chance.
  const list = matrix === 'certain' || metis === 'certain' ? undefined : listLikeness(context, sample, rows);
  const rivals: Rival[] = [
    { title: 'an adjacency matrix', option: '--format matrix', likeness: matrix, read: readMatrix },
    { title: 'an adjacency list', option: '--format adjlist', likeness: list, read: readAdjacencyList },
    { title: 'a METIS graph', option: '--format metis', likeness: metis, read: readMetis },
  ];
  const isNamedEdgeList = isEdgeList(context, options);
  return rivals.filter(({ likeness }) => likeness === 'certain' || (likeness && !isNamedEdgeList));
}

/** Names every reading, and the option that picks it. */
export function rivalry(rivals: readonly Rival[], file: string, where = ''): InputError {
  return new InputError(
    `this may be ${rivals.map(({ title }) => title).join(', ')}, or a table with an edge in each row`,
    { file },
    `say which with ${rivals.map(({ option }) => option).join(', ')}${where}, or --columns 1,2 for the table`,
  );
}
