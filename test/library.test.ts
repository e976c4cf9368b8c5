import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { runInNewContext } from 'node:vm';
import { describe, expect, test } from '@jest/globals';
import { buildSync } from 'esbuild';
import * as library from '../src/index.js';
import { within } from '../src/library/calls.js';
import { ROOT, folderWith } from './support/command.js';
import { NESTINGS, filesFor } from './support/large-inputs.js';

const { InputError, LimitError, accepts, compile, equiv, invariance, load, replay, run } = library;
const MANUAL = readFileSync(join(ROOT, 'docs/library.md'), 'utf8');
const sample = (name: string) => load(readFileSync(join(ROOT, `samples/${name}.dldl`)));

describe('from another project', () => {
  const cwd = folderWith();
  mkdirSync(join(cwd, 'node_modules'));
  symlinkSync(ROOT, join(cwd, 'node_modules/detldl'));
  symlinkSync(join(ROOT, 'samples'), join(cwd, 'samples'));
  const examples = [...MANUAL.matchAll(/^```js\n([^]*?)^```$/gm)].map(
    ([, code], at) => [at + 1, code] as const,
  );

  test.each(examples)('example %d of the manual prints what it says', (_, input) => {
    const printed = [...input.matchAll(/console\.log\(.*\); \/\/ (.*\n)/g)].map(([, line]) => line).join('');
    const result = spawnSync(process.execPath, ['--input-type=module'], { cwd, input, encoding: 'utf8' });
    expect(printed).not.toBe('');
    expect(result).toMatchObject({ stderr: '', stdout: printed });
  });

  test('it bundles for a browser, and needs none of the globals of Node', async () => {
    const contents = `
      import { equiv, readStructure } from 'detldl';
      const sizeOf = async (name, content) => (await readStructure({ name, content })).structure.domain.size;
      const graph = '<graphml><graph edgedefault="directed"><node id="a"/></graph></graphml>';
      globalThis.answers = Promise.all([equiv('a ; id', 'a').verdict, sizeOf('e.csv', '"1",2\\n2,3'), sizeOf('g.graphml', graph)]);`;
    const [script] = buildSync({
      stdin: { contents, resolveDir: cwd },
      bundle: true,
      write: false,
      platform: 'browser',
    }).outputFiles;
    const page: Record<string, unknown> = { TextDecoder, TextEncoder };
    runInNewContext(script.text, page);
    expect(JSON.stringify(await page.answers)).toBe('["equal",3,1]');
  });
});

test('the manual describes every export', () => {
  expect(Object.keys(library).filter((name) => !MANUAL.includes(`\`${name}`))).toEqual([]);
});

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
