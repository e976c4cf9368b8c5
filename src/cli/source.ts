import type { Automaton } from '../automata/automaton.js';
import { loadInPlace, loadProgram, loadPrograms } from '../core/load.js';
import type { Program } from '../core/term.js';
import { type Diagnostic, InputError } from '../support/errors.js';
import { MAX_DATA_BYTES, MAX_PROGRAM_BYTES } from '../support/size-limits.js';
import { report } from './diagnostics.js';
import { displayName, readText, statOf } from './input-files.js';
import { text } from './options.js';
import type { Session } from './session.js';

export type Source = Program | Automaton;

/** The options of every command that takes a SOURCE. */
export const sourceOptions = {
  term: text('TERM', 'take this name or expression from the file, not main', 't'),
};

/** Loads a `.dldl` file, a compiled automaton or a term written in place, and reports its warnings. */
export async function loadSource(
  operand: string,
  term: string | undefined,
  session: Session,
): Promise<Source> {
  return (await loadSources([operand], { term }, session))[0];
}

/** `term` is taken from each `.dldl` file. Terms in place use the declarations of `file`, or share one reading. */
export async function loadSources(
  operands: readonly string[],
  { file, term }: { readonly file?: string; readonly term?: string },
  session: Session,
): Promise<Source[]> {
  const terms = operands.filter((operand) => !namesFile(operand));
  if (term !== undefined && terms.length === operands.length) {
    throw new InputError('--term picks a term from a .dldl file, but none is given');
  }
  if (file !== undefined && terms.length === 0) {
    throw new InputError('--file declares the names of terms written in place, but none is given');
  }
  const programs = terms.length > 0 ? loadTerms(terms, file, session) : [];
  const sources: Source[] = [];
  for (const operand of operands) {
    sources.push(
      terms.includes(operand)
        ? programs.shift()!
        : await loadContent(operand, readSourceText(operand), term, session),
    );
  }
  return sources;
}

/** No term has a dot or a slash outside a comment, so a mistyped file name is still taken for one. */
export function namesFile(operand: string): boolean {
  if (operand === '-' || statOf(operand)?.isDirectory() === false) return true;
  return !operand.includes('#') && (/\.\w+$/.test(operand) || /^\S*[./\\]\S*$/.test(operand));
}

/** The parser has its own check, for a program that is not named `.dldl`. */
export function readSourceText(file: string): string {
  return readText(file, /\.dldl$/i.test(file) ? MAX_PROGRAM_BYTES : MAX_DATA_BYTES);
}

/** No program begins with a brace. */
export function isAutomatonFile(file: string, content: string): boolean {
  return /^\s*\{/.test(content) || /\.json$/i.test(file);
}

export async function loadAutomaton(file: string, content: string, session: Session): Promise<Automaton> {
  const { readAutomaton } = await import('../automata/file.js');
  return session.bounded((budget) => readAutomaton(content, displayName(file), budget));
}

export async function loadContent(
  file: string,
  content: string,
  term: string | undefined,
  session: Session,
): Promise<Source> {
  const name = displayName(file);
  if (!isAutomatonFile(file, content)) {
    return reported(session.bounded(() => loadProgram(content, { file: name, term }))).program;
  }
  if (term !== undefined) {
    const hint = 'give the .dldl file that it was compiled from';
    throw new InputError('a compiled automaton has no other terms for --term to pick', { file: name }, hint);
  }
  return loadAutomaton(file, content, session);
}

function loadTerms(terms: string[], file: string | undefined, session: Session): Program[] {
  if (file !== undefined) {
    const content = readSourceText(file);
    if (isAutomatonFile(file, content)) {
      throw new InputError('--file takes a .dldl file, not an automaton', { file: displayName(file) });
    }
    return reported(session.bounded(() => loadPrograms(content, { file: displayName(file), terms })))
      .programs;
  }
  const { programs, actions, propositions, registers } = reported(session.bounded(() => loadInPlace(terms)));
  session.names = { actions, propositions, registers };
  return programs;
}

function reported<Loaded extends { readonly warnings: readonly Diagnostic[] }>(loaded: Loaded): Loaded {
  for (const warning of loaded.warnings) report('warning', warning);
  return loaded;
}
