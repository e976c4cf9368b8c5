import { expect, test } from '@jest/globals';
import { load, run } from '../../src/index.js';
import { withPlan } from '../../src/plan/with-plan.js';
import { DEFAULT_OPTIMISATIONS } from '../../src/run/machine/optimisations.js';
import { runOnStructure } from '../../src/run/run-on-structure.js';
import { Budget } from '../../src/support/budget.js';
import { deterministic, structureFor } from '../support/running.js';
import { programOf } from '../support/stages.js';

const TEXT = `import std
input E/2, S/1
def New(V, Seen, X) := Follow(E, V; X) ; ~In(Seen, X) ; Add(Seen, X)
def SameDegree := (New(U, SeenU, X) ; New(V, SeenV, Y))^ ; ~New(U, SeenU, X) ; ~New(V, SeenV, Y)
def Regular := AnyOne(Guess(U)) ; |Guess(V)] SameDegree
`;
const SIZE = 30;
const PATH = [...Array(SIZE - 1).keys()].map((i) => [i, i + 1]);
const graph = (E, S = [0, 1]) => ({ domain: SIZE, relations: { E, S } });
const [REGULAR, IRREGULAR] = [graph([...PATH, [SIZE - 1, 0]]), graph(PATH)];

function answer(term: string, structure, promises = true) {
  const { verdict, assuming = [] } = run(load(TEXT, { term }), structure, { promises });
  return [verdict, assuming.length];
}

test.each([
  ['the main term', 'Regular'],
  ['a test', 'dom(Regular)'],
  ['a loop', 'ForEach(K, Pick(S; K), AnyOne(Guess(U)) ; |Guess(V)] SameDegree)'],
  ['a test in a loop', 'ForEach(K, Pick(S; K), dom(Regular))'],
  ['itself', 'AnyOne(AnyOne(Guess(K)) ; Guess(U)) ; |Guess(V)] SameDegree'],
  ['a Star', 'Star(Regular) ; Holds(U)'],
  ['a Union', 'Union(Regular, fail)'],
])('in %s, only a rejection rests on the promise', (_, term) => {
  expect(answer(term, REGULAR)).toEqual(['accept', 0]);
  const [verdict, assumed] = answer(term, IRREGULAR);
  expect(verdict).toBe('reject');
  expect(assumed).toBeGreaterThan(0);
  expect(answer(term, IRREGULAR, false)).toEqual(['reject', 0]);
});

test('the verdict names the use in the program, and not an earlier one like it', () => {
  const text = `${TEXT}def main := (fail ; Regular) or\n  AnyOne(Guess(U)) ; ~Follow(E, U; V)`;
  expect(run(load(text, { file: 'regular.dldl' }), IRREGULAR).assuming).toEqual([
    'AnyOne(Guess(U)) on line 7',
  ]);
});

test('under a negation, an acceptance rests on it', () => {
  expect(answer('~Regular', IRREGULAR)).toEqual(['accept', 1]);
  expect(answer('~Regular', REGULAR)).toEqual(['reject', 0]);
});

test('a false promise hides the run that the full search finds', () => {
  const term = 'AnyOne(Guess(U)) ; ~Follow(E, U; V)';
  expect(answer(term, IRREGULAR)).toEqual(['reject', 1]);
  expect(answer(term, IRREGULAR, false)).toEqual(['accept', 0]);
});

test.each([
  ['the tests of the pick', 'AnyOne(Guess(U) ; ~Follow(E, U; V))'],
  ['an earlier pick', 'Guess(K) ; AnyOne(Guess(U)) ; ~Follow(E, K; V)'],
  ['a later pick', 'AnyOne(Guess(U)) ; Guess(K) ; ~Follow(E, K; V)'],
  ['a coin in the pick', 'AnyOne(Union(fail, Guess(U))) ; Holds(U)'],
])('the search still satisfies %s', (_, term) => {
  expect(answer(term, IRREGULAR)).toEqual(['accept', 0]);
});

test('it fails if the pick has no outcome, and assumes nothing', () => {
  expect(answer('AnyOne(Pick(S; U))', graph(PATH, []))).toEqual(['reject', 0]);
});

test.each(['Regular', 'dom(Regular)'])('%s tries one root, and all of them without promises', (term) => {
  const automaton = deterministic(programOf(`${TEXT} def main := ${term}`));
  const rootsTried = (promises: boolean) => {
    let work;
    const structure = structureFor(automaton, IRREGULAR);
    runOnStructure(automaton, structure, { promises }, DEFAULT_OPTIMISATIONS, (it) => (work = it));
    const sites = withPlan(automaton, new Budget(), (plan) => plan.sites);
    return sites.reduce((sum, { id, action }) => sum + (action === 'Guess(U)' ? work.stepsAt[id] : 0), 0);
  };
  expect(rootsTried(true)).toBe(1);
  // A search may start again, once it has made its proofs.
  expect(rootsTried(false)).toBeGreaterThanOrEqual(SIZE);
});
