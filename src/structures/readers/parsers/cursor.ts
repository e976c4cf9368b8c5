import { InputError, type Place } from '../../../support/errors.js';
import { MAX_STRUCTURE_NESTING } from '../../../support/size-limits.js';
import { quoted } from '../../../support/wording.js';
import { placeOf } from '../../../syntax/source.js';
import type { ReaderContext } from '../../found.js';

const SPACE = /[\s\u200b]+/y;
const FOUND = /[\p{L}\p{N}_]+|[^]/uy;

export interface CommentSyntax {
  /** What starts a comment that ends with its line. */
  readonly line: readonly string[];
  /** `endOf` finds the offset after a comment where that is not simply the first `close`, or -1 to leave it at that. */
  readonly block: readonly (readonly [
    open: string,
    close: string,
    endOf?: (text: string, start: number) => number,
  ])[];
  /** One of `line` that is an operator where it follows an operand. */
  readonly operator?: string;
}

/** Walks over free-form text. After each step it stands on the next token, past white space and comments. */
export class Cursor {
  readonly text: string;
  at = 0;
  private depth = 0;
  private readonly commentStarts: string;

  constructor(
    private readonly context: ReaderContext,
    private readonly comments: CommentSyntax,
  ) {
    this.text = context.text;
    this.commentStarts = [...comments.line, ...comments.block.map(([open]) => open)]
      .map((start) => start[0])
      .join('');
    this.moveTo(0);
  }

  get done(): boolean {
    return this.at >= this.text.length;
  }

  moveTo(offset: number): void {
    this.context.budget.tick();
    for (this.at = offset; !this.done;) {
      const code = this.text.charCodeAt(this.at);
      if (code <= 0x20) this.at++;
      else if (!(code >= 0xa0 ? this.skipUnicodeSpace() : this.skipComment())) return;
    }
  }

  sees(token: string): boolean {
    return this.text.startsWith(token, this.at);
  }

  take(token: string): boolean {
    const found = this.sees(token);
    if (found) this.moveTo(this.at + token.length);
    return found;
  }

  expect(token: string, hint?: string): void {
    if (!this.take(token)) throw this.unexpected(`"${token}"`, hint);
  }

  /** What the sticky `pattern` matches here. */
  peek(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    return pattern.test(this.text) ? this.text.slice(this.at, pattern.lastIndex) : undefined;
  }

  match(pattern: RegExp): string | undefined {
    const found = this.peek(pattern);
    if (found !== undefined) this.moveTo(this.at + found.length);
    return found;
  }

  /** Steps over the quoted text that starts here, and returns what is between the quotes, escapes and all. */
  quotation(): string {
    const { text, at: start } = this;
    for (let at = start + 1; at < text.length; at++) {
      if (text[at] === '\\') at++;
      else if (text[at] === text[start]) {
        // Prolog writes a quote inside single quotes by doubling it.
        if (text[start] === "'" && text[at + 1] === "'") at++;
        else {
          this.moveTo(at + 1);
          return text.slice(start + 1, at);
        }
      }
    }
    throw this.error('this quote is never closed');
  }

  /** Call on entering a bracket that is read by recursion, and `leave` after it. */
  enter(): void {
    if (this.depth++ <= MAX_STRUCTURE_NESTING) return;
    throw this.error(
      `this is nested deeper than the limit of ${MAX_STRUCTURE_NESTING.toLocaleString('en')} levels`,
    );
  }

  leave(): void {
    this.depth--;
  }

  place(start = this.at): Place {
    return placeOf({ source: this.context, start, end: start + 1 });
  }

  error(message: string, hint?: string, start = this.at): InputError {
    return new InputError(message, this.place(start), hint);
  }

  unexpected(expected: string, hint?: string): InputError {
    const found = this.peek(FOUND);
    if (found !== undefined) return this.error(`expected ${expected}, but found ${quoted(found)}`, hint);
    return this.error(`expected ${expected}, but the file ends`, hint, this.text.trimEnd().length);
  }

  private skipUnicodeSpace(): boolean {
    const space = this.peek(SPACE);
    this.at += space?.length ?? 0;
    return space !== undefined;
  }

  private followsOperand(): boolean {
    let at = this.at - 1;
    while (this.text[at] === ' ') at--;
    const lineStart = this.text.lastIndexOf('\n', at) + 1;
    // A declaration of Soufflé's ends in a bracket.
    return /[\w)]/.test(this.text[at] ?? '') && this.text[lineStart] !== '.';
  }

  private skipComment(): boolean {
    if (!this.commentStarts.includes(this.text[this.at])) return false;
    for (const [open, close, endOf] of this.comments.block) {
      if (!this.sees(open)) continue;
      const nested = endOf?.(this.text, this.at) ?? -1;
      const end = nested < 0 ? this.text.indexOf(close, this.at + open.length) : nested - close.length;
      if (end < 0) throw this.error(`this comment is never closed by "${close}"`);
      this.at = end + close.length;
      return true;
    }
    if (!this.comments.line.some((start) => this.sees(start))) return false;
    const { operator } = this.comments;
    if (operator && this.sees(operator) && this.followsOperand()) return false;
    this.at = lineEnd(this.text, this.at);
    return true;
  }
}

/**
 * The offset after the comment at `start`, with all that are inside it, or -1 if they do not pair up. `marks` finds
 * the two characters that open a comment, the two that close one, and any text that hides them.
 */
export function nestedCommentEnd(text: string, start: number, marks: RegExp): number {
  const [first, second] = text.slice(start, start + 2);
  marks.lastIndex = start;
  for (let depth = 0, mark; (mark = marks.exec(text)?.[0]);) {
    if (mark === first + second) depth++;
    else if (mark === second + first && --depth === 0) return marks.lastIndex;
  }
  return -1;
}

/** The offset of the next line break, or of the end of the text. */
export function lineEnd(text: string, from: number): number {
  const end = text.indexOf('\n', from);
  return end < 0 ? text.length : end;
}

/** Tells the lines of offsets that do not decrease, in one pass over the text. */
export class LineCounter {
  private line = 1;
  private end: number;

  constructor(private readonly text: string) {
    this.end = lineEnd(text, 0);
  }

  lineAt(offset: number): number {
    for (; this.end < offset; this.line++) this.end = lineEnd(this.text, this.end + 1);
    return this.line;
  }
}
