import type { InputError } from '../support/errors.js';
import { nearestName } from '../support/suggest.js';
import { DECLARATION_KEYWORDS, KEYWORDS, type Token } from './lexer.js';
import { infixHint, modalityHint, prefixHint } from './other-logics.js';
import { errorAt, placeOf } from './source.js';
import type { TokenReader } from './token-reader.js';

const TERM_SYMBOLS = [
  'loneTerm',
  'term',
  'sequence',
  'conjunction',
  'history',
  'prefixed',
  'postfixed',
  'prefix',
];
const IMPORT_HINT = `an import is written 'import std' or 'import "file.dldl"'`;
const FORMS = new Map([
  ['relation', "a relation is declared with its arity, as in 'relation Seen/1'"],
  ['rules', "rules are declared as in 'rules Name { R(x) <- S(x). }'"],
  ['stages', "stages are declared as in 'stages Name { R(x) <- S(x). }'"],
  ['local', "local names are written 'local X, Seen/1 in term end'"],
]);
const COUNT_HINT = 'a count is compared with a count or a number; a variable stands for an element';
const NOW_HINT = "'now' stands only in a comparison, as in 'BE(M = now X)'";
const LONGEST_TOKEN_SHOWN = 40;

/** How the grammar's symbols are called in a message. Any other is a keyword or a sign, and is quoted. */
const DESCRIPTIONS = new Map([
  ...describe('a term', [...TERM_SYMBOLS, 'arguments']),
  ...describe('a name', ['name', 'names', 'heading', 'parameters', 'use', 'side', 'locals', 'localName']),
  ...describe('a declaration', ['file', 'declaration']),
  ...describe('an input such as E/2', ['input', 'inputs']),
  ...describe('a rule such as R(x) <- S(x)', ['rule', 'moduleBody']),
  ...describe('an atom such as E(x, y)', ['atom', 'body', 'literal', 'query']),
  ...describe('a count such as count { y : E(x, y) }', ['tally']),
  ...describe("a sign such as '='", ['equality', 'order']),
  ...describe('a comparison', ['comparison']),
  ...describe('a number', ['number']),
]);

/** What may follow any complete term or name: too much to list. */
const CONTINUATIONS = new Set(['or', ';', 'and', 'since', '^', '^-', '?', '=', '!=', '(', 'number']);

/** Signs of other notations, with what to write here. */
const STRAY_HINTS = new Map([
  ...describe("conjunction is written 'and'", ['&']),
  ...describe("a comment starts with '#'", ['%']),
  ...describe("the converse is written 'a^-', and the arrow of a rule '<-'", ['-']),
  ...describe("composition is written ';'", ['·', '∘']),
]);

const ABSENT_OPERATORS = [
  {
    signs: ['*', '∗', '⋆'],
    message: 'the algebra has no Kleene star',
    hint: "'a^' is the maximum iterate: it repeats a for as long as a can run",
  },
  {
    signs: ['+', '∪'],
    message: 'the algebra has no union',
    hint: "'a or b' is the preferential union: it runs b only where a cannot run",
  },
];

/** The error for a `token` that stands where one of the `expected` symbols of the grammar should. */
export function syntaxError(token: Token, expected: ReadonlySet<string>, context: TokenReader): InputError {
  if (token.type === 'stray') return strayError(token, otherLogicHint(token, expected, context));
  const afterTerm = expected.has('^');
  const wanted = new Set(afterTerm ? ['an operator'] : []);
  for (const symbol of expected) {
    if (symbol === 'eof' || (afterTerm && CONTINUATIONS.has(symbol))) continue;
    wanted.add(DESCRIPTIONS.get(symbol) ?? `'${symbol}'`);
  }
  const [last, ...others] = [...wanted].reverse();
  const choices = others.length > 0 ? `${others.reverse().join(', ')} or ${last}` : last;
  const message = `expected ${choices}, but found ${tokenText(token)}`;
  return errorAt(
    token,
    message,
    otherLogicHint(token, expected, context) ?? hintFor(token, expected, context),
  );
}

function strayError(token: Token, otherHint?: string): InputError {
  const absent = ABSENT_OPERATORS.find(({ signs }) => signs.includes(token.text));
  if (absent) return errorAt(token, absent.message, absent.hint);
  const isLetter = /[\p{L}\p{M}]/u.test(token.text);
  const hint = isLetter
    ? "a name is made of the letters A to Z, digits, _ and '"
    : STRAY_HINTS.get(token.text);
  return errorAt(token, `unexpected character ${strayText(token)}`, otherHint ?? hint);
}

/** A character that cannot be seen goes by its code. */
export function strayText(token: Token): string {
  const code = `U+${token.text.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0')}`;
  return /[\p{C}\p{M}\p{Z}]/u.test(token.text) ? code : quote(token);
}

export function tokenText(token: Token): string {
  return token.type === 'eof' ? `the end of the ${token.source.file ? 'file' : 'text'}` : quote(token);
}

function otherLogicHint(
  token: Token,
  expected: ReadonlySet<string>,
  context: TokenReader,
): string | undefined {
  const { previous, opening } = context;
  if (opening?.type === '{') return undefined;
  // The lexer takes `=>` apart, and the parser accepts its first half after a name.
  const from = token.type === '>' && previous?.type === '=' ? previous.start : token.start;
  const [, both, arrow] =
    /^(?:(<[-=]+>|[↔⇔])|([-=]+>|[→⇒]))/.exec(token.source.text.slice(from, from + 4)) ?? [];
  if (both ?? arrow) return infixHint(both ? '<->' : '->');
  if (!expected.has('^')) return undefined;
  return (
    (opening && modalityHint(opening.type, token.type)) ??
    infixHint(token.text) ??
    (['name', '[', '~', 'not'].includes(token.type) ? prefixHint(previous!.text) : undefined)
  );
}

