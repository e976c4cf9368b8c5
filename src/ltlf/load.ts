import type { Program } from '../core/term.js';
import type { Diagnostic } from '../support/errors.js';
import type { Token } from '../syntax/lexer.js';
import { placeOf } from '../syntax/source.js';
import { type NextReading, formulaToTerm } from './formula-to-term.js';
import { parseFormula } from './parse.js';

/** The term of a formula. Its atoms are abstract propositions. */
export interface LtlfProgram extends Program {
  readonly ltlf: true;
}

interface LoadedFormula {
  readonly program: LtlfProgram;
  readonly warnings: Diagnostic[];
  readonly notes: Diagnostic[];
}

export function loadFormula(
  text: string,
  { file, next }: { file?: string; next?: NextReading },
): LoadedFormula {
  const { formula, tokens, warnings } = parseFormula(text, file);
  const operator = (name: string): Token | undefined =>
    tokens.find(({ type, text }) => type === 'unary' && text === name);
  // Those who write `X[!]` mean the weak next by `X`. The others, and the literature, mean the strong one.
  const reading = next ?? (operator('X[!]') ? 'weak' : 'strong');
  const guessed = next === undefined && reading === 'strong' ? operator('X') : undefined;
  const atoms = new Set(tokens.filter(({ type }) => type === 'atom').map((token) => token.text));
  const propositions = [...atoms].map((name) => ({ name }));
  const vocabulary = { inputs: [], labels: [], registers: [], actions: [], propositions };
  return {
    program: { term: formulaToTerm(formula, reading), vocabulary, ltlf: true },
    warnings,
    notes: guessed ? [strongNextNote(guessed)] : [],
  };
}

function strongNextNote(token: Token): Diagnostic {
  return {
    message: 'X is read as the strong next, which is false at the last position',
    place: placeOf(token),
    hint: 'Spot and Lydia read it as weak; settle it with --next strong or --next weak',
  };
}
