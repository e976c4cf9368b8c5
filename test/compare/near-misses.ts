import type { Random } from '../../src/support/random.js';
import { concreteTerm, nowTest, pick } from '../support/generators.js';

const OPENINGS = ['Guess(X)', 'Guess(X) ; Guess(Y)', 'Move(U; Y)', 'Guess(Y) ; Move(Y; X)'];

// prettier-ignore
const SLIPS = [
  [/\bX\b/g, 'Y'], [/\bY\b/g, 'X'], [/Edge/g, 'Back'], [/Move(?=\([XY])/g, 'Edge'], [/BE/g, 'prev'], [/BG/g, 'BE'],
  [/!=/g, '='], [/~/g, ''],
] as const;

/** Two terms over `CONCRETE` without loops, which differ in one test, one step, one name or the order of two parts. */
export function nearMiss(random: Random, fillsRegisters: boolean): [string, string] {
  const part = () => concreteTerm(random, { depth: random(3), loops: false });
  const [x, y] = [part(), part()];
  const test = random(2) === 0 ? `(${nowTest(random, 1)})` : `dom(${part()})`;
  const [one, other] = pick(random, [
    [`${x} ; ${test}`, x],
    [`${x} ; ~${test}`, x],
    [`${x} ; ${test}`, 'fail'],
    [`${x} ; ${test} ; ${y}`, `${x} ; ${y}`],
    [`${x} ; ${test}`, `${test} ; ${x}`],
    [`${x} ; ${y}`, `${y} ; ${x}`],
    [`${x} or ${y}`, `${y} or ${x}`],
    [`${x} ; ${test}`, withSlip(random, `${x} ; ${test}`)],
    [`${x} ; ${y}`, withSlip(random, `${x} ; ${y}`)],
  ]);
  const opening = fillsRegisters || random(2) === 0 ? pick(random, OPENINGS) : 'id';
  return [`${opening} ; (${one})`, `${opening} ; (${other})`];
}

function withSlip(random: Random, term: string): string {
  const slips = SLIPS.flatMap(([pattern, instead]) =>
    [...term.matchAll(pattern)].map(
      ({ index, 0: found }) => term.slice(0, index) + instead + term.slice(index + found.length),
    ),
  );
  return slips.length > 0 ? pick(random, slips) : term;
}
