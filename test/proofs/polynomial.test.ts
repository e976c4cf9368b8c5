import { readFileSync } from 'node:fs';
import { expect, test } from '@jest/globals';
import { costArgument } from '../../src/invariance/argument.js';
import { proofObligations } from '../../src/library/invariance.js';
import { withPlan } from '../../src/plan/with-plan.js';
import { DEFAULT_OPTIMISATIONS } from '../../src/run/machine/optimisations.js';
import { runOnStructure } from '../../src/run/run-on-structure.js';
import { Budget } from '../../src/support/budget.js';
import { seededRandom } from '../../src/support/random.js';
import { pick } from '../support/generators.js';
import { SETS, aroundLoop, sparseStructure } from '../support/random-loops.js';
import { ROUNDS, someOf } from '../support/rounds.js';
import { deterministic, handWrittenAutomaton, sampleAutomaton, structureFor } from '../support/running.js';
import { programOf } from '../support/stages.js';

const obstacleOf = (automaton) =>
  withPlan(automaton, new Budget(), (plan) => costArgument(plan).obstacle?.gap.message);

test.each([
  'reach',
  'horn',
  'closure',
  'win-move',
  'even',
  'even-degrees',
  'same-size',
  'size-four',
  'path-query',
])('the search of %s is proved polynomial', (name) =>
  expect(obstacleOf(handWrittenAutomaton(name))).toBeUndefined(),
);

test.each(['three-colours', ...someOf(['hamiltonian-cycle', 'connectivity', 'equations'])])(
  'that of %s is not, nor in a test',
  (name) => {
    const text = readFileSync(`samples/${name}.dldl`, 'utf8');
    for (const term of ['main', 'dom(main)', 'promise(main)', 'any ; prev(dom(main))'])
      expect([term, obstacleOf(deterministic(programOf(text, term)))]).toEqual([term, expect.any(String)]);
  },
);

const FILL = '(Guess(V) ; Out(A, V) ; Move(V; A))^';
const WALK = 'while ~Marked(W) do Edge(W; W) end';
const EACH = (body: string) =>
  `while |Guess(V)> Out(A, V) do Guess(V) ; Out(A, V) ; Move(V; A) ; ${body} end`;
// The lowest bit that is not set is set, and those before it are cleared.
const COUNT = `(Move(U; V) ; while Holds(V, One) do Pair(V, Zero; Key, Value) ; Edge(V; V) end ; Pair(V, One; Key, Value))^`;

test.each([
  ['a walk with no table', `Guess(W) ; ${WALK}`, true],
  ['a walk that only reads a table', `${FILL} ; Guess(W) ; while Out(A, W) do Edge(W; W) end`, true],
  ['moves both ways with no table', 'Guess(W) ; (Edge(W; W) ; Guess(V) ; Guess(V)^-)^ ; Marked(W)', true],
  ['a walk in a round that is final', EACH(`Move(V; W) ; ${WALK}`), true],
  [
    'a walk whose end is kept',
    `${EACH(`Move(V; W) ; ${WALK} ; Pair(V, W; P, Q)`)} ; Guess(V) ; Both(V, V)`,
    false,
  ],
  ['a choice that is kept', `${EACH('Edge(V; W) ; Move(W; B)')} ; |Guess(V)] In(B, V)`, false],
  ['any', `${EACH('any')} ; |Guess(V)] In(B, V) ; Move(V; B)`, false],
  ['a counter', COUNT, false],
  [
    'a bit that flips for ever',
    'Move(U; V) ; (((Holds(V, One) ; Pair(V, Zero; Key, Value)) or Pair(V, One; Key, Value)) ; Guess(Z))^',
    false,
  ],
  ['moves both ways with a table', `${FILL} ; any^- ; In(A, V)`, false],
])('%s', (_, term, isProved) => {
  expect(obstacleOf(deterministic(programOf(SETS, term))) === undefined).toBe(isProved);
});

test('the facts that bound the rounds of EVEN are exported', () => {
  expect(proofObligations(sampleAutomaton('even'))).toMatch(
    /polynomially many rounds: .* changes a set for good/,
  );
});

test('where it is proved of random loops, a search that must try everything takes few steps', () => {
  const size = 24;
  const maxSteps = size ** 4;
  // These two could hide an exponential search on such a structure.
  const optimisations = { ...DEFAULT_OPTIMISATIONS, symmetry: false, relaxation: false, patience: 0 };
  const random = seededRandom(64);
  const isQuick = (automaton): boolean => {
    const tooMany = new Error();
    const watch = (work) => {
      const step = work.step.bind(work);
      work.step = (site) => {
        if (work.steps > maxSteps) throw tooMany;
        step(site);
      };
    };
    try {
      runOnStructure(
        automaton,
        structureFor(automaton, sparseStructure(random, size)),
        {},
        optimisations,
        watch,
      );
      return true;
    } catch (error) {
      if (error === tooMany) return false;
      throw error;
    }
  };
  let [proved, slow] = [0, 0];
  for (let round = 0; round < 70 * ROUNDS; round++) {
    const { before, loop, after } = aroundLoop(random);
    const whole = pick(random, [
      loop,
      loop,
      `(Guess(Z) ; Out(C, Z) ; Move(Z; C) ; ${loop})^`,
      `${loop} ; ${aroundLoop(random).loop}`,
    ]);
    const term = `${before} ; ${pick(random, ['', '~'])}(${whole} ; ${after} ; Move(U; Z) ; ~Marked(Z))`;
    const automaton = deterministic(programOf(SETS, term));
    if (obstacleOf(automaton) === undefined)
      expect([term, isQuick(automaton), ++proved]).toEqual([term, true, proved]);
    else if (slow === 0) slow += Number(!isQuick(automaton));
  }
  expect(proved).toBeGreaterThan(10 * ROUNDS);
  expect(slow).toBe(1);
});
