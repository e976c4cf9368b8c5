import type { AlternatingAutomaton } from '../../automata/alternating.js';
import { StateList } from '../../automata/state-list.js';
import { attempt } from '../../support/allowance.js';
import type { Budget } from '../../support/budget.js';
import { counted } from '../../support/wording.js';
import { Abstraction } from '../abstraction/abstraction.js';
import { type CombinedAutomaton, factsAskedBy, combine } from '../abstraction/combined.js';
import { provesImpossible } from '../abstraction/prove.js';
import { searchShape } from '../bounded/search.js';
import { treeShapes } from '../bounded/shapes.js';
import type { Sides, TransitionSystem } from '../comparison.js';
import { ModelChecker, endsOf } from '../counterexample/model-checker.js';
import { listed } from '../counterexample/partial-model.js';
import { type Separate, shrink } from '../counterexample/shrink.js';
import { provesInFirstOrder } from '../first-order/prove.js';
import type { Outcome, Question } from '../question.js';
import { type Folding, findTree } from '../tableau/tableau.js';
import { type Fact, isDefined } from '../theory/facts.js';
import { compareOnPaths } from './on-paths.js';

const DEFAULT_MAX_NODES = 7;
/** Most differences show on a tree this small. Looking there is cheaper than a proof, and teaches it laws. */
const NODES_BEFORE_PROOF = 3;
const SEARCH_WORK = 8_000_000;

/**
 * Exact for abstract terms that never look back. `halt` accepts at a set of marked nodes, so the sides differ
 * just if, on some marked tree, one reaches a mark and the other none.
 */
export function compareOnTrees(
  automata: Sides<AlternatingAutomaton>,
  question: Question<'trees'>,
  budget: Budget,
): Outcome {
  const combined = combine(automata.left, automata.right, budget);
  const { states, facts } = combined;
  const movesIn = (direction: string): boolean =>
    states.some((state) => state.kind === 'move' && state.direction === direction);
  if (movesIn('back') || factsAskedBy(states).some((name) => isDefined(facts.fact(name)))) {
    return proveOrSearch(combined, question, { back: movesIn('back'), forward: movesIn('forward') }, budget);
  }
  const list = new StateList(states);
  const folding = findTree(
    list.states,
    list.difference(combined.left, combined.right, question.subset),
    budget,
  );
  if (!folding) return { kind: 'proof' };
  const separate = separator(automata, question.subset);
  const found = systemOf(folding, combined);
  return { kind: 'counterexample', system: shrink(separate(found, budget) ?? found, separate, budget) };
}

function proveOrSearch(
  combined: CombinedAutomaton,
  question: Question<'trees'>,
  moves: { readonly back: boolean; readonly forward: boolean },
  budget: Budget,
): Outcome {
  const { subset, upTo } = question;
  const onPaths = (share: Budget): Outcome => compareOnPaths(combined, { on: 'paths', subset, upTo }, share);
  // All that terms see by looking back lies on one path.
  if (!moves.forward) return onPaths(budget);
  const abstraction = new Abstraction(combined, budget);
  if (abstraction.combined.left === abstraction.combined.right) return { kind: 'proof' };
  const asked = { subset, endsOnly: false, learn: abstraction.learn };
  let searched = 0;
  const searchUpTo = (maxNodes: number): Outcome | undefined =>
    attempt(budget, upTo === undefined ? SEARCH_WORK : Infinity, (share): Outcome | undefined => {
      for (; searched < maxNodes; searched++) {
        for (const parents of treeShapes(searched + 1)) {
          const system = searchShape(combined, parents, asked, share);
          if (system) return { kind: 'counterexample', system };
        }
      }
      return undefined;
    });
  const small = searchUpTo(NODES_BEFORE_PROOF);
  if (small) return small;
  const isProved = provesImpossible(
    abstraction,
    (list, { left, right }) => {
      const here = list.difference(left, right, subset);
      return moves.back ? list.eventually(here) : here;
    },
    budget,
  );
  if (isProved || provesInFirstOrder(combined, question, 'brief', budget)) return { kind: 'proof' };
  // A path is a tree too, and the search on paths goes much further.
  const found = searchUpTo(upTo ?? DEFAULT_MAX_NODES) ?? attempt(budget, SEARCH_WORK, onPaths);
  if (found?.kind === 'counterexample') return found;
  if (provesInFirstOrder(combined, question, 'full', budget)) return { kind: 'proof' };
  return { kind: 'open', searched: `tree of up to ${counted(searched, 'node')}` };
}

function systemOf(folding: Folding, { facts }: CombinedAutomaton): TransitionSystem {
  const names = (list: readonly string[]): string[] =>
    list.map((name) => (facts.fact(name) as Fact & { name: string }).name);
  return {
    states: folding.map(({ propositions }) => listed('props', names(propositions))),
    steps: folding.flatMap(({ children }, from) =>
      children.map((to) => ({ from, to, ...listed('via', names(folding[to].via)) })),
    ),
    from: 0,
    to: 0,
  };
}

function separator({ left, right }: Sides<AlternatingAutomaton>, subset: boolean): Separate {
  return (system, budget) => {
    const [ones, others] = [left, right].map((automaton) =>
      endsOf(new ModelChecker(automaton, system, budget).run()),
    );
    const to = [...ones, ...(subset ? [] : others)].find((end) => ones.has(end) !== others.has(end));
    return to === undefined ? null : { ...system, to };
  };
}
