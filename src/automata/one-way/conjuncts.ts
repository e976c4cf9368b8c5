import { TRUE } from '../../diagrams/bdd.js';
import { type Circuit, type Literal, gateOf, isNegated, not } from './circuit.js';

/** How many temporal operators in a row are distributed over what they govern. */
const DEEPEST = 8;

/** Literals whose conjunction is `literal`, and whose automata are worth building one by one. */
export function conjuncts(circuit: Circuit, literal: Literal, depth = 0): Literal[] {
  const found: Literal[] = [];
  const seen = new Set([literal]);
  for (const part of seen) {
    const gate = gateOf(part);
    if (circuit.kinds[gate] === 'and' && !isNegated(part) && !circuit.isGuard[gate]) {
      seen.add(circuit.first[gate]).add(circuit.second[gate]);
    } else for (const piece of depth < DEEPEST ? distribute(circuit, part, depth) : [part]) found.push(piece);
  }
  return found;
}

/** Distributes "next" and "always" over a conjunction. */
function distribute(circuit: Circuit, literal: Literal, depth: number): Literal[] {
  const governed = temporalOperator(circuit, literal);
  if (!governed) return [literal];
  const parts = conjuncts(circuit, governed.operand, depth + 1);
  const pieces = parts.filter((part) => circuit.isUnbounded[gateOf(part)]);
  // The rest stay together: they mostly constrain one another, as the rules of a transition system do.
  const bounded = parts.filter((part) => !circuit.isUnbounded[gateOf(part)]);
  if (pieces.length + Math.min(bounded.length, 1) < 2) return [literal];
  if (bounded.length > 0) pieces.push(bounded.reduceRight((all, part) => circuit.and(all, part)));
  return pieces.map(governed.apply);
}

interface Operator {
  readonly operand: Literal;
  readonly apply: (operand: Literal) => Literal;
}

function temporalOperator(circuit: Circuit, literal: Literal): Operator | null {
  const gate = gateOf(literal);
  const operand = circuit.first[gate];
  const weakNext = (part: Literal): Literal => not(circuit.next(not(part)));
  const always = (part: Literal): Literal => not(circuit.atFirst(not(part), TRUE));
  if (circuit.kinds[gate] === 'next') {
    return isNegated(literal)
      ? { operand: not(operand), apply: weakNext }
      : { operand, apply: (part) => circuit.next(part) };
  }
  if (circuit.kinds[gate] !== 'loop' || !isNegated(literal)) return null;
  // A search for a counterexample either begins here, or with a step.
  if (circuit.kinds[gateOf(operand)] !== 'next') {
    const invariant = invariantOf(circuit, operand, circuit.next(not(literal)));
    return invariant === null ? null : { operand: invariant, apply: always };
  }
  const invariant = isNegated(operand)
    ? null
    : invariantOf(circuit, circuit.first[gateOf(operand)], not(literal));
  return invariant === null ? null : { operand: invariant, apply: (part) => weakNext(always(part)) };
}

/** The p for which `body` is "not p, or else p and `again`", if there is one. */
function invariantOf(circuit: Circuit, body: Literal, again: Literal): Literal | null {
  const gate = gateOf(body);
  if (circuit.kinds[gate] !== 'and') return null;
  const invariant = circuit.first[gate];
  return body === circuit.or(not(invariant), circuit.and(invariant, again)) ? invariant : null;
}
