import { CellList } from '../../elements.js';
import type { SingleRelation } from '../../found.js';
import { numberedDomain, type Domain } from '../../structure.js';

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

/** The domain whose elements are named 1 to `size`. */
export function numberedFromOne(size: number): Domain {
  const withZero = numberedDomain(size + 1);
  return {
    size,
    nameOf: (element) => withZero.nameOf(element + 1),
    elementOf: (name) => (withZero.elementOf(name) ? Number(name) - 1 : undefined),
  };
}
