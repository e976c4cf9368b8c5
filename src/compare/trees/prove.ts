import type { Budget } from '../../support/budget.js';
import type { Abstraction, LawSource } from '../abstraction.js';
import { attempt } from '../attempt.js';
import { type Joint, factsAskedBy } from '../joint.js';
import { StateList } from '../state-list.js';
import { lawsHold } from '../theory/law.js';
import { findTree } from './tableau.js';

/** Adds a state that accepts from the root of every tree that separates the sides. */
export type Separation = (list: StateList, joint: Joint) => number;

/** Is it proved that no tree separates the sides? */
export function provesImpossible(abstraction: Abstraction, goalOf: Separation, budget: Budget): boolean {
  const { joint, lawSources, proofWork } = abstraction;
  let lawsTried = -1;
  const none: LawSource = () => [];
  return [none, ...lawSources].some((findLaws) =>
    attempt(budget, proofWork, (share) => {
      const list = new StateList(joint.states);
      const goal = goalOf(list, joint);
      const laws = [...findLaws(factsAskedBy(list.states), share), ...abstraction.learnt()];
      if (laws.length === lawsTried) return false;
      lawsTried = laws.length;
      const lawful = list.all(laws.length > 0 ? [lawsHold(laws, joint.facts, list)] : [], goal);
      return findTree(list.states, lawful, share) === null;
    }),
  );
}
