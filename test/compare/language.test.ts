import { describe, expect, test } from '@jest/globals';
import { separateMinimal } from '../../src/compare/language/minimal.js';
import { PairSearch } from '../../src/compare/language/search.js';
import { separateShort } from '../../src/compare/language/short.js';
import { findDifference } from '../../src/compare/language/find-difference.js';
import { Budget } from '../../src/support/budget.js';
import { seededRandom } from '../../src/support/random.js';
import { load, nestedUntil, numbered, temporalFormula } from '../automata/one-way/formulas.js';
import { loadCases } from '../support/cases.js';
import { holdsOnPath, pairsOnPath } from '../support/evaluator.js';
import { abstractPath, abstractTerm, pick } from '../support/generators.js';
import { rounds } from '../support/rounds.js';

class SearchOverGuards extends PairSearch {
  expand(pair) {
    this.expandOverGuards(pair);
  }
}

const METHODS = {
  all: undefined,
  guards: (...operands) => new SearchOverGuards(...operands).run(),
  minimal: separateMinimal,
  short: (...operands) => separateShort(...operands, 8) ?? null,
};

/** The path of a difference. `rest` is the value of the atoms that it leaves open. */
function pathOf({ letters, from, to }, rest) {
  const states = letters.map((letter) => {
    const holds = (name) => letter.find(({ atom }) => (atom.name ?? atom.action) === name)?.holds ?? rest;
    return { props: ['p', 'q'].filter(holds), via: ['a', 'b'].filter(holds) };
  });
  return { states, from, to };
}

const subsets = ([one, other]) => [[], [one], [other], [one, other]];
const FIRST_STATES = subsets(['p', 'q']).map((props) => ({ props }));
const LATER_STATES = FIRST_STATES.flatMap(({ props }) => subsets(['a', 'b']).map((via) => ({ props, via })));
/** Every path of one or two states. */
const SHORT_PATHS = FIRST_STATES.flatMap((first) => [
  [first],
  ...LATER_STATES.map((second) => [first, second]),
]).map((states) => ({ states }));

/** Does the evaluator find the question's answer to be no on this path? */
function separates(left, right, { on, subset }, assumed, path) {
  if (assumed && !pairsOnPath(assumed, path).some(([from]) => from === 0)) return false;
  const [ones, others] = [left, right].map((program) =>
    pairsOnPath(program, path)
      .filter(([from, to]) => on === 'paths' || (from === 0 && to === path.states.length - 1))
      .map(String),
  );
  return (
    ones.some((pair) => !others.includes(pair)) || (!subset && others.some((pair) => !ones.includes(pair)))
  );
}

/** Mostly two terms that differ in one place, so that differences are long or absent. */
function randomTerms(random) {
  const one = random(3) === 0 ? `${temporalFormula(random, 3, true)} ; any^` : abstractTerm(random);
  if (random(6) === 0) return [one, abstractTerm(random)];
  const name = pick(random, [...one.matchAll(/\b([abpq]|any)\b/g), { index: 0, 0: '' }]);
  const changed = name[0] ? pick(random, ['a', 'b', 'any', 'p', 'q', '(p and q)', '(a or b)']) : 'a ; ';
  return [one, one.slice(0, name.index) + changed + one.slice(name.index + name[0].length)];
}

