import type { Budget } from './budget.js';

/** Shorter arrays come cheaply from memory that the allocator already has. */
const SHORTEST_SPARE = 1 << 12;
/** To keep longer ones would raise the peak of memory. */
const LONGEST_SPARE = 1 << 21;
const MOST_SPARES = 12;
/** A spare is not used up for less than one part in this many. */
const MOST_WASTE = 4;

/** The oldest first. Undefined outside `reusingMemory`. */
let spares: ArrayBufferLike[] | undefined;

/** `length` zeros, if the budget has room for them. */
export function integers(length: number, budget: Budget): Int32Array {
  const spare = length >= SHORTEST_SPARE ? takeSpare(4 * length) : undefined;
  if (spare) return new Int32Array(spare, 0, length).fill(0);
  // Measuring the memory in use costs more than a small array does.
  if (length > 1 << 18) budget.reserve(4 * length);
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

/** Says that nothing will use these arrays again, or any other view of their memory. */
export function discard(...arrays: Int32Array[]): void {
  for (const { buffer } of arrays) {
    if (!spares || buffer.byteLength < 4 * SHORTEST_SPARE || buffer.byteLength > 4 * LONGEST_SPARE) continue;
    if (spares.push(buffer) > MOST_SPARES) spares.shift();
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

function takeSpare(bytes: number): ArrayBufferLike | undefined {
  let best: ArrayBufferLike | undefined;
  for (const spare of spares ?? []) {
    if (spare.byteLength >= bytes && spare.byteLength <= (best?.byteLength ?? MOST_WASTE * bytes))
      best = spare;
  }
  return best && spares!.splice(spares!.indexOf(best), 1)[0];
}
