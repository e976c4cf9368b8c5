import { spawnSync } from 'node:child_process';
import { expect, test } from '@jest/globals';

const LINT = `
  import { ESLint } from 'eslint';
  const eslint = new ESLint();
  for (const [filePath, text] of Object.entries(JSON.parse(process.argv[1])))
    console.log(JSON.stringify((await eslint.lintText(text, { filePath }))[0].messages));`;

/** What the linter would say of circles, were each text the content of its file. It is slow to start. */
function circles(texts: Record<string, string>): string[][] {
  const args = ['--input-type=module', '-e', LINT, JSON.stringify(texts)];
  const { stdout } = spawnSync(process.execPath, args, { encoding: 'utf8' });
  return stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line) as { ruleId: string; message: string }[])
    .map((messages) =>
      messages.filter(({ ruleId }) => ruleId === 'local/no-circles').map(({ message }) => message),
    );
}

const [ofFiles, ofFolders] = circles({
  'src/decision-diagrams/bdd.ts':
    "import type { Cube } from './cubes.js';\nimport { ABSENT } from './pair-table.js';",
  'src/compare/theory/new.ts': "export { treeShapes } from '../bounded/shapes.js';",
});

test('the linter refuses a circle of files, also one of types alone', () => {
  expect(ofFiles).toEqual(['This import closes a circle: bdd.ts → cubes.ts → bdd.ts.']);
});

test('the linter refuses a circle of folders in which no file leads back to itself', () => {
  expect(ofFolders).toEqual(['This import closes a circle: theory → bounded → theory.']);
});
