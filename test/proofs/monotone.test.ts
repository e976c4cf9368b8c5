import { expect, test } from '@jest/globals';
import { costArgument } from '../../src/invariance/argument.js';
import { loopsOf } from '../../src/plan/loops.js';
import { withPlan } from '../../src/plan/with-plan.js';
import { analysisOf } from '../../src/proofs/analysis.js';
import { Budget } from '../../src/support/budget.js';
import { seededRandom } from '../../src/support/random.js';
import { evaluateOnStructure } from '../support/evaluator.js';
import { pick } from '../support/generators.js';
import { SETS, rotations, sparseStructure } from '../support/random-loops.js';
import { rounds } from '../support/rounds.js';
import { deterministic, runOn, setting } from '../support/running.js';
import { programOf } from '../support/stages.js';

const DECLARATIONS = `${SETS}
register Y, M, N
relation R/1`;
const range = (count) => [...Array(count).keys()];

/** Of the first loop of the term itself. */
function isMonotone(automaton) {
  return withPlan(automaton, new Budget(), (plan) => {
    const loop = loopsOf(plan).loops.find(({ states }) => plan.mainStates.has([...states][0]));
    return loop !== undefined && analysisOf(plan).ofLoop(loop).isMonotone === true;
  });
}

const DUE = '(Marked(V) or |Back(V; W)> In(A, W))';
const AFTER = 'Move(U; V) ; In(A, V)';
const branches = range(20).map(
  (at) => `if |Edge(V; W)${' ; Edge(W; W)'.repeat(at)}> id then Move(V; Y) else Move(V; Z) end`,
);

test.each([
  ['a universal', 'Guess(V) ; Out(A, V) ; |Back(V; W)] In(A, W) ; Move(V; A)', true],
  ['another set read negatively', 'Guess(V) ; Out(A, V) ; Out(B, V) ; Move(V; A)', true],
  ['a million paths', `Guess(V) ; Out(A, V) ; ${DUE} ; ${branches.join(' ; ')} ; Move(V; A)`, true],
  ['idle copies', `Guess(V) ; Move(V; Y)^60 ; Out(A, Y) ; ${DUE} ; Move(V; A) ; Move(V; Z)^400`, true],
  ['its own set read negatively', 'Guess(V) ; Out(A, V) ; |Edge(V; W)] Out(A, W) ; Move(V; A)', false],
  [
    'the same by way of an earlier state',
    'Guess(V) ; Out(A, V) ; |Edge(V; W) ; Guess(C)] prev(Out(A, W)) ; Move(V; A)',
    false,
  ],
  ['a tuple other than the new one', 'Guess(V) ; Out(A, V) ; Edge(V; V) ; Move(V; A)', false],
  ['a second tuple', 'Guess(V) ; Out(A, V) ; Move(V; A) ; Edge(V; W) ; Move(W; A)', false],
  ['a path that adds nothing', 'Guess(V) ; Out(A, V) ; if Marked(V) then Move(V; A) end', false],
  ['a register that is handed on', 'Guess(V) ; Out(A, V) ; V != Y ; Move(V; Y) ; Move(V; A)', false],
])('a round with %s', (_, round, expected) => {
  expect(isMonotone(deterministic(programOf(DECLARATIONS, `(${round})^ ; ${AFTER}`)))).toBe(expected);
});

test('rules whose first steps alternate are monotone, however many', () => {
  for (const count of [3, 7, 140]) {
    const rules = range(count).map(
      (at) => `R${at}(x, y) <- E(x, y). R${at}(x, z) <- R${at}(x, y), R${(at + 1) % count}(y, z)`,
    );
    const text = `input E/2 rules All { ${rules.join('. ')} } prop Cycle { R0(x, x) }`;
    expect([count, isMonotone(deterministic(programOf(text, 'All ; Cycle')))]).toEqual([count, true]);
  }
});

