import { keepNamedTerms } from '../core/named-terms.js';
import type { Program } from '../core/term.js';
import type { Budget } from '../support/budget.js';
import { InputError } from '../support/errors.js';
import { toDeterministic } from './alternating-to-deterministic.js';
import type { AlternatingAutomaton } from './alternating.js';
import type { DeterministicAutomaton } from './deterministic.js';
import type { OneWayAutomaton } from './one-way.js';
import { toOneWay } from './one-way/alternating-to-one-way.js';
import { toAlternating } from './term-to-alternating.js';

export type Automaton = AlternatingAutomaton | DeterministicAutomaton | OneWayAutomaton;
export type Stage = Automaton['stage'];
export type AutomatonAt<S extends Stage> = Extract<Automaton, { stage: S }>;

/** Both later stages are built from the `2afa`. An automaton already at `stage` is returned as it is. */
export function compile<S extends Stage>(
  source: Program | Automaton,
  stage: S,
  budget: Budget,
): AutomatonAt<S>;
export function compile(source: Program | Automaton, stage: Stage, budget: Budget): Automaton {
  if (!('stage' in source)) keepNamedTerms(source);
  const automaton = 'stage' in source ? source : toAlternating(source, budget);
  if (automaton.stage === stage) return automaton;
  if (automaton.stage !== '2afa') {
    throw new InputError(
      `this needs a ${stage}, which cannot be built from a ${automaton.stage}`,
      undefined,
      `compile the source with --stage ${stage}${stage === '2afa' ? '' : ' or --stage 2afa'}`,
    );
  }
  return stage === '2dfa' ? toDeterministic(automaton, budget) : toOneWay(automaton, budget);
}

/** `states` counts every state of the file: a `dfa`'s sink and a `2dfa`'s look-arounds too, but no dual. */
export type AutomatonSizes =
  | { readonly stage: '2afa'; readonly states: number }
  | {
      readonly stage: '2dfa';
      readonly states: number;
      readonly transitions: number;
      readonly atoms: number;
      readonly lookArounds: number;
    }
  | { readonly stage: 'dfa'; readonly states: number; readonly atoms: number; readonly decisions: number };

export function automatonSizes(automaton: Automaton): AutomatonSizes {
  switch (automaton.stage) {
    case '2afa':
      return { stage: '2afa', states: automaton.states.length };
    case '2dfa':
      return {
        stage: '2dfa',
        states: automaton.states.length,
        transitions: automaton.states.reduce((sum, { transitions }) => sum + transitions.length, 0),
        atoms: automaton.atoms.length,
        lookArounds: automaton.atoms.filter(({ kind }) => kind === 'look').length,
      };
    case 'dfa':
      return {
        stage: 'dfa',
        states: automaton.roots.length,
        atoms: automaton.atoms.length,
        decisions: automaton.decisions.length / 3,
      };
  }
}
