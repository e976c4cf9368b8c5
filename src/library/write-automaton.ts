import type { Automaton } from '../automata/automaton.js';
import * as files from '../automata/file/write.js';
import { checkedAutomaton } from './automata.js';
import { type CallOptions, within } from './calls.js';

/** The text of an automaton file. The same source gives the same text. */
export function automatonText(automaton: Automaton): string {
  return writeAutomaton(automaton, {});
}

/** The same with options, which `automata.map(automatonText)` would fill with an index. */
export function writeAutomaton(automaton: Automaton, options: CallOptions): string {
  return within(options, () => files.automatonText(checkedAutomaton(automaton)));
}
