import { expect, test } from '@jest/globals';
import { certificateOf } from '../../src/run/record/certificate.js';
import { replay } from '../../src/run/replay.js';
import { seededRandom } from '../../src/support/random.js';
import { ROUNDS } from '../support/rounds.js';
import { SETTINGS, deterministic, runOn, structureFor } from '../support/running.js';
import { programOf } from '../support/stages.js';

// Runs that go round cycles and then undo steps, against searches that know nothing of terms.
const DECLARATIONS = `
  input Go/2, S/1, T/1
  module Start { X(x) <- S(x) }
  module Edge { X(y) <- X(x), Go(x, y) }
  def Walk := Start ; while X != T do Edge end
  def AtStart := prev(First)
  def UndoIn(steps) := (~AtStart ; steps)^ ; AtStart
`;

/** Does a walk from 0 that ends on first reaching `target` have a length divisible by `modulus`? */
function hasWalkOfLength(edges, target, modulus) {
  const reached = new Set(['0 0']);
  for (const item of reached) {
    const [vertex, length] = item.split(' ').map(Number);
    if (vertex === target) continue;
    for (const [from, to] of edges) if (from === vertex) reached.add(`${to} ${(length + 1) % modulus}`);
  }
  return reached.has(`${target} 0`);
}

test.each([
  ['in the main run', 'Walk ; UndoIn((Edge^-)^5)', 5, true],
  ['in a test at the end', 'Walk ; dom(UndoIn((Edge^-)^3)) ; dom(UndoIn((any^-)^4))', 12, true],
  ['inside a negation', '~(Walk ; UndoIn((Edge^-)^5))', 5, false],
  [
    'under a past operator',
    'Start ; Start ; prev(|while X != T do Edge end ; UndoIn((any^-)^5)> true)',
    5,
    true,
  ],
])('a walk is measured by undoing it %s', (_, term, modulus, isPositive) => {
  const automaton = deterministic(programOf(DECLARATIONS, term));
  const random = seededRandom(21);
  const verdicts = new Set();
  for (let round = 0; round < 14 * ROUNDS; round++) {
    const size = 2 + random(4);
    const edges = Array.from({ length: size + random(size) }, () => [random(size), random(size)]);
    const structure = { domain: size, relations: { Go: edges, S: [0], T: [size - 1] } };
    const verdict = hasWalkOfLength(edges, size - 1, modulus) === isPositive ? 'accept' : 'reject';
    const result = runOn(automaton, structure, {}, SETTINGS[round % SETTINGS.length][1]);
    expect([edges, result.verdict]).toEqual([edges, verdict]);
    verdicts.add(verdict);
    if (result.verdict !== 'accept') continue;
    expect(replay(automaton, structureFor(automaton, structure), certificateOf(result.run)).verdict).toBe(
      'accept',
    );
  }
  expect(verdicts.size).toBe(2);
});

test('a run goes round a cycle as often as it must', () => {
  const automaton = deterministic(programOf(DECLARATIONS, 'Walk ; UndoIn((Edge^-)^7)'));
  // Walks to 3 have the lengths 1, 4, 7, …
  const Go = [
    [0, 1],
    [1, 2],
    [2, 0],
    [0, 3],
  ];
  const result = runOn(automaton, { relations: { Go, S: [0], T: [3] } });
  const directions = [...result.run].map(({ direction }) => direction);
  expect(directions).toEqual([...Array(8).fill('forward'), ...Array(7).fill('back')]);
  expect(result.run.registers(15)).toEqual(new Map([['X', '0']]));
});

test('going to and fro for ever rejects', () => {
  const automaton = deterministic(programOf(DECLARATIONS, 'Start ; (Edge ; Edge ; Edge^-)^'));
  const structure = {
    relations: {
      Go: [
        [0, 1],
        [1, 0],
      ],
      S: [0],
    },
  };
  expect(runOn(automaton, structure).verdict).toBe('reject');
  expect(runOn(automaton, structure, { choice: 'first' })).toMatchObject({ stuck: { cause: 'loop' } });
});

test('a greedy run that goes back through equal states has not come round', () => {
  const automaton = deterministic(programOf(DECLARATIONS, 'Start^6 ; (Start^-)^ ; First'));
  expect(runOn(automaton, { relations: { S: [0] } }, { choice: 'first' }).verdict).toBe('accept');
});
