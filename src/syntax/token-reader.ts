import { MAX_NESTING, MAX_TOKENS } from '../support/size-limits.js';
import { type Token, tokenize } from './lexer.js';
import { type Source, errorAt } from './source.js';

const OPENING = new Set(['(', '[', '{', '<', '|', 'if', 'while', 'repeat']);
const CLOSING = new Set([')', ']', '}', '>', 'end']);
const ENDING_A_TERM = new Set(['name', 'number', ')', 'end', '^', '^-', '?']);

/** Hands out tokens with one of look-ahead, and keeps track of the brackets before the latest. */
export class TokenReader {
  upcoming: Token;
  /** The token before the one last read. */
  previous?: Token;
  private latest?: Token;
  private readonly unclosed: Token[] = [];
  private readonly next: () => Token;
  private count = 0;

  constructor(source: Source) {
    this.next = tokenize(source);
    this.upcoming = this.next();
  }

  /** The innermost bracket, modality or keyword that is open at the token last read. */
  get opening(): Token | undefined {
    return this.unclosed.at(-1);
  }

  /** The last token is of type `eof`. */
  read(): Token | undefined {
    if (this.latest?.type === 'eof') return undefined;
    if (this.latest) this.pass(this.latest);
    this.latest = this.upcoming;
    this.upcoming = this.next();
    return this.latest;
  }

  private pass(token: Token): void {
    if (++this.count > MAX_TOKENS) {
      throw errorAt(
        token,
        `the program is past the limit of ${MAX_TOKENS.toLocaleString('en')} names and signs`,
      );
    }
    const closes =
      token.type === '|' ? ENDING_A_TERM.has(this.previous?.type ?? '') : CLOSING.has(token.type);
    if (closes) this.unclosed.pop();
    else if (OPENING.has(token.type) && this.unclosed.push(token) > MAX_NESTING) {
      throw errorAt(
        token,
        `the term is nested deeper than the limit of ${MAX_NESTING.toLocaleString('en')} levels`,
      );
    }
    this.previous = token;
  }
}
