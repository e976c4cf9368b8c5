import { describe, expect, test } from '@jest/globals';
import { toOneWay } from '../../../src/automata/one-way/alternating-to-one-way.js';
import { toAlternating } from '../../../src/automata/term-to-alternating.js';
import { loadProgram } from '../../../src/core/load.js';
import { acceptsPath } from '../../../src/paths/accepts.js';
import { Budget } from '../../../src/support/budget.js';
import { seededRandom } from '../../../src/support/random.js';
import { CONCRETE, loadCases } from '../../support/cases.js';
import { holdsOnPath } from '../../support/evaluator.js';
import { abstractPath, abstractTerm, concretePath, concreteTerm } from '../../support/generators.js';
import { load, nestedUntil, numbered, temporalFormula } from './formulas.js';
import { canonicalOrder, languageClasses, triples } from './plain.js';
import { rounds } from '../../support/rounds.js';

const dfaOf = (term, props = 0, limits = {}) => toOneWay(load(term, props).automaton, new Budget(limits));

function randomTerms(seed, count) {
  const random = seededRandom(seed);
  return numbered(count, (index) => {
    if (index % 3 === 0) return `${temporalFormula(random, 4, true)} ; any^`;
    return `${abstractTerm(random, { depth: 3 + random(2) })}${index % 3 === 1 ? ' ; any^' : ''}`;
  });
}

function expectSameWords(term, program, paths) {
  const dfa = toOneWay(toAlternating(program, new Budget()), new Budget());
  const wrong = paths.filter((path) => acceptsPath(dfa, path, new Budget()) !== holdsOnPath(program, path));
  expect({ term, wrong }).toEqual({ term, wrong: [] });
}

describe('the dfa', () => {
  test('has the size of every case', () => {
    const cases = loadCases('dfa');
    expect(cases.map(({ term }) => ({ term, states: dfaOf(term).roots.length }))).toEqual(cases);
  });

  test('accepts the words that the evaluator does', () => {
    const random = seededRandom(1);
    for (const term of randomTerms(2, 300)) {
      expectSameWords(
        term,
        load(term).program,
        Array.from({ length: 15 }, () => abstractPath(random)),
      );
    }
  });

  test('carries tests with now as atoms', () => {
    const random = seededRandom(3);
    for (let round = 0; round < rounds(100); round++) {
      const term = `${concreteTerm(random)} ; any^`;
      const { program } = loadProgram(CONCRETE, { term });
      expectSameWords(
        term,
        program,
        Array.from({ length: 8 }, () => concretePath(random, program.vocabulary)),
      );
    }
  });

  test('is minimal, reduced and canonically numbered, and uses every atom', () => {
    for (const term of randomTerms(4, 150)) {
      const dfa = dfaOf(term);
      const states = [...dfa.roots.keys()];
      const decisions = triples(dfa);
      const isBelow = (atom, branch) => branch < 0 || decisions[branch][0] > atom;
      expect({
        term,
        classes: languageClasses(dfa, dfa.atoms.length),
        order: canonicalOrder(dfa),
        distinct: new Set(decisions.map(String)).size,
        faulty: decisions.filter(
          ([atom, low, high]) => low === high || !isBelow(atom, low) || !isBelow(atom, high),
        ),
        atoms: new Set(decisions.map(([atom]) => atom)).size,
        acceptsEmptyWord: dfa.accepting[0],
      }).toEqual({
        term,
        classes: states,
        order: { states, decisions: [...decisions.keys()] },
        distinct: decisions.length,
        faulty: [],
        atoms: dfa.atoms.length,
        acceptsEmptyWord: 0,
      });
    }
  });
});

describe('without an exponential detour, the dfa is built for', () => {
  const responses = numbered(10, (index) => `(~p${2 * index} or Finally(p${2 * index + 1}))`).join(' and ');

  test.each([
    ['nested untils', nestedUntil(30), 31],
    ['a deadline', `${'next(p0 or '.repeat(30)}p0${')'.repeat(30)}`, 33],
    ['fairness', numbered(30, (index) => `Always(Finally(p${index}))`).join(' and '), 2],
    ['responses under one always', `Always(${responses})`, 2 ** 10 + 1],
    [
      'a part that its context rules out',
      `Always(~p0) and Always(~p0 or |any^30> p1) and ${nestedUntil(3)}`,
      3,
    ],
  ])('%s', (_, formula, states) => {
    expect(dfaOf(`(${formula}) ; any^`, 30, { maxStates: 200_000 }).roots).toHaveLength(states);
  });
});

describe('large terms', () => {
  test.each([
    ['a chain', 'a^30000', 30_003],
    ['a chain with a look back', 'a^5000 ; prev(p)', 5003],
    ['a chain of moves back', 'any^ ; img(a^200)', 202],
    ['deep nesting', `${'while p do '.repeat(2000)}a${' end'.repeat(2000)}`, 4],
  ])('%s', (_, term, states) => {
    expect(dfaOf(term).roots).toHaveLength(states);
  });

  test.each([
    ['states', { maxStates: 1000 }],
    ['time', { timeoutSeconds: 0.05 }],
    ['memory', { maxMemoryBytes: 2 ** 21 }],
  ])('end at the limit on %s', (limit, limits) => {
    const goals = numbered(30, (index) => `Finally(p${index})`).join(' and ');
    expect(() => dfaOf(`${goals} ; any^`, 30, limits)).toThrow(expect.objectContaining({ limit }));
  });
});
