import { RelationIndex, startOffsets } from '../../structures/relation-index.js';
import type { Relation } from '../../structures/structure.js';
import type { World } from '../../structures/world.js';
import { scramble } from '../../support/random.js';

/** A relation, with the columns marked in which elements are to be exchanged. */
export interface View extends Relation {
  readonly exchanged: readonly boolean[];
}

/** A view with the rows that each element occurs in. */
class IndexedView {
  private readonly index: RelationIndex;
  private readonly offsets: Int32Array;
  private readonly rows: Int32Array;
  private readonly tuple: number[];

  constructor(
    private readonly view: View,
    universe: number,
  ) {
    this.index = new RelationIndex(view, [...view.exchanged.keys()], universe);
    this.tuple = view.exchanged.map(() => 0);
    const columns = this.index.columns.filter((_, column) => view.exchanged[column]);
    const elements = new Int32Array(columns.length * this.index.size);
    columns.forEach((values, at) => elements.set(values, at * this.index.size));
    this.offsets = startOffsets(elements, universe);
    this.rows = new Int32Array(elements.length);
    const next = this.offsets.slice();
    elements.forEach((element, at) => (this.rows[next[element]++] = at % this.index.size));
  }

  degree(element: number): number {
    return this.offsets[element + 1] - this.offsets[element];
  }

  /** Equal for two twins that share no row. */
  hash(element: number): number {
    const { columns } = this.index;
    let sum = 0;
    for (let at = this.offsets[element]; at < this.offsets[element + 1]; at++) {
      let hash = 1;
      for (let column = 0; column < columns.length; column++) {
        const value = columns[column][this.rows[at]];
        hash = scramble(hash + (value === element && this.view.exchanged[column] ? -1 : value) + 2);
      }
      sum = (sum + hash) | 0;
    }
    return sum;
  }

  /** Stops at the first neighbour for which `visit` returns true. */
  someNeighbour(element: number, visit: (neighbour: number) => boolean): boolean {
    const { columns } = this.index;
    for (let at = this.offsets[element]; at < this.offsets[element + 1]; at++) {
      for (let column = 0; column < columns.length; column++) {
        if (this.view.exchanged[column] && visit(columns[column][this.rows[at]])) return true;
      }
    }
    return false;
  }

  /** The two must have the same degree. */
  survivesExchange(one: number, other: number): boolean {
    const { tuple, index } = this;
    for (let at = this.offsets[one]; at < this.offsets[one + 1]; at++) {
      for (let column = 0; column < tuple.length; column++) {
        const value = index.columns[column][this.rows[at]];
        tuple[column] = !this.view.exchanged[column]
          ? value
          : value === one
            ? other
            : value === other
              ? one
              : value;
      }
      if (!index.has(tuple)) return false;
    }
    return true;
  }
}

/**
 * For each element, its least twin. Two input elements are twins if exchanging them leaves every view as it
 * is; any permutation within classes of twins then does. Hashes only propose twins, and each is checked.
 */
export function leastTwins(views: readonly View[], { universe, structure, budget }: World): Int32Array {
  const indexed = views.map((view) => new IndexedView(view, universe));
  const areTwins = (one: number, other: number): boolean =>
    indexed.every((view) => view.degree(one) === view.degree(other)) &&
    indexed.every((view) => view.survivesExchange(one, other));
  const least = new Int32Array(universe);
  const firstWithHash = new Map<number, number>();
  for (let element = 0; element < universe; element++) {
    least[element] = element;
    if (element >= structure.domain.size) continue;
    const joins = (other: number): boolean => {
      budget.tick();
      if (other >= element || least[other] !== other || !areTwins(element, other)) return false;
      least[element] = other;
      return true;
    };
    let hash = 0;
    for (const view of indexed) hash = scramble(hash + 1 + view.hash(element));
    const first = firstWithHash.get(hash);
    if (first === undefined) firstWithHash.set(hash, element);
    if (first === undefined || !joins(first)) indexed.some((view) => view.someNeighbour(element, joins));
  }
  return least;
}
