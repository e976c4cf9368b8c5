import { MAX_NAME_LENGTH, MAX_NESTING, MAX_TOKENS } from '../support/size-limits.js';
import { type Token, tokenize } from './lexer.js';
import { type Source, pastLimit } from './source.js';

const OPENING = new Set(['(', '[', '{', '<', '|', 'if', 'while', 'repeat', 'local']);
const CLOSING = new Set([')', ']', '}', '>', 'end']);
const ENDING_A_TERM = new Set(['name', 'number', ')', 'end', '^', '^-', '?']);
const UNARY = new Set(['~', 'not', '↶', '^', '^-', '?']);

/**
 * Hands out tokens with one of look-ahead, and keeps track of the brackets before the latest. It refuses what is
 * plainly past a limit, before the parser spends time and memory on it.
 */
export class TokenReader {
  upcoming: Token;
  /** The token before the one last read. */
  previous?: Token;
  beforePrevious?: Token;
  private latest?: Token;
  private readonly unclosed: Token[] = [];
  private readonly next: () => Token;
  private unaryInARow = 0;

  constructor(source: Source) {
    if (source.text.length > MAX_TOKENS) checkTokenCount(source);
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
    const { type, start, end } = token;
    if (end - start > MAX_NAME_LENGTH)
      throw pastLimit(token, `this ${type} is longer`, MAX_NAME_LENGTH, 'characters');
    const compares = this.opening?.type === '{' && (type === '<' || type === '>');
    const closes = type === '|' ? ENDING_A_TERM.has(this.previous?.type ?? '') : CLOSING.has(type);
    if (closes && !compares) this.unclosed.pop();
    else if (OPENING.has(type) && !compares) this.unclosed.push(token);
    this.unaryInARow = UNARY.has(type) ? this.unaryInARow + 1 : 0;
    if (this.unclosed.length + this.unaryInARow > MAX_NESTING) {
      throw pastLimit(token, 'the term is nested deeper', MAX_NESTING, 'levels');
    }
    this.beforePrevious = this.previous;
    this.previous = token;
  }
}

function checkTokenCount(source: Source): void {
  const next = tokenize(source);
  for (let count = 1, token = next(); token.type !== 'eof'; count++, token = next()) {
    if (count > MAX_TOKENS) throw pastLimit(token, 'the program is longer', MAX_TOKENS, 'names and signs');
  }
}
