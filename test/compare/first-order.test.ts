import { describe, expect, jest, test } from '@jest/globals';
import { compile } from '../../src/automata/automaton.js';
import { readBack } from '../../src/automata/read-back.js';
import { combine } from '../../src/compare/abstraction/combined.js';
import { provesInFirstOrder } from '../../src/compare/first-order/prove.js';
import { attempt } from '../../src/support/allowance.js';
import { Budget } from '../../src/support/budget.js';
import { seededRandom } from '../../src/support/random.js';
import { ABSTRACT, CONCRETE } from '../support/cases.js';
import { evaluateOnStructure } from '../support/evaluator.js';
import {
  abstractTerm,
  abstractTree,
  concretePath,
  concreteTerm,
  nowTest,
  pick,
  smallStructure,
} from '../support/generators.js';
import { Meaning } from '../support/models.js';
import { rounds, share } from '../support/rounds.js';
import { programOf, viaFile } from '../support/stages.js';
import { agreeOnPath, agreeOnTree, pairOf, relatedTerms } from './checks.js';
import { nearMiss } from './near-misses.js';
import { MODULES, randomCondition, randomDeclarations, randomStructure } from './random-theories.js';

const prover = jest.fn(provesInFirstOrder);
jest.unstable_mockModule('../../src/compare/first-order/prove.js', () => ({ provesInFirstOrder: prover }));
const { compare } = await import('../../src/compare/compare.js');
const { StructureProver } = await import('../../src/compare/methods/structure-proof.js');

const NEW = '(Guess(X) ; BG(now X != X))';
const NEW_BY_COPY = '(Guess(X) ; BG(now X != Y) ; Move(X; Y))';

/** What the other methods find by themselves. Undefined if that is much work. */
function verdictWithoutProver(pair, options, work = 200_000) {
  prover.mockImplementation(() => false);
  try {
    return attempt(new Budget(), work, (share) => compare(pair[0], pair[1], options, share).verdict);
  } finally {
    prover.mockImplementation(provesInFirstOrder);
  }
}

/** Asks the prover alone, since `compare` finds most differences before it asks. */
function isProved(pair, question, stage = '2afa') {
  const budget = new Budget();
  const [left, right] = pair.map((program) => readBack(compile(program, stage, budget), budget));
  return question.on === 'structures'
    ? new StructureProver({ left, right }, question, budget).provesInFirstOrder('brief')
    : provesInFirstOrder(combine(left, right, budget), question, 'brief', budget);
}

function agreeOnStructure(pair, structure, subset) {
  const [left, right] = pair.map(
    (program) => evaluateOnStructure(program, structure, { depth: 10, maxNodes: 500 }).verdict,
  );
  return !(left === 'accept' && right === 'reject') && (subset || !(left === 'reject' && right === 'accept'));
}

describe('equal, from source and from compiled files', () => {
  const onEveryTrace = [
    ['Move(X; Y) ; BE(now Y = X)', 'Move(X; Y)'],
    ['Guess(Y) ; BG(now X != X)', 'fail'],
    ['Swap ; Swap ; BE(now X = X and now Y = Y)', 'Swap ; Swap'],
    ['X = Y ; BE(now X = X)', 'X = Y ; BE(now Y = X)'],
    ['BE(X = now Y and Marked(X))', 'BE(X = now Y) ; Marked(Y)'],
    ['Move(X; Y)^- ; next(BE(now Y = X))', 'Move(X; Y)^-'],
    ['Edge(X; Y) ; prev(Marked(X) and now X = X)', 'Marked(X) ; Edge(X; Y)'],
  ];
  test.each([
    ...['paths', 'words', 'trees'].flatMap((on) => onEveryTrace.map((terms) => [on, ...terms])),
    ['words', 'Guess(X) ; BE(now X = Y)', 'Guess(X) ; X = Y'],
    ['structures', 'Guess(X) ; Guess(Y) ; X = Y', 'Guess(X)'],
    ['structures', 'Guess(X) ; BG(now X != X)', 'Guess(X)'],
    ['structures', 'Guess(X) ; Edge(X; Y)', 'Guess(X) ; Back(X; Y)'],
    ['structures', 'Guess(X) ; X = U', 'Move(U; X) ; ~(Move(U; Y) ; X != Y)'],
    ['structures', '|Guess(X) ; Edge(X; X) ; Edge(X; X)> Last', 'Guess(X) ; Edge(X; Y) ; Back(X; X)'],
    ['structures', `${NEW}^3 ; ~${NEW}`, `dom(${NEW_BY_COPY}^3) ; ~(${NEW_BY_COPY}^4)`],
  ])('on %s, %s and %s', (on, left, right) => {
    const pair = pairOf(CONCRETE, left, right);
    const compiled = [viaFile(pair[0], on === 'words' ? 'dfa' : '2dfa'), viaFile(pair[1], '2dfa')];
    for (const [one, other] of [pair, compiled]) expect(compare(one, other, { on }).verdict).toBe('equal');
  });

  test('on structures, with other names for registers and modules, and a label on one side', () => {
    const left = programOf(CONCRETE, 'Guess(X) ; Edge(X; Y)');
    const right = programOf(`input E/2 labels Bit { Zero, One }
      module Flip { X(x) <- Bit(x) } module Head { B(y) <- E(x, y) } def main := Flip ; X != Zero ; Head`);
    expect(compare(left, right, { on: 'structures' }).verdict).toBe('equal');
  });

  test('before a loop that both sides share', () => {
    const pair = pairOf(CONCRETE, 'Guess(Y) ; BE(now X = X) ; Edge(X; X)^', 'Guess(Y) ; Edge(X; X)^');
    expect(compare(...pair).verdict).toBe('equal');
  });
});

