import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { detldl, folderWith } from '../support/command.js';

const REGISTERS = Array.from({ length: 30 }, (_, at) => `Register${at}`);
const cwd = folderWith({
  'walk.dldl': `
    input E/2, S/1, T/1
    module Start { At(x) <- S(x) }
    module Step { At(y) <- At(x), E(x, y) }
    module Note { Last(x) <- At(x) }
    def main := |Start ; Note ; while At != T do Step end> Last`,
  'wide.dldl': `${REGISTERS.map((name) => `module Set${name} { ${name}(x) <- }`).join('\n')}
    def main := ${REGISTERS.map((name) => `Set${name}`).join(' ; ')}`,
  'fork.json': {
    domain: ['a', 'b', 'c'],
    relations: {
      E: [
        ['a', 'b'],
        ['a', 'c'],
      ],
      S: ['a'],
      T: ['c'],
    },
  },
  'apart.json': { relations: { E: [], S: ['a'], T: ['b'] } },
  'line.json': { relations: { E: Array.from({ length: 2000 }, (_, at) => [at, at + 1]), S: [0], T: [2000] } },
  'names.json': { relations: { E: [['\x1b[2J', 'two\nlines']], S: ['\x1b[2J'], T: ['two\nlines'] } },
  'edges.csv': 'from,to\n007,7\n',
  'tables/road.csv': 'x,y\n',
  'tables/S.facts': 'x\n',
  'tables/T.facts': 'y\n',
});
const run = (...args: string[]) => detldl(['run', 'walk.dldl', ...args], { cwd });

describe('the table', () => {
  test('has the steps of a main query, and the registers after each', () => {
    expect(run('fork.json', '--count')).toMatchObject({
      status: 0,
      stderr: '',
      stdout: `accept
  step  move   At  Last
     1  Start  a   ·
     2  Note   a   a
     3  Step   c   a
certificates: 1
`,
    });
  });

  test('shows a long run by its ends, with what was written long before', () => {
    const lines = run('line.json').stdout.trimEnd().split('\n');
    expect(lines).toHaveLength(23);
    expect(lines[12]).toBe('  … 1,982 more steps');
    expect(lines[22].trim().split(/ +/)).toEqual(['2002', 'Step', '2000', '0']);
  });

  test('lists what each step wrote if the registers are too many', () => {
    const { stdout } = detldl(['run', 'wide.dldl', '-'], { cwd, input: '{"domain": 1}' });
    expect(stdout).toMatch(/^ +30 +SetRegister29 +Register29 = 0$/m);
  });

  test('spells out control characters', () => {
    expect(run('names.json').stdout).toMatch(/^ +3 +Step +"two\\nlines" +\\u001b\[2J$/m);
  });
});

test('each structure gets its own answer and its own limits', () => {
  const { status, json } = run(
    'line.json',
    'fork.json',
    'gone.json',
    'apart.json',
    '--max-states',
    '100',
    '--count',
    '--json',
  );
  expect(status).toBe(3);
  expect(json).toEqual([
    {
      input: 'line.json',
      verdict: 'unknown',
      reason: expect.stringContaining('100'),
      advice: expect.any(String),
    },
    { input: 'fork.json', verdict: 'accept', steps: 3, count: '1' },
    { input: 'gone.json', verdict: 'error', error: { message: 'no such file', file: 'gone.json' } },
    { input: 'apart.json', verdict: 'reject', count: '0' },
  ]);
});

test('a compiled 2dfa is run as it stands, and a dfa is refused', () => {
  const runCompiled = (stage: string) =>
    detldl(['run', '-', 'fork.json'], {
      cwd,
      input: detldl(['compile', 'walk.dldl', '--stage', stage], { cwd }).stdout,
    });
  expect(runCompiled('2dfa').stdout).toBe(run('fork.json').stdout);
  expect(runCompiled('dfa')).toMatchObject({ status: 2, stderr: expect.stringContaining('--stage 2dfa') });
});

describe('certificates', () => {
  test('an accepting run replays, but not on another structure', () => {
    run('fork.json', '--trace', 'good.json');
    expect(run('fork.json', 'apart.json', '--replay', 'good.json', '--json').json).toMatchObject([
      { verdict: 'accept', steps: 3 },
      { verdict: 'stuck', stuck: { step: 2, cause: 'bad step' } },
    ]);
  });

  test('a stuck run says where and why, and is written too', () => {
    const { status, stdout } = run('fork.json', '--choice', 'first', '--trace', 'stuck.json');
    expect(status).toBe(1);
    expect(stdout).toMatch(/^stuck: after 3 steps[^]*At = T[^]*proves nothing about the structure/);
    expect(JSON.parse(readFileSync(join(cwd, 'stuck.json'), 'utf8')).steps).toHaveLength(3);
  });

  test('a rejection writes none, and says so', () => {
    expect(run('apart.json', '--trace', 'none.json')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('was not written'),
    });
    expect(existsSync(join(cwd, 'none.json'))).toBe(false);
  });

  test('one on standard output has it to itself', () => {
    const { stdout, stderr } = run('fork.json', '--trace', '-');
    expect(JSON.parse(stdout)).toMatchObject({ version: 1 });
    expect(stderr).toMatch(/^accept\n/);
  });

  test('the seed decides a random run', () => {
    const input = '{"domain": 50}';
    const traceWith = (seed: string) =>
      detldl(['run', 'wide.dldl', '-', '--choice', 'random', '--seed', seed, '--trace', '-'], { cwd, input })
        .stdout;
    const first = traceWith('1');
    expect([traceWith('1') === first, traceWith('2') === first]).toEqual([true, false]);
  });
});

describe('structures', () => {
  test('a table takes its sets, its direction and its header from the options', () => {
    const backwards = ['edges.csv', '--set', 'S=7', '--set', 'T=007'];
    expect(run(...backwards)).toMatchObject({ status: 1, stderr: expect.stringMatching(/note: .*header/) });
    expect(run(...backwards, '--undirected').status).toBe(0);
    expect(run('edges.csv', '--set', 'S=from', '--set', 'T=to', '--no-header').status).toBe(0);
  });

  test('what was guessed is said even if the reading then fails', () => {
    expect(run('edges.csv', '--set', 'S=7').stderr).toMatch(
      /note: .*header[^]*error: the input T\/1 is missing/,
    );
  });

  test('a folder has a table for each relation', () => {
    expect(run('tables', '--bind', 'E=road', '--no-header').status).toBe(0);
  });

  test('--format says what standard input is', () => {
    const input = 'e(1,2). s(1). t(2).';
    expect(detldl(['run', 'walk.dldl', '-', '--format', 'facts'], { cwd, input }).status).toBe(0);
    expect(detldl(['run', 'walk.dldl', '-', '--format', 'json'], { cwd, input }).stderr).toMatch(
      /^<stdin>:1:1: error/,
    );
  });
});

test.each([
  ['--count --choice first', '--choice first and --count'],
  ['--replay c.json --choice random', '--choice random and --replay'],
  ['--replay c.json --count', '--count and --replay'],
  ['--header --no-header', '--header and --no-header'],
  ['apart.json --trace c.json', 'one structure'],
  ['--trace fork.json', 'this is an input'],
  ['--trace - --json', 'both go to standard output'],
  ['--set U=a', 'no input "U"'],
])('%s is refused', (options, message) => {
  expect(run('fork.json', ...options.split(' '))).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
});
