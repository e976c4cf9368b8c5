import { readFileSync } from 'node:fs';
import { describe, expect, test } from '@jest/globals';
import { compare } from '../../src/compare/compare.js';
import { seededRandom } from '../../src/support/random.js';
import { ABSTRACT, CONCRETE } from '../support/cases.js';
import { evaluateOnStructure } from '../support/evaluator.js';
import { concreteTerm, pick, smallStructure } from '../support/generators.js';
import { programOf } from '../support/stages.js';
import { rounds } from '../support/rounds.js';
import { pairOf, relatedTerms } from './checks.js';

const EVEN = readFileSync(new URL('../../samples/even.dldl', import.meta.url), 'utf8');
const on = 'structures';

describe('proofs', () => {
  test.each([
    ['Guess(X)', 'Guess(Y)'],
    ['Move(X; Y)', 'fail'],
    ['Guess(X)', 'Guess(X) ; Move(X; Y)'],
    ['Move(U; X)', 'Guess(X) ; Marked(X)'],
    ['Guess(X) ; (Edge(X; X) or Back(X; X))', 'Guess(X) ; (Back(X; X) or Edge(X; X))'],
    ['|Guess(X) ; Edge(X; Y)> Last', 'Guess(X) ; Edge(X; Y)'],
    ['First', 'id'],
  ])('%s accepts what %s does', (left, right) => {
    expect(compare(...pairOf(CONCRETE, left, right), { on })).toEqual({ on, verdict: 'equal' });
  });

  test("a program's own names do not matter", () => {
    const renamed = EVEN.replaceAll(/\bP\b/g, 'Picked').replaceAll('Odd', 'P');
    expect(compare(programOf(EVEN), programOf(renamed), { on }).verdict).toBe('equal');
  });

  test('a subset is not an equality', () => {
    const [small, large] = pairOf(CONCRETE, 'Guess(X) ; Edge(X; X)', 'Guess(X)');
    expect(compare(small, large, { on, subset: true }).verdict).toBe('subset');
    expect(compare(large, small, { on, subset: true })).toMatchObject({
      verdict: 'different',
      acceptedBy: 'left',
    });
  });
});

describe('counterexamples', () => {
  test("any ranges over each side's own modules", () => {
    const left = programOf('input U/1 module M { X(x) <- U(x) } def main := any');
    const right = programOf('module M { X(x) <- } def main := any');
    expect(compare(left, right, { on })).toMatchObject({
      acceptedBy: 'right',
      counterexample: { domain: 1, relations: { U: [] } },
    });
  });

  test('the structure is a smallest one, and --up-to bounds the search', () => {
    const pair = pairOf(EVEN, '(GuessNew ; KeepOdd)^3', '(GuessNew ; KeepOdd)^4');
    expect(compare(...pair, { on, upTo: 2 })).toMatchObject({
      verdict: 'unknown',
      reason:
        'no proof was found, but they agree on every structure of up to 2 elements (3 structures, up to isomorphism)',
    });
    expect(compare(...pair, { on })).toMatchObject({ acceptedBy: 'left', counterexample: { domain: 3 } });
  });

  test('abstract names are refused', () => {
    expect(() => compare(...pairOf(ABSTRACT, 'a', 'a'), { on })).toThrow(/abstract/);
  });
});

test('verdicts agree with the plain evaluator', () => {
  const random = seededRandom(9);
  const verdicts = { equal: 0, subset: 0, different: 0, unknown: 0 };
  for (let round = 0; round < rounds(10); round++) {
    const opening = () =>
      pick(random, ['id', 'Guess(X)', 'Guess(X) ; Guess(Y)', 'Guess(X) ; Guess(Y)', 'Move(U; Y)']);
    const shared = opening();
    const terms = relatedTerms(random, () => concreteTerm(random, { depth: random(2) }));
    const pair = pairOf(
      CONCRETE,
      ...terms.map((term) => `${random(4) > 0 ? shared : opening()} ; (${term})`),
    );
    const subset = random(4) === 0;
    const result = compare(...pair, { on, subset, upTo: 2 });
    verdicts[result.verdict]++;
    const verdictsOn = (structure) =>
      pair.map((program) => evaluateOnStructure(program, structure, { depth: 6, maxNodes: 2000 }).verdict);
    if (result.verdict === 'different') {
      const [accepting, other] = result.acceptedBy === 'left' ? [0, 1] : [1, 0];
      expect(verdictsOn(result.counterexample)[accepting]).not.toBe('reject');
      expect(verdictsOn(result.counterexample)[other]).not.toBe('accept');
    }
    const largest = { different: result.counterexample?.domain - 1, unknown: 2 }[result.verdict] ?? 3;
    for (let sample = 0; sample < 10 && largest > 0; sample++) {
      const structure = smallStructure(random, largest);
      const found = verdictsOn(structure).join();
      if (found === 'accept,reject' || (found === 'reject,accept' && !subset))
        throw new Error(JSON.stringify({ terms, result, structure }));
    }
  }
  expect(Math.min(verdicts.equal + verdicts.subset, verdicts.different)).toBeGreaterThan(verdicts.unknown);
});
