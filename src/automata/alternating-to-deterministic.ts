import { FALSE, TRUE } from '../decision-diagrams/bdd.js';
import type { Budget } from '../support/budget.js';
import { reachable } from '../support/graph.js';
import type { AlternatingAutomaton } from './alternating.js';
import { transitionTargets } from './dependencies.js';
import type { Decision, DeterministicAutomaton, Guard } from './deterministic.js';
import { type Draft, guardsOf, newVariableLister } from './two-way/draft.js';
import { mergeStates } from './two-way/merge-states.js';
import { marksFirstPasses } from './two-way/rounds.js';
import { determinise } from './two-way/subsets.js';

const NODES_ALLOWED = 6_000_000;
const NODES_ALLOWED_PER_STATE = 16;

/**
 * Branching between moves becomes guards, and universal branching becomes look-around. If the guards take more
 * than `nodesAllowed` to build, every compound test becomes a look-around too.
 */
export function toDeterministic(
  source: AlternatingAutomaton,
  budget: Budget,
  nodesAllowed = NODES_ALLOWED + NODES_ALLOWED_PER_STATE * source.states.length,
): DeterministicAutomaton {
  const starts = source.runStart === undefined ? [source.start] : [source.start, source.runStart];
  const draft = mergeStates(determinise(source.states, starts, nodesAllowed, budget), budget);
  const { states, variables } = partsInUse(draft);
  const stateNumbers = new Map(states.map((state, at) => [state, at]));
  const stateNumber = (state: number): number => stateNumbers.get(state)!;
  const guards: Decision[] = [];
  const guardNumber = guardWriter(draft, variables, guards);
  const [start, runStart] = draft.starts.map(stateNumber);
  return {
    stage: '2dfa',
    vocabulary: source.vocabulary,
    atoms: variables
      .map((variable) => draft.atoms[variable])
      .map((atom) => (atom.kind === 'look' ? { ...atom, start: stateNumber(atom.start) } : atom)),
    guards,
    start,
    ...(runStart !== undefined && { runStart }),
    ...(marksFirstPasses(source) && { extraRounds: true }),
    states: states.map((state) => ({
      halt: guardNumber(draft.states[state].halt),
      transitions: draft.states[state].transitions.map(
        ({ direction, action, guard, target, round, promise }) => ({
          direction,
          action,
          guard: guardNumber(guard),
          target: stateNumber(target),
          round: guardNumber(round),
          ...(promise !== undefined && { promise }),
        }),
      ),
    })),
  };
}

/** The states, one automaton after another and each breadth first, and the variables in their order. */
function partsInUse({ bdd, atoms, states, starts }: Draft): { states: number[]; variables: number[] } {
  const newVariables = newVariableLister(bdd);
  const variables = new Set<number>();
  const listed = new Set<number>();
  const roots = new Set(starts);
  const targets = transitionTargets({ states });
  for (const root of roots) {
    if (listed.has(root)) continue;
    for (const state of reachable([root], (from) => targets(from).filter((to) => !listed.has(to)))) {
      listed.add(state);
      for (const variable of newVariables(guardsOf(states[state]))) {
        const atom = atoms[variable];
        variables.add(variable);
        if (atom.kind === 'look') roots.add(atom.start);
      }
    }
  }
  return { states: [...listed], variables: [...variables].sort((a, b) => a - b) };
}

/** Copies diagrams into `guards`, children first. */
function guardWriter(
  { bdd }: Draft,
  variables: readonly number[],
  guards: Decision[],
): (diagram: number) => Guard {
  const atomNumbers = new Map(variables.map((variable, at) => [variable, at]));
  const written = new Map([
    [FALSE, FALSE],
    [TRUE, TRUE],
  ]);
  return function write(diagram): Guard {
    if (!written.has(diagram)) {
      const atom = atomNumbers.get(bdd.variableOf(diagram))!;
      written.set(diagram, guards.push([atom, write(bdd.low(diagram)), write(bdd.high(diagram))]) + 1);
    }
    return written.get(diagram)!;
  };
}
