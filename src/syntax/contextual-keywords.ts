/**
 * Some words are keywords only where no name can stand, so that a program may still use them as names. A name never
 * comes directly before another, or before a number, and before a brace only if it is being declared.
 */
import type { Token } from './tree.js';

/** The types of their tokens. */
export const CONTEXTUAL_KEYWORDS: ReadonlySet<string> = new Set(
  'importing relation rules stages local in count mod'.split(' '),
);

/** What comes after the name that follows the word. */
const AFTER_NAME = new Map([
  ['relation', ['/']],
  ['rules', ['{', '(']],
  ['stages', ['{', '(']],
  ['local', [',', '/', 'in']],
]);

const NAMING_BRACES = new Set(['labels', 'module', 'prop', 'rules', 'stages']);

export function withContextualKeywords(next: () => Token): () => Token {
  const ahead: Token[] = [];
  const peek = (at: number): Token => {
    while (ahead.length <= at) ahead.push(next());
    return ahead[at];
  };
  const opens = (at: number): boolean =>
    peek(at).type === 'name' &&
    AFTER_NAME.has(peek(at).text) &&
    peek(at + 1).type === 'name' &&
    peek(at + 2).type !== 'path' &&
    AFTER_NAME.get(peek(at).text)!.includes(peek(at + 2).text);
  let previous = '';
  let listsLocals = false;
  const typeOf = ({ text }: Token): string => {
    if (opens(0) && !opens(1)) return text;
    if (text === 'in') return listsLocals && (previous === 'name' || previous === 'number') ? text : 'name';
    if (text === 'count') return peek(1).type === '{' && !NAMING_BRACES.has(previous) ? text : 'name';
    if (text === 'mod') return previous === '}' ? text : 'name';
    if (text !== 'import') return 'name';
    const { type, text: target } = peek(1);
    return type === 'path' || (type === 'name' && target !== 'import' && !opens(1)) ? 'importing' : 'name';
  };
  return () => {
    const token = ahead.shift() ?? next();
    let { type } = token;
    if (type === 'name' && (CONTEXTUAL_KEYWORDS.has(token.text) || token.text === 'import')) {
      ahead.unshift(token);
      type = typeOf(token);
      ahead.shift();
    }
    if (type === 'local' || type === 'in') listsLocals = type === 'local';
    previous = type;
    return type === token.type ? token : { ...token, type };
  };
}
