/** Sizes are compared by pairing the members off, as in the paper's Same Size. The test forgets what it has marked. */
import { power } from '../sugar.js';
import type { PendingTerm } from '../term-builder.js';
import type { Steps } from './steps.js';

const MIRRORED: Record<string, string> = { '<': '>', '<=': '>=', '>': '<', '>=': '<=', '=': '=', '!=': '!=' };
const NEGATED: Record<string, string | undefined> = { '<': '>=', '>': '<=', '!=': '=' };

/** Each side is a number, or a term that marks one more member. A `modulus` divides the left side. */
export function compareSizes(
  steps: Steps,
  sign: string,
  [left, right]: readonly (PendingTerm | number)[],
  modulus?: number,
): PendingTerm {
  const { make } = steps;
  if (typeof left === 'number') return compareSizes(steps, MIRRORED[sign], [right, left]);
  if (NEGATED[sign]) return make.not(compareSizes(steps, NEGATED[sign], [left, right], modulus));
  // The first step keeps the compiler from opening the test up into several.
  const test = (...parts: PendingTerm[]): PendingTerm => make.test(steps.inTurn(steps.idle(), ...parts));
  if (typeof right !== 'number') {
    const usedUp = sign === '=' ? [left, right] : [sign === '<=' ? left : right];
    return test(make.iterate(make.seq(left, right)), ...usedUp.map((side) => make.not(side)));
  }
  const divided = modulus ? make.iterate(power(make, left, modulus)) : make.id;
  if (sign === '<=') return make.not(test(divided, power(make, left, right + 1)));
  return test(divided, power(make, left, right), sign === '=' ? make.not(left) : make.id);
}
