import { expect, test } from '@jest/globals';
import { automatonDot, compile, load } from '../../src/index.js';
import { detldl } from '../support/command.js';

const program = load(`action a, b prop p
def Safe := |a] p
def main := (Safe ; b)^ ; |a ; b ; a ; b ; a ; b ; a ; b ; a> Safe`);
const automaton = compile(program);
const clusters = (dot: string) => [...dot.matchAll(/"cluster_(\w+)"/g)].map(([, name]) => name);

test('without look-arounds there is the main automaton, in the definitions, and a list of what is left out', () => {
  const dot = automatonDot(automaton, { lookArounds: 'none', title: 'a title' });
  expect(clusters(dot)).toEqual(['main']);
  expect(dot).toMatch(/ Safe .*→ b/);
  expect(dot).toMatch(/a title\\lLook-arounds left out:\\lL₁: .*L₂: /);
});

test('one alone has the number and the box that it has in the whole picture', () => {
  const whole = automatonDot(automaton);
  expect(automatonDot(automaton, { lookArounds: 'all' })).toBe(whole);
  const alone = [1, 2, 3].map((lookArounds) => clusters(automatonDot(automaton, { lookArounds })));
  expect([...alone.flat(), 'main'].sort()).toEqual(clusters(whole).sort());
  expect(whole).toMatch(new RegExp(`id = "${alone[0]}";\\s*label = "L₁: `));
});

test.each([
  [['3'], 'there is no look-around 3: the 2dfa has 1 look-around'],
  [['0'], 'numbered from 1'],
  [['some'], 'takes all, none or the number of one'],
  [['none', '--stage', 'dfa'], 'needs a 2dfa'],
])('--look-arounds %j is refused', (args, message) => {
  const result = detldl(['render', 'a^', '--look-arounds', ...args]);
  expect(result).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
});
