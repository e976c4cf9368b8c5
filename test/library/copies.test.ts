import { readFileSync } from 'node:fs';
import { serialize } from 'node:v8';
import { describe, expect, test } from '@jest/globals';
import {
  type Run,
  accepts,
  certificateOf,
  compile,
  equiv,
  invariance,
  load,
  readStructure,
  replay,
  restore,
  run,
  structureDot,
  structureToJson,
} from '../../src/index.js';

const sample = (name: string) => load(readFileSync(`samples/${name}.dldl`));
const [even, connectivity] = [sample('even'), sample('connectivity')];
const GRAPH = {
  relations: {
    E: [
      ['a', 'b'],
      ['a', 'c'],
    ],
    S: ['a'],
    T: ['c'],
  },
};
const THERE_AND_BACK = `labels L { a }  module G { X(x) <- }  module M { X(x) <- L(x).  __proto__(x) <- X(x) }
  def main := G ; M ; G ; G^- ; M^- ; M`;

/** All that a run's methods tell. */
const contents = (steps: Run) => ({
  steps: [...steps],
  registers: Array.from({ length: steps.length + 1 }, (_, made) => steps.registers(made)),
});

describe.each([
  ['structuredClone', structuredClone],
  ['JSON', (value: unknown) => JSON.parse(JSON.stringify(value))],
])('after %s', (_, copy) => {
  test.each([
    ['accept', even, { domain: ['x', 'y'] }, { count: true }],
    ['accept', even, { domain: 0 }, {}],
    ['accept', load(THERE_AND_BACK), { domain: ['a', 'b'] }, {}],
    ['stuck', connectivity, GRAPH, { choice: 'first' }],
  ])('a run that ends in %s is restored whole', (verdict, source, structure, options) => {
    const result = run(source, structure, options);
    const restored = restore(copy(result));
    expect({ ...restored, run: contents(restored.run) }).toEqual({
      ...result,
      verdict,
      run: contents(result.run),
    });
    expect(JSON.stringify(restored)).toBe(JSON.stringify(result));
  });

  test('the library takes a copied run as it is', () => {
    const result = run(connectivity, GRAPH);
    const copied = copy(result).run;
    expect(replay(connectivity, GRAPH, certificateOf(copied)).verdict).toBe('accept');
    expect(structureDot(GRAPH, { run: copied })).toBe(structureDot(GRAPH, { run: result.run }));
  });

  test.each([[{ upTo: 3 }], [{ structure: GRAPH }]])(
    'a dependence on %j keeps its structure and its runs',
    (options) => {
      const result = invariance(connectivity, options);
      const { structure, acceptingRun, stuckRun } = restore(copy(result));
      expect(structureToJson(structure)).toEqual(structureToJson(result.structure));
      expect(structure.domain.nameOf(1)).toBe(result.structure.domain.nameOf(1));
      expect([acceptingRun, stuckRun].map(contents)).toEqual(
        [result.acceptingRun, result.stuckRun].map(contents),
      );
    },
  );

  test('a structure that was read can be run on', async () => {
    const read = await readStructure({ name: 'e.csv', content: 'from,to\n7,b\nb,0\n' });
    const { structure, notes } = copy(read);
    expect(notes).toEqual(read.notes);
    expect(run(connectivity, structure, { set: { S: [7], T: [0] } }).verdict).toBe('accept');
    expect(run(connectivity, structure, { set: { S: [0], T: [7] } }).verdict).toBe('reject');
  });

  test('the other results are plain data', () => {
    const results = [
      equiv('a', 'b', { on: 'trees' }),
      invariance(even, { upTo: 1 }),
      run(even, {}, { maxStates: 1 }),
    ];
    expect(results.map((result) => restore(copy(result)))).toEqual(results);
  });
});

test('the JSON of a result has its steps, and nothing of the engine', () => {
  const { run: steps, ...rest } = JSON.parse(
    JSON.stringify(run(even, { domain: ['x', 'y'] }, { count: true })),
  );
  expect(rest).toEqual({ verdict: 'accept', count: '2' });
  expect(steps).toHaveLength(4);
  expect(steps[0]).toEqual({
    direction: 'forward',
    action: 'Guess',
    writes: { P: 'x' },
    source: 0,
    transition: 0,
    target: 1,
  });
});

test('a list of steps serves as a run', () => {
  const result = run(connectivity, GRAPH);
  expect(certificateOf([...result.run])).toEqual(certificateOf(result.run));
});

test('a long run is sent in a few bytes a step, and a short one without the domain', () => {
  const long = run(even, { domain: 100_000 });
  expect(serialize(long).length).toBeLessThan(20 * long.run.length);
  const short = run(connectivity, { domain: 100_000, relations: { E: [[0, 1]], S: [0], T: [1] } });
  expect(serialize(short).length).toBeLessThan(2000);
});

test('programs and automata can be cloned', () => {
  expect(run(structuredClone(even), { domain: 2 }).verdict).toBe('accept');
  for (const stage of ['2afa', '2dfa', 'dfa'])
    expect(accepts(structuredClone(compile('a', { stage })), { states: [{}, { via: ['a'] }] })).toBe(true);
});
