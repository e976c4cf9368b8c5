import { describe, expect, test } from '@jest/globals';
import { loopsOf } from '../../src/plan/loops.js';
import { withPlan } from '../../src/plan/with-plan.js';
import { analysisOf } from '../../src/proofs/analysis.js';
import { certificateOf } from '../../src/run/record/certificate.js';
import { replay } from '../../src/run/replay.js';
import { Budget } from '../../src/support/budget.js';
import { seededRandom } from '../../src/support/random.js';
import { Evaluator, evaluateOnStructure } from '../support/evaluator.js';
import { pick } from '../support/generators.js';
import { Meaning, TreeNode, computationTree } from '../support/models.js';
import { LEAKS, SETS, aroundGame, aroundLoop, sparseStructure } from '../support/random-loops.js';
import { ROUNDS } from '../support/rounds.js';
import { SETTINGS, deterministic, runOn, structureFor } from '../support/running.js';
import { programOf } from '../support/stages.js';

const CUT = { depth: 40, maxNodes: 2500 };
const LIMITS = { maxStates: 5000 };
const PROOFS = ['confluentLoops', 'keyedLoops', 'swappableLoops', 'symmetricChoices'];
const setting = (name) => SETTINGS.find(([known]) => known === name)[1];

/** The same structure with its elements in each order in turn, so that the search meets each first. */
function rotations({ domain, relations }) {
  return [...Array(domain).keys()].map((shift) => {
    const moved = (element) => (element + shift) % domain;
    return {
      domain,
      relations: { E: relations.E.map((edge) => edge.map(moved)), U: relations.U.map(moved) },
    };
  });
}

/** Small structures are checked against the plain evaluator, and larger ones against the search with nothing on. */
function check(term, random, used) {
  const program = programOf(SETS, term);
  const automaton = deterministic(program);
  const onUse = (technique) => used.add(technique);
  let checked = 0;
  for (const size of [2, 3, 3, 4, 5]) {
    const structure = sparseStructure(random, size);
    const plain =
      size <= 3
        ? evaluateOnStructure(program, structure, CUT)
        : runOn(automaton, structure, LIMITS, setting('none'));
    if (plain.verdict === 'unknown') continue;
    checked++;
    rotations(structure).forEach((rotated, at) => {
      const count = at === 0 && plain.complete === true;
      const name =
        at % 2 === 0 ? 'all' : pick(random, ['default', 'without symmetry', 'without saturation', 'tiny caches']);
      const result = runOn(automaton, rotated, { ...LIMITS, count }, { ...setting(name), onUse });
      if (result.verdict === 'unknown') return;
      const replayed =
        result.run && replay(automaton, structureFor(automaton, rotated), certificateOf(result.run));
      const context = { term, structure: JSON.stringify(rotated), name };
      expect({
        ...context,
        verdict: result.verdict,
        count: result.count?.toString(),
        replayed: replayed?.verdict,
      }).toEqual({
        ...context,
        verdict: plain.verdict,
        count: count ? String(plain.certificates.length) : undefined,
        replayed: plain.verdict === 'accept' ? 'accept' : undefined,
      });
    });
  }
  return checked;
}

function restsOnDisjointSets(term) {
  return withPlan(deterministic(programOf(SETS, term)), new Budget(), (plan) =>
    loopsOf(plan).loops.some((loop) =>
      analysisOf(plan)
        .ofLoop(loop)
        .theorems?.some(({ title }) => title.endsWith('disjoint')),
    ),
  );
}