test.each([
  // A path may have a past, registers that are not empty at first, and no next step.
  ['paths', 'Guess(X) ; BE(now X = Y)', 'Guess(X) ; X = Y'],
  ['words', 'Guess(X) ; BG(now X != X)', 'Guess(X)'],
  ['paths', 'Guess(X) ; dom(Move(X; Y))', 'Guess(X)'],
  // What lies between counts in the far past too.
  ['paths', 'Linked ; (Linked since Marked(X))', 'Linked ; (Marked(X) or BE(Marked(X)))'],
  // A tree may branch.
  ['trees', '|Guess(X)> Marked(X) ; |Guess(X)> ~Marked(X)', 'fail'],
  ['trees', 'any^- ; any', 'prev(true)'],
  // A domain may be empty.
  ['structures', 'Guess(X)', 'id'],
  // A loop may read the past, and may end elsewhere than another.
  ['structures', `Guess(X) ; Guess(X) ; ~(${NEW}^ ; ~Marked(X))`, `Guess(X) ; ~(${NEW}^ ; ~Marked(X))`],
  ['paths', 'Edge(X; X)^', 'Back(X; X)^'],
])('on %s, %s is not proved equal to %s', (on, left, right) => {
  const pair = pairOf(CONCRETE, left, right);
  expect(isProved(pair, { on, subset: false })).toBe(false);
  expect(compare(...pair, { on }).verdict).toBe('different');
});

test('a long term is given up, and does not use up the stack', () => {
  const pair = pairOf(CONCRETE, 'Swap^5000 ; BE(now X = X)', 'Swap^5000');
  const [left, right] = pair.map((program) => compile(program, '2afa', new Budget()));
  const combined = combine(left, right, new Budget());
  expect(provesInFirstOrder(combined, { on: 'paths', subset: false }, 'full', new Budget())).toBe(false);
});

