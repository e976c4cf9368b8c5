export const [QUOTE, COMMA, COLON, OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = codesOf('",:[]{}');
const [TAB, NEWLINE, RETURN, SPACE, ZERO, BACKSLASH] = codesOf('\t\n\r 0\\');

const ESCAPE = /\\(?:["\\/bfnrt]|u[0-9a-fA-F]{4})/y;
const SCALAR = /true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
const MAX_EXACT_DIGITS = 15;

function codesOf(signs: string): number[] {
  return [...signs].map((sign) => sign.charCodeAt(0));
}

/** The tokens of JSON, taken one at a time where they stand in the text. */
export class JsonScanner {
  at = 0;

  constructor(readonly text: string) {}

  /** Moves to the next character that is not white space. NaN at the end of the text. */
  peek(): number {
    let code = this.text.charCodeAt(this.at);
    while (code <= SPACE && (code === SPACE || code === NEWLINE || code === TAB || code === RETURN)) {
      code = this.text.charCodeAt(++this.at);
    }
    return code;
  }

  take(code: number): boolean {
    const found = this.peek() === code;
    if (found) this.at++;
    return found;
  }

  /** Passes the string that opens here, and tells if it has escapes. A faulty one is passed up to its fault. */
  skipString(): 'plain' | 'escaped' | 'faulty' {
    const { text } = this;
    let at = this.at + 1;
    for (let kind: 'plain' | 'escaped' = 'plain'; ; kind = 'escaped', at = this.at) {
      let code;
      while ((code = text.charCodeAt(at)) >= SPACE && code !== QUOTE && code !== BACKSLASH) at++;
      this.at = code === QUOTE ? at + 1 : at;
      if (code === QUOTE) return kind;
      if (!this.skip(ESCAPE)) return 'faulty';
    }
  }

  /** The next string, if it is one and has no fault. */
  string(): string | undefined {
    if (this.peek() !== QUOTE) return undefined;
    const start = this.at;
    const kind = this.skipString();
    if (kind === 'faulty') return undefined;
    return kind === 'plain'
      ? this.text.slice(start + 1, this.at - 1)
      : JSON.parse(this.text.slice(start, this.at));
  }

  /** Passes the number, `true`, `false` or `null` that stands here, if one does. */
  skipScalar(): boolean {
    const start = this.at;
    // Most are plain numbers, for which the pattern is slow.
    const next = this.natural() < 0 ? NaN : this.text.charCodeAt(this.at);
    if (next === COMMA || next === CLOSE_LIST || next === CLOSE_OBJECT) return true;
    this.at = start;
    return this.skip(SCALAR);
  }

  /** Passes digits, and gives their value if it is exact and validly written; else -1. Any fraction is left. */
  natural(): number {
    const { text, at: start } = this;
    let value = 0;
    let at = start;
    for (let digit; (digit = text.charCodeAt(at) - ZERO) >= 0 && digit <= 9; at++) value = value * 10 + digit;
    this.at = at;
    const length = at - start;
    return length === 0 || length > MAX_EXACT_DIGITS || (length > 1 && text.charCodeAt(start) === ZERO)
      ? -1
      : value;
  }

  /** `pattern` is sticky. */
  skip(pattern: RegExp): boolean {
    pattern.lastIndex = this.at;
    const found = pattern.test(this.text);
    if (found) this.at = pattern.lastIndex;
    return found;
  }
}
