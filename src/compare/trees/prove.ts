import type { Budget } from '../../support/budget.js';
import { attempt } from '../attempt.js';
import { type Joint, factsAskedBy } from '../joint.js';
import { withNowTestsAsFacts } from '../now-tests.js';
import { StateList } from '../state-list.js';
import { allLaws, localLaws } from '../theory/law-finder.js';
import { type Law, lawsHold } from '../theory/law.js';
import { findTree } from './tableau.js';

const WORK_PER_PROOF = 4_000_000;

/** A state that accepts from the root of every tree that separates the sides. It may add facts to `list`. */
export type Separation = (list: StateList, joint: Joint) => number;

/** Is it proved that no tree meets the goal? Tries ever stronger laws, and ever more expensive ones. */
export function provesImpossible(exact: Joint, goalOf: Separation, budget: Budget): boolean {
  const joint = withNowTestsAsFacts(exact, budget);
  if (joint.left === joint.right) return true;
  let lawsTried = -1;
  return [(): Law[] => [], localLaws, allLaws].some((findLaws) =>
    attempt(budget, WORK_PER_PROOF, (share) => {
      const list = new StateList(joint.states);
      const goal = goalOf(list, joint);
      const laws = findLaws(factsAskedBy(list.states), joint.facts, share);
      if (laws.length === lawsTried) return false;
      lawsTried = laws.length;
      const lawful = list.all(laws.length > 0 ? [lawsHold(laws, joint.facts, list)] : [], goal);
      return findTree(list.states, lawful, share) === null;
    }),
  );
}
