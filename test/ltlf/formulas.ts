// LTLf from its definitions, with no part of the product: a plain evaluator, a printer and random formulas.
import fc from 'fast-check';

export type Formula = string | readonly [operator: string, Formula] | readonly [string, Formula, Formula];
export type Trace = readonly (readonly string[])[];

export const UNARY = ['!', 'X', 'X[!]', 'WX', 'F', 'G', 'Y', 'WY', 'O', 'H'];
export const BINARY = ['&', '|', 'xor', '->', '<->', 'U', 'R', 'W', 'M', 'S'];

/** The positions from `from` up to, but without, `to`. */
const between = (from: number, to: number) => Array.from({ length: to - from }, (_, at) => from + at);

export function holds(formula: Formula, trace: Trace, weakNext: boolean, at = 0): boolean {
  const isLast = at === trace.length - 1;
  if (typeof formula === 'string')
    return formula === 'true' || (formula === 'last' ? isLast : trace[at].includes(formula));
  const p = (position: number) => holds(formula[1], trace, weakNext, position);
  const q = (position: number) => holds(formula[2]!, trace, weakNext, position);
  const [future, past] = [between(at, trace.length), between(0, at + 1)];
  const until = () => future.some((end) => q(end) && between(at, end).every(p));
  const release = () => future.every((end) => q(end) || between(at, end).some(p));
  const meanings: Record<string, () => boolean> = {
    '!': () => !p(at),
    '&': () => p(at) && q(at),
    '|': () => p(at) || q(at),
    xor: () => p(at) !== q(at),
    '->': () => !p(at) || q(at),
    '<->': () => p(at) === q(at),
    X: () => (isLast ? weakNext : p(at + 1)),
    'X[!]': () => !isLast && p(at + 1),
    WX: () => isLast || p(at + 1),
    F: () => future.some(p),
    G: () => future.every(p),
    U: until,
    W: () => until() || future.every(p),
    R: release,
    M: () => release() && future.some(p),
    Y: () => at > 0 && p(at - 1),
    WY: () => at === 0 || p(at - 1),
    O: () => past.some(p),
    H: () => past.every(p),
    S: () => past.some((start) => q(start) && between(start + 1, at + 1).every(p)),
  };
  return meanings[formula[0]]();
}

/** From the loosest, as in Spot's manual. The first and the last group to the right. */
const LEVELS = [['->', '<->'], ['|'], ['xor'], ['&'], ['U', 'R', 'W', 'M', 'S'], UNARY];

/** With only the parentheses that the precedence needs. */
export function textOf(formula: Formula, loosest = 0): string {
  if (typeof formula === 'string') return formula;
  const [operator, left, right] = formula;
  const level = LEVELS.findIndex((operators) => operators.includes(operator));
  if (right === undefined) return `${operator} ${textOf(left, level)}`;
  const toRight = Number(level === 0 || level === 4);
  const text = `${textOf(left, level + toRight)} ${operator} ${textOf(right, level + 1 - toRight)}`;
  return level < loosest ? `(${text})` : text;
}

export function formulas(
  depth: number,
  atoms = ['a', 'b'],
  unary = UNARY,
  binary = BINARY,
): fc.Arbitrary<Formula> {
  const leaf = fc.constantFrom(...atoms, ...atoms, ...atoms, 'true', 'false', 'last');
  if (depth === 0) return leaf;
  const part = formulas(depth - 1, atoms, unary, binary);
  return fc.oneof(
    { arbitrary: leaf, weight: 1 },
    { arbitrary: fc.tuple(fc.constantFrom(...unary), part), weight: 4 },
    { arbitrary: fc.tuple(fc.constantFrom(...binary), part, part), weight: 5 },
  );
}

/** All of 1 to `length` positions, the shorter first. */
export function tracesUpTo(length: number, atoms = ['a', 'b']): Trace[] {
  const letters = between(0, 2 ** atoms.length).map((bits) => atoms.filter((_, at) => (bits >> at) & 1));
  const traces: Trace[] = [[]];
  for (const trace of traces)
    if (trace.length < length) traces.push(...letters.map((letter) => [...trace, letter]));
  return traces.slice(1);
}
