import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import type * as TypeScript from 'typescript';
import { compile, equiv, load, readStructure, run } from '../../src/index.js';
import { withOptionNames } from '../../src/library/option-names.js';
import { refusal } from '../support/refusal.js';

const ts: typeof TypeScript = requireOutside('typescript');
const connectivity = load(readFileSync('samples/connectivity.dldl'));
/** These speak only to users of the command or the page. A Turing machine's program has a comment for them. */
const FOR_SHELLS =
  /^(cli|playground|turing\/machine-to-term|library\/(source-files|option-names))|\.generated\.ts$/;
const FLAG = /(^|[ (])(--[a-z]|-[a-z]\b)/;

/** The strings of a source file, with `X` for each value that is filled in. */
function stringsIn(path: string): string[] {
  const strings: string[] = [];
  const visit = (node: TypeScript.Node): void => {
    if (ts.isStringLiteralLike(node)) strings.push(node.text);
    if (ts.isTemplateExpression(node))
      strings.push(
        [node.head, ...node.templateSpans.map(({ literal }) => literal)]
          .map(({ text }) => text)
          .join('X')
          .replace(/-tX/, '-t,'),
      );
    ts.forEachChild(node, visit);
  };
  visit(ts.createSourceFile(path, readFileSync(path, 'utf8'), ts.ScriptTarget.Latest));
  return strings;
}

test('every flag that a stage can mention has a name in the library', () => {
  const files = readdirSync('src', { recursive: true }).filter(
    (name) => name.endsWith('.ts') && !FOR_SHELLS.test(name),
  );
  const withFlags = files.flatMap((name) => stringsIn(join('src', name))).filter((text) => FLAG.test(text));
  expect(withFlags.length).toBeGreaterThan(20);
  expect(withFlags.map(withOptionNames).filter((text) => FLAG.test(text))).toEqual([]);
});

test('errors, notes and advice name options', async () => {
  const graph = { relations: { E: [[0, 1]], start: [0], T: [1] } };
  expect(refusal(() => run(connectivity, graph)).hint).toBe(
    'give its elements with `set: { S: \'a,b\' }`, or read it with `bind: { S: \'NAME\' }` from one of "start", "T"',
  );
  expect(refusal(() => compile(compile('a'), { stage: 'dfa' })).hint).toBe(
    "compile the source with `stage: 'dfa'` or `stage: '2afa'`",
  );
  expect(equiv('a^9', 'a', { maxStates: 2 }).advice).toBe('raise the limit with `maxStates`');
  const colouring = compile(load(readFileSync('samples/two-colours.dldl')));
  expect(run(colouring, { domain: 50, relations: { E: [[0, 0]] } }, { maxStates: 20 }).advice).toMatch(
    /\(`choice: 'first'`\).*`maxStates` or `timeoutSeconds`/,
  );
  expect(
    equiv(connectivity, load(readFileSync('samples/connectivity.dldl'), { term: 'Start' }), {
      on: 'structures',
      upTo: 0,
    }).advice,
  ).toBe('search further with `upTo`');
  const { notes } = await readStructure({ name: 'e.csv', content: 'from,to\na,b\n' });
  expect(notes[0].hint).toBe('`header: false` reads it as data');
});

test("the user's own text stays as it is", () => {
  const graph = { relations: { E: [[0, 1]], T: [1] } };
  expect(refusal(() => run(connectivity, graph, { set: { S: ['a --set b'] } })).message).toBe(
    '`set.S`: the structure has no element "a --set b"',
  );
});
