// A text that may hold a program or an automaton. The validator of automata is loaded only if it is needed.
import type { Automaton } from '../automata/automaton.js';
import { asOneText } from '../core/one-text.js';
import type { Program } from '../core/term.js';
import { type Diagnostic, InputError } from '../support/errors.js';
import { DECLARATION_KEYWORDS, tokenize } from '../syntax/lexer.js';
import { type LoadOptions, type ProgramOptions, check, isLtlfFile, load, originOf } from './sources.js';

export type LoadedSource = Program | Automaton;

const DECLARATIONS = new Set(['importing', ...DECLARATION_KEYWORDS]);

/** No program begins with a brace. */
export function isAutomatonFile(text: string, file = ''): boolean {
  return (/^\s*\{/.test(text) && !isLtlfFile(file)) || /\.json$/i.test(file);
}

/** For a text that need not be a file: one that declares nothing is a term in place. */
export function sourceKind(text: string): 'automaton' | 'program' | 'term' | 'blank' {
  if (isAutomatonFile(text)) return 'automaton';
  const next = tokenize({ text });
  const first = next();
  for (let token = first; token.type !== 'eof'; token = next())
    if (DECLARATIONS.has(token.type)) return 'program';
  return first.type === 'eof' ? 'blank' : 'term';
}

export async function readSource(text: string, options: LoadOptions = {}): Promise<LoadedSource> {
  const { file, term } = options;
  if (!isAutomatonFile(text, file)) return load(text, options);
  if (term !== undefined) {
    const hint = 'give the .dldl file that it was compiled from';
    throw new InputError('a compiled automaton has no other terms for --term to pick', { file }, hint);
  }
  return (await import('./read-automaton.js')).readAutomaton(text, options);
}

/** The source and its term as they can be read where there are no files to import. */
export function standingAlone(text: string, options: LoadOptions): { text: string; term?: string } {
  const { file, term } = options;
  return isAutomatonFile(text, file) ? { text, term } : asOneText(text, { ...originOf(options), term });
}

/** Returns the warnings, of which an automaton has none, and throws the first error. */
export async function checkSource(text: string, options: ProgramOptions = {}): Promise<Diagnostic[]> {
  if (!isAutomatonFile(text, options.file)) return check(text, options);
  await readSource(text, options);
  return [];
}
