import { expect, test } from '@jest/globals';
import { certificateOf } from '../../src/run/record/certificate.js';
import { replay } from '../../src/run/replay.js';
import { seededRandom } from '../../src/support/random.js';
import { evaluateOnStructure } from '../support/evaluator.js';
import { pick } from '../support/generators.js';
import { SETS, sparseStructure } from '../support/random-loops.js';
import { rounds } from '../support/rounds.js';
import { deterministic, runOn, setting, structureFor } from '../support/running.js';
import { programOf } from '../support/stages.js';

const DECLARATIONS = `${SETS}
register Y, M, N
module Pause { }`;

// prettier-ignore
const PICKS = ['Guess(#)', 'Edge(V; #)', 'Edge(V; #)', 'Back(V; #)', 'Move(U; #)', 'Move(Bit; #)', 'Move(V; #)', 'Move(One; #)'];
// prettier-ignore
const FILTERS = [
  'id', 'id', 'Marked(#)', '# != V', 'In(A, #)', 'Out(A, #)', 'Out(A, #)', '|Edge(#; C)> Out(A, C)', '|Edge(#; C)] In(A, C)',
  '(Marked(#) or In(A, #))', '(true since A = now #)', '|Edge(#; C)> Both(V, C)', '|(Back(#; C) ; Out(B, C) ; Move(C; B))^> Out(B, #)',
  '|Pause ; (Edge(#; C) ; Out(B, C) ; Out(A, C) ; Move(C; B))^2> id',
];
/** Each lets one draw affect another, or takes no value off its pile. */
// prettier-ignore
const SPOILERS = [
  'Edge(W; W) ; Out(M, W) ; Move(W; M)', 'Guess(W) ; Out(M, W) ; Out(N, W) ; Move(W; M)', 'Guess(W) ; Out(M, W) ; W != Y ; Move(W; M)',
  'Guess(W) ; Out(M, W) ; |Edge(W; C)] Out(M, C) ; Move(W; M)', 'Guess(W) ; Out(M, W) ; Move(W; N)', 'Guess(W) ; Out(M, W) ; Move(V; M)',
  'Guess(W) ; (Out(M, W) or Marked(W)) ; Move(W; M)', 'Guess(W) ; Out(M, W) ; prev(~Marked(W)) ; Move(W; M)', 'Move(U; W) ; Out(N, W) ; Move(W; N)',
  'Guess(W) ; Out(M, W) ; ~Marked(M) ; Move(W; M)', 'Guess(V) ; Out(M, V) ; Move(V; M)', 'Guess(W) ; Out(A, W) ; Move(W; A)',
  'Guess(W) ; Out(M, W) ; Move(W; M) ; Marked(W)', 'Guess(M) ; Out(M, M) ; Move(M; M)', 'Guess(W) ; ~BE(M = now W and Marked(M)) ; Move(W; M)',
];
// prettier-ignore
const FORMS = [
  '(a ; b)^ ; ~a ; ~b', '(a ; b)^ ; ~b', 'Pause ; (a ; b)^ ; ~a', '(a ; a)^ ; ~a', 'a ; a', 'a ; b ; a ; ~a', 'Pause ; a ; a ; ~b',
  '(a ; b ; b)^ ; ~(a ; a)', '(a or b) ; (a or b) ; ~(a or b)', '((a or b) ; (a or b))^ ; ~(a or b)', 'a ; (b ; b)^ ; b', '(a ; a)^ ; (b ; b)^ ; (a or b)',
];
// prettier-ignore
const CONTEXTS = [
  '|Guess(V)] t', 'Guess(V) ; t', 'Guess(V) ; ~t', 'Move(U; V) ; Move(V; A) ; t', 'Move(U; V) ; Move(V; M) ; t', 'Move(U; V) ; Move(V; A) ; |Guess(V)> ~t',
  '(Guess(V) ; Out(A, V) ; t ; Move(V; A))^ ; |Guess(V)] In(A, V)', '(Guess(V) ; Out(A, V) ; ~t ; Move(V; A))^ ; Move(U; V) ; Out(A, V)',
  '(Move(U; V) ; Out(A, V) ; Move(V; A))^ ; (Guess(V) ; Out(Z, V) ; t ; Move(V; Z))^ ; |Guess(V)] In(Z, V)',
  '(Guess(V) ; Out(A, V) ; Move(V; A) ; |Guess(V)> t)^ ; |Guess(V)] In(A, V)', 'Guess(V) ; Move(V; A) ; Guess(V) ; prev(t)', 't',
];

