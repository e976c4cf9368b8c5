import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { detldl, folderWith } from '../support/command.js';

const cwd = folderWith({
  'spec.ltlf': 'G(a ->\n  X b)\n',
  'spec.txt': 'F a',
  'trace.json': { states: [{ props: ['a'] }] },
  'set.json': { domain: 1 },
});
const command = (...args: string[]) => detldl(args, { cwd });

test('--next settles a plain X, which is otherwise noted', () => {
  expect(command('accepts', 'spec.ltlf', 'trace.json')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('spec.ltlf:2:3: note: X is read as the strong next'),
  });
  expect(command('accepts', 'spec.ltlf', 'trace.json', '--next', 'weak')).toMatchObject({
    status: 0,
    stderr: '',
  });
});

test('--ltlf reads formulas in place, in other files and on standard input', () => {
  expect(command('equiv', '--ltlf', 'spec.txt', 'true U (a /\\ a)', '--json').json).toMatchObject([
    { verdict: 'equal', on: 'words' },
  ]);
  expect(detldl(['check', '--ltlf', '-', 'F a.b'], { input: 'a U b' }).stdout).toBe('-: ok\nF a.b: ok\n');
});

test('the printed term is a program with the same language', () => {
  expect(command('compile', 'spec.ltlf', '--print-term', '-o', 'spec.dldl').status).toBe(0);
  expect(command('equiv', 'spec.ltlf', 'spec.dldl').status).toBe(0);
});

test('a file named .hoa gets the dfa in HOA', () => {
  expect(command('compile', '--ltlf', 'F a', '-o', 'f.hoa').status).toBe(0);
  const text = readFileSync(join(cwd, 'f.hoa'), 'utf8');
  expect(text).toMatch(/^HOA: v1\n[^]*--END--\n$/);
  expect(command('compile', '--ltlf', 'F a', '--format', 'hoa', '--json').json).toMatchObject([
    { hoa: text },
  ]);
});

test('an empty language is noted once, however many paths are read', () => {
  for (const stage of ['2afa', 'dfa']) {
    const { stderr } = command('accepts', 'E(p)', 'trace.json', 'trace.json', '--stage', stage);
    expect(stderr.match(/is empty|any\^/g)).toEqual(['is empty', 'any^']);
  }
});

test.each([
  [['compile', 'a', '--next', 'weak'], '--next is for an LTLf formula'],
  [['compile', '--ltlf', 'missing.txt'], 'missing.txt: error'],
  [['compile', 'spec.ltlf', '-t', 'a'], '--term picks a term from a .dldl file'],
  [['compile', 'spec.ltlf', '--stage', '2dfa', '-o', 'no.hoa'], 'HOA holds a dfa'],
  [['run', 'spec.ltlf', 'set.json'], 'abstract'],
])('%j is refused', (args, message) => {
  expect(command(...args)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  expect(existsSync(join(cwd, 'no.hoa'))).toBe(false);
});
