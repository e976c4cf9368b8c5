import { MAX_DOMAIN_SIZE } from '../../../../support/size-limits.js';
import { quoted } from '../../../../support/wording.js';
import { checkCellCount } from '../../../elements.js';
import type { ReaderContext } from '../../../found.js';
import type { Cursor } from '../cursor.js';

/** The name of an element. Integers that were computed are kept as numbers. */
export type Value = string | number;

/** For each position of a tuple, the values that it takes: one, or several for a range or a pool. */
export type Arguments = (readonly Value[])[];

export const IDENTIFIER = /[\p{L}_][\p{L}\p{M}\p{N}_'′]*/uy;
const VARIABLE = /^(_*\p{Lu}|_+$)/u;
const NUMBER = /-?\d+(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
const SUM_OPERATOR = /[+-]/y;
const ESCAPE = /\\(?:u([\da-fA-F]{4})|([^]))|''/g;
const ESCAPED_CHARACTERS = new Map([
  ['n', '\n'],
  ['t', '\t'],
  ['\n', ''],
]);
/** Bounds the text of the compound names that one term such as `cell(1..n, 1..n)` stands for. */
const MAX_COMPOUND_CHARACTERS = 50_000_000;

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

/**
 * A name as it stands inside that of a compound term: in quotes, unless it reads as one argument without them.
 * So `f("a,b")` and `f(a,b)` are two elements.
 */
function argumentText(value: Value): Value {
  if (typeof value === 'number' || /^[^",()]+$/.test(value)) return value;
  let depth = 0;
  let isOneArgument = value !== '';
  for (const [sign] of value.matchAll(/"[^"\\]*(?:\\.[^"\\]*)*"|[",()]/g)) {
    if (sign === '(') depth++;
    else if (sign === '"' || depth === 0) isOneArgument = false;
    else if (sign === ')') depth--;
    if (!isOneArgument) break;
  }
  return isOneArgument && depth === 0 ? value : JSON.stringify(value);
}

/** Reads ground terms: names, numbers, quoted text, sums and products, ranges, pools and compound terms. */
export class ArgumentReader {
  /** What `#const` has defined. */
  readonly constants = new Map<string, readonly Value[]>();
  /** Values held for the statement being read, so that many large ranges cannot add up unnoticed. */
  private held = 0;

  constructor(
    private readonly cursor: Cursor,
    private readonly context: ReaderContext,
  ) {}

  /** `(a, b; c, d)` after a relation's name. */
  factArguments(): Arguments[] {
    this.held = 0;
    return this.pool();
  }

  /** `a`, `2 * n - 1` or `1..n`. */
  term(): readonly Value[] {
    const start = this.cursor.at;
    const first = this.arithmetic(this.primary(), start);
    if (!this.cursor.take('..')) return first;
    const lastStart = this.cursor.at;
    const last = this.arithmetic(this.primary(), lastStart);
    return this.range(this.integer(first, start), this.integer(last, lastStart), start);
  }

  quotedName(): string {
    const single = this.cursor.sees("'");
    return this.cursor.quotation().replace(ESCAPE, (whole, unit?: string, character?: string) => {
      if (whole === "''") return single ? "'" : whole;
      if (character === undefined) return String.fromCharCode(parseInt(unit!, 16));
      return ESCAPED_CHARACTERS.get(character) ?? (`\\'"`.includes(character) ? character : whole);
    });
  }

  private pool(): Arguments[] {
    const { cursor } = this;
    cursor.enter();
    cursor.expect('(');
    const alternatives: Arguments[] = [[]];
    for (let more = !cursor.sees(')'); more;) {
      alternatives.at(-1)!.push(this.term());
      if (cursor.take(';')) alternatives.push([]);
      else more = cursor.take(',');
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
    const number = cursor.match(NUMBER);
    if (number !== undefined) return [number];
    const name = cursor.match(IDENTIFIER) ?? '';
    if (cursor.sees('(')) return this.compound(name, this.pool(), start);
    if (name === '') throw cursor.unexpected('an element');
    const constant = this.constants.get(name);
    if (constant) return constant;
    if (!VARIABLE.test(name)) return [name];
    const hint = 'put quotes around a name that starts with a capital';
    throw cursor.error(`${quoted(name)} is a variable, and a fact can have none`, hint, start);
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
        const value = `${name}(${tuple.map(argumentText).join()})`;
        characters += value.length;
        if (characters > MAX_COMPOUND_CHARACTERS)
          throw this.cursor.error('this stands for too many names', undefined, start);
        values.push(value);
      });
    }
    return values;
  }

  private arithmetic(first: readonly Value[], start: number): readonly Value[] {
    const { cursor } = this;
    if (!cursor.sees('*') && !cursor.peek(SUM_OPERATOR)) return first;
    let sum = 0;
    let product = this.integer(first, start);
    for (let operator; (operator = cursor.take('*') ? '*' : cursor.match(SUM_OPERATOR));) {
      const operandStart = cursor.at;
      const operand = this.integer(this.primary(), operandStart);
      if (operator === '*') product *= operand;
      else [sum, product] = [sum + product, operator === '+' ? operand : -operand];
      this.integer([product], start);
      this.integer([sum + product], start);
    }
    return [sum + product];
  }

  private integer(values: readonly Value[], start: number): number {
    const integer =
      values.length === 1 && /^-?(0|[1-9]\d*)$/.test(String(values[0])) ? Number(values[0]) : NaN;
    if (Number.isSafeInteger(integer)) return integer;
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
