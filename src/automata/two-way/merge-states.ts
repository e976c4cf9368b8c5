/**
 * Trimming of a `2dfa`, and its quotient by the coarsest bisimulation.
 * Invariant: every state accepts what it did, and no state of the main automaton is merged with one of a
 * look-around.
 * Cost: a partition refinement for each round. Each round but the last removes a look-around.
 */
import { type Bdd, FALSE } from '../../decision-diagrams/bdd.js';
import type { Budget } from '../../support/budget.js';
import { predecessorLists, reachable } from '../../support/graph.js';
import { coarsestPartition } from '../coarsest-partition.js';
import { transitionTargets } from '../dependencies.js';
import type { DeterministicState, Transition } from '../deterministic.js';
import { moveKey } from '../move.js';
import { type Draft, guardsOf, newVariableLister } from './draft.js';

/**
 * Drops the states that can never accept and merges those that behave alike. That can make two look-arounds
 * one, or one false, and so more states alike: hence the loop. States no longer reached stay in the list.
 */
export function mergeStates(draft: Draft, budget: Budget): Draft {
  for (;;) {
    draft = merged(trimmed(draft), budget);
    const replacements = redundantLookArounds(draft);
    if (replacements.size === 0) return draft;
    draft = substituted(draft, replacements);
  }
}

function predecessorsIn(draft: Draft): number[][] {
  return predecessorLists(draft.states.length, transitionTargets(draft));
}

/** The way to a round stays even if it leads to no halt, since a greedy run commits there and is then stuck. */
function trimmed(draft: Draft): Draft {
  const predecessors = predecessorsIn(draft);
  const leadingTo = (isGoal: (state: DeterministicState) => boolean): Set<number> =>
    new Set(
      reachable(
        [...draft.states.keys()].filter((at) => isGoal(draft.states[at])),
        (at) => predecessors[at],
      ),
    );
  const accepting = leadingTo(({ halt }) => halt !== FALSE);
  const canAccept = draft.starts.some((start) => accepting.has(start));
  const commits = ({ round }: Transition): boolean => canAccept && round !== FALSE;
  const committing = leadingTo(({ transitions }) => transitions.some(commits));
  const states = draft.states.map(({ halt, transitions }) => ({
    halt,
    transitions: transitions.filter(
      (it) => accepting.has(it.target) || committing.has(it.target) || commits(it),
    ),
  }));
  return { ...draft, states };
}

function merged(draft: Draft, budget: Budget): Draft {
  const { bdd, states } = draft;
  const main = new Set(reachable(draft.starts, transitionTargets(draft)));
  const blockOf = coarsestPartition(
    predecessorsIn(draft),
    (state, blocks) => {
      const moves = redirected(states[state], blocks, bdd).transitions.map(
        (t) => `${t.guard} ${transitionKey(t)}`,
      );
      return `${main.has(state)} ${states[state].halt}\n${moves.sort().join('\n')}`;
    },
    budget,
  );
  const members: DeterministicState[] = [];
  states.forEach((state, index) => (members[blockOf[index]] ??= state));
  return {
    bdd,
    starts: draft.starts.map((start) => blockOf[start]),
    atoms: draft.atoms.map((atom) => (atom.kind === 'look' ? { ...atom, start: blockOf[atom.start] } : atom)),
    states: members.map((state) => redirected(state, blockOf, bdd)),
  };
}

function transitionKey(transition: Transition): string {
  return `${transition.target} ${transition.round} ${moveKey(transition)}${transition.promise === undefined ? '' : JSON.stringify(transition.promise)}`;
}

/** The state with its targets renumbered, and transitions that then differ only in their guards joined. */
function redirected(
  { halt, transitions }: DeterministicState,
  blockOf: Int32Array,
  bdd: Bdd,
): DeterministicState {
  const joined = new Map<string, Transition>();
  for (const transition of transitions) {
    const moved = { ...transition, target: blockOf[transition.target] };
    const key = transitionKey(moved);
    joined.set(key, { ...moved, guard: bdd.or(moved.guard, joined.get(key)?.guard ?? FALSE) });
  }
  return { halt, transitions: [...joined.values()] };
}

/** The diagram to put in place of each look-around that never accepts, or that repeats another. */
function redundantLookArounds({ bdd, atoms, states }: Draft): Map<number, number> {
  const replacements = new Map<number, number>();
  const firstWith = new Map<string, number>();
  for (const variable of new Set(newVariableLister(bdd)(states.flatMap(guardsOf)))) {
    const atom = atoms[variable];
    if (atom.kind !== 'look') continue;
    const { halt, transitions } = states[atom.start];
    const key = `${atom.start} ${atom.freezes}`;
    if (halt === FALSE && transitions.length === 0) replacements.set(variable, FALSE);
    else if (firstWith.has(key)) replacements.set(variable, bdd.variable(firstWith.get(key)!));
    else firstWith.set(key, variable);
  }
  return replacements;
}

function substituted(draft: Draft, replacements: ReadonlyMap<number, number>): Draft {
  const { bdd } = draft;
  const replace = (guard: number): number =>
    bdd.substitute(guard, (variable) => replacements.get(variable) ?? bdd.variable(variable));
  const states = draft.states.map(({ halt, transitions }) => ({
    halt: replace(halt),
    transitions: transitions
      .map((transition) => ({
        ...transition,
        guard: replace(transition.guard),
        round: replace(transition.round),
      }))
      .filter(({ guard }) => guard !== FALSE),
  }));
  return { ...draft, states };
}
