import type { Relation } from './structure.js';

/** A relation's distinct tuples, sorted, with some of its columns in a chosen order. */
export class RelationIndex {
  readonly columns: readonly Int32Array[];
  readonly size: number;
  /** The rows whose first column is e are `offsets[e]` up to `offsets[e + 1]`. */
  readonly offsets: Int32Array;

  /** Elements must be below `universe`. Linear time: one counting sort a column. */
  constructor({ tuples, arity }: Relation, order: readonly number[], universe: number) {
    const count = tuples.length / arity;
    let columns: Int32Array[] = order.map((column) => {
      const values = new Int32Array(count);
      for (let row = 0; row < count; row++) values[row] = tuples[row * arity + column];
      return values;
    });
    for (let key = order.length - 1; key >= 0; key--) columns = sortedBy(columns, key, universe);
    this.size = dropRepeats(columns);
    this.columns = columns.map((values) => values.subarray(0, this.size));
    this.offsets = startOffsets(this.columns[0], universe);
  }

  has(tuple: ArrayLike<number>): boolean {
    let from = this.offsets[tuple[0]];
    let to = this.offsets[tuple[0] + 1];
    for (let depth = 1; depth < this.columns.length && from < to; depth++) {
      from = lowerBound(this.columns[depth], tuple[depth], from, to);
      to = lowerBound(this.columns[depth], tuple[depth] + 1, from, to);
    }
    return from < to;
  }
}

/** The first position from `from` to `to` whose value is at least `value`, or `to`. */
export function lowerBound(sorted: ArrayLike<number>, value: number, from: number, to: number): number {
  while (from < to) {
    const middle = (from + to) >>> 1;
    if (sorted[middle] < value) from = middle + 1;
    else to = middle;
  }
  return from;
}

export function sortedHas(sorted: ArrayLike<number>, value: number): boolean {
  const at = lowerBound(sorted, value, 0, sorted.length);
  return at < sorted.length && sorted[at] === value;
}

/** Where each value's run would start, were `values` sorted. */
export function startOffsets(values: Int32Array, universe: number): Int32Array {
  const offsets = new Int32Array(universe + 1);
  for (let row = 0; row < values.length; row++) offsets[values[row] + 1]++;
  for (let value = 0; value < universe; value++) offsets[value + 1] += offsets[value];
  return offsets;
}

function sortedBy(columns: Int32Array[], key: number, universe: number): Int32Array[] {
  const keys = columns[key];
  const offsets = startOffsets(keys, universe);
  return columns.map((values) => {
    const next = offsets.slice();
    const sorted = new Int32Array(values.length);
    for (let row = 0; row < values.length; row++) sorted[next[keys[row]]++] = values[row];
    return sorted;
  });
}

/** Moves the distinct rows to the front, and counts them. */
function dropRepeats(columns: Int32Array[]): number {
  const count = columns[0].length;
  let kept = Math.min(count, 1);
  for (let row = 1; row < count; row++) {
    let column = columns.length - 1;
    while (column >= 0 && columns[column][row] === columns[column][kept - 1]) column--;
    if (column < 0) continue;
    if (kept < row) for (const values of columns) values[kept] = values[row];
    kept++;
  }
  return kept;
}