describe('the search with proofs agrees with the plain evaluator', () => {
  test('on loops that are monotone and loops that are not, inside tests too', () => {
    const random = seededRandom(61);
    const used = new Set();
    const cases = 90 * ROUNDS;
    let checked = 0;
    for (let round = 0; round < cases; round++) {
      const { before, loop, after } = aroundLoop(random);
      const negation = pick(random, ['', '', '~']);
      checked += check(`${before} ; ${negation}(${loop} ; ${after})`, random, used);
    }
    expect(checked).toBeGreaterThan(3 * cases);
    expect([...used]).toEqual(expect.arrayContaining([...PROOFS, 'agendas', 'saturation']));
  });

  test('on loops that are confluent only while their sets are disjoint', () => {
    const random = seededRandom(63);
    let proved = 0;
    for (let round = 0; round < 16 * ROUNDS; round++) {
      const term = aroundGame(random);
      check(term, random, new Set());
      proved += Number(restsOnDisjointSets(term));
    }
    expect(proved).toBeGreaterThan(2);
  });

  test.each(Object.entries(LEAKS))('where the order shows in %s', (name, leak) => {
    const random = seededRandom(name.length);
    let checked = 0;
    for (let round = 0; round < 6 * ROUNDS; round++) {
      const { before, loop, after } = aroundLoop(random, leak);
      checked += check(
        `${before} ; ${round % 2 === 0 ? '(Guess(V) ; Out(A, V) ; Move(V; A))^' : loop} ; ${after}`,
        random,
        new Set(),
      );
    }
    expect(checked).toBeGreaterThan(6);
  });
});

test('every order of a loop that is proved confluent ends with the same verdict', () => {
  const random = seededRandom(62);
  let orders = 0;
  for (let round = 0; round < 100 * ROUNDS; round++) {
    const { loop, after } = aroundLoop(
      random,
      random(3) === 0 ? pick(random, Object.values(LEAKS)) : undefined,
    );
    const program = programOf(SETS, `(Guess(Z) ; (${loop})) ; (${after})`);
    const isProved = withPlan(deterministic(program), new Budget(), (plan) => {
      const loops = loopsOf(plan).loops.filter(({ exitStates }) => plan.mainStates.has(exitStates[0]));
      const proof = loops.length === 1 && analysisOf(plan).ofLoop(loops[0]);
      // The first pass of a repeat is no round, and the proof may leave it out.
      return (
        proof.kind === 'confluent' &&
        (!loop.startsWith('repeat') || proof.beginnings.some((it) => !it.isAtHead))
      );
    });
    if (!isProved) continue;
    const structure = sparseStructure(random, 3);
    const evaluator = new Evaluator(computationTree(new Meaning(program.vocabulary, structure), CUT));
    const { left, right: rest } = program.term;
    for (const start of evaluator.image(left.left, new TreeNode(null, new Map())).nodes) {
      const found = evaluator.image(left.right, start).nodes.map((end) => evaluator.image(rest, end));
      const verdicts = found
        .filter(({ nodes, complete }) => complete || nodes.length > 0)
        .map(({ nodes }) => nodes.length > 0);
      expect([loop, after, structure, new Set(verdicts).size <= 1]).toEqual([loop, after, structure, true]);
      orders += verdicts.length;
    }
  }
  expect(orders).toBeGreaterThan(200);
});

test('a loop is not keyed if it asks about other keys by way of an earlier state', () => {
  const loop =
    '(Guess(V) ; Out(A, V) ; |Edge(V; W) ; Guess(C)] prev(dom(Guess(C) ; Out(A, W))) ; Move(V; A))^';
  const automaton = deterministic(programOf(SETS, `${loop} ; |Guess(V)] In(A, V)`));
  // Only the order 1, 0 marks both.
  const structure = { domain: 2, relations: { E: [[1, 0]] } };
  expect(runOn(automaton, structure, {}, setting('all')).verdict).toBe('accept');
});

test.each([
  ['GAME', true],
  ['Guess(A) ; ~(GAME)', true],
  ['Guess(A) ; Guess(B) ; GAME', false],
  ['Guess(A) ; Guess(B) ; ~(GAME)', false],
  ['Guess(Z) ; BE(dom(GAME)) ; Guess(A) ; Guess(B)', false],
  ['(Guess(Z) ; Out(P, Z) ; Move(Z; P) ; GAME ; Guess(A) ; Guess(B))^', false],
])('the sets of the game in %s are known to be disjoint: %s', (term, isKnown) => {
  const open = 'Guess(V) ; Out(A, V) ; Out(B, V)';
  const [win, lose] = ['|Edge(V; W)> In(B, W) ; Move(V; A)', '|Edge(V; W)] In(A, W) ; Move(V; B)'];
  const game = `((${open} ; ${win}) or (${open} ; ${lose}))^ ; Move(U; V) ; In(A, V)`;
  expect(restsOnDisjointSets(term.replace('GAME', game))).toBe(isKnown);
});
