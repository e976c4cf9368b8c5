import { type Automaton, type AutomatonAt, type Stage, compile as lower } from '../automata/automaton.js';
import * as files from '../automata/file.js';
import * as pictures from '../render/automaton-dot.js';
import type { Budget, Limits } from '../support/budget.js';
import { decodeText } from '../support/decode.js';
import { checkChoice, within } from './calls.js';
import { type Source, resolved } from './sources.js';

/** The automaton of a stage, by default the `2dfa`. A `2afa` can be lowered to either later stage. */
export function compile<S extends Stage = '2dfa'>(
  source: Source,
  options: Limits & { stage?: S } = {},
): AutomatonAt<S> {
  checkChoice('stage', options.stage, ['2afa', '2dfa', 'dfa']);
  return within(options, (budget) => automatonOf(source, options.stage ?? ('2dfa' as S), budget));
}

/** The text of an automaton file. The same source gives the same text. */
export function automatonText(automaton: Automaton): string {
  return within({}, () => files.automatonText(automaton));
}

/** Reads and validates an automaton file. `file` is for messages. */
export function readAutomaton(
  content: string | Uint8Array,
  options: Limits & { file?: string } = {},
): Automaton {
  return within(options, (budget) =>
    files.readAutomaton(decodeText(content, options.file), options.file, budget),
  );
}

/** The diagram in DOT, with `title` under it. */
export function automatonDot(automaton: Automaton, options: Limits & { title?: string } = {}): string {
  return within(options, (budget) => pictures.automatonDot(automaton, { title: options.title }, budget));
}

export function automatonOf<S extends Stage>(source: Source, stage: S, budget: Budget): AutomatonAt<S> {
  return lower(resolved(source)[0], stage, budget);
}
