import type { Automaton } from '../automata/automaton.js';
import * as pictures from '../render/automaton-dot.js';
import type { LookArounds } from '../render/look-arounds.js';
import { checkedAutomaton } from './automata.js';
import { type CallOptions, within } from './calls.js';

export { type LookArounds, lookAroundTitles } from '../render/look-arounds.js';

export interface AutomatonDotOptions extends CallOptions {
  /** A line of text under the picture. */
  readonly title?: string;
  /** Draws the automaton that a run on a structure follows. It differs only for a main query `|a> Last`. */
  readonly forRun?: boolean;
  /** For a `2dfa`: `'none'` leaves the look-arounds out, and 3 draws `L₃` alone. */
  readonly lookArounds?: LookArounds;
}

/** The automaton's picture in DOT. */
export function automatonDot(automaton: Automaton, options: AutomatonDotOptions = {}): string {
  return within(options, (budget) => pictures.automatonDot(checkedAutomaton(automaton), options, budget));
}
