import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { fromTuring } from '../../src/turing/from-turing.js';
import { detldl, folderWith } from '../support/command.js';

const MACHINE = readFileSync('samples/machines/parity.tm', 'utf8');
const PROGRAM = fromTuring(MACHINE);

test('the program goes to standard output, to a file, or into the JSON', () => {
  const cwd = folderWith({ 'm.tm': MACHINE.replaceAll('\n', '\r\n') });
  expect(detldl(['from-turing', '-'], { input: MACHINE })).toMatchObject({ status: 0, stdout: PROGRAM });
  expect(detldl(['from-turing', 'm.tm', '--json'], { cwd }).json).toEqual([
    { verdict: 'ok', program: PROGRAM },
  ]);
  expect(detldl(['from-turing', 'm.tm', '-o', 'm.dldl'], { cwd }).status).toBe(0);
  expect(readFileSync(join(cwd, 'm.dldl'), 'utf8')).toBe(PROGRAM);
});

test('a bad machine is placed, and writes nothing', () => {
  const cwd = folderWith({ 'm.tm': 'start a\nstart b' });
  const { status, stderr } = detldl(['from-turing', 'm.tm', '-o', 'm.dldl'], { cwd });
  expect([status, existsSync(join(cwd, 'm.dldl'))]).toEqual([2, false]);
  expect(stderr).toContain('m.tm:2:1');
});