function hintFor(token: Token, expected: ReadonlySet<string>, context: TokenReader): string | undefined {
  const { type } = token;
  const { beforePrevious, previous, opening, upcoming } = context;
  const wants = (description: string): boolean =>
    [...expected].some((symbol) => DESCRIPTIONS.get(symbol) === description);
  const afterTerm = expected.has('^');
  const endsDeclaration = type === 'eof' || type === 'importing' || DECLARATION_KEYWORDS.includes(type);

  if (token.text === 'import' && type === 'name' && (afterTerm || wants('a declaration'))) return IMPORT_HINT;
  if (beforePrevious?.type === 'importing' && ['.', '/'].includes(type)) return IMPORT_HINT;
  if (type === 'now' && opening?.type === '(' && wants('a name')) return NOW_HINT;
  if (beforePrevious?.type === 'now' && opening?.type === '(' && [',', ';', ')'].includes(type))
    return `${NOW_HINT}; a definition takes plain '${previous!.text}', and has the 'now' in its body`;
  if (type === '/' && upcoming.type === '/') return "a comment starts with '#'";
  if (expected.has('in')) return FORMS.get('local');
  if (expected.has('/')) return 'an input is declared with its arity, as in E/2';
  if (expected.has(':=')) return "a definition is written 'def Name := term'";
  if (type === '<-' && expected.has('(') && !expected.has('equality'))
    return "a head has brackets, even with nothing in them: 'Done() <- …'";
  if (opening?.type === '{' && type === 'name' && expected.has('.'))
    return "the parts of a body are separated by ',', and rules by '.'";
  if (opening?.type === '{' && type === '<-') return "rules are separated by '.'";
  if (expected.has('<-') && ['.', '}'].includes(type))
    return 'a rule has an arrow, even if its body is empty';
  if (expected.has(':') || (previous?.text === 'count' && opening?.type === '{'))
    return "a count is written 'count { y : E(x, y) }', with one variable before the colon";
  if (expected.has('equality') && ['<', '<=', '>', '>='].includes(type))
    return 'elements have no order; only counts can be compared so';
  if (
    opening?.type === '{' &&
    ['not', '~'].includes(beforePrevious?.type ?? '') &&
    ['=', '!='].includes(type)
  )
    return `write 'x ${type === '=' ? '!=' : '='} y', with no 'not'`;
  if (beforePrevious?.type === 'name' && type === 'count') return COUNT_HINT;
  if (expected.has('tally') && type === 'name') return COUNT_HINT;
  if (expected.has('equality') && type !== 'name')
    return 'an atom has its arguments in brackets, as in E(x, y)';
  if (opening?.type === '{' && [';', 'or', '|'].includes(type))
    return "the parts of a body are separated by ','; write a rule for each alternative";
  if (opening?.type === '(' && ['number', 'path'].includes(type) && expected.has('name') && !afterTerm)
    return 'the arguments of an atom are variables; name an element by a unary input or a label';
  if (afterTerm && type === 'since') return "'since' does not chain: add parentheses";
  if (afterTerm && type === '|') return "a union or a disjunction is written 'or'";
  if (type === '=' && previous?.type === '=') return "equality is written '='";
  if (afterTerm && (type === '=' || type === '!=')) return 'only the names of two relations can be compared';
  if (token.text === '6' && upcoming.type === '=')
    return "'6=' is how '≠' comes out of some PDF files; write '!='";
  if (type === 'number' && previous?.type === '^-') return "the converse is written 'a^-', with no number";
  if (previous?.type === ';' && (endsDeclaration || ['end', 'else', 'until', ')'].includes(type))) {
    return "';' stands between two terms, and does not end one";
  }
  if (KEYWORDS.has(type) && !afterTerm && wants('a name'))
    return `'${type}' is a keyword, and cannot be a name`;
  if (opening && (endsDeclaration || (afterTerm && [')', ']', '>', '}', 'end'].includes(type)))) {
    return `the ${quote(opening)} on line ${placeOf(opening).line} is still open`;
  }
  if (type !== 'name') return undefined;
  const form = FORMS.get(token.text) ?? (afterTerm ? FORMS.get(previous!.text) : undefined);
  if (form && opening?.type !== '{') return form;
  const keywords = wants('a declaration')
    ? [...DECLARATION_KEYWORDS, 'import']
    : [...expected].filter((symbol) => KEYWORDS.has(symbol));
  const keyword = token.text.length > 2 ? nearestName(token.text, keywords) : undefined;
  if (keyword) return `did you mean '${keyword}'?`;
  if (afterTerm) return "terms in sequence are separated by ';'";
  return wants('a declaration')
    ? `a declaration begins with one of: ${DECLARATION_KEYWORDS.join(', ')}`
    : undefined;
}

/** As it was spelt. */
function quote({ source, start, end }: Token): string {
  const cut = end - start > LONGEST_TOKEN_SHOWN;
  return `'${source.text.slice(start, cut ? start + LONGEST_TOKEN_SHOWN : end)}${cut ? '…' : ''}'`;
}

function describe(description: string, keys: string[]): [string, string][] {
  return keys.map((key) => [key, description]);
}
