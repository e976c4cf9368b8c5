import { type Automaton, type AutomatonAt, type Stage, compile } from '../../automata/automaton.js';
import { readAutomaton } from '../../automata/file.js';
import { checkProgram, loadInPlace, loadProgram } from '../../core/load.js';
import type { Program } from '../../core/term.js';
import type { Budget } from '../../support/budget.js';
import { type Diagnostic, InputError } from '../../support/errors.js';
import { tokenize } from '../../syntax/lexer.js';
import type { InputOf, Problem } from '../protocol.js';
import type { ProgramInput } from '../state.js';
import { asProblem } from './problems.js';
import { remembered } from './remembered.js';

const FILE = 'program';
const DECLARATIONS = new Set(['input', 'labels', 'module', 'prop', 'action', 'register', 'def']);

interface Loaded {
  readonly source: Program | Automaton;
  readonly warnings: readonly Diagnostic[];
}

/** A text that declares nothing is a term, as one written in place on the command line is. */
function kindOf(text: string): 'automaton' | 'program' | 'term' | 'blank' {
  const next = tokenize({ text });
  const first = next();
  if (first.type === '{') return 'automaton';
  for (let token = first; token.type !== 'eof'; token = next())
    if (DECLARATIONS.has(token.type)) return 'program';
  return first.type === 'eof' ? 'blank' : 'term';
}

const load = remembered(
  ({ program, term }: ProgramInput) => [program, term],
  ({ program: text, term: given }): Loaded => {
    const kind = kindOf(text);
    const term = given.trim() === '' ? undefined : given;
    if (kind === 'program') {
      const { program, warnings } = loadProgram(text, { file: FILE, term });
      return { source: program, warnings };
    }
    if (kind === 'blank') {
      throw new InputError(
        'there is no program yet',
        { file: FILE },
        'write a program or a term such as a^ ; p?, or pick a sample',
      );
    }
    if (term !== undefined) {
      throw new InputError('the program has no declarations to take this term from', { file: 'term' });
    }
    return kind === 'term' ? loadTerm(text) : { source: readAutomaton(text, FILE), warnings: [] };
  },
);

function loadTerm(text: string): Loaded {
  const inProgram = ({ message, place, hint }: Diagnostic): InputError =>
    new InputError(message, { ...place, file: FILE }, hint);
  try {
    const { programs, warnings } = loadInPlace([text]);
    return { source: programs[0], warnings: warnings.map(inProgram) };
  } catch (error) {
    throw error instanceof InputError ? inProgram(error) : error;
  }
}

/** Like the command `check`, it also looks at definitions that the term does not use. */
export function check(input: InputOf<'check'>): Problem[] {
  const ofFile =
    kindOf(input.program) === 'program' ? checkProgram(input.program, { file: FILE }) : undefined;
  const ofTerm = input.needsTerm
    ? load(input).warnings.filter(({ place }) => !ofFile || place?.file !== FILE)
    : [];
  return [...(ofFile ?? []), ...ofTerm].map((warning) => asProblem('warning', warning));
}

export function automatonOf<S extends Stage>(input: ProgramInput, stage: S, budget: Budget): AutomatonAt<S> {
  return compile(load(input).source, stage, budget);
}
