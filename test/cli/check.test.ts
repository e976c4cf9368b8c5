import { expect, test } from '@jest/globals';
import { detldl, folderWith } from '../support/command.js';

const cwd = folderWith({
  'good.dldl': 'action a\ndef main := a^',
  'bad.dldl': 'action step\ndef main :=\tstep ; stpe',
  'odd.dldl': 'register P, Q\ndef main := BG(P != Q)',
  'long.dldl': `action a def main := ${'a ; '.repeat(5000)}b${' ; a'.repeat(5000)}`,
  'escape.dldl': 'def main := \x1b[2J',
  'utf16.dldl': Buffer.from('\ufeffaction a\r\ndef main := ↷a\r\n', 'utf16le'),
  'damaged.json': '{"format": "detldl-automaton", "version": 1,',
});

test('a good file is ok, in any encoding and from standard input', () => {
  expect(detldl(['check', 'good.dldl'], { cwd })).toMatchObject({ status: 0, stdout: 'ok\n', stderr: '' });
  expect(detldl(['check', 'utf16.dldl', '-'], { cwd, input: 'prop p' })).toMatchObject({
    status: 0,
    stdout: 'utf16.dldl: ok\n-: ok\n',
  });
});

test('an error has its place, its line marked and a hint', () => {
  const { status, stdout, stderr } = detldl(['check', 'bad.dldl'], { cwd });
  expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
  expect(stderr.split('\n')).toEqual([
    expect.stringMatching(/^bad\.dldl:2:20: error: .*stpe/),
    '  2 | def main := step ; stpe',
    '    |                    ^^^^',
    expect.stringMatching(/^ {2}hint: .*step/),
    '',
  ]);
});

test('a long line is clipped around the mark', () => {
  const [, source, mark] = detldl(['check', 'long.dldl'], { cwd }).stderr.split('\n');
  expect(source).toMatch(/^ {2}1 \| ….{100}…$/);
  expect(source[mark.indexOf('^')]).toBe('b');
});

test('control characters are spelt out', () => {
  const { stderr } = detldl(['check', 'escape.dldl'], { cwd });
  expect(stderr).toContain('def main := \\u001b[2J');
  expect(stderr).not.toContain('\x1b');
});

test('every file gets one answer, in order, and the worst sets the status', () => {
  const files = ['bad.dldl', 'odd.dldl', 'god.dldl', '.', 'damaged.json', 'good.dldl'];
  const { status, json, stderr } = detldl(['check', '--json', ...files], { cwd });
  expect(status).toBe(2);
  expect(json).toMatchObject([
    { input: 'bad.dldl', verdict: 'error', error: { file: 'bad.dldl', line: 2, column: 20 } },
    { input: 'odd.dldl', verdict: 'ok', warnings: [{ line: 2 }] },
    { input: 'god.dldl', verdict: 'error', error: { message: 'no such file' } },
    { input: '.', verdict: 'error', error: { message: 'this is a folder, not a file' } },
    { input: 'damaged.json', verdict: 'error', error: { file: 'damaged.json', line: 1 } },
    { input: 'good.dldl', verdict: 'ok', warnings: [] },
  ]);
  expect(stderr).toMatch(/^odd\.dldl:2:\d+: warning: /m);
});

test('standard input can be read only once', () => {
  const { json } = detldl(['check', '--json', '-', '-'], { input: 'prop p' });
  expect(json.map(({ verdict }) => verdict)).toEqual(['ok', 'error']);
});
