// The tokens of ISO Prolog, with SWI-Prolog's further escapes and digit groups.
import { lineEnd, type Cursor } from '../cursor.js';

export interface Token {
  /** `text` is a quoted atom or a string, without its quotes and escapes. A `number` is spelt as Prolog writes it. */
  readonly kind: 'name' | 'text' | 'variable' | 'number' | 'codes' | 'punctuation';
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

const WORD = /[\p{L}_][\p{L}\p{M}\p{N}_]*/uy;
const VARIABLE = /^[\p{Lu}_]/u;
const SYMBOLS = /[-+*/\\^<>=~:.?@#&$\p{S}]+(?<![|`])|[!;]/uy;
const FULL_STOP = /\.(?=\s|%|$)/y;
const ESCAPE = String.raw`\\(?:x[\da-fA-F]+\\?|[0-7]+\\?|u[\da-fA-F]{4}|U[\da-fA-F]{8}|c\s*|[^])`;
const ESCAPE_HERE = new RegExp(ESCAPE, 'uy');
const CHARACTER_CODE = new RegExp(String.raw`0'(?:${ESCAPE}|''|[^])`, 'uy');
const NUMBER = /0x[\da-fA-F]+|0o[0-7]+|0b[01]+|[1-9]\d?'[\da-zA-Z]+|\d+(?:_\d+)*(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
const LETTER_ESCAPES = new Map(
  Object.entries({
    a: '\x07',
    b: '\b',
    e: '\x1b',
    f: '\f',
    n: '\n',
    r: '\r',
    s: ' ',
    t: '\t',
    v: '\v',
    c: '',
    '\n': '',
  }),
);
/** Not Prolog, but where a clause would start they can mean nothing else. */
const FOREIGN_COMMENT = /\/\/|#[ !#\n]/y;

/** Steps past the next full stop. Empty if there was only a comment. */
export function tokensOfClause(cursor: Cursor): Token[] {
  if (cursor.peek(FOREIGN_COMMENT)) return (cursor.moveTo(lineEnd(cursor.text, cursor.at)), []);
  const tokens: Token[] = [];
  while (!cursor.match(FULL_STOP)) {
    if (cursor.done) throw cursor.unexpected('"."', 'each fact ends with a full stop');
    const token = tokenAt(cursor);
    tokens.push(token);
    cursor.moveTo(token.end);
  }
  return tokens;
}

function tokenAt(cursor: Cursor): Token {
  const { text: source, at: start } = cursor;
  const token = (kind: Token['kind'], spelling: string, text = spelling): Token => ({
    kind,
    text,
    start,
    end: start + spelling.length,
  });
  const sign = source[start];
  if ('()[]{},|'.includes(sign)) return token('punctuation', sign);
  if (`'"\``.includes(sign)) return quotedAt(cursor);
  const code = cursor.peek(CHARACTER_CODE);
  if (code)
    return token(
      'number',
      code,
      String((code[2] === '\\' ? unescaped(code.slice(2), cursor) : code.slice(2)).codePointAt(0)),
    );
  const number = cursor.peek(NUMBER);
  if (number) return token('number', number, numberText(number, cursor));
  const word = cursor.peek(WORD);
  // With a bracket after it, a capital can only be meant as the name of a relation.
  if (word)
    return token(VARIABLE.test(word) && source[start + word.length] !== '(' ? 'variable' : 'name', word);
  const symbols = cursor.peek(SYMBOLS);
  if (symbols) return token('name', symbols);
  throw cursor.unexpected('a term', 'put quotes around a name with signs');
}

function quotedAt(cursor: Cursor): Token {
  const { text: source, at: start } = cursor;
  const quote = source[start];
  let text = '';
  for (let at = start + 1; at < source.length;) {
    ESCAPE_HERE.lastIndex = at;
    const escape = source[at] === '\\' && ESCAPE_HERE.exec(source)?.[0];
    if (escape) {
      text += unescaped(escape, cursor);
      at += escape.length;
    } else if (source[at] !== quote || source[++at] === quote) text += source[at++];
    else return { kind: quote === '`' ? 'codes' : 'text', text, start, end: at };
  }
  throw cursor.error('this quote is never closed');
}

function unescaped(escape: string, cursor: Cursor): string {
  const [, hex, octal] = /^\\(?:[xuU]([\da-fA-F]+)|([0-7]+))/.exec(escape) ?? [];
  const point = hex ? parseInt(hex, 16) : parseInt(octal, 8);
  if (point <= 0x10ffff) return String.fromCodePoint(point);
  const character = `\\'"\``.includes(escape[1]) ? escape[1] : LETTER_ESCAPES.get(escape[1]);
  if (character === undefined)
    throw cursor.error('this has an escape that Prolog does not know', 'write \\\\ for a backslash');
  return character;
}

/** One spelling for each number: `007` and `0x7` are `7`, and `1.50` is `1.5`. */
function numberText(spelling: string, cursor: Cursor): string {
  const plain = spelling.replaceAll('_', '');
  const [base, digits] = plain.split("'");
  if (digits !== undefined) {
    const value = [...digits].reduce((sum, digit) => sum * Number(base) + parseInt(digit, Number(base)), 0);
    if (Number.isSafeInteger(value)) return String(value);
    throw cursor.error(`this is no number of base ${base} that can be read`);
  }
  if (/^\d+$/.test(plain)) return plain.replace(/^0+(?=\d)/, '');
  if (/^0[xob]/.test(plain)) return String(BigInt(plain));
  const value = Number(plain);
  const text = value !== 0 && (value < 1e-4 || value >= 1e15) ? value.toExponential() : String(value);
  return text.replace(/^(\d+)(?=e|$)/, '$1.0').replace(/(e[+-])(\d)$/, '$10$2');
}
