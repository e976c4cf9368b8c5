import type { Automaton } from '../automata/automaton.js';
import { type NameReading, checkProgram, loadInPlace, loadProgram } from '../core/load.js';
import { printTerm } from '../core/print-term.js';
import type { Program } from '../core/term.js';
import { decodeText } from '../support/decode.js';
import type { Diagnostic } from '../support/errors.js';
import { within } from './calls.js';

/** A loaded program, a compiled automaton, or a term written in place, such as `'a^ ; p?'`. */
export type Source = Program | Automaton | string;

/** Checks every declaration of a program. Returns the warnings, and throws the first error. */
export function check(content: string | Uint8Array, { file }: { file?: string } = {}): Diagnostic[] {
  return within({}, () => checkProgram(decodeText(content, file), { file }));
}

/** A program's `main`, or `term`: any name or expression over its declarations. `file` is for messages. */
export function load(
  content: string | Uint8Array,
  { file, term }: { file?: string; term?: string } = {},
): Program {
  return within({}, () => loadProgram(decodeText(content, file), { file, term }).program);
}

/** A program's term as source text, with its definitions written out. */
export function termText({ term }: Program): string {
  return within({}, () => printTerm(term));
}

/** How the names are read when these terms are written in place together. */
export function readNames(...terms: string[]): NameReading {
  const { actions, propositions, registers } = within({}, () => loadInPlace(terms));
  return { actions, propositions, registers };
}

/** Terms in place share one reading of their names. */
export function resolved(...sources: Source[]): (Program | Automaton)[] {
  const terms = sources.filter((source) => typeof source === 'string');
  const programs = terms.length > 0 ? loadInPlace(terms).programs : [];
  return sources.map((source) => (typeof source === 'string' ? programs.shift()! : source));
}
