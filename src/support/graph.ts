/**
 * Breadth-first search, and path-based strongly connected components (Gabow, 2000).
 * Invariant: `boundaries` cuts the open nodes into stretches that are each strongly connected.
 * Cost: linear in the nodes and edges that are reached.
 */
export type Successors = (node: number) => readonly number[];

/** The nodes that `roots` lead to, roots included, in breadth-first order. */
export function reachable(roots: Iterable<number>, successors: Successors): number[] {
  const seen = new Set(roots);
  for (const node of seen) for (const next of successors(node)) seen.add(next);
  return [...seen];
}

/** For each of the nodes 0 to `count` - 1, the nodes with an edge into it. */
export function predecessorLists(count: number, successors: Successors): number[][] {
  const lists = Array.from({ length: count }, (): number[] => []);
  for (let node = 0; node < count; node++) for (const next of successors(node)) lists[next].push(node);
  return lists;
}

/**
 * The strongly connected components that `roots` lead to, each after all that it has an edge into.
 * Path-based, with an explicit stack, so a long chain is no problem.
 */
export function components(roots: Iterable<number>, successors: Successors): number[][] {
  const DONE = -1;
  const result: number[][] = [];
  const position = new Map<number, number>();
  const open: number[] = [];
  const boundaries: number[] = [];
  const frames: { node: number; edges: readonly number[]; next: number }[] = [];
  const enter = (node: number): void => {
    position.set(node, open.length);
    boundaries.push(open.length);
    open.push(node);
    frames.push({ node, edges: successors(node), next: 0 });
  };
  for (const root of roots) {
    if (!position.has(root)) enter(root);
    while (frames.length > 0) {
      const frame = frames[frames.length - 1];
      if (frame.next < frame.edges.length) {
        const target = frame.edges[frame.next++];
        const at = position.get(target);
        if (at === undefined) enter(target);
        else if (at !== DONE) while (boundaries[boundaries.length - 1] > at) boundaries.pop();
        continue;
      }
      frames.pop();
      if (boundaries[boundaries.length - 1] !== position.get(frame.node)) continue;
      const component = open.splice(boundaries.pop()!);
      for (const node of component) position.set(node, DONE);
      result.push(component);
    }
  }
  return result;
}

/** Is this strongly connected component more than one node with no edge to itself? */
export function isCyclic([node, other]: readonly number[], successors: Successors): boolean {
  return other !== undefined || successors(node).includes(node);
}
