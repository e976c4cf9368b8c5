import type { Automaton } from '../automata/automaton.js';
import {
  type NameReading,
  type Origin,
  checkProgram,
  loadInPlace,
  loadProgram,
  loadPrograms,
} from '../core/load.js';
import { printTerm } from '../core/print-term.js';
import type { Program } from '../core/term.js';
import type { NextReading } from '../ltlf/formula-to-term.js';
import { type LtlfProgram, loadFormula } from '../ltlf/load.js';
import { formulaProgramText, formulaTermText } from '../ltlf/print.js';
import { type Diagnostic, InputError } from '../support/errors.js';
import { checkObject, checkString, textOf, wrongArgument } from './arguments.js';
import { type CallOptions, deliver, within } from './calls.js';

/** A loaded program, a compiled automaton, or a term written in place, such as `'a^ ; p?'`. */
export type Source = Program | Automaton | string;

export interface FileOptions extends CallOptions {
  /** The name that messages use. */
  readonly file?: string;
}

export interface LtlfOptions extends FileOptions {
  /** What a plain `X` is. By default it is weak in a formula that has `X[!]`, and else strong, with a note. */
  readonly next?: NextReading;
}

export interface ImportedFile {
  /** The name that messages use. It must be the same by whichever path the file is reached. */
  readonly file: string;
  readonly content: string | Uint8Array;
}

export interface ProgramOptions extends LtlfOptions {
  /** Finds the file of an `import "path"` in the file named `importer`. `import std` needs none. */
  readonly resolveImport?: (path: string, importer?: string) => ImportedFile | undefined;
}

export interface LoadOptions extends ProgramOptions {
  /** Any name or expression over the declarations. `main` by default. */
  readonly term?: string;
}

/** Checks every declaration of a program. Returns the warnings, and throws the first error. */
export function check(content: string | Uint8Array, options: ProgramOptions = {}): Diagnostic[] {
  return within(options, () => {
    const { file } = options;
    if (isLtlfFile(file)) return readFormula(content, options).warnings;
    return deliver('warning', checkProgram(textOf(content, file), originOf(options)), options);
  });
}

/** A program's `main`, or another term over its declarations. A `file` named `.ltlf` holds a formula. */
export function load(content: string | Uint8Array, options: LoadOptions = {}): Program {
  return within(options, () => {
    const { file, term } = options;
    if (isLtlfFile(file)) {
      if (term !== undefined)
        throw new InputError('a formula has no other terms to choose with -t', { file });
      return readFormula(content, options).program;
    }
    const { program, warnings } = loadProgram(textOf(content, file), { ...originOf(options), term });
    deliver('warning', warnings, options);
    return program;
  });
}

export function originOf({ file, resolveImport }: ProgramOptions): Origin {
  if (!resolveImport) return { file };
  const find: Origin['find'] = (path, importer) => {
    const found = resolveImport(path, importer);
    if (found === undefined) return undefined;
    checkObject('what resolveImport returns', found);
    checkString('the file that resolveImport returns', found.file);
    return { file: found.file, text: textOf(found.content, found.file) };
  };
  return { file, find };
}

/** The term of an LTLf formula. Its word language is the set of traces on which the formula holds. */
export function loadLtlf(content: string | Uint8Array, options: LtlfOptions = {}): LtlfProgram {
  return within(options, () => readFormula(content, options).program);
}

export function checkLtlf(text: string, options: LtlfOptions): Diagnostic[] {
  return within(options, () => readFormula(text, options).warnings);
}

function readFormula(
  content: string | Uint8Array,
  options: LtlfOptions,
): { program: LtlfProgram; warnings: Diagnostic[] } {
  const { program, warnings, notes } = loadFormula(textOf(content, options.file), options);
  deliver('note', notes, options);
  return { program, warnings: deliver('warning', warnings, options) };
}

export function isLtlfFile(file = ''): boolean {
  return /\.ltlf$/i.test(file);
}

export function isFormula(source: Source): source is LtlfProgram {
  return Object(source).ltlf === true;
}

/** Terms over the same `declarations`. Without any, they share one reading of their `names`. */
export function loadTerms(
  terms: readonly string[],
  options: ProgramOptions & { readonly declarations?: string } = {},
): { programs: Program[]; names?: NameReading } {
  return within(options, () => {
    const { declarations } = options;
    for (const term of terms) checkString('a term', term);
    const { programs, warnings, ...names } =
      declarations === undefined
        ? loadInPlace(terms)
        : loadPrograms(declarations, { ...originOf(options), terms });
    deliver('warning', warnings, options);
    return { programs, ...('actions' in names && { names: names as NameReading }) };
  });
}

/** A program's term as source text, with its definitions written out. */
export function termText(program: Program): string {
  if (!isProgram(program)) throw wrongArgument('the program', 'a Program from load', program);
  return within({}, () => (isFormula(program) ? formulaTermText(program) : printTerm(program.term)));
}

/** The term, as lines. That of a formula comes with its declarations, as a whole program. */
export function printedTerm(program: Program, options: CallOptions): string {
  return within(options, () => (isFormula(program) ? formulaProgramText(program) : `${termText(program)}\n`));
}

/** How the names are read when these terms are written in place together. */
export function readNames(...terms: string[]): NameReading {
  return loadTerms(terms).names!;
}

/** Checks the sources, and loads those that are terms in place. */
export function resolved(...sources: Source[]): (Program | Automaton)[] {
  const terms = sources.filter((source) => typeof source === 'string');
  const programs = terms.length > 0 ? loadInPlace(terms).programs : [];
  return sources.map((source) => {
    if (typeof source === 'string') return programs.shift()!;
    if (isProgram(source) || isAutomaton(source)) return source;
    const hint = 'load reads a program, and readAutomaton an automaton file';
    throw wrongArgument('the source', 'a Program, an Automaton or a term as a string', source, hint);
  });
}

function isProgram(value: unknown): value is Program {
  const { term, vocabulary } = Object(value) as Partial<Program>;
  return typeof term?.kind === 'string' && Array.isArray(vocabulary?.actions);
}

/** Only its outline. What comes from outside the library is validated by `readAutomaton`. */
export function isAutomaton(value: unknown): value is Automaton {
  const automaton = Object(value) as Automaton;
  if (!Array.isArray(automaton.vocabulary?.actions)) return false;
  if (automaton.stage === 'dfa') return ArrayBuffer.isView(automaton.roots);
  return ['2afa', '2dfa'].includes(automaton.stage) && Array.isArray(automaton.states);
}
