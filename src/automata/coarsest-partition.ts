import type { Budget } from '../support/budget.js';

/**
 * The coarsest partition of the states in which those of one block have one signature, as a block number for
 * each state. A signature may depend on the blocks of the states that list it in `predecessors`.
 *
 * When a block splits, its largest part keeps the number, and only what leads into the others is looked at
 * again. So a state moves at most log n times, and a long chain is not quadratic.
 */
export function coarsestPartition(
  predecessors: readonly (readonly number[])[],
  signature: (state: number, blockOf: Int32Array) => string,
  budget: Budget,
): Int32Array {
  const blockOf = new Int32Array(predecessors.length);
  const blocks = [new Set(predecessors.keys())];
  let dirty = new Set(predecessors.keys());
  while (dirty.size > 0) {
    const groups = new Map<number, Map<string, number[]>>();
    for (const state of dirty) {
      budget.tick();
      const block = blockOf[state];
      if (blocks[block].size === 1) continue;
      if (!groups.has(block)) groups.set(block, new Map());
      const bySignature = groups.get(block)!;
      const key = signature(state, blockOf);
      if (!bySignature.get(key)?.push(state)) bySignature.set(key, [state]);
    }
    dirty = new Set();
    for (const [block, bySignature] of groups) {
      // A dirty state names a block that is new, so it differs from the clean ones left behind.
      const parts = [...bySignature.values()].map((states) => new Set(states));
      for (const part of parts) for (const state of part) blocks[block].delete(state);
      parts.push(blocks[block]);
      blocks[block] = parts.reduce((largest, part) => (part.size > largest.size ? part : largest));
      for (const part of parts) {
        if (part === blocks[block] || part.size === 0) continue;
        for (const state of part) {
          blockOf[state] = blocks.length;
          for (const predecessor of predecessors[state]) dirty.add(predecessor);
        }
        blocks.push(part);
      }
    }
  }
  return blockOf;
}
