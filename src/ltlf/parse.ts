import type { Diagnostic, InputError } from '../support/errors.js';
import { EarleyParser, sourceOf } from '../syntax/earley.js';
import type { Token } from '../syntax/lexer.js';
import { errorAt, placeOf } from '../syntax/source.js';
import { strayText, tokenText } from '../syntax/syntax-error.js';
import type { Formula } from './formula.js';
import compiled from './grammar.generated.js';
import { separateOperators } from './joined-operators.js';
import { tokenize } from './lexer.js';

export interface ParsedFormula {
  readonly formula: Formula;
  readonly tokens: readonly Token[];
  readonly warnings: Diagnostic[];
}

const PARSER = new EarleyParser(compiled.ParserRules);

const WORD_HINTS = new Map([
  ['and', "conjunction is written '&'"],
  ['or', "disjunction is written '|'"],
  ['not', "negation is written '!'"],
]);

export function parseFormula(text: string, file?: string): ParsedFormula {
  const warnings: Diagnostic[] = [];
  const tokens = separateOperators(tokenize(sourceOf(text, file, 'formula')), warnings);
  const reader = {
    at: 0,
    read: (): Token | undefined => tokens[reader.at++],
    get upcoming(): Token {
      return tokens[Math.min(reader.at, tokens.length - 1)];
    },
  };
  const formula = PARSER.parse('file', reader, () => syntaxError(tokens.slice(0, reader.at))) as Formula;
  return { formula, tokens, warnings };
}

/** The last of `tokens` cannot follow the others. */
function syntaxError(tokens: readonly Token[]): InputError {
  const token = tokens.at(-1)!;
  const previous = tokens.at(-2);
  if (token.type === 'stray')
    return errorAt(token, `unexpected character ${strayText(token)}`, strayHint(token));
  if (token.type === 'eof' && !previous) return errorAt(token, 'there is no formula');
  const unclosed: Token[] = [];
  for (const before of tokens.slice(0, -1)) {
    if (before.type === 'open') unclosed.push(before);
    else if (before.type === 'close') unclosed.pop();
  }
  const afterOperand = ['atom', 'constant', 'close'].includes(previous?.type ?? '');
  const wanted = !afterOperand ? 'a formula' : unclosed.length > 0 ? "an operator or ')'" : 'an operator';
  const hint = afterOperand ? operatorHint(token, previous!, unclosed.at(-1)) : operandHint(token, previous);
  return errorAt(token, `expected ${wanted}, but found ${tokenText(token)}`, hint);
}

function operatorHint(token: Token, previous: Token, opening: Token | undefined): string | undefined {
  if (token.type === 'eof') return `the '(' on line ${placeOf(opening!).line} is still open`;
  if (token.type === 'close') return "there is no '(' for it to close";
  const hint = WORD_HINTS.get(token.text.toLowerCase()) ?? WORD_HINTS.get(previous.text.toLowerCase());
  if (hint) return hint;
  if (placeOf(token).line > placeOf(previous).line) return "all lines make one formula: join them with '&'";
  return previous.type === 'atom' && /^[A-Z]/.test(previous.text)
    ? `'${previous.text}' is read as an atom; the operators are F G X X[!] WX U R W M Y WY O H S`
    : undefined;
}

function operandHint(token: Token, previous: Token | undefined): string | undefined {
  const word = [token, previous].find((it) => it && (it.type === 'number' || /^[A-Z]+$/.test(it.text)));
  if (!word) return undefined;
  const spelt = word.source.text.slice(word.start, word.end);
  return /^\w+$/.test(spelt) ? `an atom named ${spelt} is written in double quotes: "${spelt}"` : undefined;
}

function strayHint({ text }: Token): string {
  if (text === '"') return 'a quoted atom ends with a double quote on the same line';
  if (text === '[' || text === '{')
    return 'bounded operators such as X[2], and regular expressions, are not read; write them out';
  return 'an atom with characters other than letters, digits, _ and . is written in double quotes';
}
