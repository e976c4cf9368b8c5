import moo from 'moo';
import { MAX_NAME_LENGTH, MAX_TOKENS } from '../support/size-limits.js';
import { INVISIBLE, type Token } from '../syntax/lexer.js';
import { type Source, errorAt, pastLimit } from '../syntax/source.js';
import type { Operator } from './formula.js';

/** For each type of token, its operators and their other spellings. */
const SPELLINGS: Record<string, Partial<Record<Operator | '(' | ')', string[]>>> = {
  constant: { true: ['1', 'tt', '⊤'], false: ['0', 'ff', '⊥'], last: [] },
  unary: {
    '!': ['~', '¬'],
    X: ['○', '◯'],
    'X[!]': ['Ⓧ'],
    WX: [],
    F: ['<>', '◇', '⋄', '♢'],
    G: ['[]', '□', '⬜', '◻'],
    Y: [],
    WY: [],
    O: [],
    H: [],
  },
  binary: {
    U: [],
    R: ['V'],
    W: [],
    M: [],
    S: [],
    '&': ['&&', '/\\', '*', '∧', '∩'],
    xor: ['^', '⊕'],
    '|': ['||', '\\/', '+', '∨', '∪'],
    '->': ['=>', '-->', '→', '⟶', '⇒', '⟹'],
    '<->': ['<=>', '<-->', '↔', '⇔'],
  },
  open: { '(': [] },
  close: { ')': [] },
};

const MEANINGS = new Map(
  Object.entries(SPELLINGS).flatMap(([type, operators]) =>
    Object.entries(operators).flatMap(([text, others]) =>
      [text, ...others].map((spelling) => [spelling, { type, text }] as const),
    ),
  ),
);

export const lexer = moo.compile({
  blank: { match: new RegExp(`[\\s\\u0085${INVISIBLE}]+|#[^\\r\\n]*|/\\*[^]*?\\*/`), lineBreaks: true },
  word: /[A-Za-z0-9_][A-Za-z0-9_.]*/,
  quoted: /"[^"\r\n]*"/,
  strong: /\[[ \t]*![ \t]*\]/,
  sign: [...MEANINGS.keys()].filter((spelling) => !/^\w/.test(spelling)),
  stray: { match: /[\ud800-\udbff][\udc00-\udfff]|[^]/, lineBreaks: true },
});

/**
 * All tokens, the last of type `eof`. The text of an operator is its name, and that of an atom has no quotes.
 * `[!]` is a token of type `strong`, and `GFa` an atom, until `separateOperators` has seen them.
 */
export function tokenize(source: Source): Token[] {
  const tokens: Token[] = [];
  let end = 0;
  lexer.reset(source.text);
  for (let found = lexer.next(); found; found = lexer.next()) {
    if (found.type === 'blank') continue;
    end = found.offset + found.text.length;
    const token = tokenOf(found.text, found.type!, source, found.offset);
    if (found.text.length > MAX_NAME_LENGTH)
      throw pastLimit(token, 'this atom is longer', MAX_NAME_LENGTH, 'characters');
    if (found.text === '""') throw errorAt(token, 'an atom cannot be empty');
    if (tokens.push(token) > MAX_TOKENS)
      throw pastLimit(token, 'the formula is longer', MAX_TOKENS, 'atoms and signs');
  }
  tokens.push({ type: 'eof', text: '', source, start: end, end });
  return tokens;
}

/** `kind` is the lexer's name for the spelling. */
export function tokenOf(spelling: string, kind: string, source: Source, start: number): Token {
  const end = start + spelling.length;
  if (kind === 'quoted') return { type: 'atom', text: spelling.slice(1, -1), source, start, end };
  const meaning = MEANINGS.get(/^(true|false|last)$/i.test(spelling) ? spelling.toLowerCase() : spelling);
  if (meaning) return { type: meaning.type, text: meaning.text, source, start, end };
  const type = kind !== 'word' ? kind : /^\d/.test(spelling) ? 'number' : 'atom';
  return { type, text: spelling, source, start, end };
}
