import { type Condition, type Vocabulary, readsNow } from '../core/vocabulary.js';
import { predecessorLists, reachable } from '../support/graph.js';
import type { Move, Promised } from './move.js';

/** What it takes for a state to accept at a position. States refer to each other by index. */
export type AlternatingState =
  /** Accepts anywhere: the end of a test. */
  | { readonly kind: 'accept' }
  /** Accepts at the position where the run is to end. No test leads here. */
  | { readonly kind: 'halt' }
  /** Accepts where the condition holds. Only a test leads here. */
  | { readonly kind: 'condition'; readonly condition: Condition }
  /** Existential branching. */
  | { readonly kind: 'either'; readonly first: number; readonly second: number }
  /** Universal branching: `next` accepts, and so does `test`, or its dual if `dual` is set. */
  | { readonly kind: 'both'; readonly test: number; readonly dual: boolean; readonly next: number }
  /** The move is possible, and `next` accepts after it. */
  | ({ readonly kind: 'move'; readonly next: number } & Move & Promised)
  /** `next` accepts, with `now` meaning this position. Only a test leads here. */
  | { readonly kind: 'freeze'; readonly next: number }
  /** `next` accepts. Marks the end of a round of an iterate that is promised, or outside any test. */
  | { readonly kind: 'round'; readonly next: number };

/**
 * The `2afa` stage. No cycle passes through a `test` or a `freeze`, so the states fall into layers, each a
 * least fixed point. The dual of a state accepts where the state does not; it is a greatest fixed point with
 * the branchings swapped, and is left implicit so that no later stage has to find the pairs again.
 * The run and the tests share no state. A walk that carries a `now` only moves back, and every cycle of it moves.
 */
export interface AlternatingAutomaton {
  readonly stage: '2afa';
  readonly vocabulary: Vocabulary;
  readonly start: number;
  /** For the main query `|a> Last`: where `a` begins, and so a run on a structure. */
  readonly runStart?: number;
  readonly states: readonly AlternatingState[];
}

/** The states in which the same branch of a run goes on. */
export function continuations(state: AlternatingState): number[] {
  if (state.kind === 'either') return [state.first, state.second];
  return 'next' in state ? [state.next] : [];
}

/** Every state that this one refers to, its test first. */
export function references(state: AlternatingState): number[] {
  return state.kind === 'both' ? [state.test, state.next] : continuations(state);
}

/** The same state, with the states that it refers to renumbered. */
export function withReferences(state: AlternatingState, rename: (state: number) => number): AlternatingState {
  if (state.kind === 'either') return { ...state, first: rename(state.first), second: rename(state.second) };
  if (state.kind === 'both') return { ...state, test: rename(state.test), next: rename(state.next) };
  return 'next' in state ? { ...state, next: rename(state.next) } : state;
}

/** The states that depend on a `now` from outside. */
export function statesWithFreeNow(states: readonly AlternatingState[]): Set<number> {
  const users = predecessorLists(states.length, (index) =>
    states[index].kind === 'freeze' ? [] : references(states[index]),
  );
  const comparisons = [...states.keys()].filter((index) => {
    const state = states[index];
    return state.kind === 'condition' && readsNow(state.condition);
  });
  return new Set(reachable(comparisons, (index) => users[index]));
}
