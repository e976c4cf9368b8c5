/**
 * Bounded model checking of a circuit, with decision diagrams.
 * Invariant: the two agree on all words shorter than `length`.
 * Cost: for each length, diagrams over that many copies of the atoms.
 */
import { Circuit, type Literal, gateOf } from '../../automata/one-way/circuit.js';
import { Unfolding } from '../../automata/one-way/unfolding.js';
import { Bdd, FALSE } from '../../decision-diagrams/bdd.js';
import { someCube } from '../../decision-diagrams/cubes.js';
import type { Budget } from '../../support/budget.js';
import type { Letter } from './guards.js';
import type { Separation } from './search.js';

/**
 * Tries all words of each small length at once, as one diagram over the atoms at every position. It makes no
 * states, so it finds a short difference even if one letter leads to too many. Undefined if there is none.
 */
export function separateShort(
  circuit: Circuit,
  left: Literal,
  right: Literal,
  budget: Budget,
  longest = 16,
): Separation | undefined {
  const gates = circuit.cone([left, right]);
  const atoms = circuit.atomsAmong(gates);
  const levels = new Map(atoms.map((atom, level) => [atom, level]));
  gates.sort((one, other) => one - other);
  for (let length = 1; length <= longest; length++) {
    const bdd = new Bdd(budget);
    const { unrolled, atStart } = unroll(circuit, gates, length, levels, budget);
    const unfolding = new Unfolding(unrolled, bdd, (gate) => bdd.variable(unrolled.first[gate]), budget);
    const [one, other] = [left, right].map((literal) => unfolding.of(atStart(literal)));
    if (one === other) continue;

    const onlyLeft = bdd.ite(other, FALSE, one);
    const word = Array.from({ length }, (): Letter => null);
    for (const [variable, holds] of someCube(
      bdd,
      onlyLeft !== FALSE ? onlyLeft : bdd.ite(one, FALSE, other),
    )) {
      word[variable % length] = {
        atom: atoms[Math.floor(variable / length)],
        holds,
        rest: word[variable % length],
      };
    }
    return { word, leftAccepts: onlyLeft !== FALSE };
  }
  return undefined;
}

/** A copy of the gates, which are in ascending order, for each position. The copies of an atom are neighbours. */
function unroll(
  circuit: Circuit,
  gates: readonly number[],
  length: number,
  levels: Map<number, number>,
  budget: Budget,
): { unrolled: Circuit; atStart: (literal: Literal) => Literal } {
  const unrolled = new Circuit(budget);
  const copies = Array.from({ length }, () => new Map<number, Literal>([[0, FALSE]]));
  const at = (position: number, literal: Literal): Literal =>
    position < 0 || position === length ? FALSE : copies[position].get(gateOf(literal))! ^ (literal & 1);
  const open: [loop: Literal, position: number, operand: Literal][] = [];
  copies.forEach((copy, position) => {
    for (const gate of gates) {
      const kind = circuit.kinds[gate];
      const first = circuit.first[gate];
      if (kind === 'atom') copy.set(gate, unrolled.atom(levels.get(first)! * length + position));
      else if (kind === 'and')
        copy.set(gate, unrolled.and(at(position, first), at(position, circuit.second[gate])));
      else if (kind !== 'false') {
        copy.set(gate, unrolled.open());
        open.push([copy.get(gate)!, position + { next: 1, prev: -1, loop: 0 }[kind], first]);
      }
    }
  });
  for (const [loop, position, operand] of open) unrolled.close(loop, at(position, operand));
  return { unrolled, atStart: (literal) => at(0, literal) };
}
