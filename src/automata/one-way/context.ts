/**
 * The context of one part of a formula, as a Moore machine: Shannon's expansion about that part.
 * Invariant: after a word, bit 0 of the output is the formula's verdict if the part rejects that word, and bit 1 is
 * its verdict if the part accepts. So the product of the context and the part's automaton is that of the formula.
 * Cost: a product for each `and` or `or` around the part, none of which involves the part itself.
 */
import type { Budget } from '../../support/budget.js';
import type { StateDiagrams } from '../one-way.js';
import { minimalIntersection } from './intersect.js';

const BOTH_BITS = 0b11;

/** The context of a part that is the whole formula. */
export const EMPTY_CONTEXT: StateDiagrams = {
  decisions: new Int32Array(0),
  roots: Int32Array.of(~0),
  accepting: Uint8Array.of(0b10),
};

/** The context of the same part in the conjunction, or the disjunction, of the formula so far with `other`. */
export function extended(
  context: StateDiagrams,
  kind: 'all' | 'any',
  other: StateDiagrams,
  budget: Budget,
): StateDiagrams {
  const widened = { ...other, accepting: other.accepting.map((accepts) => accepts * BOTH_BITS) };
  if (kind === 'all') return minimalIntersection(context, widened, budget);
  return negated(minimalIntersection(negated(context), negated(widened), budget));
}

function negated(context: StateDiagrams): StateDiagrams {
  return { ...context, accepting: context.accepting.map((output) => output ^ BOTH_BITS) };
}
