import { describe, expect, test } from '@jest/globals';
import { DEFAULT_OPTIMISATIONS } from '../../src/run/machine/optimisations.js';
import { certificateOf } from '../../src/run/record/certificate.js';
import { Agenda } from '../../src/run/storage/agenda.js';
import { Budget } from '../../src/support/budget.js';
import { seededRandom } from '../../src/support/random.js';
import { SETS, aroundLoop, sparseStructure } from '../support/random-loops.js';
import { ROUNDS } from '../support/rounds.js';
import { deterministic, runOn, sampleAutomaton, structureFor } from '../support/running.js';
import { programOf } from '../support/stages.js';
import { Engine, worldOf } from '../../src/run/search/engine.js';
import { GreedyRuns } from '../../src/run/greedy/greedy-run.js';
import { withPlan } from '../../src/plan/with-plan.js';

const range = (count) => [...Array(count).keys()];

test('an agenda gives the next candidate that is awake', () => {
  const random = seededRandom(91);
  const agenda = new Agenda(0, []);
  const asleep = new Uint8Array(3001);
  for (let round = 0; round < 30_000; round++) {
    const [position, sleeps, from] = [
      round < 3000 ? round : random(3000),
      round < 3000 || random(200) > 0,
      random(3000),
    ];
    asleep[position] = Number(sleeps);
    if (sleeps) agenda.sleep(position);
    else agenda.wake(position);
    if (round % 10 === 0) expect(agenda.next(from)).toBe(asleep.indexOf(0, from));
  }
});

test('on lists long enough for agendas, a greedy run is step for step the same without them', () => {
  const random = seededRandom(92);
  let passedOver = 0;
  for (let round = 0; round < 60 * ROUNDS; round++) {
    const { before, loop, after } = aroundLoop(random);
    const term = `${before} ; ${loop} ; ${after}`;
    const automaton = deterministic(programOf(SETS, term));
    const structure = sparseStructure(random, 20 + random(20));
    // One vertex has a long list of neighbours each way.
    structure.relations.E.push(
      ...range(18).flatMap((at) => [
        [3, at],
        [at + 1, 5],
      ]),
    );
    const onUse = (technique) => (passedOver += Number(technique === 'agendas'));
    const [found, plain] = [true, false].map((agendas) => {
      const result = runOn(
        automaton,
        structure,
        { choice: 'first', maxStates: 2000 },
        { ...DEFAULT_OPTIMISATIONS, agendas, onUse },
      );
      return {
        term,
        structure,
        verdict: result.verdict,
        steps: result.run && certificateOf(result.run).steps,
      };
    });
    if (found.verdict !== 'unknown' && plain.verdict !== 'unknown') expect(found).toEqual(plain);
  }
  expect(passedOver).toBeGreaterThan(1000);
});

describe('twice the tuples take about twice the steps', () => {
  /** A path that runs against the order of the domain, with a vertex that all others lead to and one that leads to all. */
  const path = (size) => ({
    domain: size + 2,
    relations: {
      E: range(size).flatMap((at) => [...(at > 0 ? [[at, at - 1]] : []), [at, size], [size + 1, at]]),
      S: [size - 1],
      T: [size + 1],
      Fact: [size - 1],
      Rule: range(size - 1).map((at) => [at + 1, size - 1, at]),
      Bad: [0],
    },
  });
  const ofSets = (term) => deterministic(programOf(`${SETS} input S/1`, term));
  const TAKE = 'Edge(V; W) ; ~Both(V, W) ; Pair(V, W; P, Q)';

  function stepsTried(automaton, json, isGreedy) {
    return withPlan(automaton, new Budget(), (plan) => {
      const engine = new Engine(plan, worldOf(plan, structureFor(automaton, json)), DEFAULT_OPTIMISATIONS, {
        isGreedy,
      });
      if (isGreedy) new GreedyRuns(automaton, engine, { inDomainOrder: true }).runOnce();
      else engine.search(plan.start, null);
      return engine.machine.work;
    });
  }

  test.each([
    ...['reach', 'horn', 'remove-sources', 'win-move', 'even-degrees'].map((name) => [
      name,
      sampleAutomaton(name),
    ]),
    ...[
      'ForEach(X, Guess(X), Add(M, X))',
      'ForEach(X, Guess(X), ForEachUnder(P, Q, X, Y, Follow(E, X; Y), Add(M, Y)))',
      'SpreadPairs(P, Q, X, Y, Z, Guess(X) ; Follow(E, X; Z), Follow(E, Y; Z) ; Related(E, X, Z)) ; Saturate(M, Y, |Back(E, Y; X)> InPairs(P, Q, X, Y))',
      'ForEach(X, Guess(X), Put(K, V, X, X)) ; ForEach(X, Guess(X), Get(K, V, X, Y) ; Add(M, Y))',
      'promise(ForEach(X, Guess(X), Push(X)) ; while ~StackIsEmpty do Pop(X) ; Add(M, X) end)',
    ].map((loop) => [
      `std's ${loop}`,
      deterministic(programOf('import std input E/2', `${loop} ; Guess(X) ; In(M, X)`)),
    ]),
    ['a pair picked by two choices', ofSets(`(Guess(V) ; ${TAKE})^ ; Guess(V) ; ~Both(V, V) ; ${TAKE}`)],
    [
      'members of a growing set',
      ofSets(
        'Move(S; A) ; (Guess(W) ; In(A, W) ; Edge(W; V) ; Out(A, V) ; Move(V; A))^ ; |Guess(V)] In(A, V)',
      ),
    ],
    [
      'a round that reads the last one',
      ofSets(
        'Move(S; Z) ; (Guess(V) ; Out(A, V) ; Pair(Z, V; P, Q) ; Move(V; Z) ; Move(V; A))^ ; Move(S; V) ; Guess(W) ; Both(V, W)',
      ),
    ],
    [
      'a saturation in a test',
      ofSets('~((Guess(V) ; Out(A, V) ; |Back(V; W)] In(A, W) ; Move(V; A))^ ; Guess(V) ; Out(A, V))'),
    ],
    [
      'a repeat',
      ofSets(
        'repeat Guess(V) ; Out(A, V) ; Move(V; A) until |Guess(V)] In(A, V) end ; Guess(V) ; Edge(V; W) ; Out(A, W)',
      ),
    ],
    [
      'keys that have no round',
      ofSets(
        `(Guess(V) ; Out(A, V) ; (${TAKE} ; ${TAKE})^ ; ~(${TAKE}) ; Move(V; A))^ ; Move(S; V) ; Out(A, V)`,
      ),
    ],
    [
      'one loop after another',
      ofSets(
        '(Guess(V) ; Out(A, V) ; |Edge(V; W)] In(A, W) ; Move(V; A))^ ; (Guess(V) ; In(A, V) ; Out(B, V) ; Move(V; B))^ ; Guess(V) ; Out(B, V)',
      ),
    ],
  ])('%s', (_, automaton) => {
    for (const isGreedy of [false, true]) {
      const [small, large] = [300, 600].map((size) => stepsTried(automaton, path(size), isGreedy));
      expect([isGreedy, large / small < 2.4 ? 'linear' : `${small} and ${large}`]).toEqual([
        isGreedy,
        'linear',
      ]);
    }
  });
});
