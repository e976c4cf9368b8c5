/** An edited automaton file may have names that no program can. They must mean no more than any others. */
import { expect, test } from '@jest/globals';
import { type Automaton, compile } from '../../src/automata/automaton.js';
import { automatonText, readAutomaton } from '../../src/automata/file.js';
import { compare } from '../../src/compare/compare.js';
import { acceptsPath } from '../../src/paths/accepts.js';
import type { Path } from '../../src/paths/path.js';
import { Budget } from '../../src/support/budget.js';
import { STAGES, programOf, viaFile } from '../support/stages.js';

/** The `2afa` of a term, with some names changed in its file. */
function renamed(declarations: string, term: string, names: Record<string, string>): Automaton {
  const text = automatonText(viaFile(programOf(declarations, term), '2afa'));
  return readAutomaton(text.replace(/"(\w+)"/g, (all, name) => JSON.stringify(names[name]) ?? all));
}

function verdictsAtEveryStage(automaton: Automaton, path: Path): boolean[] {
  return STAGES.map((stage) => {
    const stored = readAutomaton(automatonText(compile(automaton, stage, new Budget())));
    return acceptsPath(stored, path, new Budget());
  });
}

function withActions(names: string[], states: object[]): Automaton {
  const actions = names.map((name) => ({ name }));
  const vocabulary = { inputs: [], labels: [], registers: [], actions, propositions: [] };
  const header = { format: 'detldl-automaton', version: 1, stage: '2afa' };
  return readAutomaton(JSON.stringify({ ...header, vocabulary, start: 0, states }));
}

const forward = (action: string | null, next: number) => ({
  kind: 'move',
  direction: 'forward',
  action,
  next,
});

test('two comparisons that are written alike stay two', () => {
  const names = { A: '1 =', B: 'b', C: '1', D: '= b' };
  const automaton = renamed('register A, B, C, D', 'A = B and C != D', names);
  const path = { structure: { domain: 1 }, states: [{ registers: { '1': 0 } }] };
  expect(verdictsAtEveryStage(automaton, path)).toEqual([true, true, true]);
});

test('a name that spells out a second transition merges no states', () => {
  const odd = 'a\n1 0 0 forward b';
  const automaton = withActions(
    ['x', 'y', 'a', 'b', odd],
    [
      { kind: 'either', first: 1, second: 2 },
      forward('x', 3),
      forward('y', 6),
      { kind: 'either', first: 4, second: 5 },
      forward('a', 7),
      forward('b', 8),
      forward(odd, 9),
      ...Array(3).fill({ kind: 'halt' }),
    ],
  );
  const by = (...actions: string[]) => ({ states: [{}, ...actions.map((action) => ({ via: [action] }))] });
  expect(verdictsAtEveryStage(automaton, by('x', 'b'))).toEqual([true, true, true]);
  expect(verdictsAtEveryStage(automaton, by('y', 'b'))).toEqual([false, false, false]);
});

test('an action named any is not the move by any', () => {
  const automaton = withActions(
    ['any'],
    [
      { kind: 'either', first: 1, second: 2 },
      forward('any', 3),
      forward(null, 4),
      { kind: 'halt' },
      forward(null, 3),
    ],
  );
  expect(verdictsAtEveryStage(automaton, { states: [{}, { via: ['any'] }] })).toEqual([true, true, true]);
  expect(verdictsAtEveryStage(automaton, { states: [{}, {}] })).toEqual([false, false, false]);
});

test('a register named by a number is not taken for one that a proof has numbered', () => {
  const declarations =
    'input E/2\nregister Idle\nmodule Far(R) { R(x) <- E(x, y), E(y, z), E(z, w), E(w, v) }';
  // Only a structure of three elements lets all three steps be made, so the proof is tried first.
  const three = (R: string) =>
    `Far(${R}) ; Far(${R}) ; BG(now ${R} != ${R}) ; Far(${R}) ; BG(now ${R} != ${R})`;
  const left = renamed(declarations, `${three('X')} ; X = Idle`, { Idle: '0' });
  const right = renamed(declarations, `${three('Y')} ; Y = Y`, {});
  expect(compare(left, right, { on: 'structures', upTo: 3 })).toMatchObject({
    verdict: 'different',
    acceptedBy: 'right',
  });
});

test('a counterexample tells a label named by a number from that element', () => {
  const declarations = 'labels L { Zero }\nregister X, Y\nmodule Guess { Y(x) <- }';
  const [left, right] = ['Guess ; X = Zero', 'fail'].map((term) =>
    renamed(declarations, term, { Zero: '0' }),
  );
  expect(compare(left, right)).toMatchObject({
    verdict: 'different',
    counterexample: {
      states: [{ registers: { X: { label: '0' } } }, { registers: { X: { label: '0' }, Y: 0 } }],
    },
    explanation: expect.stringContaining('label 0'),
  });
});

test.each(['__proto__', 'constructor'])('%s is a name like any other', (name) => {
  const declarations = `input E/1\nmodule Pick { ${name}(x) <- E(x) }`;
  const result = compare(programOf(declarations, 'Pick'), programOf(declarations, 'fail'));
  expect(JSON.stringify(result)).toContain(`"registers":{"${name}":0}`);
  const reading = programOf(`input ${name}/1\nprop Some { ${name}(x) }`, 'Some');
  const onStructures = compare(reading, programOf('', 'fail'), { on: 'structures' });
  expect(JSON.stringify(onStructures)).toContain(`"relations":{"${name}":[0]}`);
});
