import type { AlternatingAutomaton } from '../automata/alternating.js';
import type { Automaton } from '../automata/automaton.js';
import type { Sides, TransitionSystem } from './comparison.js';

/** The two sides at the stage at which they were given, and as `2afa`s, on which the methods work. */
export interface Operands {
  readonly given: Sides<Automaton>;
  readonly automata: Sides<AlternatingAutomaton>;
}

/** `CompareOptions` without the limits, and with the defaults filled in. */
export interface Question<On> {
  readonly on: On;
  readonly subset: boolean;
  readonly upTo?: number;
}

/** What a method finds on paths or trees. A counterexample is yet to be confirmed. */
export type Outcome =
  | { readonly kind: 'proof' }
  | { readonly kind: 'counterexample'; readonly system: TransitionSystem }
  /** `searched` completes "they agree on every …". */
  | { readonly kind: 'open'; readonly searched: string };
