// Instances of `wl`, whose verdicts come from a plain colour refinement.
import { seededRandom } from '../../src/support/random.js';
import { type Instance, colouringInstance, range } from './problems.js';

type Edges = readonly (readonly number[])[];

/** Each edge is given in one direction. */
export const UNDIRECTED_GRAPHS: Record<string, (vertices: number) => Edges> = {
  sparse: (vertices) => colouringInstance(vertices, Math.round(1.5 * vertices), 10).relations.E as Edges,
  // A parent is among the last few vertices, which makes the tree deep.
  tree(vertices) {
    const random = seededRandom(11);
    return range(vertices - 1).map((at) => [at - random(Math.min(at + 1, 3)), at + 1]);
  },
  // This takes a round for every two vertices, and a random graph only a few in all.
  path: (vertices) => range(vertices - 1).map((at) => [at, at + 1]),
};

/** The colours after each round that splits a class, the uniform ones first. A colour is its least vertex. */
function refinements(vertices: number, edges: Edges): number[][] {
  const neighbours = range(vertices).map((): number[] => []);
  for (const [from, to] of edges) neighbours[from].push(to);
  const stages = [range(vertices).fill(0)];
  for (;;) {
    const colours = stages.at(-1)!;
    const signatures = neighbours.map((list, at) => `${colours[at]}:${list.map((to) => colours[to]).sort()}`);
    const refined = signatures.map((signature) => signatures.indexOf(signature));
    if (String(refined) === String(colours)) return stages;
    stages.push(refined);
  }
}

/** Asks about each vertex and its colour, and to reject, also about a pair that only the last round splits. */
export function refinementInstance(
  graph: string,
  vertices: number,
  isAccepted: boolean,
): { instance: Instance; rounds: number } {
  const E = UNDIRECTED_GRAPHS[graph](vertices).flatMap((edge) => [edge, edge.toReversed()]);
  const stages = refinements(vertices, E);
  const [before, stable] = stages.slice(-2);
  const Ask = stable.map((colour, vertex) => [vertex, colour]);
  const split = stable.findLastIndex((colour, vertex) => colour !== before[vertex]);
  if (!isAccepted) Ask.push([split, before[split]]);
  return { instance: { domain: vertices, relations: { E, Ask } }, rounds: stages.length - 1 };
}
