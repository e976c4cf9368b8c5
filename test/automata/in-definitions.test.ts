import { readFileSync } from 'node:fs';
import { expect, test } from '@jest/globals';
import { compile as compileStage } from '../../src/automata/automaton.js';
import { GuardPrinter } from '../../src/automata/guard-text.js';
import { automatonDot, automatonText, compile, load, readAutomaton, run } from '../../src/index.js';
import { Budget } from '../../src/support/budget.js';
import { seededRandom } from '../../src/support/random.js';
import { ABSTRACT, CONCRETE } from '../support/cases.js';
import { pairsOnPath } from '../support/evaluator.js';
import { abstractPath, abstractTerm, concretePath, nowTest, pick } from '../support/generators.js';
import { rounds, share } from '../support/rounds.js';
import { programOf } from '../support/stages.js';

const SOURCES = `input E/2
module Guess { V(x) <- }
module Pred { W(y) <- V(x), E(y, x) }
module Remove { M(x) <- V(x) }
def Gone(X) := BE(M = now X)
def Round := Guess ; ~Gone(V) ; |Pred] Gone(W) ; Remove
def main := Round^ ; |Guess] Gone(V)`;
const LOOP = { domain: ['a'], relations: { E: [['a', 'a']] } };

const failures = (source) => run(source, LOOP, { choice: 'first' }).stuck.failures;

test.each(['main', 'promise(main)'])('a stuck run of %s is explained in the definitions', (term) => {
  const lines = failures(load(SOURCES, { term })).join('\n');
  expect(lines).toContain('|Guess] Gone(V)');
  expect(lines).not.toContain('now');
});

test('a compiled file has no definitions, and spells them out', () => {
  const lines = failures(readAutomaton(automatonText(compile(load(SOURCES))))).join('\n');
  expect(lines).toContain('BE(M = now V)');
  expect(lines).not.toContain('Gone');
});

test('a definition that is spread over several atoms is found', () => {
  const program = load(readFileSync('samples/equations.dldl'));
  const structure = JSON.parse(readFileSync('samples/structures/equations-reject.json', 'utf8'));
  const lines = run(program, structure, { choice: 'first' }).stuck.failures.join('\n');
  expect(lines).toContain('IsSet(Work, Sum)');
  expect(lines).not.toContain('now');
});

test('a test too long to spell out has the number by which it can be drawn', () => {
  const program = load(SOURCES, { term: '|Pred ; Pred ; Pred ; Pred> Gone(W) or dom(Remove^20)' });
  const [number] = failures(program)[0].match(/(?<=L)[₁-₉]/)!;
  const dot = automatonDot(compile(program), { lookArounds: '₀₁₂₃₄₅₆₇₈₉'.indexOf(number) });
  expect(dot.match(/→ Remove/g)).toHaveLength(20);
});

test.each([
  ['abstract terms', ABSTRACT, (random) => abstractTerm(random), ['a', 'b^-']],
  ['tests with now', CONCRETE, (random) => nowTest(random, 1), ['any']],
])('a guard in definitions, read as a term, means the same: %s', (_, names, newTerm, moves) => {
  const random = seededRandom(11);
  let named = 0;
  for (let round = 0; round < rounds(100); round++) {
    const declarations = `${names}\n${[1, 2, 3].map((at) => `def D${at} := ${newTerm(random)}`).join('\n')}`;
    const use = () => pick(random, ['dom(D1)', '~D1', 'dom(D2)', '~D2', '~D3', `dom(${newTerm(random)})`]);
    const test = `${use()} ${pick(random, ['and', 'or'])} |${pick(random, moves)}> (${use()} or ${use()})`;
    const source = programOf(declarations, test);
    const automaton = compileStage(source, '2dfa', new Budget());
    const printer = new GuardPrinter(automaton, { usesDefinitions: true });
    const text = printer.guardText(automaton.states[automaton.start].halt);
    if (/L[₀-₉]|…/.test(text)) continue;
    named += Number(/D\d/.test(text));
    const shown = programOf(declarations, text);
    for (let count = 0; count < 5; count++) {
      const path = names === ABSTRACT ? abstractPath(random) : concretePath(random, source.vocabulary);
      expect([declarations, test, text, pairsOnPath(shown, path)]).toEqual([
        declarations,
        test,
        text,
        pairsOnPath(source, path),
      ]);
    }
  }
  expect(named).toBeGreaterThan(share(40));
});
