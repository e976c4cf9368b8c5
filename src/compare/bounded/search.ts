/**
 * Bounded model checking with a lazy theory solver, as in SMT: the diagram proposes a cube, and the chase
 * realises it or gives a conflict.
 * Invariant: `differ` has every counterexample of this shape, as a conflict has no model.
 * Cost: a chase for each new conflict, of which there can be exponentially many.
 */
import { Bdd, FALSE } from '../../decision-diagrams/bdd.js';
import { cubeDiagram, holdsIn, someCube } from '../../decision-diagrams/cubes.js';
import { Evaluator, NO_NODE } from '../../paths/evaluator.js';
import type { Budget } from '../../support/budget.js';
import type { CombinedAutomaton } from '../abstraction/combined.js';
import type { TransitionSystem } from '../comparison.js';
import { fillIn, isClaim } from '../counterexample/partial-model.js';
import { mentionsNow } from '../theory/facts.js';
import type { Law } from '../theory/law.js';
import { type Claim, unrealisableCore } from '../theory/realise.js';
import { SymbolicTree } from './symbolic-tree.js';

export interface BoundedQuestion {
  readonly subset: boolean;
  /** Only from the first node to the last. */
  readonly endsOnly: boolean;
  /** Is told each law that the search runs into. */
  readonly learn: (law: Law) => void;
}

/**
 * A counterexample on a tree of the given shape, over a structure of any size, or null if there is none. The two
 * sides are unrolled into one diagram over the facts at each node, `now` included. A way to make it true either
 * has a structure, or contains a conflict, which is then taken out of the diagram.
 */
export function searchShape(
  combined: CombinedAutomaton,
  parents: readonly number[],
  { subset, endsOnly, learn }: BoundedQuestion,
  budget: Budget,
): TransitionSystem | null {
  const { signature } = combined.facts;
  budget.tick(parents.length);
  const bdd = new Bdd(budget);
  const tree = new SymbolicTree(combined, parents, endsOnly, bdd);
  const evaluator = new Evaluator(combined.states, tree, bdd, budget);
  const conflicts: number[] = [];
  for (const from of endsOnly ? [0] : parents.keys()) {
    const [left, right] = [combined.left, combined.right].map((state) =>
      evaluator.value({ state, node: from, now: NO_NODE }),
    );
    let differ = bdd.ite(left, bdd.not(right), subset ? FALSE : right);
    if (differ !== FALSE) differ = bdd.and(differ, tree.siblingsDiffer());
    while (differ !== FALSE) {
      const cube = someCube(bdd, differ);
      budget.tick(conflicts.length);
      let conflict = conflicts.find((known) => holdsIn(bdd, known, cube));
      if (conflict === undefined) {
        const assertions = tree.assertions(cube);
        const core = unrealisableCore(assertions.filter(isClaim), signature, budget);
        if (!core) return fillIn({ parents, assertions, from, to: tree.end(cube) }, signature, budget);
        const law = asLaw(core, parents, combined);
        if (law) learn(law);
        conflict = cubeDiagram(bdd, new Map(core.map(({ variable, holds }) => [variable, holds])));
        conflicts.push(conflict);
      }
      differ = bdd.ite(conflict, FALSE, differ);
    }
  }
  return null;
}

/** A conflict is a law if it lies on one branch and has no `now`, since a trace may begin in any state. */
function asLaw(
  conflict: readonly Claim[],
  parents: readonly number[],
  { facts }: CombinedAutomaton,
): Law | null {
  const agoOf = new Map<number, number>();
  const latest = conflict.reduce((last, { at }) => Math.max(last, at), 0);
  for (let node = latest; node >= 0; node = parents[node]) agoOf.set(node, agoOf.size);
  if (conflict.some(({ fact, at }) => mentionsNow(fact) || !agoOf.has(at))) return null;
  return conflict.map(({ fact, holds, at }) => ({ name: facts.nameOf(fact), holds, ago: agoOf.get(at)! }));
}
