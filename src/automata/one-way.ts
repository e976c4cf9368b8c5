import type { Condition, Vocabulary } from '../core/vocabulary.js';
import type { AlternatingState } from './alternating.js';

/** The step into this position is a step of the action. Never asked of the first position. */
export interface StepAtom {
  readonly kind: 'step';
  readonly action: string;
}

/** A test with `now`. It is not regular, so it is part of the letter, and may depend on the whole path. */
export interface NowAtom {
  readonly kind: 'now';
  /** A `2afa` of its own, which begins in state 0, a `freeze`. Numbered breadth first. */
  readonly states: readonly AlternatingState[];
}

export type OneWayAtom = Condition | StepAtom | NowAtom;

/** A place in a transition diagram: decision d is d, and the leaf for state s is ~s, which is negative. */
export type Branch = number;

/** A complete automaton that begins in state 0. The transitions of a state are one multi-terminal diagram. */
export interface StateDiagrams {
  /**
   * Three integers a decision: an atom, and the `Branch` to take if it is false and if it is true. Both
   * lead to leaves or to earlier decisions, over later atoms. States share decisions.
   */
  readonly decisions: Int32Array;
  /** The `Branch` at which each state begins to read a letter. */
  readonly roots: Int32Array;
  /** 1 for each state that accepts, else 0. */
  readonly accepting: Uint8Array;
}

/**
 * The `dfa` stage: the minimal automaton of the word language, with one letter for each position. Given the
 * order of the atoms, it is canonical: states are numbered breadth first, and decisions as that search
 * completes them, false before true. Every atom is used.
 */
export interface OneWayAutomaton extends StateDiagrams {
  readonly stage: 'dfa';
  readonly vocabulary: Vocabulary;
  readonly atoms: readonly OneWayAtom[];
}

/** The state that `state` goes to on the letter in which just the atoms that `holds` are true. */
export function successor(
  { decisions, roots }: StateDiagrams,
  state: number,
  holds: (atom: number) => boolean,
): number {
  let branch = roots[state];
  while (branch >= 0) branch = decisions[3 * branch + (holds(decisions[3 * branch]) ? 2 : 1)];
  return ~branch;
}
