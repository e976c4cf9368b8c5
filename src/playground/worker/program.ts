import { compile } from '../../library/automata.js';
import type { CallOptions } from '../../library/calls.js';
import { type LoadedSource, readSource, sourceKind } from '../../library/source-files.js';
import { check, loadTerms } from '../../library/sources.js';
import type { AutomatonAt, Stage } from '../../library/types.js';
import { type Diagnostic, InputError } from '../../support/errors.js';
import type { InputOf, Problem } from '../protocol.js';
import type { ProgramInput } from '../state.js';
import { asProblem } from './problems.js';
import { remembered } from './remembered.js';

const FILE = 'program';

interface Loaded {
  readonly source: LoadedSource;
  readonly warnings: readonly Diagnostic[];
}

const load = remembered(
  ({ program, term }: ProgramInput) => [program, term],
  async ({ program: text, term: given }: ProgramInput, options: CallOptions): Promise<Loaded> => {
    const kind = sourceKind(text);
    const term = given.trim() === '' ? undefined : given;
    if (kind === 'blank') {
      const hint = 'write a program or a term such as a^ ; p?, or pick a sample';
      throw new InputError('there is no program yet', { file: FILE }, hint);
    }
    if (kind !== 'program' && term !== undefined) {
      throw new InputError('the program has no declarations to take this term from', { file: 'term' });
    }
    const warnings: Diagnostic[] = [];
    const collecting: CallOptions = { ...options, onDiagnostic: (_, warning) => warnings.push(warning) };
    if (kind !== 'term')
      return { source: await readSource(text, { ...collecting, file: FILE, term }), warnings };
    try {
      return { source: loadTerms([text], collecting).programs[0], warnings: warnings.map(inProgram) };
    } catch (error) {
      throw error instanceof InputError ? inProgram(error) : error;
    }
  },
);

/** A term in place has no file, but this one stands in the program's field. */
function inProgram({ message, place, hint }: Diagnostic): InputError {
  return new InputError(message, { ...place, file: FILE }, hint);
}

/** Like the command `check`, it also looks at definitions that the term does not use. */
export async function checkProgram(input: InputOf<'check'>, options: CallOptions): Promise<Problem[]> {
  const isProgram = sourceKind(input.program) === 'program';
  const ofFile = isProgram ? check(input.program, { ...options, file: FILE }) : [];
  const ofTerm = input.needsTerm
    ? (await load(input, options)).warnings.filter(({ place }) => !isProgram || place?.file !== FILE)
    : [];
  return [...ofFile, ...ofTerm].map((warning) => asProblem('warning', warning));
}

export async function automatonOf<S extends Stage>(
  input: ProgramInput,
  stage: S,
  options: CallOptions,
): Promise<AutomatonAt<S>> {
  return compile((await load(input, options)).source, { ...options, stage });
}
