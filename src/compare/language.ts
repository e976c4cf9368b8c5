import type { AlternatingAutomaton } from '../automata/alternating.js';
import type { OneWayAtom } from '../automata/one-way.js';

export interface LanguageQuestion {
  readonly on: 'paths' | 'words';
  /** Ask only whether the right accepts all that the left does. */
  readonly subset?: boolean;
  /** Consider only the paths from whose first position this accepts, halting anywhere. */
  readonly assuming?: AlternatingAutomaton;
}

/** What must be true and false at one position. The other atoms may be either. */
export type Letter = readonly { readonly atom: OneWayAtom; readonly holds: boolean }[];

/** A shortest path on which one automaton relates `from` to `to`, and the other does not. */
export interface Difference {
  readonly letters: readonly Letter[];
  readonly from: number;
  readonly to: number;
  readonly acceptedBy: 'left' | 'right';
}
