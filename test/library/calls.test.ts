import { readFileSync } from 'node:fs';
import { expect, test } from '@jest/globals';
import * as library from '../../src/index.js';
import { within } from '../../src/library/calls.js';
import { NESTINGS, filesFor } from '../support/large-inputs.js';

const { InputError, LimitError, accepts, compile, equiv, invariance, load, replay, run } = library;
const sample = (name: string) => load(readFileSync(`samples/${name}.dldl`));

test('terms in place share one reading of their names', () => {
  expect(library.readNames('p ; a', 'p?')).toEqual({ actions: ['a'], propositions: ['p'], registers: [] });
  expect(equiv('p ; a', 'p? ; a').verdict).toBe('equal');
});

test('inputs are given and renamed, whatever they are called', () => {
  const source = load('input __proto__/1, E/2 module M { X(y) <- __proto__(x), E(x, y) } def main := M');
  const graph = { relations: { edge: [[1, 2]] } };
  const from = (element: number) => ({ set: { ['__proto__']: [element] }, bind: { E: 'edge' } });
  expect([1, 2].map((element) => run(source, graph, from(element)).verdict)).toEqual(['accept', 'reject']);
  expect(invariance(source, { structure: graph, ...from(1) }).verdict).toBe('invariant');
});

test('a limit is a verdict where there is one, even while compiling, and else an error', () => {
  const even = sample('even');
  const certificate = { format: 'detldl-certificate', version: 1, steps: [] } as const;
  const limits = { maxStates: 2 };
  const results = [
    run(even, { domain: 2 }, limits),
    replay(even, { domain: 2 }, certificate, limits),
    equiv('a^9', 'b^9', limits),
    invariance(even, limits),
  ];
  expect(results.map(({ verdict }) => verdict)).toEqual(Array(4).fill('unknown'));
  expect(() => accepts('a^9', { states: [{}] }, limits)).toThrow(LimitError);
  const recurse = (): number => recurse() + 1;
  expect(() => within({}, recurse)).toThrow(LimitError);
});

test('what plain JavaScript can get wrong is refused', () => {
  const even = sample('even');
  const mistakes = [
    () => compile('a', { stage: 'nfa' as never }),
    () => equiv('a', 'a', { on: 'tree' as never }),
    () => run(even, { domain: 1 }, { choice: 'greedy' as never }),
    () => run(even, null as never),
    () => accepts('a', { states: [{ via: 'a' as never }] }),
    () => replay(even, { domain: 1 }, { steps: [] } as never),
    () => library.structureDot({ relations: { E: [[1, 2], [3]] } }),
  ];
  for (const mistake of mistakes) expect(mistake).toThrow(InputError);
});

// The search recurses on tests that move forward inside one another, as docs/limits.md says.
const FLAT_NESTINGS = Object.keys(NESTINGS).filter((kind) => kind !== 'modalities');

test.each(FLAT_NESTINGS)('2,000 nested %s need no more than the default stack', (kind) => {
  const program = load(filesFor(NESTINGS[kind](2000), 1)['term.dldl']);
  expect(run(program, { domain: 1 }).verdict).toBe('accept');
});

test('a run is marked on the picture of its structure', () => {
  const source = sample('connectivity');
  const graph = { relations: { E: [['a', 'b']], S: ['a'], T: ['b'] } };
  const result = run(source, graph);
  if (result.verdict !== 'accept') throw new Error(result.verdict);
  expect(library.structureDot(graph)).not.toContain('Reach');
  expect(library.structureDot(graph, { run: result.run, source })).toContain('Reach');
});

test('a signal that is aborted stops every long call with its reason', async () => {
  const reason = new Error('no longer wanted');
  const options = { signal: AbortSignal.abort(reason) };
  const [even, automaton] = [sample('even'), compile('a')];
  const calls = [
    () => compile(even, options),
    () => run(even, { domain: 2 }, options),
    () => replay(even, { domain: 2 }, { format: 'detldl-certificate', version: 1, steps: [] }, options),
    () => accepts('a', { states: [{}] }, options),
    () => equiv('a', 'b', options),
    () => invariance(even, options),
    () => library.readAutomaton(library.automatonText(automaton), options),
    () => library.automatonDot(automaton, options),
    () => library.structureDot({ domain: 1 }, options),
  ];
  for (const call of calls) expect(call).toThrow(reason);
  await expect(library.readStructure({ name: 'e.csv', content: '1,2' }, options)).rejects.toBe(reason);
});

test('a signal is looked at while the work goes on, and a later call is none the worse', async () => {
  const abortedAtThirdLook = () => {
    let looks = 0;
    return {
      reason: new Error('stopped'),
      get aborted() {
        return ++looks > 3;
      },
    };
  };
  const even = compile(sample('even'));
  const calls = [
    (signal) => compile('a^100000', { signal }),
    (signal) => run(even, { domain: 100_000 }, { signal }),
    (signal) => run(even, { domain: 100_000 }, { signal, choice: 'first' }),
    (signal) => equiv('a^20000', 'a^20001', { signal }),
    (signal) => invariance(sample('same-size'), { signal, upTo: 8 }),
  ];
  for (const call of calls) expect(() => call(abortedAtThirdLook())).toThrow('stopped');
  expect(run(even, { domain: 4 }).verdict).toBe('accept');
  const controller = new AbortController();
  const reading = library.readStructure({ name: 'e.csv', content: '1,2' }, { signal: controller.signal });
  controller.abort('meanwhile');
  await expect(reading).rejects.toBe('meanwhile');
});

test('a string gives an input as --set does', () => {
  const graph = { relations: { E: [[0, 1]] } };
  const verdicts = ['0', '1', ''].map(
    (S) => run(sample('connectivity'), graph, { set: { S, T: '1' } }).verdict,
  );
  expect(verdicts).toEqual(['accept', 'accept', 'reject']);
});
