import { compile } from '../../library/automata.js';
import type { CallOptions } from '../../library/calls.js';
import { type LoadedSource, readSource, sourceKind } from '../../library/source-files.js';
import { check, loadLtlf, loadTerms } from '../../library/sources.js';
import type { AutomatonAt, LtlfProgram, Stage } from '../../library/types.js';
import { type Diagnostic, InputError } from '../../support/errors.js';
import type { Field, InputOf, Problem } from '../protocol.js';
import type { Notation, ProgramInput } from '../state.js';
import { asProblem } from './problems.js';
import { remembered } from './remembered.js';

const FILE = 'program';

interface Loaded {
  readonly source: LoadedSource;
  readonly problems: readonly Problem[];
}

const load = remembered(
  ({ notation, program, term }: ProgramInput) => [notation, program, term],
  async ({ notation, program: text, term: given }: ProgramInput, options: CallOptions): Promise<Loaded> => {
    const kind = notation === 'dldl' ? sourceKind(text) : 'formula';
    const term = given.trim() === '' ? undefined : given;
    if (kind === 'blank') {
      const hint = 'write a program or a term such as a^ ; p?, or pick a sample';
      throw new InputError('there is no program yet', { file: FILE }, hint);
    }
    if (kind !== 'program' && term !== undefined) {
      throw new InputError('the program has no declarations to take this term from', { file: 'term' });
    }
    const problems: Problem[] = [];
    const collecting: CallOptions = {
      ...options,
      onDiagnostic: (severity, found) =>
        problems.push(asProblem(severity, kind === 'term' ? inProgram(found) : found)),
    };
    if (kind === 'formula') return { source: formulaIn(FILE, text, notation, collecting), problems };
    if (kind !== 'term')
      return { source: await readSource(text, { ...collecting, file: FILE, term }), problems };
    try {
      return { source: loadTerms([text], collecting).programs[0], problems };
    } catch (error) {
      throw error instanceof InputError ? inProgram(error) : error;
    }
  },
);

export function formulaIn(field: Field, text: string, notation: Notation, options: CallOptions): LtlfProgram {
  const next = notation === 'weak' || notation === 'strong' ? notation : undefined;
  return loadLtlf(text, { ...options, file: field, next });
}

/** A term in place has no file, but this one stands in the program's field. */
function inProgram({ message, place, hint }: Diagnostic): InputError {
  return new InputError(message, { ...place, file: FILE }, hint);
}

/** Like the command `check`, it also looks at definitions that the term does not use. */
export async function checkProgram(input: InputOf<'check'>, options: CallOptions): Promise<Problem[]> {
  const isProgram = input.notation === 'dldl' && sourceKind(input.program) === 'program';
  const ofFile = isProgram ? check(input.program, { ...options, file: FILE }) : [];
  const ofTerm = input.needsTerm
    ? (await load(input, options)).problems.filter(({ field }) => !isProgram || field !== FILE)
    : [];
  return [...ofFile.map((warning) => asProblem('warning', warning)), ...ofTerm];
}

export async function sourceOf(input: ProgramInput, options: CallOptions): Promise<LoadedSource> {
  return (await load(input, options)).source;
}

export async function automatonOf<S extends Stage>(
  input: ProgramInput,
  stage: S,
  options: CallOptions,
): Promise<AutomatonAt<S>> {
  return compile(await sourceOf(input, options), { ...options, stage });
}
