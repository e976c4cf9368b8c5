import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { describe, expect, test } from '@jest/globals';
import { withHardTimeout } from '../../src/cli/process/hard-limits.js';
import { LimitError } from '../../src/support/errors.js';
import { asLimitError } from '../../src/support/exhaustion.js';
import { COMMAND, detldl, folderWith } from '../support/command.js';

/** "p held 40 steps before the end": its minimal DFA has over 2^40 states. */
const ENDLESS = ['compile', `any^ ; ${'prev('.repeat(40)}p${')'.repeat(40)}`, '--stage', 'dfa', '--stats'];
const NO_STATE_LIMIT = ['--max-states', '1e12'];

describe('work that is too large', () => {
  test.each([
    [['--max-states', '1000'], /1,000 states/, '--max-states'],
    [['--timeout', '0.5', ...NO_STATE_LIMIT], /time limit of 0.5 s/, '--timeout'],
    [['--max-memory', '120', ...NO_STATE_LIMIT], /memory/, '--max-memory'],
  ])('is unknown under %j', (limits, reason, flag) => {
    expect(detldl([...ENDLESS, ...limits, '--json'])).toMatchObject({
      status: 3,
      json: [
        { verdict: 'unknown', reason: expect.stringMatching(reason), advice: expect.stringContaining(flag) },
      ],
    });
  });

  test('leaves standard output empty where a file was to come', () => {
    expect(detldl(['compile', 'a^50', '--max-states', '5'])).toMatchObject({
      status: 3,
      stdout: '',
      stderr: expect.stringMatching(/^unknown: reached the limit of 5 states/),
    });
  });

  test('ends in one line when the heap is full, with an answer for each input that is left', () => {
    const cwd = folderWith({
      'small.dldl': 'prop p',
      'huge.dldl': `action a def main := a${' ; a'.repeat(900_000)}`,
    });
    const env = { NODE_OPTIONS: '--max-old-space-size=32' };
    expect(detldl(['check', '--json', 'small.dldl', 'huge.dldl', 'small.dldl'], { cwd, env })).toMatchObject({
      status: 3,
      stderr: 'detldl: ran out of memory\n',
      json: [{ verdict: 'ok' }, { input: 'huge.dldl', verdict: 'unknown' }, { verdict: 'unknown' }],
    });
  });

  test('gives each input its own time, even where no budget is ticked', () => {
    const cwd = folderWith({
      'small.dldl': 'prop p',
      'huge.dldl': `action a def main := a${' ; (a)'.repeat(490_000)}`,
    });
    const { status, json } = detldl(['check', '--json', '--timeout', '0.1', 'huge.dldl', 'small.dldl'], {
      cwd,
    });
    expect(status).toBe(3);
    expect(json.map(({ verdict }) => verdict)).toEqual(['unknown', 'ok']);
  });

  test('shows progress only on a terminal, and wipes it', () => {
    const args = [...ENDLESS, '--timeout', '1.5', ...NO_STATE_LIMIT];
    expect(detldl(args).stderr).not.toContain('\r');
    const line = [process.execPath, COMMAND, ...args].map((word) => `'${word}'`).join(' ');
    // `script` lends the command a terminal. Its arguments differ between systems.
    const scriptArgs =
      process.platform === 'linux' ? ['-qec', line, '/dev/null'] : ['-q', '/dev/null', 'sh', '-c', line];
    const shown = spawnSync('script', scriptArgs, { encoding: 'utf8' }).stdout.split('\r\x1b[K');
    expect(shown.at(-2)).toMatch(/^[^\n]* states, [\d.]+ s$/);
    expect(shown.at(-1)).toMatch(/^unknown: /);
  });
});

test('Ctrl-C ends it with one line, even while it waits for input', async () => {
  const cwd = folderWith({ 'small.dldl': 'prop p' });
  const child = spawn(process.execPath, [COMMAND, 'check', 'small.dldl', '-'], { cwd });
  let stderr = '';
  child.stderr.on('data', (chunk) => (stderr += chunk));
  await once(child.stdout, 'data');
  child.kill('SIGINT');
  expect(await once(child, 'close')).toEqual([null, 'SIGINT']);
  expect(stderr).toBe('detldl: interrupted before there was an answer\n');
});

test('a hard timeout stops a loop that never looks at the clock', () => {
  const spin = () => {
    for (;;);
  };
  expect(() => withHardTimeout(spin, 20, 0.02)).toThrow(
    new LimitError('time', 'reached the time limit of 0.02 s'),
  );
  expect(withHardTimeout(() => 7, 1e15, 1e12)).toBe(7);
});

test("the engine's own limits become limit errors, and nothing else does", () => {
  const thrownBy = (work: () => unknown) => {
    try {
      return work();
    } catch (error) {
      return asLimitError(error);
    }
  };
  const recurse = (): number => recurse() + 1;
  expect(thrownBy(recurse)).toEqual(new LimitError('memory', 'ran out of stack space'));
  expect(thrownBy(() => 'x'.repeat(2 ** 30))).toBeInstanceOf(LimitError);
  expect(thrownBy(() => new Int32Array(2 ** 50))).toBeInstanceOf(LimitError);
  expect(thrownBy(() => (1).toFixed(500))).not.toBeInstanceOf(LimitError);
});
