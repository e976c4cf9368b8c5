import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { detldl, folderWith } from '../support/command.js';

const certificate = (...elements: string[]) => ({
  format: 'detldl-certificate',
  version: 1,
  steps: elements.map((At) => ({ set: { At } })),
});
const cwd = folderWith({
  'walk.dldl': `input E/2, S/1
    module Start { At(x) <- S(x) }  module Step { At(y) <- At(x), E(x, y) }
    def main := Start ; Step`,
  'graph.json': { relations: { E: [['here', 'there']], S: ['here'], Unread: ['there'] } },
  'run.json': certificate('here', 'there'),
  'stuck.json': certificate('here', 'here'),
  'foreign.json': certificate('elsewhere'),
});
const render = (...args: string[]) => detldl(['render', ...args], { cwd });

test('DOT goes to standard output, to a file, or into the JSON', () => {
  const { status, stdout } = render('walk.dldl');
  expect(status).toBe(0);
  expect(stdout).toMatch(/^digraph [^]*Step[^]*\}\n$/);
  expect(render('walk.dldl', '--json').json).toEqual([{ verdict: 'ok', dot: stdout }]);
  expect(render('walk.dldl', '-o', 'walk.dot', '--json').json).toEqual([
    { verdict: 'ok', output: 'walk.dot' },
  ]);
  expect(readFileSync(join(cwd, 'walk.dot'), 'utf8')).toBe(stdout);
  expect(render('walk.dldl', '--stage', '2afa').stdout).not.toBe(stdout);
});

test.each([
  ['walk.svg', /<svg[^]*Step/],
  ['walk.PNG', /^\x89PNG/],
])('%s is drawn with no Graphviz on the PATH', (output, content) => {
  expect(detldl(['render', 'walk.dldl', '-o', output], { cwd, env: { PATH: cwd } }).status).toBe(0);
  expect(readFileSync(join(cwd, output), 'latin1')).toMatch(content);
});

test('what is too large to lay out is refused as an image, but not as DOT', () => {
  expect(render('a^1500', '-o', 'long.svg')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('.dot'),
  });
  expect(existsSync(join(cwd, 'long.svg'))).toBe(false);
  expect(render('a^1500').stdout).toContain('s1500');
});

describe('a structure', () => {
  test('is drawn whole, or as a term reads it', () => {
    expect(render('--structure', 'graph.json').stdout).toContain('Unread');
    const { stdout } = render('walk.dldl', '--structure', 'graph.json');
    expect(stdout).toContain('there');
    expect(stdout).not.toContain('Unread');
  });

  test('has the run of a certificate marked, with a source or without', () => {
    const marked = ['--structure', 'graph.json', '--replay', 'run.json'];
    expect(render('walk.dldl', ...marked).stdout).toContain('At @ 2');
    expect(render(...marked).stdout).toContain('At @ 2');
  });

  test('has a stuck run marked as far as it gets', () => {
    const { status, stdout, stderr } = render(
      'walk.dldl',
      '--structure',
      'graph.json',
      '--replay',
      'stuck.json',
    );
    expect(status).toBe(0);
    expect(stdout).toContain('At @ 1');
    expect(stderr).toContain('stuck after 1 step');
  });
});

test.each([
  ['--json', 'SOURCE is missing'],
  ['a -o a.jpg', 'the name does not tell the format'],
  ['a --replay run.json', '--replay needs --structure'],
  ['--structure graph.json --set S=here', '--set needs a SOURCE'],
  [
    '--structure graph.json --replay foreign.json',
    'foreign.json: at steps[0]: error: the structure has no element',
  ],
])('%s is refused', (args, message) => {
  expect(render(...args.split(' '))).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});
