import { spawnSync } from 'node:child_process';
import { chmodSync, linkSync, lstatSync, readFileSync, readdirSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { COMMAND, detldl, folderWith } from '../support/command.js';

const PROGRAM = 'action a\ndef main := a';
const AUTOMATON = detldl(['compile', '-'], { input: PROGRAM }).stdout;

function shell(script: string, cwd: string) {
  return spawnSync('sh', ['-c', script, process.execPath, COMMAND], { cwd, encoding: 'utf8' });
}

test('an input is never overwritten, under any of its names', () => {
  const cwd = folderWith({ 'a.dldl': PROGRAM });
  symlinkSync('a.dldl', join(cwd, 'soft'));
  linkSync(join(cwd, 'a.dldl'), join(cwd, 'hard'));
  const refusal = { status: 2, stderr: expect.stringContaining('this is an input') };
  for (const output of ['./a.dldl', 'soft', 'hard']) {
    expect(detldl(['compile', 'a.dldl', '-o', output], { cwd })).toMatchObject(refusal);
  }
  expect(shell('"$0" "$1" compile - -o a.dldl < a.dldl', cwd)).toMatchObject(refusal);
  expect(readFileSync(join(cwd, 'a.dldl'), 'utf8')).toBe(PROGRAM);
});

test('a failure leaves the old file, and nothing beside it', () => {
  const cwd = folderWith({ 'out.json': 'old' });
  expect(detldl(['compile', 'a^50', '--max-states', '5', '-o', 'out.json'], { cwd }).status).toBe(3);
  // The limit on file size stands in for a full disk.
  const full = shell('trap "" XFSZ; ulimit -f 1; "$0" "$1" compile "a^500" -o out.json', cwd);
  expect(full).toMatchObject({ status: 2, stderr: expect.stringMatching(/^out\.json: error: .*\n$/) });
  expect(readdirSync(cwd)).toEqual(['out.json']);
  expect(readFileSync(join(cwd, 'out.json'), 'utf8')).toBe('old');
});

test('a link is written through, even to a file that is not there yet, and a mode is kept', () => {
  const cwd = folderWith({ 'a.dldl': PROGRAM, 'private.json': 'old' });
  chmodSync(join(cwd, 'private.json'), 0o600);
  for (const target of ['private.json', 'new.json']) {
    symlinkSync(target, join(cwd, `to-${target}`));
    detldl(['compile', 'a.dldl', '-o', `to-${target}`], { cwd });
    expect(lstatSync(join(cwd, `to-${target}`)).isSymbolicLink()).toBe(true);
    expect(readFileSync(join(cwd, target), 'utf8')).toBe(AUTOMATON);
  }
  expect(statSync(join(cwd, 'private.json')).mode & 0o777).toBe(0o600);
});

test('devices are written to, not replaced', () => {
  const cwd = folderWith({ 'a.dldl': PROGRAM, log: 'before\n' });
  expect(detldl(['compile', 'a.dldl', '-o', '/dev/stdout'], { cwd }).stdout).toBe(AUTOMATON);
  expect(detldl(['compile', 'a.dldl', '-o', '/dev/null'], { cwd }).status).toBe(0);
  expect(statSync('/dev/null').isCharacterDevice()).toBe(true);
  shell('"$0" "$1" compile a.dldl -o /dev/stdout >> log', cwd);
  expect(readFileSync(join(cwd, 'log'), 'utf8')).toBe(`before\n${AUTOMATON}`);
});

test.each([
  ['missing/a.json', 'there is no folder missing'],
  ['.', 'this is a folder, not a file'],
])('-o %s is refused', (output, message) => {
  expect(detldl(['compile', 'a', '-o', output], { cwd: folderWith() })).toMatchObject({
    status: 2,
    stderr: `${output}: error: ${message}\n`,
  });
});

test('a closed pipe ends quietly', () => {
  const cwd = folderWith({ 'long.dldl': 'action a def main := a^5000' });
  const { stdout, stderr } = shell('("$0" "$1" compile long.dldl; echo "status $?" >&2) | head -n 1', cwd);
  expect({ stdout, stderr }).toEqual({ stdout: '{\n', stderr: 'status 0\n' });
});
