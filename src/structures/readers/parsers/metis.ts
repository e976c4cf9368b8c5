// The graph file of the METIS manual: a header, and then line i lists the neighbours of vertex i.
import { InputError } from '../../../support/errors.js';
import { counted } from '../../../support/wording.js';
import { checkDomainSize } from '../../elements.js';
import type { ReaderContext, SingleRelation } from '../../found.js';
import { Edges, numberedFromOne } from './edges.js';
import { Lines } from './lines.js';

/** The numbers of vertices and edges, three flags for what else the lines have, and the weights of a vertex. */
const HEADER = /^(\d+)\s+(\d+)(?:\s+([01]{1,3})(?:\s+(\d+))?)?$/;

export function readMetis(context: ReaderContext): SingleRelation {
  const lines = new Lines(context, /^%/);
  while (lines.next() && lines.text === '');
  const header = HEADER.exec(lines.text);
  if (!header) throw lines.error('a METIS graph starts with its numbers of vertices and edges');
  const [order, size] = [Number(header[1]), Number(header[2])];
  const [hasSizes, hasWeights, hasEdgeWeights] = [...(header[3] ?? '').padStart(3, '0')].map(Number);
  const skipped = hasSizes + hasWeights * (Number(header[4]) || 1);
  checkDomainSize(order);
  const edges = new Edges();
  /** The edges that their lower end has listed, and their higher end not yet. */
  const open = new Set<number>();
  let [vertex, count] = [0, 0];
  for (; lines.next(); vertex++) {
    const fields = lines.fields().slice(skipped);
    if (vertex >= order && lines.text !== '')
      throw lines.error(`there are more lines than the ${order} vertices`);
    if (fields.length % (1 + hasEdgeWeights) !== 0) throw lines.error('the last neighbour has no weight');
    for (let at = 0; at < fields.length; at += 1 + hasEdgeWeights) {
      const other = lines.vertex(fields[at], order);
      if (other > vertex) open.add(vertex * order + other);
      else if (open.delete(other * order + vertex)) count++;
      else throw lines.error(`vertex ${vertex + 1} lists ${other + 1}, but no earlier line has that edge`);
      edges.add(vertex, other, true);
    }
  }
  if (open.size > 0 || count !== size)
    throw lines.error(`the header announces ${counted(size, 'edge')}, but ${count} are listed at both ends`);
  return edges.over(numberedFromOne(order));
}

/** Its counts and its symmetry hardly ever hold by chance, and a table fails them within a few lines. */
export function isMetis(context: ReaderContext): boolean {
  try {
    return readMetis(context).tuples.length > 0;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}
