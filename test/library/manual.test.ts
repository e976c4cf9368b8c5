import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { runInNewContext } from 'node:vm';
import { expect, test } from '@jest/globals';
import { buildSync } from 'esbuild';
import type * as TypeScript from 'typescript';
import * as library from '../../src/index.js';
import { someOf } from '../support/rounds.js';
import { ROOT, folderWith } from '../support/command.js';

const ts: typeof TypeScript = requireOutside('typescript');
const MANUAL = readFileSync(join(ROOT, 'docs/library.md'), 'utf8');
const CODE_BLOCK = /^```\w*\n([^]*?)^```$/gm;
const USERS: Record<string, string> = {
  ...Object.fromEntries(
    [...MANUAL.matchAll(CODE_BLOCK)].map(([, code], at) => [`example-${at + 1}.ts`, code]),
  ),
  'strict-user.ts': readFileSync(join(ROOT, 'test/library/strict-user.ts'), 'utf8'),
};
const ENTRIES = { detldl: join(ROOT, 'src/index.ts'), 'detldl/image': join(ROOT, 'src/cli/drawing/draw.ts') };

// Another project, which has the package installed.
const cwd = folderWith({ ...USERS, 'package.json': { type: 'module' } });
mkdirSync(join(cwd, 'node_modules'));
symlinkSync(ROOT, join(cwd, 'node_modules/detldl'));
symlinkSync(join(ROOT, 'samples'), join(cwd, 'samples'));

const program = ts.createProgram(
  Object.keys(USERS).map((name) => join(cwd, name)),
  {
    strict: true,
    module: ts.ModuleKind.NodeNext,
    target: ts.ScriptTarget.ES2023,
    lib: ['lib.es2023.d.ts'],
    types: ['node'],
    typeRoots: [join(ROOT, 'node_modules/@types')],
    // The quick build that tests use writes no declarations.
    paths: Object.fromEntries(Object.entries(ENTRIES).map(([name, path]) => [name, [path]])),
  },
);

test.each(someOf(Object.keys(USERS)))('%s is strict TypeScript, and prints what it says', (name) => {
  const source = program.getSourceFile(join(cwd, name));
  const errors = [...program.getSyntacticDiagnostics(source), ...program.getSemanticDiagnostics(source)];
  expect(errors.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n'))).toEqual([]);
  const script = join(cwd, name.replace(/ts$/, 'js'));
  buildSync({ entryPoints: [join(cwd, name)], outfile: script });
  const printed = [...USERS[name].matchAll(/console\.log\(.*\); \/\/ (.*\n)/g)]
    .map(([, line]) => line)
    .join('');
  expect(printed).not.toBe('');
  expect(spawnSync(process.execPath, [script], { cwd, encoding: 'utf8' })).toMatchObject({
    stderr: '',
    stdout: printed,
  });
});

test('each name in the manual is used by one of those', () => {
  const spans = [...MANUAL.replace(CODE_BLOCK, '').matchAll(/`([^`]+)`/g)].map(([, span]) => span);
  // Flags belong to the command, and the names of positional parameters are only placeholders.
  const names = spans
    .filter((span) => !span.includes('--'))
    .flatMap((span) => span.replace(/\([^{)]*/, ' ').match(/[a-z]\w*(\.\w+)*/gi) ?? []);
  const code = Object.values(USERS)
    .join('\n')
    .replace(/\/\/ .*/g, '');
  expect(names).toContain('acceptingRun');
  expect(names.filter((name) => !new RegExp(`${name}\\b`).test(code))).toEqual([]);
});

test('the manual describes every export', () => {
  expect(Object.keys(library).filter((name) => !MANUAL.includes(`\`${name}`))).toEqual([]);
});

test('every type that a signature leads to is exported', () => {
  const checker = program.getTypeChecker();
  const resolve = (symbol: TypeScript.Symbol) =>
    symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  const exported = Object.values(ENTRIES)
    .flatMap((path) => checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(path)!)!))
    .map(resolve);
  // The manual says that the fields of these may change.
  const isHandle = ({ name }: TypeScript.Symbol) =>
    /^(Program|Structure|\w+Automaton)$/.test(name) && name !== 'readAutomaton';
  const named = new Set<TypeScript.Symbol>();
  const visit = (node: TypeScript.Node): void => {
    const name = ts.isTypeReferenceNode(node)
      ? node.typeName
      : ts.isExpressionWithTypeArguments(node) && node.expression;
    if (name) named.add(resolve(checker.getSymbolAtLocation(name)!));
    if (!ts.isBlock(node)) ts.forEachChild(node, visit);
  };
  for (const symbol of exported) if (!isHandle(symbol)) symbol.declarations!.forEach(visit);
  const own = [...named].filter(
    ({ flags, declarations }) =>
      !(flags & ts.SymbolFlags.TypeParameter) &&
      declarations![0].getSourceFile().fileName.startsWith(join(ROOT, 'src')),
  );
  expect(own.map(({ name }) => name)).toContain('CertificateStep');
  expect(own.filter((symbol) => !exported.includes(symbol)).map(({ name }) => name)).toEqual([]);
});

test('it bundles for a browser, and needs none of the globals of Node', async () => {
  const contents = `
    import { equiv, readStructure } from 'detldl';
    const sizeOf = async (name, content) => (await readStructure({ name, content })).structure.domain.size;
    const graph = '<graphml><graph edgedefault="directed"><node id="a"/></graph></graphml>';
    globalThis.answers = Promise.all([equiv('a ; id', 'a').verdict, sizeOf('e.csv', '"1",2\\n2,3'), sizeOf('g.graphml', graph)]);`;
  const [script] = buildSync({
    stdin: { contents, resolveDir: cwd },
    bundle: true,
    write: false,
    platform: 'browser',
  }).outputFiles;
  const page: Record<string, unknown> = { TextDecoder, TextEncoder };
  runInNewContext(script.text, page);
  expect(JSON.stringify(await page.answers)).toBe('["equal",3,1]');
});
