/**
 * Minimisation of a `dfa` as a Las Vegas algorithm: classes are guessed by hashing, and the quotient checks
 * them.
 * Invariant: a result is returned only if the states of each class agree on every letter, so a collision only
 * costs time.
 * Cost: one refinement and one pass over the decisions; after a collision, both again with another seed.
 */
import { DecisionTable } from '../../decision-diagrams/decision-table.js';
import type { Budget } from '../../support/budget.js';
import { discard, integers } from '../../support/integers.js';
import type { StateDiagrams } from '../one-way.js';
import { likelyClasses } from './refinement.js';

/**
 * The minimal automaton, with no two decisions alike; `isReduced` says that the input has none. If the input is
 * numbered as the `dfa` stage is, so is the result.
 */
export function minimise(automaton: StateDiagrams, budget: Budget, isReduced = false): StateDiagrams {
  for (let seed = 1; ; seed++) {
    const classes = likelyClasses(automaton, seed, budget);
    const { classOf, size } = classes;
    const minimal =
      isReduced && size === automaton.roots.length ? automaton : quotient(automaton, classOf, budget);
    classes.discard();
    if (minimal) return minimal;
  }
}

/** The same, for an automaton that nothing else holds. */
export function minimiseAndDiscard(
  automaton: StateDiagrams,
  budget: Budget,
  isReduced = false,
): StateDiagrams {
  const minimal = minimise(automaton, budget, isReduced);
  if (minimal !== automaton) discard(automaton.decisions);
  return minimal;
}

/** One state for each class, or null if two states of a class lead to different classes on some letter. */
export function quotient(
  { decisions, roots, accepting }: StateDiagrams,
  classOf: Int32Array,
  budget: Budget,
): StateDiagrams | null {
  const states = roots.length;
  // The new branch for each old one, at `states` + branch.
  const images = integers(states + decisions.length / 3, budget);
  const leaves = integers(states, budget);
  const members: number[] = [];
  for (let state = 0; state < states; state++) {
    leaves[classOf[state]] ||= ~(members.push(state) - 1);
    images[states + ~state] = leaves[classOf[state]];
  }
  const reduced = reduce(decisions, images, states, budget);
  const newRoots = new Int32Array(members.length);
  const newAccepting = new Uint8Array(members.length);
  members.forEach((member, state) => {
    newRoots[state] = images[states + roots[member]];
    newAccepting[state] = accepting[member];
  });
  for (let state = 0; state < states; state++) {
    if (images[states + roots[state]] !== newRoots[~images[states + ~state]]) return null;
  }
  discard(images, leaves);
  return { decisions: reduced, roots: newRoots, accepting: newAccepting };
}

/** Given the images of the leaves, fills in those of the decisions, and returns the new decisions. */
function reduce(decisions: Int32Array, images: Int32Array, states: number, budget: Budget): Int32Array {
  const count = decisions.length / 3;
  const table = new DecisionTable(states, count, budget);
  for (let decision = 0; decision < count; decision++) {
    const low = images[states + decisions[3 * decision + 1]];
    const high = images[states + decisions[3 * decision + 2]];
    images[states + decision] = table.decision(decisions[3 * decision], low, high);
  }
  budget.tick(count >> 2);
  table.close();
  return table.decisions();
}
