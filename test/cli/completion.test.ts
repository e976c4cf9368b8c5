import { spawnSync } from 'node:child_process';
import { cpSync, symlinkSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { expect, test } from '@jest/globals';
import { COMMAND, detldl, folderWith } from '../support/command.js';

const bin = folderWith();
symlinkSync(COMMAND, join(bin, 'detldl'));
const env = { ...process.env, SHELL: 'bash', PATH: bin + delimiter + process.env.PATH };

const SCRIPT = detldl(['completion'], { env }).stdout;

/** What bash offers when Tab is pressed at the end of the line. */
function offered(line: string) {
  const script = `${SCRIPT}
    COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1))
    _detldl_yargs_completions; echo "\${COMPREPLY[*]}"`;
  const { stdout, stderr } = spawnSync('bash', ['-c', script, 'bash', ...line.split(' ')], {
    env,
    encoding: 'utf8',
  });
  return (stderr + stdout).trim();
}

test.each([
  ['detldl co', 'compile completion'],
  ['detldl --json r', 'render run'],
  ['detldl --v', '--version'],
  ['detldl compile f --sta', '--stage --stats'],
  ['detldl --term run compile f --sta', '--stage --stats'],
  ['detldl compile --stage ', '2afa 2dfa dfa'],
  ['detldl equiv a b --on t', 'trees'],
  ['detldl run f g --format graphm', 'graphml'],
  ['detldl run f g --no', '--no-promises --no-header --no-comments'],
])('%s is completed to %s', (line, words) => {
  expect(offered(line)).toBe(words);
});

test.each(['detldl run ', 'detldl run r', 'detldl compile f -o '])(
  '"%s" is left to the names of files',
  (line) => {
    expect(offered(line)).toBe('');
  },
);

test('the script is for the shell in use', () => {
  const { json } = detldl(['completion', '--json'], { env: { SHELL: '/bin/zsh' } });
  expect(json).toEqual([{ verdict: 'ok', script: expect.stringMatching(/^#compdef detldl/) }]);
});

test('an ordinary command does not load yargs', () => {
  // A copy of the build, with no node_modules in reach. As it loads, yargs asks how wide the terminal is.
  const copy = folderWith({
    'package.json': { type: 'module' },
    'watch.cjs': "Object.defineProperty(process.stdout, 'columns', { get() { throw Error('yargs'); } });",
  });
  cpSync(dirname(COMMAND), join(copy, 'dist/cli'), { recursive: true });
  const run = (...args: string[]) =>
    spawnSync(process.execPath, ['--require', './watch.cjs', 'dist/cli/detldl.js', ...args], {
      cwd: copy,
      encoding: 'utf8',
    });
  expect(run('--term', 'run', 'compile', '--help').stderr).toContain('yargs');
  expect(run('--json', 'equiv', 'a', 'a')).toMatchObject({ status: 0, stderr: '' });
});
