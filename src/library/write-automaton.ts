import type { Automaton } from '../automata/automaton.js';
import { hoaText } from '../automata/file/hoa.js';
import * as files from '../automata/file/write.js';
import { InputError } from '../support/errors.js';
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

/** A `dfa` in the Hanoi Omega-Automata format, with its accepting states as the one Büchi set. */
export function automatonHoa(automaton: Automaton, options: CallOptions = {}): string {
  return within(options, (budget) => {
    const checked = checkedAutomaton(automaton);
    if (checked.stage === 'dfa') return hoaText(checked, budget);
    throw new InputError(`HOA holds a dfa, not a ${checked.stage}`, undefined, 'compile it with --stage dfa');
  });
}
