import type { Operator } from '../syntax/tree.js';
import type { PendingTerm, TermBuilder } from './term-builder.js';

/** What an operator or a built-in means, in core operators. It declares one parameter for each operand. */
export type Meaning = (make: TermBuilder, ...operands: PendingTerm[]) => PendingTerm;

const identity: Meaning = (make) => make.id;
const failure: Meaning = (make) => make.not(make.id);
const domain: Meaning = (make, a) => make.not(make.not(a));
const diamond: Meaning = (make, a, p) => domain(make, make.seq(a, p));
const box: Meaning = (make, a, p) => make.not(make.seq(a, make.not(p)));
const guarded: Meaning = (make, p, a) => make.seq(make.test(p), a);
const before: Meaning = (make, p) => make.prev(make.since(make.id, p));
const eventually: Meaning = (make, p) => domain(make, repeat(make, make.step(null), p));

// A loop and its exit test stay side by side, which is how the compiler sees that it needs no look-around.
const repeat: Meaning = (make, a, p) => {
  const loop = make.seq(make.iterate(make.seq(make.not(p), a)), make.test(p));
  // The body counts once towards the limit on length, as it is written once.
  return { ...make.seq(a, loop), length: loop.length };
};

export const OPERATORS: Readonly<Record<Operator, Meaning>> = {
  or: (make, a, b) => make.or(a, b),
  seq: (make, a, b) => make.seq(a, b),
  and: (make, p, q) => make.seq(make.test(p), make.test(q)),
  since: (make, p, q) => make.since(p, q),
  not: (make, a) => make.not(a),
  antiImage: (make, a) => make.not(make.converse(a)),
  diamond,
  box,
  backDiamond: (make, a, p) => diamond(make, make.converse(a), p),
  backBox: (make, a, p) => box(make, make.converse(a), p),
  iterate: (make, a) => make.iterate(a),
  converse: (make, a) => make.converse(a),
  test: (make, p) => make.test(p),
  select: (make, comparison, a) => make.seq(a, comparison),
  if: (make, p, a) => make.or(guarded(make, p, a), make.not(p)),
  ifElse: (make, p, a, b) => make.or(guarded(make, p, a), b),
  while: (make, p, a) => make.seq(make.iterate(guarded(make, p, a)), make.not(p)),
  repeat,
};

export const BUILT_INS: ReadonlyMap<string, Meaning> = new Map<string, Meaning>([
  ['id', identity],
  ['skip', identity],
  ['true', identity],
  ['T', identity],
  ['fail', failure],
  ['false', failure],
  ['any', (make) => make.step(null)],
  ['Last', (make) => make.not(make.step(null))],
  ['First', (make) => make.not(make.prev(make.id))],
  ['dom', domain],
  ['img', (make, a) => domain(make, make.converse(a))],
  ['next', (make, p) => diamond(make, make.step(null), p)],
  ['prev', (make, p) => make.prev(p)],
  ['E', eventually],
  ['G', (make, p) => make.not(eventually(make, make.not(p)))],
  ['BE', before],
  ['BG', (make, p) => make.not(before(make, make.not(p)))],
]);

/** A built-in too, whose meaning names the place where it stands. */
export const PROMISE = 'promise';

export function operandCount(meaning: Meaning): number {
  return meaning.length - 1;
}

/** `base^exponent`, by squaring, so that it takes few terms. */
export function power(make: TermBuilder, base: PendingTerm, exponent: number): PendingTerm {
  if (exponent <= 1) return exponent === 0 ? make.id : base;
  const half = power(make, base, exponent >> 1);
  const square = make.seq(half, half);
  return exponent % 2 === 0 ? square : make.seq(square, base);
}
