import type { Automaton } from '../automata/automaton.js';
import * as files from '../automata/file.js';
import { textOf } from './arguments.js';
import { within } from './calls.js';
import type { FileOptions } from './sources.js';

/** Reads and validates an automaton file. */
export function readAutomaton(content: string | Uint8Array, options: FileOptions = {}): Automaton {
  return within(options, (budget) =>
    files.readAutomaton(textOf(content, options.file), options.file, budget),
  );
}
