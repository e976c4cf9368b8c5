import { describe, expect, test } from '@jest/globals';
import { certificateOf, compile, invariance, load, replay } from '../../src/index.js';
import { withPlan } from '../../src/plan/with-plan.js';
import { invarianceArgument } from '../../src/proofs/choice-invariance.js';
import { findStuckRun } from '../../src/run/stuck-run.js';
import { Budget } from '../../src/support/budget.js';
import { seededRandom } from '../../src/support/random.js';
import { CONCRETE } from '../support/cases.js';
import { concreteProgram, pick } from '../support/generators.js';
import { plainGreedyRuns } from '../support/plain-greedy.js';
import {
  LEAKS,
  SETS,
  aroundLoop,
  rotations,
  sparseStructure,
  treeStructure,
  waysIntoLoop,
} from '../support/random-loops.js';
import { ROUNDS, rounds, share, someOf } from '../support/rounds.js';
import { deterministic, handWrittenText, runOn, structureFor } from '../support/running.js';
import { programOf, viaFile } from '../support/stages.js';

const sample = (name, term) => load(handWrittenText(name), { file: `${name}.dldl`, term });

describe('a proof', () => {
  test.each([
    ...['reach', 'horn', 'remove-sources', 'closure', 'win-move', 'dependent/order-shows'].map((name) => [
      name,
      ['confluent'],
    ]),
    ['even', ['symmetric']],
    ['same-size', ['symmetric']],
    ['size-four', []],
    ['even-degrees', ['keyed', 'symmetric']],
  ])('is found for %s, from a compiled file too', (name, properties) => {
    for (const source of [sample(name), viaFile(sample(name), '2dfa')]) {
      const { verdict, proved, lemmas } = invariance(source, { upTo: 1 });
      expect([verdict, proved, [...new Set(lemmas.map(({ property }) => property))]]).toEqual([
        'invariant',
        true,
        properties,
      ]);
    }
  });

  test('gives each loop by its place', () => {
    const text = `${SETS}def main :=\n  (Guess(V) ; Out(A, V) ; Move(V; A))^ ;\n  repeat Move(U; V) ; Out(B, V) ; Move(V; B) until |Move(U; V)] In(B, V) end ;\n  |Guess(V)] (In(A, V) and In(B, V))`;
    const { proved, lemmas } = invariance(load(text, { file: 'two.dldl' }), { upTo: 1 });
    const first = SETS.split('\n').length + 1;
    expect([proved, ...lemmas.map(({ place }) => `${place.file}:${place.line}`)]).toEqual([
      true,
      `two.dldl:${first}`,
      `two.dldl:${first + 1}`,
    ]);
  });

  test('is found for counting a set that an earlier loop has made from the graph', () => {
    const reach = '(Guess(V) ; Out(A, V) ; (Marked(V) or |Back(V; W)> In(A, W)) ; Move(V; A))^';
    const take = 'Guess(V) ; In(A, V) ; Out(B, V) ; Move(V; B)';
    const program = programOf(SETS, `${reach} ; (${take} ; ${take})^ ; ~(${take})`);
    const { proved, lemmas } = invariance(deterministic(program), { upTo: 3 });
    expect([proved, [...new Set(lemmas.map(({ property }) => property))]]).toEqual([
      true,
      ['confluent', 'symmetric'],
    ]);
  });

  test('is not claimed for a term that is only invariant, and what stands in the way is named', () => {
    expect(invariance(sample('two-colours'), { upTo: 2 })).toMatchObject({
      verdict: 'invariant',
      proved: false,
      obstacle: {
        subject: 'the loop',
        place: { lineText: expect.stringContaining('Propagate or Seed') },
        unshown: expect.stringContaining('either order'),
      },
    });
  });

  test.each([
    [
      'loops over sets',
      SETS,
      180,
      (random) =>
        Object.values(aroundLoop(random, random(4) === 0 ? pick(random, Object.values(LEAKS)) : undefined))
          .slice(Math.min(1, random(4)))
          .join(' ; '),
    ],
    ['any terms', CONCRETE, 140, (random) => concreteProgram(random, { depth: 2 })],
  ])('holds of every greedy run of the plain evaluator: %s', (_, declarations, cases, termOf) => {
    const random = seededRandom(101);
    let [withLemmas, checked] = [0, 0];
    for (let round = 0; round < rounds(cases); round++) {
      const term = termOf(random);
      const program = programOf(declarations, term);
      const automaton = deterministic(program);
      const { lemmas, obstacle } = withPlan(automaton, new Budget(), invarianceArgument);
      if (obstacle) continue;
      withLemmas += Number(lemmas.length > 0);
      for (const size of [2, 3, 3, 4, 4]) {
        const structure = sparseStructure(random, size);
        const ends = size <= 3 ? plainGreedyRuns(program, structure) : null;
        const isAccepted = ends
          ? ends.some((end) => end !== 'stuck')
          : runOn(automaton, structure, { maxStates: 5000 }).verdict === 'accept';
        const canStick =
          isAccepted &&
          (ends?.includes('stuck') ||
            findStuckRun(automaton, structureFor(automaton, structure), new Budget()) !== null);
        expect([term, structure, canStick]).toEqual([term, structure, false]);
        checked += Number(ends !== null && isAccepted);
      }
    }
    expect(withLemmas).toBeGreaterThan(share(declarations === SETS ? 30 : 1));
    expect(checked).toBeGreaterThan(share(40));
  });

  test('shows that no promise changes a verdict, wherever a test comes into its loop', () => {
    const cases = 25 * ROUNDS;
    const random = seededRandom(102);
    let proved = 0;
    for (let round = 0; round < cases; round++) {
      for (const term of waysIntoLoop(random, undefined, 'promise')) {
        const automaton = deterministic(programOf(SETS, term));
        if (withPlan(automaton, new Budget(), invarianceArgument).obstacle) continue;
        proved++;
        for (const structure of [sparseStructure(random, 3), treeStructure(random, 3)]) {
          const { verdict } = runOn(automaton, structure, { promises: false });
          for (const rotated of rotations(structure))
            expect([term, rotated, runOn(automaton, rotated).verdict]).toEqual([term, rotated, verdict]);
        }
      }
    }
    expect(proved).toBeGreaterThan(cases / 5);
  });
});

test.each([
  ...someOf([
    ['dependent/horn-one-pass', 'main', 3],
    ['dependent/first-fit', 'main', 5],
  ]),
  ...['scratch', 'strict', 'nested', 'undone'].map((term) => ['dependent/order-shows', term, 2]),
])('%s, %s, gets a witness of %i elements, whose runs replay', (name, term, size) => {
  const automaton = compile(sample(name, term));
  const { verdict, proved, structure, acceptingRun, stuckRun } = invariance(automaton);
  expect([verdict, proved, structure.domain.size]).toEqual(['dependent', false, size]);
  expect(
    [acceptingRun, stuckRun].map((run) => replay(automaton, structure, certificateOf(run)).verdict),
  ).toEqual(['accept', 'stuck']);
});

test('a dependence past the sizes that are gone through is found, with no inputs too', () => {
  const text =
    'module Guess { X(x) <- } module First { Z(x) <- } module Keep { Y(x) <- X(x) } def New := Guess ; BG(now X != Y) ; Keep';
  const program = load(text, { term: 'First ; if dom(New^9) then New^ ; X = Z end' });
  expect(invariance(program, { upTo: 6 })).toMatchObject({ verdict: 'invariant', proved: false });
  expect(invariance(program)).toMatchObject({
    verdict: 'dependent',
    isSmallest: false,
    structure: { domain: { size: 9 } },
  });
});
