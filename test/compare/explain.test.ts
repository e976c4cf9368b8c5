import { expect, test } from '@jest/globals';
import { compare } from '../../src/compare/compare.js';
import { ABSTRACT, CONCRETE } from '../support/cases.js';
import { programOf, viaFile } from '../support/stages.js';
import { pairOf } from './checks.js';

const explanation = (left: string, right: string, on = 'paths') =>
  compare(...pairOf(`${ABSTRACT} ${CONCRETE}`, left, right), { on, subset: true }).explanation;

test.each([
  [
    'a ; b',
    'a ; p ; b',
    ['the left goes 0 -a-> 1 -b-> 2', 'the right fails after 0 -a-> 1:', 'p is false in state 1'],
  ],
  ['a ; b', 'a ; a', ['there is no step of a from state 1']],
  ['a ; b', 'a', ['the right ends only in state 1: it goes 0 -a-> 1']],
  ['a^-', 'b^-', ['the left goes 1 -(a^-)-> 0', 'there is no step of b into state 1']],
  ['id', '~|a> p', ['the left stays in state 0', 'a test can go 0 -a-> 1', 'p is true in state 1']],
  ['dom(a)', '(a ; a^-)^', ['the right cannot leave a loop']],
  ['Guess(X)', 'Guess(X) ; BG(now X != Y)', ['is true in state 0, where now is state 1']],
  [
    'Edge(X; X)',
    'Back(X; X)',
    ['E = {(0, 1)}', '0  0  -Edge(X; X)-> 1', 'there is no step of Back(X; X) from state 0'],
  ],
])('why %s is not within %s', (left, right, parts) => {
  for (const part of parts) expect(explanation(left, right)).toContain(part);
});

test('a loop in a test is named', () => {
  expect(explanation('id', 'dom(a^)', 'trees')).toContain('a test from state 0 cannot leave a loop');
});

test('a long path is shortened', () => {
  const text = explanation('a^500', 'a^499 ; b');
  expect(text.split('\n').length).toBeLessThan(30);
  expect(text).toContain('there is no step of b from state 499');
});

test('a name with two meanings says for which side it holds', () => {
  const [left, right] = ['', 'U(x)'].map((body) =>
    programOf(`input U/1 module M { X(x) <- ${body} } def main := M`),
  );
  expect(compare(left, right).explanation).toContain('-M of the left-> 1');
});

test('a dfa only says that it rejects', () => {
  const [left, right] = pairOf(ABSTRACT, 'a', 'b');
  const { explanation } = compare(left, viaFile(right, 'dfa'), { on: 'words', subset: true });
  expect(explanation).toContain('the right, a dfa, ends in a state that does not accept');
});
