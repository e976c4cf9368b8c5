import { fileURLToPath } from 'node:url';
import { reachable } from '../../src/support/graph.js';
import { seededRandom } from '../../src/support/random.js';

/** The floor for s-t connectivity: `node BREADTH_FIRST graph.json` prints `accept` or `reject`. */
export const BREADTH_FIRST = fileURLToPath(new URL('breadth-first.js', import.meta.url));

/** Random edges, of which none enters the last vertex, so that it is never reachable. */
export function randomEdges(vertices: number, edges: number, seed: number): [number, number][] {
  const random = seededRandom(seed);
  return Array.from({ length: edges }, () => [random(vertices), random(vertices - 1)]);
}

/** A vertex as far from `source` as any that it reaches. */
export function farthestVertex(vertices: number, edges: readonly [number, number][], source: number): number {
  const successors = Array.from({ length: vertices }, (): number[] => []);
  for (const [from, to] of edges) successors[from].push(to);
  return reachable([source], (vertex) => successors[vertex]).at(-1)!;
}
