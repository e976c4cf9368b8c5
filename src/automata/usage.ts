import type { Condition, Input, QueryAtom, Vocabulary } from '../core/vocabulary.js';
import type { AlternatingState } from './alternating.js';
import type { Automaton } from './automaton.js';

/** The names that an automaton's guards and moves mention. `actions` has null if it moves by `any`. */
export interface Usage {
  readonly actions: ReadonlySet<string | null>;
  readonly conditions: readonly Condition[];
}

export function usageOf(automaton: Automaton): Usage {
  const actions = new Set<string | null>();
  const conditions: Condition[] = [];
  const addStates = (states: readonly AlternatingState[]): void => {
    for (const state of states) {
      if (state.kind === 'move') actions.add(state.action);
      if (state.kind === 'condition') conditions.push(state.condition);
    }
  };
  if (automaton.stage === '2afa') addStates(automaton.states);
  for (const atom of automaton.stage === '2afa' ? [] : automaton.atoms) {
    if (atom.kind === 'now') addStates(atom.states);
    else if (atom.kind === 'step') actions.add(atom.action);
    else if (atom.kind !== 'look') conditions.push(atom);
  }
  for (const { transitions } of automaton.stage === '2dfa' ? automaton.states : []) {
    for (const { action } of transitions) actions.add(action);
  }
  return { actions, conditions };
}

/** The inputs that these conditions and the rules of these actions read. */
export function inputsUsed(vocabulary: Vocabulary, { actions, conditions }: Usage): Input[] {
  const relations = new Set<string>();
  const propositions = new Set<string>();
  const addBody = (body: readonly QueryAtom[] = []): void =>
    body.forEach(({ relation }) => relations.add(relation));
  for (const condition of conditions) {
    if (condition.kind === 'proposition') propositions.add(condition.name);
    else relations.add(condition.left.relation).add(condition.right.relation);
  }
  for (const { name, body } of vocabulary.propositions) if (propositions.has(name)) addBody(body);
  for (const { name, rules } of vocabulary.actions)
    if (actions.has(name)) rules?.forEach(({ body }) => addBody(body));
  return vocabulary.inputs.filter(({ name }) => relations.has(name));
}
