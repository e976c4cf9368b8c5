/**
 * Generation of rooted trees by level sequences (Beyer and Hedetniemi, 1980).
 * Invariant: `depths` is the greatest level sequence of its tree, and falls in lexicographic order.
 * Cost: at most quadratic in the size, for each tree.
 */

/** Each rooted tree of `size` nodes once, as the parent of each node in preorder, from the path to the star. */
export function* treeShapes(size: number): Generator<number[]> {
  const depths = Array.from({ length: size }, (_, node) => node);
  for (;;) {
    const parents = depths.map((depth, node) => (node === 0 ? -1 : depths.lastIndexOf(depth - 1, node)));
    yield parents;
    const moved = depths.findLastIndex((depth) => depth > 1);
    if (moved < 0) return;
    for (let node = moved; node < size; node++) depths[node] = depths[node - moved + parents[moved]];
  }
}
