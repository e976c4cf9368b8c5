import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { detldl, folderWith } from '../support/command.js';

const cwd = folderWith({
  'pairs.dldl': `input E/2
module Guess { X(x) <- }
module Keep { P(x) <- X(x). Q(y) <- X(x), E(x, y) }
def main := (Guess ; Keep ; BG(P != now P or Q != now Q))^`,
  'e.json': { domain: ['a', 'b, c'], relations: { E: [['a', 'b, c']] } },
});
const run = (...args: string[]) => detldl(['run', 'pairs.dldl', ...args], { cwd });

test('standard output has only the table, which run reads again', () => {
  const first = run('e.json', '--show', 'P, Q', '--trace', 'run.json');
  expect(first).toMatchObject({ status: 0, stdout: 'a,"b, c"\n', stderr: 'accept\n' });
  writeFileSync(join(cwd, 'held.csv'), first.stdout);
  const [again] = run('held.csv', '--show', 'P,Q', '--replay', 'run.json', '--json').json;
  expect(again).toMatchObject({ verdict: 'accept', held: [['a', 'b, c']] });
});

test('a rejected structure has no table', () => {
  expect(run('e.json', '--show', 'P', '-t', 'main ; fail')).toMatchObject({
    status: 1,
    stdout: '',
    stderr: 'reject\n',
  });
});

test('several structures need --json', () => {
  expect(run('e.json', 'e.json', '--show', 'Q', '--json').json.map(({ held }) => held)).toEqual([
    [['b, c']],
    [['b, c']],
  ]);
  expect(run('e.json', 'e.json', '--show', 'Q').stderr).toContain('takes one structure');
});

test.each([
  [['--show', 'P,R'], 'no register "R"'],
  [['--show', 'P', '--trace', '-'], 'cannot both write to standard output'],
])('%j is refused', (args, message) => {
  expect(run('e.json', ...args)).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining(message),
  });
});
