import { type Bdd, FALSE } from '../../decision-diagrams/bdd.js';
import type { Budget } from '../../support/budget.js';
import type { AlternatingState } from '../alternating.js';
import type { DeterministicState, Transition } from '../deterministic.js';
import type { Move, Promised } from '../move.js';
import { Closures, GuardsTooLarge, HALT } from './closure.js';
import { type Draft, guardsOf, newVariableLister } from './draft.js';
import { separateOutcomes } from './separate-outcomes.js';

const TASK = 'building the 2dfa';

interface Branch extends Promised {
  readonly guard: number;
  readonly targets: readonly number[];
}

const MAX_TEST_NODES = 256;

/** Where many tests over many atoms meet in one guard, no order may suit; then each becomes a look-around. */
export function determinise(
  source: readonly AlternatingState[],
  starts: readonly number[],
  nodesAllowed: number,
  budget: Budget,
): Draft {
  budget.countStates(TASK, 0);
  const attempt = (maxTestNodes: number, maxNodes: number): Draft =>
    subsetConstruction(
      new Closures(source, starts, { maxTestNodes, maxNodes }, budget),
      source,
      starts,
      budget,
    );
  try {
    return attempt(MAX_TEST_NODES, nodesAllowed);
  } catch (error) {
    if (!(error instanceof GuardsTooLarge)) throw error;
    return attempt(1, Infinity);
  }
}

/**
 * The subset construction, on moves as letters. Only the converse of an `or` or of an iterate can enable
 * one move towards two states, so without it every subset has one member.
 */
function subsetConstruction(
  closures: Closures,
  source: readonly AlternatingState[],
  starts: readonly number[],
  budget: Budget,
): Draft {
  const { bdd } = closures;
  const subsets: { members: readonly number[]; isMain: boolean }[] = [];
  const numbers = new Map<string, number>();
  const numberOf = (members: readonly number[], isMain: boolean): number => {
    const key = `${isMain} ${members.toSorted((a, b) => a - b).join()}`;
    if (!numbers.has(key)) {
      numbers.set(key, subsets.push({ members, isMain }) - 1);
      budget.countStates(TASK, subsets.length);
    }
    return numbers.get(key)!;
  };

  const draftStarts = starts.map((start) => numberOf([start], true));
  const newVariables = newVariableLister(bdd);
  const lookStarts = new Map<number, number>();
  const states: DeterministicState[] = [];
  const rounds: number[] = [];
  for (const { members, isMain } of subsets) {
    const outcomes = separateOutcomes(closures, members);
    const round = members.reduce((union, member) => bdd.or(union, closures.round(member)), FALSE);
    const transitions: Transition[] = [];
    for (const { move, branches } of branchesByMove(outcomes, source, bdd)) {
      for (const { guard, targets, promise } of branches) {
        transitions.push({ ...move, guard, target: numberOf(targets, isMain), round: FALSE, promise });
      }
    }
    const state = { halt: outcomes.get(HALT) ?? FALSE, transitions };
    states.push(state);
    rounds.push(round);
    for (const variable of newVariables([...guardsOf(state), round])) {
      const atom = closures.atoms[variable];
      if (atom.kind === 'look') lookStarts.set(variable, numberOf([atom.start], false));
    }
  }
  return {
    bdd,
    starts: draftStarts,
    // An atom that no guard uses is never looked at again, so its start may be anything.
    atoms: closures.atoms.map((atom, at) =>
      atom.kind === 'look' ? { ...atom, start: lookStarts.get(at) ?? 0 } : atom,
    ),
    states: states.map(({ halt, transitions }, state) => ({
      halt,
      transitions: transitions.map((transition) => ({
        ...transition,
        round: subsets[state].isMain || transition.promise !== undefined ? rounds[transition.target] : FALSE,
      })),
    })),
  };
}

/** For each move, disjoint guards with the set of states that each leads to. */
function branchesByMove(
  outcomes: ReadonlyMap<number, number>,
  source: readonly AlternatingState[],
  bdd: Bdd,
): Iterable<{ move: Move; branches: Branch[] }> {
  const groups = new Map<string, { move: Move; branches: Branch[]; covered: number }>();
  for (const [outcome, guard] of outcomes) {
    const state = source[outcome];
    if (outcome === HALT || state.kind !== 'move') continue;
    const move = { direction: state.direction, action: state.action };
    const key = `${move.direction} ${move.action ?? ''}`;
    const group = groups.get(key) ?? { move, branches: [], covered: FALSE };
    groups.set(key, group);
    const split = (branch: Branch): Branch[] => [
      {
        guard: bdd.and(branch.guard, guard),
        targets: [...branch.targets, state.next],
        promise: branch.promise === state.promise ? state.promise : undefined,
      },
      { guard: bdd.and(branch.guard, bdd.not(guard)), targets: branch.targets, promise: branch.promise },
    ];
    if (bdd.and(group.covered, guard) !== FALSE) group.branches = group.branches.flatMap(split);
    group.branches.push({
      guard: bdd.and(guard, bdd.not(group.covered)),
      targets: [state.next],
      promise: state.promise,
    });
    group.branches = group.branches.filter((branch) => branch.guard !== FALSE);
    group.covered = bdd.or(group.covered, guard);
  }
  return groups.values();
}
