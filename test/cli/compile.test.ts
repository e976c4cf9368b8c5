import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { detldl, folderWith } from '../support/command.js';

const PROGRAM = 'action a, b\nprop p\ndef twice := a ; a\ndef main := while p do a end';
const cwd = folderWith({ 'loop.dldl': PROGRAM, '007': PROGRAM, 'a/.keep': '' });
const compile = (...args: string[]) => detldl(['compile', ...args], { cwd });

test('writes the 2dfa by default, and the same bytes to a file, to standard output and from standard input', () => {
  const { status, stdout, stderr } = compile('loop.dldl');
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  expect(JSON.parse(stdout)).toMatchObject({ format: 'detldl-automaton', version: 1, stage: '2dfa' });
  expect(compile('loop.dldl', '-o', 'loop.json')).toMatchObject({ status: 0, stdout: '' });
  expect(readFileSync(join(cwd, 'loop.json'), 'utf8')).toBe(stdout);
  expect(detldl(['compile', '-', '-o', '-'], { input: PROGRAM }).stdout).toBe(stdout);
  expect(compile('loop.dldl', '--json').json).toEqual([JSON.parse(stdout)]);
});

test('--stats prints only the sizes', () => {
  expect(compile('loop.dldl', '--stats').stdout).toBe(
    '2dfa: 1 state, 1 transition, 1 atom, 0 look-arounds\n',
  );
  // Before the first letter, after each of the three, and the sink.
  expect(compile('loop.dldl', '-t', 'twice', '--stage', 'dfa', '--stats', '--json').json).toMatchObject([
    { verdict: 'ok', stage: 'dfa', states: 5 },
  ]);
});

test('a compiled file goes on to a later stage, and says so if it cannot', () => {
  const input = compile('loop.dldl', '--stage', '2afa').stdout;
  const dfa = detldl(['compile', '-', '--stage', 'dfa'], { input }).stdout;
  expect(dfa).toBe(compile('loop.dldl', '--stage', 'dfa').stdout);
  const back = detldl(['compile', '-', '--stage', '2dfa'], { input: dfa });
  expect(back).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining('--stage 2dfa') });
  expect(detldl(['compile', '-', '-t', 'twice'], { input }).stderr).toContain('compiled automaton');
});

describe('a SOURCE', () => {
  test('written in place has its names explained, even if a folder is called so', () => {
    expect(compile('a', '--stats').stderr).toBe('names read as: action a\n');
    expect(compile('while p do a ; b end', '--stats', '--json').json[0].names).toEqual({
      actions: ['a', 'b'],
      propositions: ['p'],
      registers: [],
    });
  });

  test('is a file if there is one, whatever its name', () => {
    expect(compile('007').stdout).toBe(compile('loop.dldl').stdout);
  });

  test('that looks like a file is not parsed as a term', () => {
    expect(compile('lop.dldl')).toMatchObject({
      status: 2,
      stderr: 'lop.dldl: error: no such file\n  hint: did you mean loop.dldl?\n',
    });
    expect(compile('samples/loop').stderr).toBe('samples/loop: error: no such file\n');
  });

  test('in place has its errors marked, and no other term to pick', () => {
    expect(compile('a ; ; b').stderr).toMatch(/^<term>:1:5: error: .*\n {2}1 \| a ; ; b\n {4}\| {5}\^\n/);
    expect(compile('a', '-t', 'b')).toMatchObject({ status: 2, stdout: '' });
  });
});
