import { describe, expect, test } from '@jest/globals';
import { compare } from '../../src/compare/compare.js';
import { seededRandom } from '../../src/support/random.js';
import { ABSTRACT, CONCRETE, loadCases } from '../support/cases.js';
import { abstractPath, abstractTerm, concretePath, concreteTerm, pick } from '../support/generators.js';
import { rounds, share } from '../support/rounds.js';
import { agreeOnPath, expectSeparatingPath, pairOf, relatedTerms } from './checks.js';
import {
  MODULES,
  randomCondition,
  randomDeclarations,
  randomRegisters,
  randomStructure,
} from './random-theories.js';

const DECLARATIONS = `${CONCRETE} ${ABSTRACT}
  input V/1
  labels Bit { Zero, One }
  module Forth(From; To) { To(v) <- E(u, v), E(u, w), From(u) }
  module Shift(From; To) { To(x) <- From(x), U(x) }
  module Either(To) { To(x) <- Bit(x) }
  module Anywhere(To) { To(x) <- U(y) }
  module Clock { X(x) <- X(x) }
  prop Filled(R) { R(x) }
  prop Tagged(R) { U(y), R(y), U(z) }
  prop HasEdge { E(x, y) }
  prop HasLoop { E(x, x) }
  prop IsBit(R) { R(x), Bit(x) }`;

describe('abstract terms', () => {
  test('every shared case holds', () => {
    for (const { left, right, ...expected } of loadCases('equiv')) {
      const pair = pairOf(ABSTRACT, left, right);
      for (const on of ['paths', 'words'] as const) {
        const result = compare(...pair, { on });
        expect([left, right, on, result.verdict]).toEqual([left, right, on, expected[on]]);
        if (result.verdict === 'different') expectSeparatingPath(pair, result);
      }
    }
  });

  test('a subset is not an equality', () => {
    const [small, large] = pairOf(ABSTRACT, 'a ; p', 'a');
    expect(compare(small, large, { subset: true })).toEqual({ on: 'paths', verdict: 'subset' });
    expect(compare(large, small, { subset: true })).toMatchObject({
      verdict: 'different',
      acceptedBy: 'left',
    });
  });

  test.each([
    ['a or b', 'b or a', false],
    ['|a> p ; |a> ~p', 'fail', false],
    ['a or b', 'a or ~a ; b', true],
    ['a ; a^-', 'dom(a)', true],
    ['(a ; a^-)^', '~a', undefined],
  ])('%s equals %s, and is interchangeable: %s', (left, right, interchangeable) => {
    expect(compare(...pairOf(ABSTRACT, left, right))).toEqual({
      on: 'paths',
      verdict: 'equal',
      interchangeable,
    });
  });
});

describe('defined modules', () => {
  test.each([
    // Equality.
    ['X = X', 'id'],
    ['X = Y ; Y = Z', 'X = Z ; Z = Y'],
    ['X = U ; Y = U ; U = V', 'X = Y ; Y = V ; X = U'],
    ['X = Zero ; X = One', 'fail'],
    ['X = Bit or U = Zero', 'fail'],
    ['X = Y ; Marked(X)', 'X = Y ; Marked(Y)'],
    ['X = Y ; Edge(X; Z)', 'X = Y ; Edge(Y; Z)'],
    ['X = U ; Filled(X)', 'X = U ; Marked(X)'],
    // Inertia.
    ['X = Y ; Guess(Z)', 'Guess(Z) ; X = Y'],
    ['Marked(X) ; Edge(Y; Y)^', 'Edge(Y; Y)^ ; Marked(X)'],
    ['U = V ; any^ ; HasEdge', 'HasEdge ; any^ ; U = V'],
    ['Guess(Y) ; X = Y ; Y = Z ; Guess(Y)^ ; X = W ; W != Z', 'fail'],
    // Copies.
    ['Move(X; Y) ; X = Y', 'Move(X; Y)'],
    ['Move(X; Y) ; Guess(W)^ ; Move(Y; Z) ; X != Z', 'fail'],
    ['Marked(X) ; Swap', 'Swap ; Marked(Y)'],
    ['X = Z ; (Swap ; Swap)^', '(Swap ; Swap)^ ; X = Z'],
    ['Move(Zero; X) ; X = One', 'fail'],
    ['Move(X; Y) ; prev(X = Z)', 'Move(X; Y) ; Y = Z'],
    // Equivalent rules, and rules that imply others.
    ['Edge(X; Y)', 'Forth(X; Y)'],
    ['Marked(X)', 'Tagged(X)'],
    ['Shift(X; Y) or Move(X; Y)', 'Move(X; Y)'],
    ['HasLoop ; HasEdge', 'HasLoop'],
    ['Either(X)', 'Move(Zero; X) or Move(One; X)'],
    // What a step shows of its two states.
    ['Guess(X) ; Guess(Y)^ ; Filled(X)', 'Guess(X) ; Guess(Y)^'],
    ['Filled(X) ; Edge(X; Y) ; Linked', 'Edge(X; Y)'],
    ['Guess(X) ; IsBit(X)', 'fail'],
    ['Edge(X; X) ; Edge(X; Y) ; Move(Y; X) ; HasEdge', 'Edge(X; X) ; Edge(X; Y) ; Move(Y; X)'],
    // Tests with now, and abstract names among defined ones.
    ['Guess(X) ; BG(now X != Y)', 'Guess(X) ; ~BE(Y = now X)'],
    ['BE(now X = Y and p)', 'prev(p and Y = now X) or prev(BE(p and Y = now X))'],
    ['First ; BG(now X != Y)', 'First'],
    ['a ; Move(X; Y) ; p ; X = Y', 'a ; Move(X; Y) ; p'],
  ])('%s equals %s', (left, right) => {
    const pair = pairOf(`${DECLARATIONS} register Z, W`, left, right);
    expect(compare(...pair).verdict).toBe('equal');
  });

  test.each([
    ['Edge(X; X)', 'Back(X; X)', 2],
    ['Guess(X)', 'Anywhere(X)', 2],
    ['X = Y ; any', 'any ; X = Y', 2],
    ['X = Y ; a', 'a ; X = Y', 2],
    // A register may be empty or hold a label, and a free head variable is neither.
    ['X = Y', 'X = Y ; Filled(X)', 1],
    ['Clock', 'Clock ; Guess(X)^- ; Clock', 2],
    ['Move(U; X) ; X = U', 'Move(U; X)', 2],
    ['U != V ; X = U', 'X = U', 1],
    ['Guess(X) ; BG(now X != Y)', 'Guess(X) ; prev(now X != Y)', 3],
    ['Guess(X) ; BG(now X != Y) ; p', 'Guess(X) ; X != Y ; p', 3],
    ['(Guess(X) ; BG(now X != Y) ; Move(X; Y))^4', '(Guess(X) ; BG(now X != Y) ; Move(X; Y))^4 ; ~Linked', 9],
  ])('%s differs from %s on a path of %i states', (left, right, length) => {
    const pair = pairOf(DECLARATIONS, left, right);
    const result = compare(...pair);
    expectSeparatingPath(pair, result);
    expect(result.counterexample.states).toHaveLength(length);
  });

  test('what is neither proved nor refuted is unknown, with the bound', () => {
    const pair = pairOf(CONCRETE, 'Guess(Y) ; Guess(Y)^ ; prev(now X = X)', 'Guess(Y) ; Guess(Y)^');
    expect(compare(...pair, { upTo: 5 })).toMatchObject({
      verdict: 'unknown',
      reason: 'no proof was found, but they agree on every path of up to 5 states, on any structure',
    });
  });
});

