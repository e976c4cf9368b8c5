import { type LoadedSource, isAutomatonFile, readSource } from '../../library/source-files.js';
import { loadTerms } from '../../library/sources.js';
import type { Program } from '../../library/types.js';
import { InputError } from '../../support/errors.js';
import { MAX_DATA_BYTES, MAX_PROGRAM_BYTES } from '../../support/size-limits.js';
import { text } from '../arguments/options.js';
import type { Session } from '../session.js';
import { displayName, readText, statOf } from './input.js';

/** The options of every command that takes a SOURCE. */
export const sourceOptions = {
  term: text('TERM', 'take this name or expression from the file, not main', 't'),
};

/** Loads a `.dldl` file, a compiled automaton or a term written in place, and reports its warnings. */
export async function loadSource(
  operand: string,
  term: string | undefined,
  session: Session,
): Promise<LoadedSource> {
  return (await loadSources([operand], { term }, session))[0];
}

/** `term` is taken from each `.dldl` file. Terms in place use the declarations of `file`, or share one reading. */
export async function loadSources(
  operands: readonly string[],
  { file, term }: { readonly file?: string; readonly term?: string },
  session: Session,
): Promise<LoadedSource[]> {
  const terms = operands.filter((operand) => !namesFile(operand));
  if (term !== undefined && terms.length === operands.length) {
    throw new InputError('--term picks a term from a .dldl file, but none is given');
  }
  if (file !== undefined && terms.length === 0) {
    throw new InputError('--file declares the names of terms written in place, but none is given');
  }
  const programs = terms.length > 0 ? termsInPlace(terms, file, session) : [];
  const sources: LoadedSource[] = [];
  for (const operand of operands) {
    sources.push(
      terms.includes(operand)
        ? programs.shift()!
        : await readSource(readSourceText(operand), { ...session.options, file: displayName(operand), term }),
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

function termsInPlace(terms: string[], file: string | undefined, session: Session): Program[] {
  const given =
    file === undefined ? undefined : { declarations: readSourceText(file), file: displayName(file) };
  if (given && isAutomatonFile(given.declarations, file)) {
    throw new InputError('--file takes a .dldl file, not an automaton', { file: given.file });
  }
  const { programs, names } = loadTerms(terms, { ...session.options, ...given });
  session.names = names;
  return programs;
}
