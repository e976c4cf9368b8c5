/**
 * Simplification of states by a care set, with the generalised cofactor (Coudert and Madre, 1990).
 * Invariant: the care set has all values that the gates take together on some word.
 * Cost: an image computation for each round of a greatest fixed point; exponential in the gates at worst.
 */
import { Bdd, FALSE, TRUE } from '../../decision-diagrams/bdd.js';
import type { Budget } from '../../support/budget.js';
import { type Circuit, gateOf, isNegated } from './circuit.js';
import { type Derivatives, FUTURE } from './derivatives.js';
import { Unfolding } from './unfolding.js';

/** With fewer gates there is little to gain, and with more the diagrams get too deep. */
const FEWEST_GATES = 3;
const MOST_GATES = 1000;

// Three variables for each rank, side by side, which keeps the unfoldings small. Variable 0 says that the word
// goes on.
const LETTER = 1;
const NEXT = 2;
const HERE = 3;
const variableFor = (rank: number, role: number): number => 3 * rank + role;
const rankOf = (variable: number): number => Math.floor((variable - 1) / 3);
const roleOf = (variable: number): number => variable - 3 * rankOf(variable);

/** The gates, of those that states are made of, among which it is worth looking for implications. */
export function relatedGates(circuit: Circuit, gates: readonly number[]): number[] {
  // A cofactor is not monotone, as the fixed points of a look back need.
  if (circuit.looksBack(gates)) return [];
  const promised = new Set(
    gates.filter((gate) => circuit.kinds[gate] === 'next').map((gate) => gateOf(circuit.first[gate])),
  );
  const related = gates.filter((gate) => promised.has(gate) && !circuit.isGuard[gate]);
  return related.length >= FEWEST_GATES && related.length <= MOST_GATES ? related : [];
}

/**
 * Makes states that differ only on impossible values of the gates one state. In `p U (q U r)`, the inner gate
 * implies the outer, and n such gates have 2^n disjunctions but only n meanings.
 *
 * Each gate's variable is replaced by its generalised cofactor (Coudert and Madre's `constrain`) for the
 * possible values. That operator commutes with all Boolean ones, and is equal on functions that agree there.
 */
export function useImplications(
  derivatives: Derivatives,
  circuit: Circuit,
  gates: readonly number[],
  related: readonly number[],
  budget: Budget,
): void {
  const bdd = new Bdd(budget);
  const ranks = new Map(gates.map((gate, rank) => [gate, rank]));
  const possible = possibleValues(circuit, related, ranks, bdd, budget);
  for (const gate of related) {
    const cofactor = constrain(bdd, variableFor(ranks.get(gate)!, NEXT), possible, new Map());
    derivatives.replace(
      gate,
      bdd.fold(cofactor, (variable, low, high) => derivatives.bdd.node(FUTURE + rankOf(variable), low, high)),
    );
  }
}

/** The greatest set of values of the gates that each follow from one of the set, one position later. */
function possibleValues(
  circuit: Circuit,
  related: readonly number[],
  ranks: Map<number, number>,
  bdd: Bdd,
  budget: Budget,
): number {
  const variable = (gate: number, role: number): number => bdd.variable(variableFor(ranks.get(gate)!, role));
  const input = (gate: number): number => {
    if (circuit.kinds[gate] === 'atom') return variable(gate, LETTER);
    const operand = circuit.first[gate];
    const value = gateOf(operand) === 0 ? FALSE : variable(gateOf(operand), NEXT);
    return bdd.node(0, FALSE, isNegated(operand) ? bdd.not(value) : value);
  };
  const unfolding = new Unfolding(circuit, bdd, input, budget);
  let relation = TRUE;
  for (const gate of related.toReversed()) {
    const value = unfolding.of(2 * gate);
    relation = bdd.and(relation, bdd.ite(variable(gate, HERE), value, bdd.not(value)));
  }
  relation = bdd.exists(relation, (bound) => bound === 0 || roleOf(bound) === LETTER);
  let possible = TRUE;
  for (let later = FALSE; later !== possible;) {
    later = possible;
    const here = bdd.exists(bdd.and(relation, later), (bound) => roleOf(bound) === NEXT);
    possible = bdd.fold(here, (free, low, high) => bdd.node(free - HERE + NEXT, low, high));
  }
  return possible;
}

/** The value of the variable at the nearest point at which `care` holds. */
function constrain(bdd: Bdd, variable: number, care: number, done: Map<number, number>): number {
  const top = bdd.variableOf(care);
  if (top > variable) return bdd.variable(variable);
  const low = bdd.low(care);
  const high = bdd.high(care);
  if (top === variable) return low === FALSE ? TRUE : high === FALSE ? FALSE : bdd.variable(variable);
  if (low === FALSE || high === FALSE) return constrain(bdd, variable, low === FALSE ? high : low, done);
  if (!done.has(care)) {
    done.set(care, bdd.node(top, constrain(bdd, variable, low, done), constrain(bdd, variable, high, done)));
  }
  return done.get(care)!;
}
