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
import {
  KINDS_OF_LOOP,
  LEAKS,
  SETS,
  aroundGame,
  aroundLoop,
  crowdedStructure,
  rotations,
  sparseStructure,
  waysIntoLoop,
} from '../support/random-loops.js';
import { ROUNDS } from '../support/rounds.js';
import { deterministic, runOn, setting, structureFor } from '../support/running.js';
import { programOf } from '../support/stages.js';
import { Unknowns } from '../support/unknowns.js';

const CUT = { depth: 40, maxNodes: 2500 };
const LIMITS = { maxStates: 2000 };
const PROOFS = ['confluentLoops', 'keyedLoops', 'swappableLoops', 'symmetricChoices'];
const OTHER_SETTINGS = ['default', 'without symmetry', 'without saturation', 'tiny caches'];

/** Counts the structures that were checked, the techniques that took effect, and the runs that were left undecided. */
class Checker {
  checked = 0;
  used = new Set();
  unknowns = new Unknowns();

  constructor(seed) {
    this.random = seededRandom(seed);
  }

  /** Small structures are checked against the plain evaluator, and larger ones against the search with nothing on. */
  check(term, sizes = [2, 3, 3, 4, 5]) {
    const { random } = this;
    const program = programOf(SETS, term);
    const automaton = deterministic(program);
    const onUse = (technique) => this.used.add(technique);
    for (const size of sizes) {
      const structure = sparseStructure(random, size);
      const plain =
        size <= 3
          ? evaluateOnStructure(program, structure, CUT)
          : runOn(automaton, structure, LIMITS, setting('none'));
      if (plain.verdict === 'unknown') continue;
      this.checked++;
      rotations(structure).forEach((rotated, at) => {
        const count = at === 0 && plain.complete === true;
        const name = at % 2 === 0 ? 'all' : pick(random, OTHER_SETTINGS);
        const result = runOn(automaton, rotated, { ...LIMITS, count }, { ...setting(name), onUse });
        if (this.unknowns.skips(result)) return;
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
  }

  expectChecked(count) {
    expect(this.checked).toBeGreaterThan(count);
    this.unknowns.expectFew();
  }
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
    const checker = new Checker(61);
    const cases = 30 * ROUNDS;
    for (let round = 0; round < cases; round++) {
      const { before, loop, after } = aroundLoop(checker.random);
      checker.check(`${before} ; ${pick(checker.random, ['', '', '~'])}(${loop} ; ${after})`);
    }
    // Few random loops are swappable, so a colouring is always among them.
    const isDue = 'Guess(V) ; Out(A, V)';
    const isFree = '~(Edge(V; W) ; Both(W, C)) ; ~(Back(V; W) ; Both(W, C))';
    checker.check(
      `while dom(${isDue}) do ${isDue} ; Move(Bit; C) ; ${isFree} ; Pair(V, C; P, Q) ; Move(V; A) end`,
    );
    checker.expectChecked(3 * cases);
    expect([...checker.used]).toEqual(expect.arrayContaining([...PROOFS, 'agendas', 'saturation']));
  });

  test.each([
    ['any loop', undefined, 8, []],
    ['a loop that keeps notes under its key', KINDS_OF_LOOP.noting, 24, ['keyedLoops', 'symmetricChoices']],
  ])('where a test comes into the middle of a round, after a move back too: %s', (_, kind, cases, proofs) => {
    const checker = new Checker(64);
    for (let round = 0; round < cases * ROUNDS; round++)
      for (const term of waysIntoLoop(checker.random, kind).slice(0, -1)) checker.check(term, [2, 4]);
    checker.expectChecked(2 * cases * ROUNDS);
    expect([...checker.used]).toEqual(expect.arrayContaining(proofs));
  });

  test('on loops that are confluent only while their sets are disjoint', () => {
    const checker = new Checker(63);
    const cases = 6 * ROUNDS;
    let proved = 0;
    for (let round = 0; round < cases; round++) {
      const term = aroundGame(checker.random);
      checker.check(term);
      proved += Number(restsOnDisjointSets(term));
    }
    checker.expectChecked(2 * cases);
    expect(proved).toBeGreaterThan(cases / 8);
  });

  test.each(Object.entries(LEAKS))('where the order shows in %s', (name, leak) => {
    const checker = new Checker(name.length);
    const cases = 2 * ROUNDS;
    for (let round = 0; round < cases; round++) {
      const { before, loop, after } = aroundLoop(checker.random, leak);
      checker.check(
        `${before} ; ${round % 2 === 0 ? '(Guess(V) ; Out(A, V) ; Move(V; A))^' : loop} ; ${after}`,
      );
    }
    checker.expectChecked(cases);
  });
});

test('on structures with many twins, agendas and symmetry take effect by default, and change no verdict', () => {
  const random = seededRandom(65);
  const unknowns = new Unknowns();
  const used = new Set();
  for (let round = 0; round < 20 * ROUNDS; round++) {
    const term =
      round % 2 === 0 ? Object.values(aroundLoop(random)).join(' ; ') : pick(random, waysIntoLoop(random));
    const automaton = deterministic(programOf(SETS, term));
    const structure = crowdedStructure(random);
    const onUse = (technique) => used.add(technique);
    const verdicts = [{ onUse }, { agendas: false }, { symmetry: false }]
      .map((change) => runOn(automaton, structure, { maxStates: 500 }, { ...setting('default'), ...change }))
      .filter((result) => !unknowns.skips(result))
      .map(({ verdict }) => verdict);
    expect([term, structure, verdicts]).toEqual([term, structure, verdicts.map(() => verdicts[0])]);
  }
  // A loop with no proof has too many orders at this size.
  unknowns.expectFew(0.25);
  expect([...used]).toEqual(expect.arrayContaining(['agendas', 'symmetry']));
});

test('every order of a loop that is proved confluent ends with the same verdict', () => {
  const random = seededRandom(62);
  let orders = 0;
  for (let round = 0; round < 34 * ROUNDS; round++) {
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
  expect(orders).toBeGreaterThan(66 * ROUNDS);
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
