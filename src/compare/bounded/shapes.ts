/** Each rooted tree of `size` nodes once, as the parent of each node in preorder, from the path to the star. */
export function* treeShapes(size: number): Generator<number[]> {
  // The successor rule of Beyer and Hedetniemi, on the depths of the nodes.
  const depths = Array.from({ length: size }, (_, node) => node);
  for (;;) {
    const parents = depths.map((depth, node) => (node === 0 ? -1 : depths.lastIndexOf(depth - 1, node)));
    yield parents;
    const moved = depths.findLastIndex((depth) => depth > 1);
    if (moved < 0) return;
    for (let node = moved; node < size; node++) depths[node] = depths[node - moved + parents[moved]];
  }
}
