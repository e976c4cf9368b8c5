const [SPACE, DOUBLE_QUOTE, QUOTE, OPEN, CLOSE, COMMA, FULL_STOP, BACKSLASH, ZERO] = [...` "'(),.\\0`].map(
  (sign) => sign.charCodeAt(0),
);

const isDigit = (code: number): boolean => code >= 0x30 && code <= 0x39;
const isLowerCase = (code: number): boolean => code >= 0x61 && code <= 0x7a;
const isWordCharacter = (code: number): boolean => isDigit(code) || isLowerCase(code | 0x20) || code === 0x5f;

/**
 * The fast path of the facts reader: `edge(a, 12, "New York").` with no escapes, comments or expressions.
 * It finds the arguments without making a string or a list for them.
 */
export class PlainFact {
  name = '';
  arity = 0;
  /** The start and the end of each argument, one after another. */
  readonly bounds: number[] = [];
  /** The offset after the full stop. */
  end = 0;

  constructor(
    private readonly text: string,
    private readonly constants: ReadonlyMap<string, unknown> = new Map(),
  ) {}

  /** Is there such a fact at `start`? */
  scan(start: number): boolean {
    const { text } = this;
    let at = this.wordEnd(start);
    if (!isLowerCase(text.charCodeAt(start) | 0x20) || text.charCodeAt(at) !== OPEN) return false;
    if (at - start !== this.name.length || !text.startsWith(this.name, start))
      this.name = text.slice(start, at);
    this.arity = 0;
    do {
      at++;
      while (text.charCodeAt(at) === SPACE) at++;
      at = this.argument(at);
      if (at < 0) return false;
    } while (text.charCodeAt(at) === COMMA);
    this.end = at + 2;
    return text.charCodeAt(at) === CLOSE && text.charCodeAt(at + 1) === FULL_STOP && text[this.end] !== '.';
  }

  /** Records the argument at `start`, and returns the offset after it, or -1 if it is not plain. */
  private argument(start: number): number {
    const { text } = this;
    const first = text.charCodeAt(start);
    let end = start + 1;
    if (first === QUOTE || first === DOUBLE_QUOTE) {
      for (; text.charCodeAt(end) !== first; end++) {
        if (end >= text.length || text.charCodeAt(end) === BACKSLASH) return -1;
      }
      return this.record(start + 1, end) + 1;
    }
    if (isDigit(first)) {
      // A leading zero is part of the name in one language, and not in another.
      while (first !== ZERO && isDigit(text.charCodeAt(end))) end++;
      return this.record(start, end);
    }
    end = this.wordEnd(start);
    const isConstant = this.constants.size > 0 && this.constants.has(text.slice(start, end));
    return isLowerCase(first) && !isConstant ? this.record(start, end) : -1;
  }

  private record(start: number, end: number): number {
    this.bounds[2 * this.arity] = start;
    this.bounds[2 * this.arity++ + 1] = end;
    return end;
  }

  private wordEnd(start: number): number {
    let end = start;
    while (isWordCharacter(this.text.charCodeAt(end))) end++;
    return end;
  }
}
