import { readFileSync } from 'node:fs';
import { expect, test } from '@jest/globals';
import { automatonDot, automatonText, compile, load, readAutomaton } from '../../src/index.js';

const reach = load(readFileSync('samples/reach.dldl'));

test.each(['2afa', '2dfa', 'dfa'] as const)('the %s of reach is drawn in its definitions', (stage) => {
  const automaton = compile(reach, { stage });
  const dot = automatonDot(automaton);
  expect(dot).toContain('¬In(M, V)');
  expect(dot).not.toContain('BG(');
  expect(automatonDot(readAutomaton(automatonText(automaton)))).not.toContain('In(M, V)');
});

test('the box of a definition says what it stands for', () => {
  expect(automatonDot(compile(reach))).toContain('In(M, V) ≡ BE(M = now V)');
});

test('a look-around has the same number with definitions and without', () => {
  const automaton = compile(load(readFileSync('samples/win-move.dldl')));
  const boxes = (drawn: typeof automaton) =>
    [1, 2, 3, 4].map((lookArounds) => automatonDot(drawn, { lookArounds }).match(/cluster_look\d+/)![0]);
  expect(boxes(automaton)).toEqual(boxes(readAutomaton(automatonText(automaton)) as typeof automaton));
});

test('each of 200 rules keeps its name', () => {
  const rules = Array.from({ length: 200 }, (_, at) => `R${at}(x, y) <- E(x, z), R${(at + 1) % 200}(z, y).`);
  const automaton = compile(load(`input E/2 rules All { ${rules.join(' ')} } def main := All`));
  const dot = automatonDot(automaton, { lookArounds: 'none' });
  expect(new Set(dot.match(/R\d+\(x, y\) &lt;- /g)).size).toBe(200);
});
