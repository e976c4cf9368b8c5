/** Greedy runs straight from the term. A position is a node and the terms still to run there. */
import { Evaluator } from './evaluator.js';
import { Meaning, TreeNode, computationTree } from './models.js';
import { traceOf } from './running.js';

const MAX_DEPTH = 16;
const MAX_WAYS = 3000;

class Undecided extends Error {}

/**
 * How each greedy run ends: `stuck`, or its trace. The first is the run in domain order. Null if there are too
 * many, or if it matters whether a run enters a branch that cannot succeed, which the manual leaves open.
 */
export function plainGreedyRuns({ vocabulary, term }, structure): string[] | null {
  const model = computationTree(new Meaning(vocabulary, structure), { depth: MAX_DEPTH, maxNodes: 3000 });
  const evaluator = new Evaluator(model);
  const certain = ({ nodes, complete }) => {
    if (!complete) throw new Undecided();
    return nodes;
  };
  const applies = (part, node) => {
    const found = evaluator.image(part, node);
    if (found.nodes.length > 0) return true;
    certain(found);
    if (!ways(node, [part]).next().done) throw new Undecided();
    return false;
  };
  const byDomainOrder = (nodes) =>
    nodes.toSorted((a, b) => (traceOf(a).at(-1)! < traceOf(b).at(-1)! ? -1 : 1));
  function* ways(node, [part, ...rest]) {
    if (!part) yield { node, rest, accepts: true };
    else if (part.kind === 'end of pass') {
      // A pass with no step would be made again for ever.
      if (part.from !== node) yield { node, rest, accepts: false };
    } else if (part.kind === 'seq') yield* ways(node, [part.left, part.right, ...rest]);
    else if (part.kind === 'or')
      yield* ways(node, [applies(part.left, node) ? part.left : part.right, ...rest]);
    else if (part.kind === 'iterate') {
      const pass = [part.body, { kind: 'end of pass', from: node }, part];
      yield* ways(node, applies(part.body, node) ? [...pass, ...rest] : rest);
    } else for (const next of byDomainOrder(certain(evaluator.image(part, node)))) yield* ways(next, rest);
  }
  let wayCount = 0;
  const ends = ({ node, rest, accepts }) => {
    if (++wayCount > MAX_WAYS) throw new Undecided();
    if (accepts) return [traceOf(node).join('|')];
    const all = [...ways(node, rest)];
    return all.length === 0 ? ['stuck'] : all.flatMap(ends);
  };
  try {
    return ends({ node: new TreeNode(null, new Map()), rest: [term], accepts: false });
  } catch (error) {
    if (error instanceof Undecided) return null;
    throw error;
  }
}
