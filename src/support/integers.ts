import type { Budget } from './budget.js';

/** Shorter arrays come cheaply from memory that the allocator already has. */
const SHORTEST_SPARE = 1 << 12;
const MOST_SPARES = 12;
/** For a shorter array, measuring the memory in use costs more than making it does. */
const LONG = 1 << 18;

/** The oldest first. Undefined outside `reusingMemory`. */
let spares: Int32Array[] | undefined;

/** `length` zeros, if the budget has room for them. */
export function integers(length: number, budget: Budget): Int32Array {
  const spare = length >= SHORTEST_SPARE ? takeSpare(length) : undefined;
  if (spare) return spare.fill(0);
  if (length > LONG) {
    // The work has outgrown the spares, and to keep them would raise its peak.
    spares?.splice(0);
    budget.reserve(4 * length);
  }
  return new Int32Array(length);
}

/** `array` if it has a place `index`, and otherwise a longer copy that has, padded with zeros, in its stead. */
export function withRoomFor(index: number, array: Int32Array, budget: Budget): Int32Array {
  if (index < array.length) return array;
  const longer = integers(Math.max(2 * array.length, index + 1), budget);
  longer.set(array);
  discard(array);
  return longer;
}

/** Says that nothing will use these arrays again, through any view. */
export function discard(...arrays: Int32Array[]): void {
  for (const array of arrays) {
    if (spares && array.length >= SHORTEST_SPARE && spares.push(array) > MOST_SPARES) spares.shift();
  }
}

/**
 * During `work`, new arrays take the memory of discarded ones. The collector is slow to free that, and the first
 * touch of a fresh page can cost more than all that is then done with it.
 */
export function reusingMemory<Result>(work: () => Result): Result {
  const outer = spares;
  spares ??= [];
  try {
    return work();
  } finally {
    spares = outer;
  }
}

/** Best fit. What is left over stays spare. */
function takeSpare(length: number): Int32Array | undefined {
  let best: Int32Array | undefined;
  for (const spare of spares ?? [])
    if (spare.length >= length && spare.length < (best?.length ?? Infinity)) best = spare;
  if (!best) return undefined;
  spares!.splice(spares!.indexOf(best), 1);
  discard(best.subarray(length));
  return best.subarray(0, length);
}

/** For a result that outlives `reusingMemory`, and should not keep a much larger buffer alive. */
export function compact(array: Int32Array): Int32Array {
  return array.buffer.byteLength > 4 * array.byteLength ? array.slice() : array;
}
