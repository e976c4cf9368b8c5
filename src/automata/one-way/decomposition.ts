/**
 * Decomposition of a circuit into conjuncts and disjuncts, for the compositional construction.
 * Invariant: the parts together hold at just the positions where the literal does.
 * Cost: the sum of the sizes of the parts, in which a shared gate counts for each.
 */
import { TRUE } from '../../decision-diagrams/bdd.js';
import type { Budget } from '../../support/budget.js';
import { type Circuit, type Literal, gateOf, isNegated, not } from './circuit.js';

/** How to build the automaton of a literal: by exploring it whole, or from those of its parts. */
export type Decomposition = Part | { readonly kind: 'all' | 'any'; readonly parts: readonly Decomposition[] };

interface Part {
  readonly kind: 'whole';
  readonly literal: Literal;
  readonly atoms: readonly number[];
}

/** A conjunction or a disjunction, less one of its operands. */
interface Level {
  readonly kind: 'all' | 'any';
  readonly others: readonly Decomposition[];
}

/** How many alternations of "and" and "or", and how many temporal operators in a row, are taken apart. */
const DEEPEST = 16;

/** Takes the literal apart. It ticks for each gate of each part, so the ticks show how much they share. */
export function decompose(circuit: Circuit, root: Literal, budget: Budget): Decomposition {
  const decompositions = new Map<Literal, Decomposition>();
  const decomposition = (literal: Literal, depth: number): Decomposition => {
    budget.tick();
    if (!decompositions.has(literal)) decompositions.set(literal, split(literal, depth));
    return decompositions.get(literal)!;
  };
  const split = (literal: Literal, depth: number): Decomposition => {
    if (depth < DEEPEST) {
      const all = conjuncts(circuit, literal, 0, budget);
      if (all.length > 1) return { kind: 'all', parts: all.map((part) => decomposition(part, depth + 1)) };
      const none = conjuncts(circuit, not(literal), 0, budget);
      if (none.length > 1)
        return { kind: 'any', parts: none.map((part) => decomposition(not(part), depth + 1)) };
    }
    const gates = circuit.cone([literal]);
    budget.tick(gates.length);
    return { kind: 'whole', literal, atoms: circuit.atomsAmong(gates) };
  };
  return decomposition(root, 0);
}

/** The atoms of each part that is explored whole, and that has a say beyond the first few letters. */
export function atomsOfParts(circuit: Circuit, roots: readonly Decomposition[]): (readonly number[])[] {
  return partsOf(roots).flatMap(({ literal, atoms }) =>
    circuit.isUnbounded[gateOf(literal)] ? [atoms] : [],
  );
}

/** Each part that is explored whole, once. */
export function partsOf(roots: readonly Decomposition[]): Part[] {
  const decompositions = new Set(roots);
  for (const decomposition of decompositions)
    if (decomposition.kind !== 'whole') decomposition.parts.forEach((part) => decompositions.add(part));
  return [...decompositions].filter((decomposition) => decomposition.kind === 'whole');
}

/** The levels around an outermost occurrence of the part, from the inside out. */
export function pathTo(part: Part, root: Decomposition): Level[] {
  const paths = new Map<Decomposition, Level[]>([[root, []]]);
  for (const [outer, path] of paths) {
    if (outer.kind === 'whole') continue;
    outer.parts.forEach((inner, at) => {
      const level = {
        kind: outer.kind,
        get others() {
          return outer.parts.toSpliced(at, 1);
        },
      };
      if (!paths.has(inner)) paths.set(inner, [level, ...path]);
    });
  }
  return paths.get(part)!;
}

/** Literals whose conjunction is `literal`, and whose automata are worth building one by one. */
function conjuncts(circuit: Circuit, literal: Literal, depth: number, budget: Budget): Literal[] {
  const found: Literal[] = [];
  const seen = new Set([literal]);
  for (const part of seen) {
    const gate = gateOf(part);
    budget.tick();
    if (circuit.kinds[gate] === 'and' && !isNegated(part) && !circuit.isGuard[gate]) {
      seen.add(circuit.first[gate]).add(circuit.second[gate]);
    } else if (depth === DEEPEST) found.push(part);
    else for (const piece of distribute(circuit, part, depth, budget)) found.push(piece);
  }
  return found;
}

/** Distributes "next" and "always" over a conjunction. */
function distribute(circuit: Circuit, literal: Literal, depth: number, budget: Budget): Literal[] {
  const governed = temporalOperator(circuit, literal);
  if (!governed) return [literal];
  const parts = conjuncts(circuit, governed.operand, depth + 1, budget);
  const pieces = parts.filter((part) => circuit.isUnbounded[gateOf(part)]);
  // The rest stay together: they mostly constrain one another, as the rules of a transition system do.
  const bounded = parts.filter((part) => !circuit.isUnbounded[gateOf(part)]);
  if (pieces.length + Math.min(bounded.length, 1) < 2) return [literal];
  if (bounded.length > 0) pieces.push(bounded.reduceRight((all, part) => circuit.and(all, part)));
  return pieces.map(governed.apply);
}

interface TemporalOperator {
  readonly operand: Literal;
  readonly apply: (operand: Literal) => Literal;
}

function temporalOperator(circuit: Circuit, literal: Literal): TemporalOperator | null {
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
