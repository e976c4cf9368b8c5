import { MAX_DOMAIN_SIZE } from '../../../../support/size-limits.js';
import { quoted } from '../../../../support/wording.js';
import { checkCellCount } from '../../../elements.js';
import type { ReaderContext } from '../../../found.js';
import type { Cursor } from '../cursor.js';
import { argumentText, variableError } from './fact-store.js';

/** The name of an element. Integers that were computed are kept as numbers. */
export type Value = string | number;

/** For each position of a tuple, the values that it takes: one, or several for a range or a pool. */
export type Arguments = (readonly Value[])[];

export const IDENTIFIER = /[\p{L}_][\p{L}\p{M}\p{N}_'′]*/uy;
const VARIABLE = /^(_*\p{Lu}|_+$)/u;
const NUMBER = /(?!-0[xob])-?\d+(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
const BASED_INTEGER = /0x[\da-fA-F]+|0o[0-7]+|0b[01]+/y;
const EXTREME = /#(inf|sup)\b/y;
const NO_ARGUMENTS = /\(\s*\)/y;
const UNARY_OPERATOR = /[-~|]/y;
const BINARY_OPERATOR = /\*\*|[-+*/\\%^?&]/y;
const ESCAPE = /\\(?:u([\da-fA-F]{4})|([^]))|''/g;
const ESCAPED_CHARACTERS = new Map([
  ['n', '\n'],
  ['t', '\t'],
  ['\n', ''],
]);
const NO_VALUE: readonly Value[] = [''];
/** Bounds the text of the compound names that one term such as `cell(1..n, 1..n)` stands for. */
const MAX_COMPOUND_CHARACTERS = 50_000_000;

/** For each sign, how tightly it binds and what it computes. */
export type Operators = Readonly<
  Record<string, readonly [binding: number, apply: (left: number, right: number) => number]>
>;

const remainder = (left: number, right: number): number => (left % right) + 0;
const power = (left: number, right: number): number => (right >= 0 ? left ** right : left === 0 ? NaN : 0);
const SHARED_OPERATORS: Operators = {
  '+': [4, (left, right) => left + right],
  '-': [4, (left, right) => left - right],
  '*': [5, (left, right) => left * right + 0],
  '/': [5, (left, right) => Math.trunc(left / right) + 0],
};
export const DATALOG_OPERATORS: Operators = { ...SHARED_OPERATORS, '%': [5, remainder] };
export const ASP_OPERATORS: Operators = {
  ...SHARED_OPERATORS,
  '^': [1, (left, right) => left ^ right],
  '?': [2, (left, right) => left | right],
  '&': [3, (left, right) => left & right],
  '\\': [5, remainder],
  '**': [6, power],
};

export function tupleCount(positions: Arguments): number {
  return positions.reduce((count, values) => count * values.length, 1);
}

/** Visits each way to pick one value per position. The last position changes fastest. */
export function forEachTuple<T>(
  positions: readonly (readonly T[])[],
  visit: (tuple: readonly T[]) => void,
): void {
  if (positions.some((values) => values.length === 0)) return;
  const picks = positions.map(() => 0);
  const tuple = positions.map((values) => values[0]);
  for (let at = 0; at >= 0;) {
    visit(tuple);
    for (at = picks.length - 1; at >= 0; at--) {
      picks[at] = (picks[at] + 1) % positions[at].length;
      tuple[at] = positions[at][picks[at]];
      if (picks[at] > 0) break;
    }
  }
}

/** Reads ground terms: names, numbers, quoted text, arithmetic, ranges, pools and compound terms. */
export class ArgumentReader {
  /** What `#const` has defined: its values, or until they are needed, the offset of its term. */
  readonly constants = new Map<string, readonly Value[] | number>();
  private readonly resolving = new Set<string>();
  /** Values held for the statement being read, so that many large ranges cannot add up unnoticed. */
  private held = 0;

  constructor(
    private readonly cursor: Cursor,
    private readonly context: ReaderContext,
    private readonly operators: Operators,
  ) {}

  /** `(a, b; c, d)` after a relation's name. */
  factArguments(): Arguments[] {
    this.held = 0;
    return this.pool(false);
  }

  /** `a`, `2 * n - 1` or `1..n`. */
  private term(): readonly Value[] {
    const start = this.cursor.at;
    const first = this.arithmetic(0);
    if (!this.cursor.take('..')) return first;
    const lastStart = this.cursor.at;
    const last = this.arithmetic(0);
    const [from, to] = [this.integers(first, start), this.integers(last, lastStart)];
    if (from.length === 0 || to.length === 0) return [];
    // Where the bounds are pools, their ranges together reach from the lowest to the highest.
    return this.range(
      from.reduce((one, other) => Math.min(one, other)),
      to.reduce((one, other) => Math.max(one, other)),
      start,
    );
  }

  quotedName(): string {
    const single = this.cursor.sees("'");
    return this.cursor.quotation().replace(ESCAPE, (whole, unit?: string, character?: string) => {
      if (whole === "''") return single ? "'" : whole;
      if (character === undefined) return String.fromCharCode(parseInt(unit!, 16));
      return ESCAPED_CHARACTERS.get(character) ?? (`\\'"`.includes(character) ? character : whole);
    });
  }

  /** With `isTuple`, a last comma is allowed. It makes `(a,)` a tuple, which is marked by an empty last position. */
  private pool(isTuple: boolean): Arguments[] {
    const { cursor } = this;
    cursor.enter();
    cursor.expect('(');
    const alternatives: Arguments[] = [[]];
    for (let more = !cursor.sees(')'); more;) {
      alternatives.at(-1)!.push(this.term());
      if (cursor.take(';')) alternatives.push([]);
      else more = cursor.take(',');
      if (!more || !isTuple || !cursor.sees(')')) continue;
      if (alternatives.at(-1)!.length === 1) alternatives.at(-1)!.push(NO_VALUE);
      break;
    }
    if (!cursor.take(')'))
      throw cursor.unexpected('"," or ")"', 'put quotes around a name with spaces or signs');
    cursor.leave();
    return alternatives;
  }

  private primary(): readonly Value[] {
    const { cursor } = this;
    const start = cursor.at;
    if (cursor.sees('"') || cursor.sees("'")) return [this.quotedName()];
    const based = cursor.match(BASED_INTEGER);
    if (based !== undefined) return this.integers([Number(based)], start);
    const number = cursor.match(NUMBER);
    if (number !== undefined) return [number === '-0' ? 0 : number];
    const sign = cursor.match(UNARY_OPERATOR);
    if (sign !== undefined) return this.unary(sign, start);
    const name = cursor.match(IDENTIFIER) ?? cursor.match(EXTREME) ?? '';
    if (cursor.sees('(') && (name === '' || !cursor.match(NO_ARGUMENTS)))
      return this.compound(name, this.pool(name === ''), start);
    if (name === '') throw cursor.unexpected('an element');
    if (this.constants.has(name)) return this.constant(name, start);
    if (VARIABLE.test(name)) throw variableError(cursor, name, start);
    return [name];
  }

  private unary(sign: string, start: number): readonly Value[] {
    const { cursor } = this;
    cursor.enter();
    const values = sign === '|' ? this.term() : this.primary();
    if (sign === '|') cursor.expect('|');
    cursor.leave();
    return values.map((value) => {
      // A minus before a name is part of the term.
      if (sign === '-' && /^-?[\p{L}_(]/u.test(String(value))) return `-${value}`.replace(/^--/, '');
      const [integer] = this.integers([value], start);
      return sign === '|' ? Math.abs(integer) : sign === '-' ? 0 - integer : ~integer;
    });
  }

  /** One constant may be defined by another, in any order. */
  private constant(name: string, start: number): readonly Value[] {
    const { cursor, resolving } = this;
    const known = this.constants.get(name)!;
    if (typeof known !== 'number') return known;
    if (resolving.has(name))
      throw cursor.error(`the constant ${quoted(name)} is defined by itself`, undefined, start);
    const back = cursor.at;
    resolving.add(name);
    cursor.enter();
    cursor.moveTo(known);
    const values = this.term();
    cursor.expect('.');
    cursor.moveTo(back);
    cursor.leave();
    this.constants.set(name, values);
    return values;
  }

  /** `f(a, b)` and `(a, b)` are one element each, named as written but without spaces. `(a)` is `a`. */
  private compound(name: string, alternatives: readonly Arguments[], start: number): Value[] {
    const values: Value[] = [];
    let characters = 0;
    for (const positions of alternatives) {
      this.hold(tupleCount(positions), start);
      forEachTuple(positions, (tuple) => {
        this.context.budget.tick();
        if (name === '' && tuple.length === 1) return void values.push(tuple[0]);
        const value = `${name}(${tuple.map((part, at) => (positions[at] === NO_VALUE ? '' : argumentText(String(part)))).join()})`;
        characters += value.length;
        if (characters > MAX_COMPOUND_CHARACTERS)
          throw this.cursor.error('this stands for too many names', undefined, start);
        values.push(value);
      });
    }
    return values;
  }

  /** By precedence climbing, with the operators that bind at least as tightly as `level`. */
  private arithmetic(level: number): readonly Value[] {
    const { cursor } = this;
    const start = cursor.at;
    let values = this.primary();
    for (let sign; (sign = cursor.peek(BINARY_OPERATOR));) {
      const [binding, apply] = this.operators[sign] ?? [-1];
      if (binding < level || !apply) break;
      cursor.take(sign);
      const left = this.integers(values, start);
      const rightStart = cursor.at;
      cursor.enter();
      const right = this.integers(this.arithmetic(apply === power ? binding : binding + 1), rightStart);
      cursor.leave();
      this.hold(left.length * right.length, start);
      values = left.flatMap((one) => right.map((other) => apply(one, other)));
      if (values.some((value) => value !== ((value as number) | 0)))
        throw cursor.error('this has no value among the integers of 32 bits', undefined, start);
    }
    return values;
  }

  private integers(values: readonly Value[], start: number): number[] {
    const integers = values.map((value) => (/^-?(0|[1-9]\d*)$/.test(String(value)) ? Number(value) : NaN));
    if (integers.every(Number.isSafeInteger)) return integers;
    const hint = 'define a bound with "#const n = 10.", and put quotes around a name with a hyphen';
    throw this.cursor.error('a range or a sum needs an integer here', hint, start);
  }

  private range(from: number, to: number, start: number): number[] {
    const length = Math.max(0, to - from + 1);
    this.hold(length, start);
    const values: number[] = [];
    for (let value = from; value <= to; value++) values.push(value);
    return values;
  }

  private hold(count: number, start: number): void {
    if (count > MAX_DOMAIN_SIZE) {
      const message = `this stands for more than the limit of ${MAX_DOMAIN_SIZE.toLocaleString('en')} elements`;
      throw this.cursor.error(message, undefined, start);
    }
    checkCellCount((this.held += count));
    this.context.budget.tick(count);
  }
}
