import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, test } from '@jest/globals';
import { COMMAND, ROOT, detldl, folderWith } from '../support/command.js';

/** On 4 vertices: a path, no edges, and all edges. */
const GRAPHS = 'Ch\nC?\nC~\n';
const CONNECTIVITY = [join(ROOT, 'samples/connectivity.dldl'), '--set', 'S=0', '--set', 'T=3'];
const cwd = folderWith({ 'all.g6': GRAPHS, 'all.g6.gz': gzipSync(GRAPHS), 'one.g6': 'Ch\n' });
const run = (args: string[], input?: string | Uint8Array) =>
  detldl(['run', ...CONNECTIVITY, ...args], { cwd, input });

test.each([
  ['all.g6', 'all.g6', ''],
  ['all.g6.gz', 'all.g6.gz', ''],
  ['-', '<stdin>', GRAPHS],
  ['-', '<stdin>', gzipSync(GRAPHS)],
])('each graph of %s gets a line', (file, name, input) => {
  expect(run([file], input)).toMatchObject({
    status: 1,
    stdout: `${name}:1: Ch: accept\n${name}:2: C?: reject\n${name}:3: C~: accept\n`,
    stderr: '',
  });
});

test('JSON says which graph each verdict is about, also for invariance', () => {
  const { json } = detldl(['invariance', ...CONNECTIVITY, 'all.g6', '--json'], { cwd });
  expect(json).toMatchObject([
    { input: 'all.g6', line: 1, graph: 'Ch' },
    { line: 2, graph: 'C?', verdict: 'invariant', accepted: 0 },
    { line: 3, graph: 'C~' },
  ]);
});

test('a bad graph is an error of its own', () => {
  const { status, stdout, stderr } = run(['-'], 'C~\n\nC\nA_\nC?');
  expect(stdout).toBe(
    '<stdin>:1: C~: accept\n<stdin>:3: C: error\n<stdin>:4: A_: error\n<stdin>:5: C?: reject\n',
  );
  expect(stderr).toMatch(/^<stdin>:3: error: a graph6 graph of order 4 has 1 character[^]*no element "3"/);
  expect(status).toBe(2);
});

test('a single graph is answered in full', () => {
  const { stdout } = run(['one.g6']);
  expect(stdout).toMatch(/^accept\n *step/);
  expect(run(['-'], 'Ch\n').stdout).toBe(`<stdin>:1: Ch: ${stdout}`);
});

test('--trace takes one graph, and writes nothing for several', () => {
  expect(run(['-', '--trace', 'run.json'], GRAPHS).stderr).toMatch(/--trace takes one structure/);
  expect(existsSync(join(cwd, 'run.json'))).toBe(false);
});

test('a verdict comes before the next graph is written', async () => {
  const child = spawn(process.execPath, [COMMAND, 'run', ...CONNECTIVITY, '-']);
  const replyTo = async (graph: string) => {
    child.stdin.write(graph);
    return String(await once(child.stdout, 'data'));
  };
  try {
    expect(await replyTo('Ch\nC')).toBe('<stdin>:1: Ch: accept\n');
    expect(await replyTo('?\n')).toBe('<stdin>:2: C?: reject\n');
  } finally {
    child.stdin.end();
  }
  expect(await once(child, 'exit')).toEqual([1, null]);
}, 60_000);
