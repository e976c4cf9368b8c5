// By Boisvert, Pozo and Remington, "The Matrix Market Exchange Formats: Initial Design", 1996.
import { counted } from '../../../support/wording.js';
import { checkDomainSize } from '../../elements.js';
import type { ReaderContext, SingleRelation } from '../../found.js';
import { Edges, numberedFromOne } from './edges.js';
import { Lines } from './lines.js';

const BANNER =
  /^\s*%%?MatrixMarket\s+matrix\s+(coordinate|array)\s+(pattern|real|double|(?:unsigned-)?integer|complex)\s+(general|symmetric|skew-symmetric|hermitian)\b/i;
const BANNER_HINT = 'it must start with a line such as "%%MatrixMarket matrix coordinate pattern general"';

/** The vertices are 1 to n, and the entry in row i and column j is an edge from i to j. */
export function readMatrixMarket(context: ReaderContext): SingleRelation {
  const lines = new Lines(context, /^($|%)/);
  const [, layout, field, symmetry] = BANNER.exec(context.text)?.map((word) => word.toLowerCase()) ?? [];
  if (!layout) throw lines.error('this is not a Matrix Market matrix', BANNER_HINT);
  const isSparse = layout === 'coordinate';
  const sizes = lines.next() ? lines.fields() : [];
  if (sizes.length !== (isSparse ? 3 : 2) || !sizes.every((size) => /^\d+$/.test(size)))
    throw lines.error(`expected the numbers of rows${isSparse ? ', columns and entries' : ' and columns'}`);
  const [order, columns, stated] = sizes.map(Number);
  if (order !== columns)
    throw lines.error(`a matrix of ${order} by ${columns} is not square, so it is no adjacency matrix`);
  checkDomainSize(order);

  const isGeneral = symmetry === 'general';
  // An array goes column by column. With a symmetry it has only the lower triangle, and if skew, no diagonal.
  const firstRow = (column: number): number =>
    isGeneral ? 0 : column + Number(symmetry === 'skew-symmetric');
  const expected = isSparse
    ? stated
    : isGeneral
      ? order ** 2
      : ((order - firstRow(0)) * (order - firstRow(0) + 1)) / 2;
  const width = (isSparse ? 2 : 0) + (field === 'pattern' ? 0 : field === 'complex' ? 2 : 1);
  const edges = new Edges();
  let [count, row, column] = [0, firstRow(0), 0];
  let zeroLine: number | undefined;
  while (lines.next()) {
    if (++count > expected)
      throw lines.error(`this is one entry more than the ${expected} that were announced`);
    const fields = lines.fields();
    if (fields.length !== width)
      throw lines.error(
        `an entry of this matrix has ${counted(width, 'number')}, but this has ${fields.length}`,
      );
    const values = isSparse ? fields.slice(2) : fields;
    const isZero = values.length > 0 && !values.some((value) => lines.isNonZero(value));
    if (isSparse) {
      edges.add(lines.vertex(fields[0], order), lines.vertex(fields[1], order), isGeneral);
      if (isZero) zeroLine ??= lines.line;
    } else {
      if (!isZero) edges.add(row, column, isGeneral);
      if (++row === order) row = firstRow(++column);
    }
  }
  if (count < expected)
    throw lines.error(`the file ends after ${count} of the ${expected} entries that it announces`);
  if (zeroLine !== undefined) {
    const message = 'took each listed entry as an edge, also those of weight 0';
    context.notes.push({ message, place: { file: context.file, line: zeroLine } });
  }
  return edges.over(numberedFromOne(order));
}
