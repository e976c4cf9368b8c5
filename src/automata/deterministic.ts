import type { Condition, Vocabulary } from '../core/vocabulary.js';
import type { Move, Promised } from './move.js';

/** 0 is false, 1 is true, and g > 1 is the decision `guards[g - 2]`. */
export type Guard = number;

/** If `atoms[atom]` holds then `high`, else `low`. Both are earlier guards, over later atoms. */
export type Decision = readonly [atom: number, low: Guard, high: Guard];

/** Does the automaton that begins in `start` accept from here, halting anywhere? */
export interface LookAround {
  readonly kind: 'look';
  readonly start: number;
  /** If set, `now` inside it means the position where it is asked; if not, what it means outside. */
  readonly freezes: boolean;
}

export type Atom = Condition | LookAround;

export interface Transition extends Move, Promised {
  readonly guard: Guard;
  readonly target: number;
  /**
   * Read after the move: where it holds, a round of an iterate is complete, and a greedy run commits.
   * In a look-around, false unless the move is promised.
   */
  readonly round: Guard;
}

export interface DeterministicState {
  /** Where it holds, the run may halt and accept. */
  readonly halt: Guard;
  readonly transitions: readonly Transition[];
}

/**
 * The `2dfa` stage. The main automaton is what `start` and `runStart` lead to, and it shares no state with the
 * look-arounds, which may share states among themselves. No look-around depends on itself. A state that
 * depends on a `now` from outside leads only to moves back, and is never in the main automaton.
 */
export interface DeterministicAutomaton {
  readonly stage: '2dfa';
  readonly vocabulary: Vocabulary;
  readonly atoms: readonly Atom[];
  readonly guards: readonly Decision[];
  readonly start: number;
  /** For the main query `|a> Last`: where `a` begins, and so a run on a structure. */
  readonly runStart?: number;
  /** Set if the first pass of some `repeat` is marked as a round too, so that a greedy run may commit too soon. */
  readonly extraRounds?: true;
  readonly states: readonly DeterministicState[];
}