describe('against the plain evaluator', () => {
  /** Mostly steps of modules, with a second branch from each node. */
  function concreteTree(random, vocabulary) {
    const { structure, states } = concretePath(random, vocabulary, 6);
    const meaning = new Meaning(vocabulary, structure);
    const subtree = (at) => {
      const before = new Map(Object.entries(states[at].registers));
      const others = meaning.steps(null, before).map((it) => ({ registers: Object.fromEntries(it) }));
      const branch = others.length > 0 ? [pick(random, others)] : [];
      return { ...states[at], children: [...(at + 1 < states.length ? [subtree(at + 1)] : []), ...branch] };
    };
    return [subtree(0), structure];
  }

  function agreeOnSample(random, pair, { on, subset }) {
    const { vocabulary } = pick(random, pair);
    if (on === 'structures') return agreeOnStructure(pair, smallStructure(random, 3), subset);
    if (on === 'trees') return agreeOnTree(pair, ...concreteTree(random, vocabulary), subset);
    return agreeOnPath(pair, concretePath(random, vocabulary, 8), on, subset);
  }

  test.each(['paths', 'words', 'trees', 'structures'])('near misses on %s', (on) => {
    const random = seededRandom(13);
    const counts = { proved: 0, byProver: 0, open: 0 };
    const cases = on === 'structures' ? 30 : 80;
    // Few cases need the prover, so a short run goes on until one has.
    for (let round = 0; round < Math.max(rounds(cases), counts.byProver > 0 ? 0 : cases); round++) {
      const terms = nearMiss(random, on === 'structures');
      const pair = pairOf(CONCRETE, ...terms);
      const question = { on, subset: random(8) === 0 };
      if (!isProved(pair, question, pick(random, ['2afa', '2dfa']))) {
        counts.open++;
        continue;
      }
      counts.proved++;
      for (let sample = 0; sample < (on === 'structures' ? 5 : 20); sample++)
        if (!agreeOnSample(random, pair, question)) throw new Error(JSON.stringify({ terms, question }));
      // The bounded search misses no small difference, as samples may.
      const options = { ...question, upTo: { structures: 2, trees: 3 }[on] ?? 6 };
      const verdict = verdictWithoutProver(pair, options);
      expect([terms, verdict]).not.toEqual([terms, 'different']);
      if (verdict === 'equal' || verdict === 'subset') continue;
      prover.mockClear();
      expect(compare(...pair, options).verdict).toBe(question.subset ? 'subset' : 'equal');
      if (prover.mock.results.some(({ value }) => value === true)) counts.byProver++;
    }
    expect(Math.min(counts.proved, counts.open)).toBeGreaterThan(share(5));
    expect(counts.byProver).toBeGreaterThan(0);
  });

  test('abstract terms, which may have loops, and are decided exactly on paths and words', () => {
    const random = seededRandom(14);
    let proved = 0;
    for (let round = 0; round < rounds(150); round++) {
      const loops = random(3) === 0;
      const terms = relatedTerms(random, () => abstractTerm(random, { depth: 1 + random(2), loops }));
      const pair = pairOf(ABSTRACT, ...terms);
      const question = { on: pick(random, ['paths', 'words', 'trees']), subset: false };
      if (!isProved(pair, question)) continue;
      proved++;
      const agrees =
        question.on === 'trees'
          ? Array.from({ length: 20 }).every(() => agreeOnTree(pair, abstractTree(random)))
          : verdictWithoutProver(pair, question, Infinity) === 'equal';
      expect([terms, question, agrees]).toEqual([terms, question, true]);
    }
    expect(proved).toBeGreaterThan(share(15));
  });

  test('whether one test on the past implies another, at the same node or after a step', () => {
    const random = seededRandom(16);
    const forms = ['@ since @', '@ since @', 'BE(@)', 'BG(@)', 'prev(@)', 'next(@)', '~@', '<a| @', '|a> @'];
    const formula = (depth) =>
      depth === 0
        ? pick(random, ['p', 'p', 'q', 'true'])
        : `(${pick(random, forms).replaceAll('@', () => formula(random(depth)))})`;
    const counts = { proved: 0, open: 0 };
    for (let round = 0; round < rounds(300); round++) {
      const isAbstract = random(3) > 0;
      const first = isAbstract ? formula(2) : `(${nowTest(random, 0)})`;
      const second = isAbstract ? formula(2) : pick(random, [first, `(${nowTest(random, 0)})`]);
      const step = isAbstract ? pick(random, ['id', 'id', 'a']) : concreteTerm(random, { depth: 0 });
      const terms = [`${first} ; ${step}`, `${step} ; ${second}`];
      const pair = pairOf(isAbstract ? ABSTRACT : CONCRETE, ...terms);
      const question = { on: pick(random, ['paths', 'paths', 'trees']), subset: true };
      const proved = isProved(pair, question);
      counts[proved ? 'proved' : 'open']++;
      if (proved)
        expect([terms, verdictWithoutProver(pair, { ...question, upTo: 4 })]).not.toEqual([
          terms,
          'different',
        ]);
    }
    expect(Math.min(counts.proved, counts.open)).toBeGreaterThan(share(30));
  });

  test('terms over random modules, inputs and labels', () => {
    const random = seededRandom(15);
    const proved = { paths: 0, structures: 0 };
    const condition = () => pick(random, ['', '~', 'BE', 'prev']) + `(${randomCondition(random)})`;
    const seen = () => `BE(now ${pick(random, ['X', 'Y'])} = ${pick(random, ['X', 'Y', 'Z', 'U', 'One'])})`;
    const step = () => pick(random, [...MODULES, ...MODULES, 'any', `${pick(random, MODULES)}^-`]);
    const part = () => pick(random, [step, step, condition, seen])();
    for (let round = 0; round < rounds(120); round++) {
      const declarations = randomDeclarations(random);
      const opening = pick(random, MODULES);
      const terms = relatedTerms(random, () => `(${part()})`).map((term) => `${opening} ; (${term})`);
      const pair = pairOf(declarations, ...terms);
      const question = { on: pick(random, ['paths', 'structures']), subset: false };
      if (!isProved(pair, question)) continue;
      proved[question.on]++;
      const agrees =
        question.on === 'paths'
          ? verdictWithoutProver(pair, { ...question, upTo: 5 }) !== 'different'
          : Array.from({ length: 10 }).every(() => agreeOnStructure(pair, randomStructure(random), false));
      expect([declarations, terms, question, agrees]).toEqual([declarations, terms, question, true]);
    }
    expect(Math.min(proved.paths, proved.structures)).toBeGreaterThan(share(10));
  });
});
