/**
 * The most frequent variables first, a static ordering heuristic, for the rules of a transition system.
 * Invariant: the result is a permutation of the atoms, so it affects sizes but no language.
 * Cost: one pass over the gates, and sorting.
 */
import { type Circuit, gateOf } from './circuit.js';

/**
 * Moves to the front the atoms that many rules ask about the next position, such as whose turn it is and which
 * move is made. They select the rules that apply. Decided first, they leave small diagrams below them, which states
 * share; decided last, each state has its own copy of everything above them. Other atoms keep their order.
 */
export function hubsFirst(
  atoms: readonly number[],
  circuit: Circuit,
  gates: readonly number[],
): readonly number[] {
  const ahead = usesAhead(circuit, gates);
  const usesOf = (atom: number): number => ahead[gateOf(circuit.atom(atom))];
  const counts = atoms.map(usesOf).filter((uses) => uses > 0);
  const ordinary = counts.sort((one, other) => one - other)[counts.length >> 2];
  // Atoms are numbered as they are written, which keeps a family of hubs together.
  const hubs = atoms.filter((atom) => usesOf(atom) > ordinary).sort((one, other) => one - other);
  return hubs.length === 0 ? atoms : [...new Set([...hubs, ...atoms])];
}

/** For each gate, how often it stands under a `next` in the rules: the largest parts without a loop, as trees. */
function usesAhead(circuit: Circuit, gates: readonly number[]): Float64Array {
  const { isUnbounded, kinds } = circuit;
  const all = new Float64Array(kinds.length);
  const ahead = new Float64Array(kinds.length);
  for (const gate of gates)
    if (isUnbounded[gate]) for (const operand of circuit.operands(gate)) all[operand] = 1;
  // A gate without a loop is younger than its operands.
  for (const gate of gates.filter((it) => !isUnbounded[it]).sort((one, other) => other - one)) {
    for (const operand of circuit.operands(gate)) {
      all[operand] += all[gate];
      ahead[operand] += kinds[gate] === 'next' ? all[gate] : ahead[gate];
    }
  }
  return ahead;
}
