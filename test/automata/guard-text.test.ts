import { expect, test } from '@jest/globals';
import { compile } from '../../src/automata/automaton.js';
import { SYMBOLS, WORDS, formulaText } from '../../src/automata/formula-text.js';
import { GuardPrinter } from '../../src/automata/guard-text.js';
import { Bdd, FALSE, TRUE } from '../../src/decision-diagrams/bdd.js';
import { Budget } from '../../src/support/budget.js';
import { seededRandom } from '../../src/support/random.js';
import { ABSTRACT, CONCRETE } from '../support/cases.js';
import { pairsOnPath } from '../support/evaluator.js';
import { abstractPath, abstractTerm, concretePath, nowTest } from '../support/generators.js';
import { rounds, share } from '../support/rounds.js';
import { programOf } from '../support/stages.js';

/** A test compiles to a start state that only halts, so its guard says what the test does. */
function printed(declarations, test, style = {}, negated = false) {
  const automaton = compile(programOf(declarations, test), '2dfa', new Budget());
  return new GuardPrinter(automaton, style).guardText(automaton.states[automaton.start].halt, negated);
}

test.each([
  ['p and q or p and r', 'p and (q or r)'],
  ['(p or q) and (r or s)', '(p or q) and (r or s)'],
  ['p or ~p and q', 'p or q'],
  ['p or ~p', 'true'],
  ['|a> p', '|a> p'],
  ['~(a ; p)', '|a] ~p'],
  ['~(a ; p ; b)', '~dom(a ; p ; b)'],
  ['<a| (p and q)', '<a| (p and q)'],
  ['Last', 'Last'],
  ['G(p)', 'G(p)'],
  ['prev(p since q)', 'prev(p since q)'],
  ['BG(now X != Y)', 'BG(now X != Y)'],
])('%s is shown as %s', (test, text) => {
  const sorted = (formula) =>
    formula
      .split(/[ ()]+/)
      .filter(Boolean)
      .sort();
  expect(sorted(printed('action a, b prop p, q, r, s register X, Y', test))).toEqual(sorted(text));
});

test('a look-around with a long question goes by a number', () => {
  expect(printed(ABSTRACT, '~(a ; b ; a)', { notation: SYMBOLS, maxNameLength: 8 })).toBe('¬L₁');
});

test('a formula too long to read is cut short', () => {
  const bdd = new Bdd(new Budget());
  let parity = FALSE;
  for (let variable = 29; variable >= 0; variable--) parity = bdd.node(variable, parity, bdd.not(parity));
  const literal = (variable) => ({ text: `x${variable}` });
  expect(formulaText(bdd, parity, literal, WORDS)).toBe('(a long formula over x0, x1, x2, x3, …)');
  expect(formulaText(bdd, TRUE, literal, WORDS)).toBe('true');
});

test.each([
  ['abstract tests', ABSTRACT, (random) => `dom(${abstractTerm(random)})`],
  ['tests with now', CONCRETE, (random) => nowTest(random, 1)],
])('the text of a guard, read as a term, means the same: %s', (_, declarations, newTest) => {
  const random = seededRandom(4);
  let told = 0;
  for (let round = 0; round < rounds(100); round++) {
    const test = newTest(random);
    const negated = round % 2 === 1;
    const text = printed(declarations, test, { notation: round % 3 === 0 ? SYMBOLS : WORDS }, negated);
    if (/L[₀-₉]|…/.test(text)) continue;
    told++;
    const [source, shown] = [negated ? `~(${test})` : test, text].map((term) =>
      programOf(declarations, term),
    );
    for (let count = 0; count < 5; count++) {
      const path = declarations === ABSTRACT ? abstractPath(random) : concretePath(random, source.vocabulary);
      expect([test, text, pairsOnPath(shown, path)]).toEqual([test, text, pairsOnPath(source, path)]);
    }
  }
  expect(told).toBeGreaterThan(share(60));
});