describe('against the plain evaluator', () => {
  /** A counterexample separates, no sampled path is a shorter one, and none contradicts a proof. */
  function check(random, declarations, terms, samplePath, verdicts) {
    const pair = pairOf(declarations, ...terms);
    const [on, subset] = [pick(random, ['paths', 'paths', 'words']), random(4) === 0];
    const result = compare(...pair, { on, subset, upTo: 4 });
    verdicts[result.verdict === 'subset' ? 'equal' : result.verdict]++;
    if (result.verdict === 'different') expectSeparatingPath(pair, result);
    const longest = { different: result.counterexample?.states.length - 1, unknown: 4 }[result.verdict] ?? 5;
    for (let sample = 0; sample < 25 && longest > 0; sample++) {
      const path = samplePath(pair[sample % 2].vocabulary, longest);
      if (!agreeOnPath(pair, path, on, subset))
        throw new Error(JSON.stringify({ declarations, terms, result, path }));
    }
  }

  test('abstract terms are always decided', () => {
    const random = seededRandom(3);
    const verdicts = { equal: 0, different: 0, unknown: 0 };
    for (let round = 0; round < rounds(60); round++) {
      const terms = relatedTerms(random, () => abstractTerm(random, { depth: 1 + random(2) }));
      check(random, ABSTRACT, terms, (_, longest) => abstractPath(random, longest), verdicts);
    }
    expect(verdicts.unknown).toBe(0);
    expect(Math.min(verdicts.equal, verdicts.different)).toBeGreaterThan(share(10));
  });

  test('terms with modules and now', () => {
    const random = seededRandom(4);
    const verdicts = { equal: 0, different: 0, unknown: 0 };
    for (let round = 0; round < rounds(80); round++) {
      const terms = relatedTerms(random, () => concreteTerm(random, { depth: random(3) }));
      check(
        random,
        CONCRETE,
        terms,
        (vocabulary, longest) => concretePath(random, vocabulary, longest),
        verdicts,
      );
    }
    expect(Math.min(verdicts.equal, verdicts.different)).toBeGreaterThan(4 * verdicts.unknown + share(10));
  });

  test('terms over random modules, inputs and labels', () => {
    const random = seededRandom(5);
    const verdicts = { equal: 0, different: 0, unknown: 0 };
    const part = () =>
      random(2) === 0 ? pick(random, MODULES) : `${pick(random, ['', '~'])}(${randomCondition(random)})`;
    const samplePath = (_, longest) => {
      const structure = randomStructure(random);
      const states = [{ registers: randomRegisters(random, structure.domain) }];
      for (let left = random(longest); left > 0; left--) {
        const changed = pick(random, Object.entries(randomRegisters(random, structure.domain)));
        states.push({ registers: { ...states.at(-1).registers, [changed[0]]: changed[1] } });
      }
      return { structure, states };
    };
    for (let round = 0; round < rounds(80); round++) {
      const terms = relatedTerms(random, () => `(${random(2) === 0 ? part() : `${part()} ; ${part()}`})`);
      check(random, randomDeclarations(random), terms, samplePath, verdicts);
    }
    expect(Math.min(verdicts.equal, verdicts.different)).toBeGreaterThan(4 * verdicts.unknown + share(10));
  });
});
