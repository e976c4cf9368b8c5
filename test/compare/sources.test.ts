import { describe, expect, test } from '@jest/globals';
import { compare } from '../../src/compare/compare.js';
import { equiv } from '../../src/index.js';
import { seededRandom } from '../../src/support/random.js';
import { ABSTRACT, CONCRETE } from '../support/cases.js';
import { abstractTerm, concreteTerm } from '../support/generators.js';
import { programOf, viaFile } from '../support/stages.js';
import { rounds } from '../support/rounds.js';
import { type Pair, expectSeparatingPath, pairOf, relatedTerms } from './checks.js';

describe('compiled sides', () => {
  test.each([
    ['abstract terms', ABSTRACT, abstractTerm],
    ['terms with modules and now', CONCRETE, concreteTerm],
  ])('%s get the verdict of their sources at every stage that can answer', (_, declarations, termOf) => {
    const random = seededRandom(8);
    for (let round = 0; round < rounds(12); round++) {
      const terms = relatedTerms(random, () => termOf(random, { depth: 1 + random(2) }));
      const [left, right] = pairOf(declarations, ...terms);
      for (const [stage, on] of [
        ['2dfa', 'paths'],
        ['2dfa', 'trees'],
        ['dfa', 'words'],
      ]) {
        const compiled = viaFile(left, stage);
        const options = { on, upTo: 3 };
        const verdicts = [compare(compiled, right, options).verdict, compare(left, right, options).verdict];
        // A proof may depend on the form of a test with now, but the two never contradict each other.
        if (verdicts.includes('unknown')) expect(declarations === CONCRETE || on === 'trees').toBe(true);
        else expect([terms, stage, on, verdicts[0]]).toEqual([terms, stage, on, verdicts[1]]);
        expect(compare(compiled, left, options).verdict).not.toBe('different');
      }
    }
  });

  test.each(['2afa', '2dfa', 'dfa'])('a term with now is proved equal to its own %s', (stage) => {
    const program = programOf(
      CONCRETE,
      '(Guess(X) ; BG(now X != Y) ; ((X != now Y) since Linked) ; Move(X; Y))^',
    );
    expect(compare(program, viaFile(program, stage), { on: 'words' }).verdict).toBe('equal');
  });

  test.each(['paths', 'trees', 'structures'])('a dfa is refused on %s, with what can answer', (on) => {
    const program = programOf(ABSTRACT, 'a');
    expect(() => compare(program, viaFile(program, 'dfa'), { on })).toThrow(
      expect.objectContaining({
        message: expect.stringContaining('the right is a dfa'),
        hint: expect.stringContaining('2dfa'),
      }),
    );
  });
});

describe('sides from two files', () => {
  const pair = (left: string, right: string): Pair => [programOf(left), programOf(right)];

  test('two names for one module are equal', () => {
    const sides = pair(
      'input E/2 module Go { X(y) <- X(x), E(x, y) } def main := Go^',
      'input E/2 module Walk { X(b) <- E(a, b), X(a) } def main := Walk^',
    );
    expect(compare(...sides).verdict).toBe('equal');
  });

  test.each([
    [
      'modules',
      'input E/2 module M { X(y) <- X(x), E(x, y) }',
      'input E/2 module M { X(y) <- X(x), E(y, x) }',
    ],
    ['an action and a module', 'action M', 'module M { X(x) <- }'],
    ['a proposition and a query', 'prop M', 'input U/1 prop M { U(x) }'],
    [
      'label sets',
      'labels L { A, B } module M { X(x) <- L(x) }',
      'labels L { A } labels K { B } module M { X(x) <- L(x) }',
    ],
    [
      'tests with now',
      'module G { X(x) <- } def M := BE(G ; id) ; BE(now X = X)',
      'input U/1 module G { X(x) <- U(x) } def M := BE(G ; id) ; BE(now X = X)',
    ],
  ])('one name for different %s is not', (_, left, right) => {
    const sides = pair(`${left} def main := M`, `${right} def main := M`);
    expectSeparatingPath(sides, compare(...sides));
  });

  test('a step keeps the registers that only the other side has', () => {
    const guess = 'module M { X(x) <- }';
    const sides = pair(
      `${guess} def main := M`,
      `${guess} register Y, Z def main := (Y = Z ; M ; Y = Z) or (Y != Z ; M)`,
    );
    expect(compare(...sides).verdict).toBe('equal');
  });

  test('an input with two arities is refused', () => {
    const sides = pair(
      'input E/1 prop P { E(x) } def main := P',
      'input E/2 prop P { E(x, y) } def main := P',
    );
    expect(() => compare(...sides)).toThrow('the input E has arity 1 on the left, but 2 on the right');
  });

  test('a path that only one side can read is no counterexample', () => {
    const sides = pair('labels L { A } module M { X(x) <- A(x) } def main := M', 'def main := fail');
    expect(compare(...sides)).toMatchObject({ verdict: 'unknown', reason: expect.stringContaining('"A"') });
  });

  test('names such as __proto__ are plain names', () => {
    const sides = pairOf('input constructor/1 module M { __proto__(x) <- constructor(x) }', 'M', 'fail');
    const result = compare(...sides);
    expectSeparatingPath(sides, result);
    expect(JSON.stringify(result.counterexample)).toContain('"registers":{"__proto__":0}');
  });
});

describe('limits', () => {
  test.each(['paths', 'words', 'trees', 'structures'])('one that is reached on %s gives unknown', (on) => {
    const result = equiv(...pairOf(CONCRETE, 'Guess(X)^50', 'Guess(X)^51'), { on, maxStates: 20 });
    expect(result).toMatchObject({
      on,
      verdict: 'unknown',
      reason: expect.stringContaining('limit of 20 states'),
    });
  });

  test.each(['paths', 'trees'])('deep tests need no stack on %s', (on) => {
    const result = compare(...pairOf(ABSTRACT, Array(5_000).fill('p').join(' and '), 'q'), { on });
    expect(result.verdict).toBe('different');
  });
});
