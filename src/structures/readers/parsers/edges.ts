import { CellList } from '../../elements.js';
import type { SingleRelation } from '../../found.js';
import { numberedDomain, type Domain, type Relation } from '../../structure.js';

/** What a graph or an edge may say under the key `directed`, in lower case. */
export const DIRECTIONS: ReadonlyMap<string, boolean> = new Map(
  Object.entries({ directed: true, true: true, 1: true, undirected: false, false: false, 0: false }),
);

/** The edges of a graph, as they are read. */
export class Edges {
  private readonly cells = new CellList();

  add(from: number, to: number, directed: boolean): void {
    this.cells.push(from);
    this.cells.push(to);
    if (!directed) this.add(to, from, true);
  }

  over(domain: Domain): SingleRelation {
    return { domain, arity: 2, tuples: this.cells.toArray() };
  }
}

/** A binary relation with the reverse of each pair. Any other relation stays as it is. */
export function bothWays(relation: Relation): Relation {
  if (relation.arity !== 2) return relation;
  const { tuples } = relation;
  const doubled = new Int32Array(2 * tuples.length);
  doubled.set(tuples);
  for (let at = 0; at < tuples.length; at++) doubled[tuples.length + at] = tuples[at ^ 1];
  return { arity: 2, tuples: doubled };
}

/** The domain whose elements are named 1 to `size`. */
export function numberedFromOne(size: number): Domain {
  const withZero = numberedDomain(size + 1);
  return {
    size,
    nameOf: (element) => withZero.nameOf(element + 1),
    elementOf: (name) => (withZero.elementOf(name) ? Number(name) - 1 : undefined),
  };
}
