// The quick cases. bench/limits.ts has them all, with a chain of 100,000 steps through every command.
import { truncateSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { detldl, folderWith } from '../support/command.js';
import { EVERY_COMMAND, NESTINGS, chain, filesFor } from '../support/large-inputs.js';
import { LIMIT_CASES, PICK, REFUSAL } from '../support/limit-cases.js';
import { share, someOf } from '../support/rounds.js';

const CAPS = ['--timeout', '90', '--max-memory', '1500'];
const capped = (line: string, cwd: string) => detldl([...line.split(' '), ...CAPS], { cwd });

describe.each(someOf(LIMIT_CASES))(
  'the limit on $name',
  ({ under, over, overBytes, command, input, heavy }) => {
    test('is a short refusal far over', () => {
      const cwd = folderWith({ input: input(over), 'pick.dldl': PICK });
      if (overBytes) truncateSync(join(cwd, 'input'), overBytes);
      const { status, stderr } = capped(command, cwd);
      expect({ status, stderr }).toEqual({ status: 2, stderr: expect.stringMatching(REFUSAL) });
      expect(stderr.length).toBeLessThan(600);
    });

    if (heavy) return;
    test('is no obstacle just under', () => {
      const { status, stderr } = capped(command, folderWith({ input: input(under), 'pick.dldl': PICK }));
      expect({ status, stderr }).toEqual({ status: 0, stderr: expect.not.stringContaining('error') });
    });
  },
);

test('a stream that never ends is refused', () => {
  expect(detldl(['from-turing', '/dev/zero']).stderr).toMatch(REFUSAL);
});

describe('deep nesting of several kinds', () => {
  const { brackets, converses, unions, macros, negations } = NESTINGS;
  const alternatives = [brackets, converses, unions, negations, macros].map((nest) =>
    nest(2 * Math.ceil(share(1000))),
  );
  const cwd = folderWith(filesFor(alternatives.join(' or '), 1));
  test.each(EVERY_COMMAND)('%s', (line) => {
    const { status, stderr } = capped(line, cwd);
    expect(stderr).toMatch(/^(wrote .*\n)?$/);
    expect(status).toBe(0);
  });
});

test('a long chain is parsed, compiled and run', () => {
  const steps = Math.ceil(share(100_000));
  const cwd = folderWith(filesFor(chain(steps), 0));
  expect(capped('run term.dldl structure.json --json', cwd).json).toMatchObject([
    { verdict: 'accept', steps },
  ]);
});