describe('findDifference', () => {
  const cases = loadCases('equiv').map((it) => ({
    ...it,
    pair: [it.left, it.right].map((term) => load(term).automaton),
  }));

  test.each(Object.keys(METHODS))('gives the verdict of every case by method %s', (method) => {
    for (const { left, right, pair, ...verdicts } of cases) {
      const verdict = (on) =>
        findDifference(...pair, { on }, new Budget(), METHODS[method]) ? 'different' : 'equal';
      expect({ left, right, paths: verdict('paths'), words: verdict('words') }).toEqual({
        left,
        right,
        ...verdicts,
      });
    }
  });

  test('finds by every method a real difference, and the evaluator no shorter one', () => {
    const random = seededRandom(1);
    const lengths = new Set();
    for (let round = 0; round < rounds(250); round++) {
      const terms = randomTerms(random);
      const [left, right] = terms.map((term) => load(term));
      const assumption = random(4) === 0 ? temporalFormula(random, 2, true) : undefined;
      const assumed = assumption && load(assumption);
      const asked = { on: pick(random, ['paths', 'words']), subset: random(3) === 0 };
      const question = { ...asked, assuming: assumed?.automaton };
      const context = { terms, asked, assumption };
      const found = Object.values(METHODS).map((method) =>
        findDifference(left.automaton, right.automaton, question, new Budget(), method),
      );
      const length = found[0]?.letters.length ?? Infinity;
      lengths.add(length);
      expect([context, found.map((difference) => difference?.letters.length ?? Infinity)]).toEqual([
        context,
        found.map(() => length),
      ]);

      const isSeparating = (path) => separates(left.program, right.program, asked, assumed?.program, path);
      for (const difference of found.filter(Boolean)) {
        const path = pathOf(difference, random(2) === 0);
        const byLeft = difference.acceptedBy === 'left';
        expect([
          context,
          holdsOnPath(left.program, path),
          holdsOnPath(right.program, path),
          isSeparating(path),
        ]).toEqual([context, byLeft, !byLeft, true]);
      }
      const paths = [...SHORT_PATHS, ...Array.from({ length: 20 }, () => abstractPath(random))];
      expect([context, paths.find((path) => path.states.length < length && isSeparating(path))]).toEqual([
        context,
        undefined,
      ]);
    }
    expect([...lengths]).toEqual(expect.arrayContaining([1, 2, 3, 4, Infinity]));
  });
});

describe('without an exponential detour, findDifference', () => {
  const compare = (left, right, on = 'paths', maxStates = 5000) =>
    findDifference(
      load(left, 200).automaton,
      load(right, 200).automaton,
      { on },
      new Budget({ maxStates, timeoutSeconds: 60 }),
    );

  test('stops at the first difference of two huge automata', () => {
    const goals = numbered(30, (index) => `|any^${index}> Finally(p${index})`).join(' and ');
    expect(compare(`a or ${goals} ; any^`, `b or ${goals} ; any^`).letters).toHaveLength(2);
  });

  test('finds a short difference though the first letter leads to a billion states', () => {
    const goals = numbered(30, (index) => `Finally(p${index})`).join(' and ');
    const difference = compare(
      `${goals} and |any^3> p ; any^`,
      `${goals} and |any^3> q ; any^`,
      'paths',
      1e6,
    );
    expect(difference.letters).toHaveLength(4);
  });

  test('sees at once that huge parts are alike', () => {
    const goals = numbered(30, (index) => `Finally(p${index})`).join(' and ');
    expect(compare(`${goals} ; a^`, `${goals} ; a^`)).toBeNull();
    expect(compare(`(p and q) ; a ; ${goals} ; a^`, `q ; p ; a ; ${goals} ; a^`)).toBeNull();
  });

  test('compares formulas with exponentially many derivatives', () => {
    const formula = nestedUntil(20);
    expect(compare(`${formula} ; any^`, `Until(p0, ${formula}) ; any^`, 'words', 100_000)).toBeNull();
  });

  test('compares rows of loops whose guards share atoms', () => {
    const random = seededRandom(1);
    const guards = Array.from({ length: 40 }, () =>
      numbered(6, () => `${pick(random, ['', '~'])}p${random(200)}`),
    );
    const loops = (guard, last) =>
      `${guards.map((literals) => `while ${guard(literals)} do a end`).join(' ; ')} ; ${last}`;
    const plain = ([a, b, c, d, e, f]) => `${a} and ${b} and ${c} or ${d} and ${e} and ${f}`;
    const reversed = (literals) => plain(literals.toReversed());
    expect(compare(loops(plain, 'b'), loops(reversed, 'b'))).toBeNull();
    expect(compare(loops(plain, 'b'), loops(reversed, 'any')).letters).toHaveLength(2);
  });
});

test.each([
  ['forwards', 'a^20000', 'a^19999 ; b', 20_001],
  ['backwards', '(a^-)^3000', '(a^2999 ; b)^-', 3001],
])('findDifference follows a long chain %s', (_, left, right, length) => {
  const difference = findDifference(
    load(left).automaton,
    load(right).automaton,
    { on: 'paths' },
    new Budget(),
  );
  expect(difference.letters).toHaveLength(length);
});
