import { spawnSync } from 'node:child_process';
import { expect, test } from '@jest/globals';

/** What the linter would say of circles, were `text` the content of `file`. */
function circles(file: string, text: string): string[] {
  const args = ['node_modules/eslint/bin/eslint.js', '--format', 'json', '--stdin', '--stdin-filename', file];
  const { stdout } = spawnSync(process.execPath, args, { input: text, encoding: 'utf8' });
  const [{ messages }] = JSON.parse(stdout) as { messages: { ruleId: string; message: string }[] }[];
  return messages.filter(({ ruleId }) => ruleId === 'local/no-circles').map(({ message }) => message);
}

test('the linter refuses a circle of files, also one of types alone', () => {
  const text = "import type { Cube } from './cubes.js';\nimport { ABSENT } from './pair-table.js';";
  expect(circles('src/decision-diagrams/bdd.ts', text)).toEqual([
    'This import closes a circle: bdd.ts → cubes.ts → bdd.ts.',
  ]);
});

test('the linter refuses a circle of folders in which no file leads back to itself', () => {
  expect(circles('src/compare/theory/new.ts', "export { treeShapes } from '../bounded/shapes.js';")).toEqual([
    'This import closes a circle: theory → bounded → theory.',
  ]);
});