function randomTerm(random) {
  const draw = (register, set) =>
    `${pick(random, PICKS)} ; ${pick(random, FILTERS)} ; Out(${set}, #) ; Move(#; ${set})${random(3) ? '' : '^2'}`.replaceAll(
      '#',
      register,
    );
  const a = random(4) === 0 ? pick(random, SPOILERS) : draw('W', 'M');
  const b = draw(pick(random, ['W', 'Y']), 'N');
  const counting = pick(random, FORMS).replace(/\b[ab]\b/g, (it) => `(${it === 'a' ? a : b})`);
  return pick(random, CONTEXTS).replace(/\bt\b/, `dom(${counting})`);
}

test("tests that count, or nearly do, give the plain evaluator's verdict", () => {
  const random = seededRandom(211);
  const cases = rounds(300);
  const seen = { accept: 0, reject: 0, unknown: 0, counting: 0 };
  for (let round = 0; round < cases; round++) {
    const term = randomTerm(random);
    const program = programOf(DECLARATIONS, term);
    const automaton = deterministic(program);
    const structure = sparseStructure(random, 2 + random(2));
    const plain = evaluateOnStructure(program, structure, { depth: 40, maxNodes: 3000 }).verdict;
    seen[plain]++;
    if (plain === 'unknown') continue;
    const onUse = (technique) => technique === 'counting' && seen.counting++;
    const { verdict } = runOn(automaton, structure, { maxStates: 3000 }, { ...setting('all'), onUse });
    expect([term, JSON.stringify(structure), verdict]).toEqual([term, JSON.stringify(structure), plain]);
  }
  expect(Math.min(seen.accept, seen.reject, seen.counting)).toBeGreaterThan(cases / 5);
});

test('on larger structures, they give the verdict of a search without queries', () => {
  const random = seededRandom(212);
  const cases = rounds(200);
  const seen = { compared: 0, counting: 0, agendas: 0 };
  for (let round = 0; round < cases; round++) {
    const term = randomTerm(random);
    const automaton = deterministic(programOf(DECLARATIONS, term));
    const structure = sparseStructure(random, 4 + random(3));
    const expected = runOn(automaton, structure, { maxStates: 1500 }, setting('without queries')).verdict;
    if (expected === 'unknown') continue;
    seen.compared++;
    const onUse = (technique) => technique in seen && seen[technique]++;
    const name = ['all', 'all', 'small caches', 'without agendas'][round % 4];
    const { verdict, run } = runOn(automaton, structure, {}, { ...setting(name), onUse });
    const replayed = run
      ? replay(automaton, structureFor(automaton, structure), certificateOf(run)).verdict
      : verdict;
    expect([term, JSON.stringify(structure), verdict, replayed]).toEqual([
      term,
      JSON.stringify(structure),
      expected,
      expected,
    ]);
  }
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(cases / 5);
});

test.each([
  ['(a ; b)^ ; ~a ; ~b', (a, b) => a === b],
  ['(a ; b ; b)^ ; ~(a ; a)', (a, b) => a - Math.min(a, b >> 1) < 2],
  ['(a^7)^ ; a^3 ; ~a', (a) => a % 7 === 3],
  ['(a ; b)^ ; (a ; a ; a)^ ; ~a', (a, b) => Math.max(a - b, 0) % 3 === 0],
])('%s skips the laps of its loops on large piles', (form, holds) => {
  const declarations = `import std input A/1, B/1
    def a := Pick(A; X) ; ~In(M, X) ; Add(M, X)
    def b := Pick(B; X) ; ~In(N, X) ; Add(N, X)`;
  const automaton = deterministic(programOf(declarations, `dom(${form})`));
  const random = seededRandom(213);
  for (let round = 0; round < rounds(80); round++) {
    const a = 60 + random(400);
    const b = pick(random, [a, a + 1, a - 1, 2 * a - 2, 2 * a - 4, random(400)]);
    const relations = { A: [...Array(a).keys()], B: [...Array(b).keys()] };
    const used = [];
    const { verdict } = runOn(
      automaton,
      { relations },
      {},
      { ...setting('default'), onUse: (it) => used.push(it) },
    );
    expect([a, b, verdict, used.includes('counting')]).toEqual([
      a,
      b,
      holds(a, b) ? 'accept' : 'reject',
      true,
    ]);
  }
});
