/**
 * Partition refinement by signatures, which is Moore's algorithm with Hopcroft's rule: when a class splits, its
 * largest part keeps the number, and only what leads into the others is looked at again.
 * Invariant: states of one class that are not stale have one signature. Signatures are compared in full.
 * Cost: a state moves at most log n times, and each time its predecessors get a new signature.
 */
import type { Budget } from '../support/budget.js';
import { Partition } from '../support/partition.js';
import { scramble } from '../support/random.js';

/**
 * The coarsest partition of the states in which those of one block have one signature, as a block number for
 * each state. A signature may depend on the blocks of the states that list it in `predecessors`.
 */
export function coarsestPartition(
  predecessors: readonly (readonly number[])[],
  signature: (state: number, blockOf: Int32Array) => string,
  budget: Budget,
): Int32Array {
  const partition = new Partition(predecessors.length, budget);
  let keysMade = 0;
  for (let stale = new Set(predecessors.keys()); stale.size > 0;) {
    // A stale state names a block that is new, so it differs from all the others, and its key can be new too.
    const keys = new Map<string, number>();
    for (const state of stale) {
      budget.tick();
      if (partition.isAlone(state)) continue;
      const text = signature(state, partition.classOf);
      // The scramble is a bijection: it spreads the keys for sorting, and keeps them distinct.
      if (!keys.has(text)) keys.set(text, scramble(++keysMade));
      partition.setKey(state, keys.get(text)!);
    }
    stale = new Set();
    for (const moved of partition.split())
      for (const predecessor of predecessors[moved]) stale.add(predecessor);
  }
  return partition.classOf;
}
