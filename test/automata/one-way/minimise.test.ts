import { expect, test } from '@jest/globals';
import { minimise, quotient } from '../../../src/automata/one-way/minimise.js';
import { StateDiagramsBuilder } from '../../../src/automata/one-way/state-diagrams-builder.js';
import { Budget } from '../../../src/support/budget.js';
import { seededRandom } from '../../../src/support/random.js';
import { languageClasses, transitionTable, triples } from './plain.js';
import { rounds } from '../../support/rounds.js';

const budget = new Budget();

/** An automaton whose diagrams are trees over `atoms` atoms, sharing nothing. */
function automatonOf(states, atoms, accepts, target) {
  const builder = new StateDiagramsBuilder(budget);
  for (let state = 0; state < states; state++) builder.state(accepts(state));
  const tree = (state, atom, letter) =>
    atom === atoms
      ? ~target(state, letter)
      : builder.decision(atom, tree(state, atom + 1, 2 * letter), tree(state, atom + 1, 2 * letter + 1));
  return builder.finish((state) => tree(state, 0, 0));
}

test("agrees with Moore's algorithm, in few rounds or many", () => {
  const random = seededRandom(1);
  for (let round = 0; round < rounds(120); round++) {
    const atoms = random(4);
    // Copies of a ring with a few chords and accepting states: much to merge, and a long tail of splits.
    const size = 1 + random(round % 4 === 0 ? 120 : 12);
    const copies = 1 + random(3);
    const accepting = Array.from({ length: size }, () => random(size) < 2);
    const targets = accepting.map((_, state) =>
      Array.from({ length: 2 ** atoms }, (_, letter) =>
        random(size) < 2 ? random(size) : (state + (letter % 3)) % size,
      ),
    );
    const automaton = automatonOf(
      size * copies,
      atoms,
      (state) => accepting[state % size],
      (state, letter) => targets[state % size][letter] + size * random(copies),
    );
    const classes = languageClasses(automaton, atoms);
    const members = [...new Set(classes)].map((number) => classes.indexOf(number));
    const table = transitionTable(automaton, atoms);
    const minimal = minimise(automaton, budget);
    expect([...minimal.accepting]).toEqual(members.map((state) => automaton.accepting[state]));
    expect(transitionTable(minimal, atoms).join(' ')).toBe(
      members.map((state) => table[state].map((target) => classes[target])).join(' '),
    );
    expect(new Set(triples(minimal).map(String)).size).toBe(minimal.decisions.length / 3);
  }
});

test('does work in proportion to a chain, not to its square', () => {
  const length = 50_000;
  const chain = automatonOf(
    length,
    1,
    (state) => state === length - 1,
    (state, letter) => Math.min(state + letter, length - 1),
  );
  let work = 0;
  const counting = Object.assign(new Budget(), { tick: (ticks = 1) => (work += ticks) });
  expect(minimise(chain, counting).roots).toHaveLength(length);
  expect(work).toBeLessThan(20 * length);
});

test('refuses classes that a collision of hashes left too coarse', () => {
  const chain = automatonOf(
    3,
    1,
    (state) => state === 2,
    (state, letter) => Math.min(state + letter, 2),
  );
  expect(quotient(chain, Int32Array.of(0, 0, 1), budget)).toBeNull();
  expect(quotient(chain, Int32Array.of(2, 0, 1), budget)).toEqual(chain);
});
