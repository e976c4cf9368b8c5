import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { ROOT, detldl, folderWith } from '../support/command.js';

const PROGRAM = join(ROOT, 'samples/connectivity.dldl');

test('the witness files hold what the JSON does, and replay', () => {
  const cwd = folderWith();
  const { status, json } = detldl(['invariance', PROGRAM, '--up-to', '3', '--witness', 'w', '--json'], {
    cwd,
  });
  const written = (part: string) => JSON.parse(readFileSync(join(cwd, `w-${part}.json`), 'utf8'));
  expect(status).toBe(1);
  expect(json[0].structure).toEqual(written('structure'));
  for (const verdict of ['accept', 'stuck']) {
    expect(json[0].certificates[verdict]).toEqual(written(verdict));
    const replayed = detldl(['run', PROGRAM, 'w-structure.json', '--replay', `w-${verdict}.json`, '--json'], {
      cwd,
    });
    expect(replayed.json[0].verdict).toBe(verdict);
  }
});

test('each given structure gets its own answer, and a bad one does not stop the rest', () => {
  const cwd = folderWith({ 'fork.csv': 'a,b\na,c\n', 'bad.json': '{', 'line.csv': 'a,b\nb,c\n' });
  const files = ['fork.csv', 'bad.json', 'line.csv'];
  const { status, json } = detldl(
    ['invariance', PROGRAM, ...files, '--set', 'S=a', '--set', 'T=c', '--no-header', '--json'],
    { cwd },
  );
  expect(json.map(({ input, verdict }) => `${input} ${verdict}`)).toEqual([
    'fork.csv dependent',
    'bad.json error',
    'line.csv invariant',
  ]);
  expect(status).toBe(2);
});

test.each([
  [PROGRAM, '2', /^invariant: .* on every undirected structure of up to 2 elements/],
  [PROGRAM, '3', /^dependent: the choices matter on this undirected structure of/],
  ['samples/reach.dldl', '1', /^invariant: proved for every structure, undirected or not/],
])('--undirected is named in the answer: %#', (program, upTo, summary) => {
  const args = ['invariance', program, '--undirected', '--up-to', upTo];
  expect(detldl(args).stdout).toMatch(summary);
  expect(detldl([...args, '--json']).json[0].undirected).toBe(true);
});

test.each([
  [['graph.json', '--up-to', '3'], 'give structures or --up-to, not both'],
  [['--set', 'S=0'], '--set and --bind need a structure'],
  [['one.json', 'two.json', '--witness', 'w'], '--witness takes one structure at most'],
])('%j is refused', (args, message) => {
  expect(detldl(['invariance', PROGRAM, ...args])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
});
