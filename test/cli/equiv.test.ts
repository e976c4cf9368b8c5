import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { CONCRETE } from '../support/cases.js';
import { detldl, folderWith } from '../support/command.js';

test('accepts gives the two sides different answers on the counterexample', () => {
  const cwd = folderWith({ 'modules.dldl': CONCRETE });
  const terms = ['Edge(X; X)', 'Back(X; X)'];
  const { status, json } = detldl(['equiv', ...terms, '-f', 'modules.dldl', '-o', 'path.json', '--json'], {
    cwd,
  });
  expect(status).toBe(1);
  expect(JSON.parse(readFileSync(join(cwd, 'path.json'), 'utf8'))).toEqual(json[0].counterexample);
  const statuses = terms.map(
    (term) => detldl(['accepts', 'modules.dldl', 'path.json', '-t', term], { cwd }).status,
  );
  expect(statuses).toEqual(json[0].acceptedBy === 'left' ? [0, 1] : [1, 0]);
});

test('run gives the two sides different answers on a structure that separates them', () => {
  const cwd = folderWith({
    'edge.dldl': `${CONCRETE} def main := Guess(X) ; Edge(X; Y)`,
    'loop.dldl': `${CONCRETE} def main := Guess(X) ; Edge(X; Y) ; X = Y`,
  });
  const { stdout } = detldl(['equiv', 'edge.dldl', 'loop.dldl', '--on', 'structures', '-o', '-'], { cwd });
  expect(JSON.parse(stdout)).toEqual({ domain: 2, relations: { E: [[0, 1]] } });
  expect(
    ['edge.dldl', 'loop.dldl'].map((file) => detldl(['run', file, '-'], { cwd, input: stdout }).status),
  ).toEqual([0, 1]);
});

test('equal does not suggest that the terms are interchangeable, and writes no file', () => {
  const cwd = folderWith();
  const { status, stdout, stderr } = detldl(['equiv', '(a ; a^-)^', '~a', '-o', 'path.json'], { cwd });
  expect(status).toBe(0);
  expect(stdout).toContain('This does not make them interchangeable');
  expect(stderr).toContain('path.json was not written');
  expect(existsSync(join(cwd, 'path.json'))).toBe(false);
});

test('unknown has status 3 and says what was searched', () => {
  const cwd = folderWith({ 'modules.dldl': CONCRETE });
  const terms = ['Guess(Y) ; Guess(Y)^ ; prev(now X = X)', 'Guess(Y) ; Guess(Y)^'];
  const { status, json } = detldl(['equiv', ...terms, '-f', 'modules.dldl', '--up-to', '4', '--json'], {
    cwd,
  });
  expect(status).toBe(3);
  expect(json).toMatchObject([{ verdict: 'unknown', reason: expect.stringContaining('up to 4 states') }]);
});
