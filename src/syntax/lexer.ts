import moo from 'moo';
import { MAX_NAME_LENGTH } from '../support/size-limits.js';
import { withContextualKeywords } from './contextual-keywords.js';
import type { Source } from './source.js';
import type { Token } from './tree.js';

export type { Token };

export const KEYWORDS: ReadonlySet<string> = new Set(
  'input labels module prop action register def or and since not if then else end while do repeat until now eps sel'.split(
    ' ',
  ),
);

/** The types of the tokens that begin a declaration, but for an import. */
export const DECLARATION_KEYWORDS: readonly string[] =
  'input relation labels module rules stages prop action register def'.split(' ');

/** The other spellings of each sign: the paper's, then look-alikes that come out of PDF files. */
const SPELLINGS: Record<string, string[]> = {
  or: ['⊔', '∨'],
  and: ['∧'],
  eps: ['ε', 'ϵ', '𝜀', '𝜖'],
  sel: ['σ', '𝜎'],
  '~': ['↷', '¬', '!', '∼', '˜'],
  '↶': [],
  '^': ['↑', 'ˆ'],
  '^-': ['˘', '⌣', '^−', '^–', '^‐', '^‑', 'ˆ-', 'ˆ−'],
  '?': [],
  '=': [],
  '!=': ['≠', '=\u0338', '\u0338='],
  '<': ['⟨', '\u2329', '\u3008'],
  '>': ['⟩', '\u232a', '\u3009'],
  '<=': ['≤'],
  '>=': ['≥'],
  '|': ['∣'],
  '<-': ['↢', ':-', '←', '<−', '<–', '<‐', '<‑', ':−'],
  ':=': ['≔'],
  ';': ['\u037e'],
  ...Object.fromEntries([...'()[]{},./:'].map((sign) => [sign, []])),
};

// Ligatures and mathematical letters stand for plain ones. Superscripts do not: `a²` is no name.
const LETTER = '[A-Za-z_\\ufb00-\\ufb06\\u210e]|\\ud835[\\udc00-\\udea3]';
const PRIME = '′’ʹʼ´';
export const INVISIBLE = '\\u00ad\\u200b\\u200e\\u200f\\u2060\\ufeff';

export const lexer = moo.compile({
  blank: { match: new RegExp(`[\\s\\u0085${INVISIBLE}]+|#[^\\r\\n]*`), lineBreaks: true },
  // Unbounded, a huge name would overflow the stack. The reader of tokens refuses one that reaches the bound.
  name: new RegExp(`(?:${LETTER})(?:${LETTER}|[0-9₀-₉'″‴${PRIME}${INVISIBLE}]){0,${MAX_NAME_LENGTH}}`),
  number: /[0-9]+/,
  path: new RegExp(`["“][^"”\\r\\n]{0,${MAX_NAME_LENGTH}}["”]`),
  sign: Object.entries(SPELLINGS).flat(2),
  stray: { match: /[\ud800-\udbff][\udc00-\udfff]|[^]/, lineBreaks: true },
});

const SIGNS = new Map(
  Object.entries(SPELLINGS).flatMap(([sign, others]) =>
    [sign, ...others].map((text) => [text, sign] as const),
  ),
);

/** Returns a function that gives each token in turn, and then tokens of type `eof`. One source at a time. */
export function tokenize(source: Source): () => Token {
  return withContextualKeywords(scan(source));
}

function scan(source: Source): () => Token {
  const scanner = lexer.reset(source.text);
  let end = 0;
  return () => {
    let found = scanner.next();
    while (found?.type === 'blank') found = scanner.next();
    if (!found) return { type: 'eof', text: '', source, start: end, end };
    let { type = 'stray', text } = found;
    end = found.offset + text.length;
    if (type === 'sign') type = text = SIGNS.get(text)!;
    else if (type === 'path') text = text.slice(1, -1);
    else if (type === 'name') {
      if (/[^\w']/.test(text)) text = plainName(text);
      if (KEYWORDS.has(text)) type = text;
    }
    return { type, text, source, start: found.offset, end };
  };
}

function plainName(text: string): string {
  const primes = new RegExp(`[${PRIME}]`, 'g');
  const visible = text.replace(new RegExp(`[${INVISIBLE}]`, 'g'), '');
  // Normalising takes an acute accent apart, and makes single primes of a double one.
  return visible.replace(primes, "'").normalize('NFKC').replace(primes, "'");
}
