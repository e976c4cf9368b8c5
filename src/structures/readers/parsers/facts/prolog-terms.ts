// Terms by operator precedence, as in ISO Prolog. Nothing is evaluated: `1-2` is a pair, and not -1.
import type { InputError } from '../../../../support/errors.js';
import { quoted } from '../../../../support/wording.js';
import type { Cursor } from '../cursor.js';
import { argumentText } from './fact-store.js';
import type { Token } from './prolog-tokens.js';

export interface Term {
  /** As `write/1` prints it, so that all spellings of one term are one element. */
  readonly text: string;
  /** That of its principal operator, or 0. */
  readonly priority: number;
  /** Of an atom or a compound term. */
  readonly name?: string;
  readonly args?: readonly Term[];
}

interface Operator {
  readonly priority: number;
  /** Such as `xfy`: an operand at a `y` may have the operator's own priority. */
  readonly type: string;
}

const ARGUMENT_PRIORITY = 999;
const CLAUSE_PRIORITY = 1200;
const SYMBOL = /[-+*/\\^<>=~:.?@#&$]/;
/** SWI-Prolog's table. */
const OPERATORS = String.raw`1200 xfx --> ==> :- =>
1200 fx :- ?-
1150 fx dynamic discontiguous initialization meta_predicate module_transparent multifile public volatile thread_local table
1105 xfy |
1100 xfy ;
1050 xfy -> *->
1000 xfy ,
990 xfx :=
900 fy \+
700 xfx < = =.. =@= \=@= =:= =< == =\= > >= @< @=< @> @>= \= \== as is >:< :<
600 xfy :
500 yfx + - /\ \/ xor
400 yfx * / // mod rdiv << >> rem div divmod tdiv
200 xfx **
200 xfy ^
200 fy - + \ `;

export function elementName(term: Term): string {
  return term.args === undefined ? term.text : within(ARGUMENT_PRIORITY, term);
}

function within(priority: number, term: Term): string {
  return term.priority > priority ? `(${term.text})` : term.text;
}

/** An atom is put in quotes if it would read as more than an atom there. */
function inner(priority: number, term: Term, signs: RegExp): string {
  if (term.args !== undefined || term.name === undefined) return within(priority, term);
  return signs.test(term.name) ? JSON.stringify(term.name) : argumentText(term.name);
}

const asArgument = (term: Term): string => inner(ARGUMENT_PRIORITY, term, /[[\]{}|]/);
const asOperand = (priority: number, term: Term): string => inner(priority, term, /[-+*/\\^<>=:;[\]{}|]/);

export class TermReader {
  private readonly prefixes = new Map<string, Operator>();
  private readonly infixes = new Map<string, Operator>();
  private tokens: readonly Token[] = [];
  private at = 0;

  constructor(private readonly cursor: Cursor) {
    for (const line of OPERATORS.split('\n')) {
      const [priority, type, ...names] = line.trim().split(' ');
      for (const name of names) this.define(Number(priority), type, name);
    }
  }

  /** As `op/3`. A term with a postfix operator stays a syntax error. */
  define(priority: number, type: string, name: string): void {
    const table = type.startsWith('f') ? this.prefixes : type.length === 3 ? this.infixes : undefined;
    if (priority === 0) table?.delete(name);
    else table?.set(name, { priority, type });
  }

  /** The tokens must be one term. */
  read(tokens: readonly Token[]): Term {
    [this.tokens, this.at] = [tokens, 0];
    const term = this.term(CLAUSE_PRIORITY);
    if (this.at < tokens.length) throw this.unexpected('"."', 'each fact ends with a full stop');
    return term;
  }

  /** In a list of arguments SWI-Prolog allows any priority, and only a comma or a bar ends the term. */
  private term(limit: number, isArgument = false): Term {
    const functor = this.functor();
    const left =
      functor === undefined ? this.primary(limit, isArgument) : this.compound(functor, this.list(')'));
    return this.operations(left, limit, isArgument);
  }

  private subterm(limit: number, isArgument = false): Term {
    this.cursor.enter();
    const term = this.term(limit, isArgument);
    this.cursor.leave();
    return term;
  }

  /** Steps over a name and the bracket that touches it. */
  private functor(): string | undefined {
    const [name, next] = [this.tokens[this.at], this.tokens[this.at + 1]];
    const isAtom = name?.kind === 'name' || name?.kind === 'text';
    if (!isAtom || next?.start !== name.end || next.kind !== 'punctuation' || next.text !== '(')
      return undefined;
    this.at += 2;
    return name.text;
  }

  private operations(first: Term, limit: number, isArgument: boolean): Term {
    let left = first;
    // Brackets lift the priority of what they hold, which `left` still needs for its text.
    let leftPriority = this.tokens[this.at - 1].text === ')' ? 0 : left.priority;
    for (let token; (token = this.tokens[this.at]);) {
      const isOperator = token.kind === 'name' || (token.kind === 'punctuation' && !isArgument);
      const operator = isOperator ? this.infixes.get(token.text) : undefined;
      if (!operator || operator.priority > limit || leftPriority > operandPriority(operator, 0)) break;
      this.at++;
      left = this.compound(token.text, [left, this.subterm(operandPriority(operator, -1), isArgument)]);
      leftPriority = operator.priority;
    }
    return left;
  }

  private primary(limit: number, isArgument: boolean): Term {
    const token = this.tokens[this.at];
    if (!token || (token.kind === 'punctuation' && !'([{'.includes(token.text)))
      throw this.unexpected('an element');
    const { kind, text } = token;
    const next = this.tokens[++this.at];
    if (kind === 'punctuation') return this.bracketed(text);
    if (kind === 'codes') return { text: `[${[...text].map((sign) => sign.codePointAt(0))}]`, priority: 0 };
    if (kind === 'number' || kind === 'variable') return { text, priority: 0 };
    const isGlued = next?.start === token.end;
    if (kind === 'name' && text === '-' && isGlued && next.kind === 'number')
      return { text: this.tokens[this.at++].text === '0' ? '0' : `-${next.text}`, priority: 0 };
    const prefix = kind === 'name' ? this.prefixes.get(text) : undefined;
    const isApplied =
      next?.kind === 'punctuation'
        ? '([{'.includes(next.text)
        : next && !(next.kind === 'name' && this.infixes.has(next.text) && !this.prefixes.has(next.text));
    if (!prefix || !isApplied) return { text, priority: 0, name: text };
    return this.compound(text, [this.subterm(Math.min(limit, operandPriority(prefix, -1)), isArgument)]);
  }

  private bracketed(open: string): Term {
    if (open === '[') {
      const items = this.list(']', '|').map(asArgument);
      if (this.tokens[this.at - 1].text === ']') return { text: `[${items}]`, priority: 0 };
      const tail = this.subterm(CLAUSE_PRIORITY, true);
      this.expect(']');
      const isList = tail.name === undefined && tail.text.startsWith('[');
      const rest = !isList ? `|${asArgument(tail)}]` : tail.text === '[]' ? ']' : `,${tail.text.slice(1)}`;
      return { text: `[${items}${rest}`, priority: 0 };
    }
    if (open === '{' && this.take('}')) return { text: '{}', priority: 0 };
    const term = this.subterm(CLAUSE_PRIORITY);
    this.expect(open === '(' ? ')' : '}');
    return open === '(' ? term : { text: `{${term.text}}`, priority: 0 };
  }

  /** Terms between commas, and then `close` or `bar`. */
  private list(close: string, bar?: string): Term[] {
    const terms: Term[] = [];
    if (this.take(close)) return terms;
    this.cursor.enter();
    do terms.push(this.term(CLAUSE_PRIORITY, true));
    while (this.take(','));
    this.cursor.leave();
    if (this.take(close) || (bar && this.take(bar))) return terms;
    throw this.unexpected(`"," or "${close}"`, 'put quotes around a name with spaces or signs');
  }

  private compound(name: string, args: readonly Term[]): Term {
    const operator = [undefined, this.prefixes, this.infixes][args.length]?.get(name);
    if (!operator) return { text: `${argumentText(name)}(${args.map(asArgument)})`, priority: 0, name, args };
    const left = args.length === 2 ? asOperand(operandPriority(operator, 0), args[0]) : '';
    const right = asOperand(operandPriority(operator, -1), args.at(-1)!);
    // A space goes only where two tokens would run together, and then on both sides of an infix operator.
    const before = runTogether(left, name) ? ' ' : '';
    const isSign = left === '' && SYMBOL.test(name) && /^[\d(]/.test(right);
    const text = `${left}${before}${name}${before || isSign || runTogether(name, right) ? ' ' : ''}${right}`;
    return { text, priority: operator.priority, name, args };
  }

  private take(sign: string): boolean {
    const token = this.tokens[this.at];
    const found = token?.kind === 'punctuation' && token.text === sign;
    if (found) this.at++;
    return found;
  }

  private expect(sign: string): void {
    if (!this.take(sign)) throw this.unexpected(`"${sign}"`);
  }

  private unexpected(expected: string, hint?: string): InputError {
    const token = this.tokens[this.at];
    const advice = token?.text === '..' ? 'ranges are not Prolog: --format asp reads them' : hint;
    const message = `expected ${expected}, but found ${quoted(token?.text ?? '.')}`;
    return this.cursor.error(message, advice, token?.start ?? this.tokens.at(-1)?.end);
  }
}

function runTogether(left: string, right: string): boolean {
  return [SYMBOL, /[\p{L}\p{N}_]/u].some((kind) => kind.test(left.slice(-1)) && kind.test(right.slice(0, 1)));
}

/** `side` is 0 for the left operand, and -1 for the right. */
function operandPriority({ priority, type }: Operator, side: number): number {
  return type.at(side) === 'y' ? priority : priority - 1;
}
