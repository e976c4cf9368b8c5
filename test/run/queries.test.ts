import { expect, test } from '@jest/globals';
import { DEFAULT_OPTIMISATIONS } from '../../src/run/machine/optimisations.js';
import { certificateOf } from '../../src/run/record/certificate.js';
import { replay } from '../../src/run/replay.js';
import { seededRandom } from '../../src/support/random.js';
import { evaluateOnStructure } from '../support/evaluator.js';
import { SETS, aroundLoop, sparseStructure } from '../support/random-loops.js';
import { QUERIES, aroundRounds } from '../support/random-rounds.js';
import { rounds } from '../support/rounds.js';
import { SETTINGS, deterministic, runOn, setting, structureFor } from '../support/running.js';
import { programOf } from '../support/stages.js';

const range = (count) => [...Array(count).keys()];
const LIMITS = { maxStates: 3000 };

/** In how many cases each technique took effect. */
function tally() {
  const counts = {};
  return { counts, onUse: (technique) => (counts[technique] = (counts[technique] ?? 0) + 1) };
}

test.each([
  ['a table holds for every value at once', 'Pick(U; B) ; Guess(X) ; X != B ; Flooded(X)', 'accept'],
  ['backtracking takes that back', 'Guess(B) ; Guess(X) ; ~Is(U, B) ; Flooded(X)', 'reject'],
  [
    'a round makes a table hold for every value',
    '(Guess(X) ; ~In(B, X) ; Copy(X; B))^ ; Guess(Y) ; |Guess(X)] Flooded(X)',
    'accept',
  ],
  ['an equality gives the key of a scan', 'Guess(X) ; |Follow(E, X; W)> W = U ; Copy(X; A)', 'accept'],
])('%s', (_, term, verdict) => {
  const program = programOf(QUERIES, term);
  const structure = {
    domain: 3,
    relations: {
      E: [
        [2, 1],
        [1, 0],
      ],
      U: [1],
    },
  };
  expect(evaluateOnStructure(program, structure, { depth: 40, maxNodes: 1200 }).verdict).toBe(verdict);
  const automaton = deterministic(program);
  for (const [name, optimisations] of SETTINGS)
    expect([name, runOn(automaton, structure, LIMITS, optimisations).verdict]).toEqual([name, verdict]);
});

test("random rounds give the plain evaluator's verdict, and their certificates replay", () => {
  const random = seededRandom(201);
  const { counts, onUse } = tally();
  const cases = rounds(160);
  const verdicts = { accept: 0, reject: 0, unknown: 0 };
  for (let round = 0; round < cases; round++) {
    const term = aroundRounds(random);
    const program = programOf(QUERIES, term);
    const automaton = deterministic(program);
    for (const size of [2, 3]) {
      const structure = sparseStructure(random, size);
      const plain = evaluateOnStructure(program, structure, { depth: 40, maxNodes: 1200 }).verdict;
      verdicts[plain]++;
      for (const name of plain === 'unknown'
        ? []
        : ['all', 'tiny caches', 'without agendas', 'without saturation']) {
        const { verdict, run } = runOn(automaton, structure, LIMITS, { ...setting(name), onUse });
        const replayed =
          run && replay(automaton, structureFor(automaton, structure), certificateOf(run)).verdict;
        const context = { term, structure: JSON.stringify(structure), name };
        expect({ ...context, verdict, replayed }).toEqual({
          ...context,
          verdict: plain,
          replayed: plain === 'accept' ? plain : undefined,
        });
      }
    }
  }
  expect(Math.min(verdicts.accept, verdicts.reject)).toBeGreaterThan(cases / 3);
  for (const technique of ['queries', 'agendas', 'saturation', 'emptying agendas'])
    expect([technique, counts[technique] > cases / 3]).toEqual([technique, true]);
});

test('on structures too large for that, the search and the greedy run are as they are without queries', () => {
  const random = seededRandom(202);
  const { counts, onUse } = tally();
  const cases = rounds(160);
  let compared = 0;
  for (let round = 0; round < cases; round++) {
    const term = aroundRounds(random);
    const automaton = deterministic(programOf(QUERIES, term));
    const structure = sparseStructure(random, 4 + random(4));
    for (const choice of ['search', 'first', 'random']) {
      const outcome = (name) => {
        const { verdict, run } = runOn(
          automaton,
          structure,
          { maxStates: 400, choice, seed: round },
          { ...setting(name), onUse },
        );
        const steps = run && certificateOf(run);
        const replayed = run && replay(automaton, structureFor(automaton, structure), steps).verdict;
        return {
          term,
          structure: JSON.stringify(structure),
          choice,
          verdict,
          replayed,
          steps: choice === 'first' ? steps : null,
        };
      };
      const found = outcome(['all', 'small caches', 'without symmetry'][round % 3]);
      const plain = choice === 'random' ? { ...found, replayed: found.verdict } : outcome('without queries');
      if (found.verdict === 'unknown' || plain.verdict === 'unknown') continue;
      expect(found).toEqual(plain);
      compared++;
    }
  }
  expect(compared).toBeGreaterThan(2.5 * cases);
  expect(counts.saturation).toBeGreaterThan(cases / 2);
});

test('on lists long enough for agendas, a greedy run is step for step the same without them', () => {
  const random = seededRandom(92);
  const { counts, onUse } = tally();
  const cases = rounds(60);
  let compared = 0;
  for (let round = 0; round < cases; round++) {
    const { before, loop, after } = aroundLoop(random);
    const term = `${before} ; ${loop} ; ${after}`;
    const automaton = deterministic(programOf(SETS, term));
    const structure = sparseStructure(random, 40 + random(20));
    // One vertex has a long list of neighbours each way.
    structure.relations.E.push(
      ...range(36).flatMap((at) => [
        [3, at],
        [at + 1, 5],
      ]),
    );
    const [found, plain] = [true, false].map((agendas) => {
      const { verdict, run } = runOn(
        automaton,
        structure,
        { choice: 'first', maxStates: 2000 },
        { ...DEFAULT_OPTIMISATIONS, agendas, onUse },
      );
      return { term, structure, verdict, steps: run && certificateOf(run).steps };
    });
    if (found.verdict === 'unknown' || plain.verdict === 'unknown') continue;
    expect(found).toEqual(plain);
    compared++;
  }
  expect(compared).toBeGreaterThan(0.8 * cases);
  expect(counts.agendas).toBeGreaterThan(cases / 5);
});

test('a context that holds a decision diagram is not taken for another', () => {
  const term =
    'Guess(V) ; Guess(W) ; Guess(V) ; ~BE(V = now V and W != now W) ; Edge(V; V) ; prev(BG(BG(now V != W))) ; Move(V; W) ; prev(prev(W = now V))';
  const structure = { domain: 5, relations: { E: range(4).map((at) => [0, at + 1]) } };
  expect(
    runOn(deterministic(programOf(SETS, term)), structure, { count: true }, setting('only agendas')).count,
  ).toBe(16n);
});
