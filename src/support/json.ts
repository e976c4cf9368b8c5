import { InputError, type Place } from './errors.js';

/** A longer line is not quoted: a whole file is often one line. */
const MAX_QUOTED_LINE = 500;

const STRING = /"[^"\\]*(?:\\.[^"\\]*)*"/.source;
const STRING_OR_ODD_SPACE = new RegExp(`(${STRING})|[^\\S \\t\\r\\n]|\\u200b`, 'g');

/**
 * `JSON.parse`, with a failure turned into an `InputError` that has a line and a column. The no-break spaces of
 * pasted text are spaces. A key given twice is an error, since one of its values would be lost.
 */
export function parseJson(text: string, file?: string): unknown {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    text = text.replace(STRING_OR_ODD_SPACE, (_, string?: string) => string ?? ' ');
    // Engines word their errors differently and often give no position, so the fault is found again here.
    new FaultFinder(text, file).scan();
    value = JSON.parse(text);
  }
  refuseRepeatedKeys(text, file);
  return value;
}

function refuseRepeatedKeys(json: string, file: string | undefined): void {
  const tokens = new RegExp(`(${STRING})(\\s*:)?|[{}]`, 'g');
  const objects: Set<string>[] = [];
  for (let token; (token = tokens.exec(json));) {
    const [all, string, colon] = token;
    if (all === '{') objects.push(new Set());
    else if (all === '}') objects.pop();
    else if (colon) {
      const key: string = string.includes('\\') ? JSON.parse(string) : string.slice(1, -1);
      const keys = objects[objects.length - 1];
      if (keys.has(key))
        throw new InputError(`the key ${string} is given twice`, placeIn(json, token.index, file));
      keys.add(key);
    }
  }
}

function placeIn(text: string, at: number, file: string | undefined): Place {
  let line = 1;
  let lineStart = 0;
  for (let end; (end = text.indexOf('\n', lineStart)) !== -1 && end < at; lineStart = end + 1) line++;
  const lineText = text.slice(lineStart, lineStart + MAX_QUOTED_LINE + 1).split(/\r?\n/)[0];
  return {
    file,
    line,
    column: at - lineStart + 1,
    ...(lineText.length <= MAX_QUOTED_LINE && { lineText }),
  };
}

/** The place inside a JSON value as a programmer would write it: `states[3].target`. */
export function pointerText(path: readonly PropertyKey[]): string {
  const step = (key: PropertyKey): string => {
    if (typeof key === 'number') return `[${key}]`;
    return /^[A-Za-z_][\w']*$/.test(String(key)) ? `.${String(key)}` : `[${JSON.stringify(String(key))}]`;
  };
  return path.map(step).join('').replace(/^\./, '');
}

const SPACE = /[ \t\r\n]*/y;
const SCALAR = /true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
// eslint-disable-next-line no-control-regex -- JSON forbids exactly these inside a string
const PLAIN_CHARACTERS = /[^"\\\x00-\x1f]*/y;
const ESCAPE = /\\(?:["\\/bfnrt]|u[0-9a-fA-F]{4})/y;
const WORD = /[\p{L}\d_]{1,20}|[^]/uy;

class FaultFinder {
  private at = 0;

  constructor(
    private readonly text: string,
    private readonly file: string | undefined,
  ) {}

  /** Throws at the first fault. The open brackets are kept in a list, so that any depth is safe. */
  scan(): void {
    const closers: string[] = [];
    do {
      if (closers.at(-1) === '}') this.key();
      const closer = this.take('{') ? '}' : this.take('[') ? ']' : undefined;
      if (!closer) this.scalar();
      else if (!this.take(closer)) {
        closers.push(closer);
        continue;
      }
      while (closers.length > 0 && !this.take(',')) {
        const expected = closers.pop()!;
        if (!this.take(expected)) this.fail(`"," or "${expected}"`);
      }
    } while (closers.length > 0);
    this.skip(SPACE);
    if (this.at < this.text.length) this.fail('the end of the text');
  }

  private key(): void {
    if (!this.string()) this.fail('a key in double quotes');
    if (!this.take(':')) this.fail('":"');
  }

  private scalar(): void {
    if (!this.string() && !this.skip(SCALAR)) this.fail('a value');
  }

  private string(): boolean {
    if (!this.take('"')) return false;
    do this.skip(PLAIN_CHARACTERS);
    while (this.skip(ESCAPE));
    if (this.text[this.at] === '\\') {
      throw new InputError('not valid JSON: unknown escape', this.place(), 'write a backslash as \\\\');
    }
    if (this.text[this.at] !== '"') this.fail('a closing quote');
    this.at++;
    return true;
  }

  private take(character: string): boolean {
    this.skip(SPACE);
    const found = this.text[this.at] === character;
    if (found) this.at++;
    return found;
  }

  private skip(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    const matched = pattern.exec(this.text)?.[0];
    this.at += matched?.length ?? 0;
    return matched;
  }

  private fail(expected: string): never {
    const place = this.place();
    const afterComma = this.text.slice(0, this.at).trimEnd().endsWith(',');
    const found = this.skip(WORD);
    const what = found === undefined ? 'the text ends' : `found ${JSON.stringify(found)}`;
    const isSpareComma = afterComma && (found === '}' || found === ']');
    const isOddQuote = found !== undefined && "'‘’“”„".includes(found);
    const hint = isSpareComma
      ? 'remove the comma before it'
      : isOddQuote
        ? 'use straight double quotes'
        : undefined;
    throw new InputError(`not valid JSON: expected ${expected}, but ${what}`, place, hint);
  }

  private place(): Place {
    return placeIn(this.text, this.at, this.file);
  }
}
