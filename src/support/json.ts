import { InputError, type Place } from './errors.js';
import {
  CLOSE_LIST,
  CLOSE_OBJECT,
  COLON,
  COMMA,
  JsonScanner,
  OPEN_LIST,
  OPEN_OBJECT,
  QUOTE,
} from './json-scanner.js';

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
  }
  // Engines let a repeated key pass, word their errors differently, and often give no position.
  new FaultFinder(text, file).scan();
  return value === undefined ? JSON.parse(text) : value;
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

const CELL = /(?:0|[1-9]\d*|"\w*")/.source;
/** The bulk of a large file. Passing many rows at once is quicker than token by token; the bounds spare the stack. */
const PLAIN_ROWS = new RegExp(`(?:\\[${CELL}(?:, ?${CELL}){0,15}\\],[ \\n]*){1,256}`, 'y');
const WORD = /[\p{L}\d_]{1,20}|[^]/uy;

class FaultFinder extends JsonScanner {
  private repeatedKey?: InputError;

  constructor(
    text: string,
    private readonly file: string | undefined,
  ) {
    super(text);
  }

  /** Throws at the first fault of syntax, or else at the first repeated key. Any depth is safe. */
  scan(): void {
    // For each open object, its keys so far; for each open list, null.
    const open: (Set<string> | null)[] = [];
    do {
      const keys = open.length > 0 && open[open.length - 1];
      if (keys) this.key(keys);
      else if (keys === null && this.peek() === OPEN_LIST) this.skip(PLAIN_ROWS);
      const first = this.peek();
      if (first === OPEN_OBJECT || first === OPEN_LIST) {
        this.at++;
        if (!this.take(first === OPEN_OBJECT ? CLOSE_OBJECT : CLOSE_LIST)) {
          open.push(first === OPEN_OBJECT ? new Set() : null);
          continue;
        }
      } else if (first === QUOTE) {
        if (this.skipString() === 'faulty') this.failInString();
      } else if (!this.skipScalar()) this.fail('a value');
      while (open.length > 0 && !this.take(COMMA)) {
        const closer = open.pop() ? CLOSE_OBJECT : CLOSE_LIST;
        if (!this.take(closer)) this.fail(`"," or "${String.fromCharCode(closer)}"`);
      }
    } while (open.length > 0);
    if (!Number.isNaN(this.peek())) this.fail('the end of the text');
    if (this.repeatedKey) throw this.repeatedKey;
  }

  private key(keys: Set<string>): void {
    if (this.peek() !== QUOTE) this.fail('a key in double quotes');
    const start = this.at;
    const key = this.string() ?? this.failInString();
    if (keys.size === keys.add(key).size) {
      this.repeatedKey ??= new InputError(
        `the key ${this.text.slice(start, this.at)} is given twice`,
        this.place(start),
      );
    }
    if (!this.take(COLON)) this.fail('":"');
  }

  private failInString(): never {
    if (this.text[this.at] !== '\\') this.fail('a closing quote');
    throw new InputError('not valid JSON: unknown escape', this.place(), 'write a backslash as \\\\');
  }

  private fail(expected: string): never {
    const place = this.place();
    const start = this.at;
    const afterComma = this.text.slice(0, start).trimEnd().endsWith(',');
    const found = this.skip(WORD) ? this.text.slice(start, this.at) : undefined;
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

  private place(at = this.at): Place {
    return placeIn(this.text, at, this.file);
  }
}
