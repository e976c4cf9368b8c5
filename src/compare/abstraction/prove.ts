import { StateList } from '../../automata/state-list.js';
import { attempt } from '../../support/allowance.js';
import type { Budget } from '../../support/budget.js';
import { findTree } from '../tableau/tableau.js';
import { lawsHold } from '../theory/law.js';
import type { Abstraction, LawSource } from './abstraction.js';
import { type CombinedAutomaton, factsAskedBy } from './combined.js';

/** Adds a state that accepts from the root of every tree that separates the sides. */
export type GoalBuilder = (list: StateList, combined: CombinedAutomaton) => number;

/** Is it proved that no tree separates the sides? */
export function provesImpossible(abstraction: Abstraction, goalOf: GoalBuilder, budget: Budget): boolean {
  const { combined, lawSources, proofWork } = abstraction;
  let lawsTried = -1;
  const none: LawSource = () => [];
  return [none, ...lawSources].some((findLaws) =>
    attempt(budget, proofWork, (share) => {
      const list = new StateList(combined.states);
      const goal = goalOf(list, combined);
      const laws = [...findLaws(factsAskedBy(list.states), share), ...abstraction.learnt()];
      if (laws.length === lawsTried) return false;
      lawsTried = laws.length;
      const lawful = list.all(laws.length > 0 ? [lawsHold(laws, combined.facts, list)] : [], goal);
      return findTree(list.states, lawful, share) === null;
    }),
  );
}
