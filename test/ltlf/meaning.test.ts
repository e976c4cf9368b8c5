import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { BUILT_INS } from '../../src/core/sugar.js';
import { accepts, automatonText, compile, equiv, load, loadLtlf, readAutomaton } from '../../src/index.js';
import { printedTerm } from '../../src/library/sources.js';
import { KEYWORDS } from '../../src/syntax/lexer.js';
import { BINARY, UNARY, formulas, holds, textOf, tracesUpTo } from './formulas.js';
import { reads } from './reads.js';
import { rounds } from '../support/rounds.js';

const TRACES = tracesUpTo(4);

test('the dfa of a random formula accepts just the short traces on which it holds', () => {
  const used = new Set<string>();
  for (const formula of fc.sample(formulas(4), { seed: 1, numRuns: rounds(300) })) {
    const text = textOf(formula);
    const dfa = compile(loadLtlf(text), { stage: 'dfa' });
    const wrong = TRACES.find((trace) => reads(dfa, trace) !== holds(formula, trace, text.includes('X[!]')));
    expect({ text, wrong }).toEqual({ text, wrong: undefined });
    for (const word of text.split(/[ ()]/)) used.add(word);
  }
  expect([...UNARY, ...BINARY, 'true', 'false', 'last'].filter((word) => !used.has(word))).toEqual([]);
});

test.each(['weak', 'strong'] as const)(
  'so do the other stages and the printed term, with a %s next',
  (next) => {
    for (const formula of fc.sample(formulas(3), { seed: 2, numRuns: rounds(30) })) {
      const program = loadLtlf(textOf(formula), { next });
      expect(equiv(program, load(printedTerm(program, {}))).verdict).toBe('equal');
      for (const stage of ['2afa', '2dfa'] as const) {
        const automaton = compile(program, { stage });
        const wrong = tracesUpTo(3).find(
          (trace) =>
            accepts(automaton, { states: trace.map((props) => ({ props })) }) !==
            holds(formula, trace, next === 'weak'),
        );
        expect({ formula, wrong }).toEqual({ formula, wrong: undefined });
      }
    }
  },
);

test('two formulas are compared on words, and a shortest trace tells them apart', () => {
  const verdicts = new Set<string>();
  for (const pair of fc.sample(fc.tuple(formulas(2), formulas(2)), { seed: 3, numRuns: rounds(200) })) {
    const [left, right] = pair.map((formula) => loadLtlf(textOf(formula), { next: 'weak' }));
    const result = equiv(left, right);
    const shortest = TRACES.find((trace) => holds(pair[0], trace, true) !== holds(pair[1], trace, true));
    expect(result).toMatchObject({ on: 'words', verdict: shortest ? 'different' : 'equal' });
    verdicts.add(result.verdict);
    if (result.verdict !== 'different') continue;
    const trace = result.counterexample.states.map(({ props = [] }) => props);
    expect(trace).toHaveLength(shortest!.length);
    expect(pair.map((formula) => holds(formula, trace, true))).toEqual(
      ['left', 'right'].map((side) => side === result.acceptedBy),
    );
  }
  expect(verdicts.size).toBe(2);
});

test.each([...BUILT_INS.keys(), ...KEYWORDS, 'main', 'x = 1', 'now x', '1', '(', 'é\\', '__proto__'])(
  'an atom may be named %s',
  (name) => {
    const over = (atom: string) =>
      `H ${atom} & X(!false U (b S ${atom})) & F(last & Y O !${atom} | Y H b) & X true`;
    const program = loadLtlf(over(`"${name}"`));
    const dfa = compile(program, { stage: 'dfa' });
    expect(dfa.atoms).toContainEqual({ kind: 'proposition', name });
    expect(equiv(program, readAutomaton(automatonText(dfa))).verdict).toBe('equal');
    const printed = load(printedTerm(program, {}));
    expect(equiv(printed, loadLtlf(over(`"${printed.vocabulary.propositions[0].name}"`))).verdict).toBe(
      'equal',
    );
  },
);
