import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { COMMANDS } from '../../src/cli/commands/index.js';
import { assignments, commonOptions, oneOf, text } from '../../src/cli/arguments/options.js';
import { checkOperands, readOptions, splitWords } from '../../src/cli/arguments/parse.js';
import { COMMAND, ROOT, detldl, folderWith } from '../support/command.js';
import { someOf } from '../support/rounds.js';

const options = {
  ...commonOptions,
  term: text('TERM', '', 't'),
  stage: oneOf(['2afa', '2dfa', 'dfa'], ''),
  set: assignments('S=a,b', ''),
};

function parse(...argv: string[]) {
  const words = splitWords(argv, options);
  if (words.fault) throw words.fault;
  return { operands: words.operands, ...readOptions(words, options) };
}

describe('words', () => {
  test('stay the text that they are', () => {
    expect(parse('1e3', '007', '-', '--json', 'true', '-t', '0x10', 'false', '--', '--json')).toMatchObject({
      operands: ['1e3', '007', '-', 'true', 'false', '--json'],
      term: '0x10',
      json: true,
    });
    expect(parse('--term="a"').term).toBe('"a"');
    expect(parse('-t', '-').term).toBe('-');
  });

  test('assignments may be repeated, for any name and any value', () => {
    const { set } = parse('--set', 'S=a,b', '--set=__proto__=x=y', '--set', 'T=', '--set', 'U=-1');
    expect([...set]).toEqual([
      ['S', 'a,b'],
      ['__proto__', 'x=y'],
      ['T', ''],
      ['U', '-1'],
    ]);
  });

  test('numbers are read in decimal', () => {
    expect(parse('--timeout', '.5', '--max-states', '1e6')).toMatchObject({
      timeout: 0.5,
      'max-states': 1e6,
    });
  });

  test.each([
    ['--timeout 0', '--timeout takes a number of seconds above 0, not "0"'],
    ['--timeout -1', '--timeout takes a number'],
    ['--timeout 1e999', '--timeout takes a number'],
    ['--timeout soon', '--timeout takes a number'],
    ['--max-states 1.5', '--max-states takes a whole number, 1 or more, not "1.5"'],
    ['--max-states 0x10', '--max-states takes a whole number'],
    ['--stage nfa', '--stage takes one of 2afa, 2dfa, dfa, not "nfa"'],
    ['-t a --term b', '--term is given more than once'],
    ['--stage dfa --stage dfa', '--stage is given more than once'],
    ['--set S', '--set takes S=a,b, not "S"'],
    ['--set S=a --set S=b', '--set is given twice for S'],
    ['-t', '-t needs a value'],
    ['--stage --json', '--stage needs a value'],
    ['--json=1', '--json takes no value'],
    ['--no-json', 'unknown option --no-json'],
    ['--constructor', 'unknown option --constructor'],
    ['--__proto__', 'unknown option --__proto__'],
    ['-json', 'unknown option -json'],
  ])('%s is refused', (line, message) => {
    expect(() => parse(...line.split(' '))).toThrow(message);
  });

  test('operands are counted', () => {
    expect(() => checkOperands(['a'], ['SOURCE', 'PATH...'], '')).toThrow('PATH is missing');
    expect(() => checkOperands(['a', 'b'], ['SOURCE'], '')).toThrow('unexpected argument "b"');
    expect(() => checkOperands(['a', 'b', 'c'], ['SOURCE', '[PATH...]'], '')).not.toThrow();
  });
});

describe('the command', () => {
  test('lists every command in its help, which is an error only if nothing was asked', () => {
    const help = detldl(['--help']);
    expect(help).toMatchObject({ status: 0, stderr: '' });
    for (const name of COMMANDS.keys()) expect(help.stdout).toContain(`detldl ${name} `);
    expect(detldl([])).toMatchObject({ status: 2, stdout: '', stderr: help.stdout });
  });

  test.each(someOf([...COMMANDS.keys()]))(
    '%s has a help, and the manual names each of its options',
    (name) => {
      const { status, stdout } = detldl([name, '--help']);
      expect(status).toBe(0);
      expect(stdout).toMatch(new RegExp(`^detldl ${name} .*\\[options\\]`));
      const manual = readFileSync(join(ROOT, 'docs/commands.md'), 'utf8');
      const flags = [...stdout.matchAll(/^ {2}(?:-\w, | {4})(--[\w-]+)/gm)].map(([, flag]) => flag);
      expect(flags).toContain('--json');
      expect(flags.filter((flag) => !manual.includes(flag))).toEqual([]);
    },
  );

  test("prints the package's version", () => {
    const { version } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
    expect(detldl(['--version']).stdout).toBe(`${version}\n`);
  });

  test('suggests a command and an option', () => {
    expect(detldl(['compil', 'a'])).toMatchObject({
      status: 2,
      stderr: 'detldl: error: unknown command "compil"\n  hint: did you mean compile?\n',
    });
    expect(detldl(['compile', 'a', '--stag', 'dfa', '--json'])).toMatchObject({
      status: 2,
      json: [
        { verdict: 'error', error: { message: 'unknown option --stag', hint: 'did you mean --stage?' } },
      ],
    });
  });

  test('takes a common option before the command too', () => {
    expect(detldl(['--json', 'compile', 'a', '--stats']).json).toMatchObject([{ stage: '2dfa' }]);
  });

  test.each([['--json --version'], ['--version --json'], ['--timeout 5 --version'], ['run --version']])(
    '%s prints the version',
    (line) => {
      const { stdout, status } = spawnSync(process.execPath, [COMMAND, ...line.split(' ')], {
        encoding: 'utf8',
      });
      expect({ stdout, status }).toEqual({ stdout: detldl(['--version']).stdout, status: 0 });
    },
  );

  test.each([
    ['--timeout 5 --help', '--help'],
    ['--timeout 5 help', '--help'],
    ['help run', 'run --help'],
    ['--term run --help compile', 'compile --help'],
  ])('%s is %s', (line, plain) => {
    expect(detldl(line.split(' '))).toEqual(detldl(plain.split(' ')));
  });

  test.each([
    ['--term run'],
    ['-t run'],
    ['--term=run'],
    ['-o check --term run'],
    ['--stage 2afa --term run'],
  ])('does not take the value in %s for the command', (before) => {
    const cwd = folderWith({ 'f.dldl': 'action a  def run := a ; a' });
    expect(detldl([...before.split(' '), 'compile', 'f.dldl', '--stats', '--json'], { cwd })).toMatchObject({
      status: 0,
      json: [{ verdict: 'ok', states: expect.any(Number) }],
    });
  });

  test.each([
    ['--term run', 'the command is missing'],
    ['--json compil a', 'unknown command "compil"'],
    ['--bogus compile a', 'unknown option --bogus'],
  ])('%s is refused', (line, message) => {
    expect(detldl(line.split(' '))).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  });
});