// prettier-ignore
const PARTS = {
  choice: ['Guess(V)', 'Guess(V)', 'Move(U; V)', 'Guess(W) ; In($, W) ; Edge(W; V)', 'Guess(Y) ; Move(Y; V)', 'Move(Bit; V)'],
  fresh: ['Out(@, V)', 'Out(@, V)', 'Out(@, V)', '~(true since @ = now V)', 'Move(V; Z) ; Out(@, Z)', 'Out($, V)', '(Out(@, V) or Marked(V))'],
  test: [
    'id', 'Marked(V)', 'In($, V)', 'Out($, V)', '|Back(V; W)] In($, W)', '|Edge(V; W)> In($, W)', '|Edge(V; W)> Out($, W)', '|Edge(V; W)] Out($, W)',
    '|Edge(V; W)] |Back(W; C)> In($, C)', '~(Edge(V; W) ; ~(Edge(W; C) ; In($, C)))', 'if In($, V) then Move(V; Y) end', '|Edge(V; W) ; Move(W; $)^2> In($, V)',
    'dom((Edge(V; W) ; In($, W)) or Back(V; W) ; Marked(W))', '|Edge(V; W) ; Guess(C)> prev(In($, W))', 'Edge(V; W)', 'if Marked(V) then Edge(V; W) else Back(V; W) end',
  ],
  add: ['Move(V; @)', 'Move(V; @)', 'Move(V; @)', 'Move(V; @)^2', 'Move(V; Y) ; Move(Y; @)', 'Move(V; @) ; Move(V; $)', 'Edge(V; W) ; Move(W; @)', 'Move(V; @) ; |Edge(V; W)] In($, W)'],
  after: ['|Guess(V)] In($, V)', 'Move(U; V) ; In($, V)', 'Guess(V) ; In(A, V) ; Out(B, V)', '|Move(U; V)] Out($, V)', 'Marked(V)', 'Marked(A)', 'In(A, V)'],
};

test("a loop that is proved monotone has the plain evaluator's verdict in every order", () => {
  const random = seededRandom(221);
  const some = (part, own) =>
    pick(random, PARTS[part])
      .replaceAll('@', own)
      .replace(/\$/g, () => pick(random, ['A', 'B']));
  const roundOf = (own) => ['choice', 'fresh', 'test', 'add'].map((part) => some(part, own)).join(' ; ');
  const cases = rounds(400);
  const seen = { accept: 0, reject: 0, unknown: 0 };
  for (let round = 0; round < cases; round++) {
    const body = range(1 + random(2)).map(() => `(${roundOf(pick(random, ['A', 'A', 'B']))})`);
    const term = `(${body.join(' or ')})^ ; ${some('after')}`;
    const program = programOf(DECLARATIONS, term);
    const automaton = deterministic(program);
    if (!isMonotone(automaton)) continue;
    const structure = sparseStructure(random, 3);
    const plain = evaluateOnStructure(program, structure, { depth: 40, maxNodes: 3000 }).verdict;
    seen[plain]++;
    for (const rotated of plain === 'unknown' ? [] : rotations(structure)) {
      const found = ['search', 'first'].map(
        (choice) => runOn(automaton, rotated, { choice }, setting('all')).verdict === 'accept',
      );
      expect([term, JSON.stringify(rotated), ...found]).toEqual([
        term,
        JSON.stringify(rotated),
        plain === 'accept',
        plain === 'accept',
      ]);
    }
  }
  expect(Math.min(seen.accept, seen.reject)).toBeGreaterThan(cases / 25);
});

const BLOCKS = `input E/2, U/1
rules Grow { R(x) <- E(x, y), not S(y) }
rules Fill { S(x) <- U(x), R(x) }
prop Due { E(x, y), not S(y), not R(x) }
prop Other { U(x), not R(x) }`;

test.each([
  ['while Due do Grow ; Fill end', true],
  ['while Due do Grow ; clear(S) ; Fill end', true],
  ['while Other do Grow ; Fill end', false],
  ['while Due do Grow ; Fill ; clear(R) end', false],
  ['while Due do clear(R) ; Grow ; Fill end', false],
  ['while Due do Fill ; Grow end', true],
])('the rounds of %s are bounded by those inside it: %s', (term, expected) => {
  const automaton = deterministic(programOf(BLOCKS, term));
  expect(withPlan(automaton, new Budget(), (plan) => costArgument(plan).obstacle === null)).toBe(expected);
});
