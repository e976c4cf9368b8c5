import { type LoadedSource, isAutomatonFile, readSource } from '../../library/source-files.js';
import { isLtlfFile, loadLtlf, loadTerms } from '../../library/sources.js';
import type { Program } from '../../library/types.js';
import { InputError } from '../../support/errors.js';
import { MAX_DATA_BYTES, MAX_PROGRAM_BYTES } from '../../support/size-limits.js';
import { type Values, flag, oneOf, text } from '../arguments/options.js';
import type { Session } from '../session.js';
import { programOptions } from './imports.js';
import { displayName, readText, statOf } from './input.js';

export const formulaOptions = {
  ltlf: flag('read what is written in place, or in a file not named .dldl or .json, as an LTLf formula'),
  next: oneOf(['weak', 'strong'], 'what a plain X is in a formula; by default weak beside X[!], else strong'),
};

/** The options of every command that takes a SOURCE. */
export const sourceOptions = {
  term: text('TERM', 'take this name or expression from the file, not main', 't'),
  ...formulaOptions,
};

type SourceValues = Partial<Values<typeof sourceOptions>> & { readonly file?: string };

/** Loads a `.dldl` or `.ltlf` file, a compiled automaton, or what is written in place, and reports its warnings. */
export async function loadSource(
  operand: string,
  { term, ltlf, next }: SourceValues,
  session: Session,
): Promise<LoadedSource> {
  return (await loadSources([operand], { term, ltlf, next }, session))[0];
}

/** `term` is taken from each `.dldl` file. Terms in place use the declarations of `file`, or share one reading. */
export async function loadSources(
  operands: readonly string[],
  options: SourceValues,
  session: Session,
): Promise<LoadedSource[]> {
  const { file, term } = options;
  const formulas = formulasAmong(operands, options);
  const terms = operands.filter((operand) => !formulas.includes(operand) && !namesFile(operand));
  if (term !== undefined && terms.length + formulas.length === operands.length) {
    throw new InputError('--term picks a term from a .dldl file, but none is given');
  }
  if (file !== undefined && terms.length === 0) {
    throw new InputError('--file declares the names of terms written in place, but none is given');
  }
  const programs = terms.length > 0 ? termsInPlace(terms, file, session) : [];
  const sources: LoadedSource[] = [];
  for (const operand of operands) {
    if (formulas.includes(operand)) {
      const { text, file } = formulaText(operand);
      sources.push(loadLtlf(text, { ...session.options, file, next: options.next }));
    } else if (terms.includes(operand)) sources.push(programs.shift()!);
    else {
      const reading = { ...session.options, ...programOptions(operand), term };
      sources.push(await readSource(readSourceText(operand), reading));
    }
  }
  return sources;
}

/** The operands that are LTLf formulas, or files of them. Refuses an option that would have no effect. */
export function formulasAmong(operands: readonly string[], { ltlf, next }: SourceValues): string[] {
  const formulas = operands.filter((operand) =>
    ltlf ? !/\.(dldl|json)$/i.test(operand) : isLtlfFile(operand),
  );
  if (formulas.length > 0 || (!ltlf && next === undefined)) return formulas;
  const hint = 'a formula is a .ltlf file, or is written in place with --ltlf';
  throw new InputError(
    `--${ltlf ? 'ltlf' : 'next'} is for an LTLf formula, but none is given`,
    undefined,
    hint,
  );
}

/** A formula may have dots and slashes, but not those alone: that is a file's name, even if it is mistyped. */
export function formulaText(operand: string): { text: string; file?: string } {
  const isFile = exists(operand) || isLtlfFile(operand) || /^(?=.*[./])[\w./~-]+$/.test(operand);
  return isFile
    ? { text: readText(operand, MAX_PROGRAM_BYTES), file: displayName(operand) }
    : { text: operand };
}

function exists(operand: string): boolean {
  return operand === '-' || statOf(operand)?.isDirectory() === false;
}

/** No term has a dot or a slash outside a comment, so a mistyped file name is still taken for one. */
export function namesFile(operand: string): boolean {
  if (exists(operand)) return true;
  return !operand.includes('#') && (/\.\w+$/.test(operand) || /^\S*[./\\]\S*$/.test(operand));
}

/** The parser has its own check, for a program that is not named `.dldl`. */
export function readSourceText(file: string): string {
  return readText(file, /\.dldl$/i.test(file) ? MAX_PROGRAM_BYTES : MAX_DATA_BYTES);
}

function termsInPlace(terms: string[], file: string | undefined, session: Session): Program[] {
  const given =
    file === undefined ? undefined : { declarations: readSourceText(file), ...programOptions(file) };
  if (given && isAutomatonFile(given.declarations, file)) {
    throw new InputError('--file takes a .dldl file, not an automaton', { file: given.file });
  }
  const { programs, names } = loadTerms(terms, { ...session.options, ...given });
  session.names = names;
  return programs;
}
