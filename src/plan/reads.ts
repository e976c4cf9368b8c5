import { transitionTargets } from '../automata/dependencies.js';
import type { DeterministicAutomaton } from '../automata/deterministic.js';
import { guardDiagrams } from '../automata/guards.js';
import { type Draft, guardsOf, newVariableLister } from '../automata/two-way/draft.js';
import type { Condition, Input, QueryAtom, Rule, Vocabulary } from '../core/vocabulary.js';
import { Bdd } from '../decision-diagrams/bdd.js';
import type { Budget } from '../support/budget.js';
import { InputError } from '../support/errors.js';
import { reachable } from '../support/graph.js';

/** The automaton with its guards as diagrams, starting where a run on a structure starts. */
export function asDraft(automaton: DeterministicAutomaton, budget: Budget): Draft {
  const bdd = new Bdd(budget);
  const diagrams = guardDiagrams(automaton.guards, bdd);
  const states = automaton.states.map(({ halt, transitions }) => ({
    halt: diagrams[halt],
    transitions: transitions.map((move) => ({
      ...move,
      guard: diagrams[move.guard],
      round: diagrams[move.round],
    })),
  }));
  return { bdd, atoms: automaton.atoms, states, starts: [automaton.runStart ?? automaton.start] };
}

/** The modules that `any` ranges over on a structure. */
export function definedModules({ actions }: Vocabulary): string[] {
  return actions.filter((action) => action.rules).map((action) => action.name);
}

/** All that can be evaluated from a state on, in its look-arounds too. */
export interface Reads {
  readonly comparisons: readonly Extract<Condition, { kind: 'equal' }>[];
  readonly propositions: readonly (readonly QueryAtom[])[];
  readonly rules: readonly Rule[];
  /** The registers that a move forward writes. */
  readonly written: ReadonlySet<string>;
}

export function readsFrom(start: number, { bdd, atoms, states }: Draft, vocabulary: Vocabulary): Reads {
  const newVariables = newVariableLister(bdd);
  const conditions = new Set<Condition>();
  const targets = transitionTargets({ states });
  const moves = reachable([start], (state) => {
    const next = [...targets(state)];
    for (const atom of newVariables(guardsOf(states[state])).map((variable) => atoms[variable])) {
      if (atom.kind === 'look') next.push(atom.start);
      else conditions.add(atom);
    }
    return next;
  }).flatMap((state) => states[state].transitions);

  const forward = new Set(moves.filter((move) => move.direction === 'forward').map((move) => move.action));
  if (forward.has(null)) for (const name of definedModules(vocabulary)) forward.add(name);
  const used = new Set([...forward, ...moves.map((move) => move.action)]);
  const actions = vocabulary.actions.filter(({ name }) => used.has(name));
  const tested = new Set(
    [...conditions].map((condition) => condition.kind === 'proposition' && condition.name),
  );
  return {
    comparisons: [...conditions].filter((condition) => condition.kind === 'equal'),
    rules: actions.flatMap(({ name, rules }) => rules ?? refuseAbstract('action', name)),
    propositions: vocabulary.propositions
      .filter(({ name }) => tested.has(name))
      .map(({ name, body }) => body ?? refuseAbstract('proposition', name)),
    written: new Set(
      actions.flatMap(({ name, rules }) => (forward.has(name) ? rules!.map(({ head }) => head) : [])),
    ),
  };
}

export function relationsIn({ comparisons, propositions, rules }: Reads): Set<string> {
  return new Set([
    ...comparisons.flatMap(({ left, right }) => [left.relation, right.relation]),
    ...[...propositions, ...rules.map((rule) => rule.body)].flat().map((atom) => atom.relation),
  ]);
}

export function inputsIn(draft: Draft, vocabulary: Vocabulary): Input[] {
  const relations = relationsIn(readsFrom(draft.starts[0], draft, vocabulary));
  return vocabulary.inputs.filter(({ name }) => relations.has(name));
}

function refuseAbstract(kind: 'action' | 'proposition', name: string): never {
  const form = kind === 'action' ? `module ${name} { … }` : `prop ${name} { … }`;
  throw new InputError(
    `${name} is an abstract ${kind}, which has no meaning on a structure`,
    undefined,
    `define it as \`${form}\`, or give a path to \`accepts\``,
  );
}
