import { existsSync, readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import type { Sample } from '../../src/playground/state.js';
import { ROOT, detldl, folderWith } from '../support/command.js';

const CONNECTIVITY = join(ROOT, 'samples/connectivity.dldl');

function contentOf(page: string) {
  return JSON.parse(/<script type="application\/json" id="content">([^<]*)<\/script>/.exec(page)![1]);
}

function startOf(args: string[], files: Record<string, unknown> = {}, input?: string) {
  const { stdout, stderr, status } = detldl(['playground', ...args], { cwd: folderWith(files), input });
  if (status !== 0) throw new Error(stderr);
  return contentOf(stdout).start;
}

test('writes one file, whose policy allows no request', () => {
  const cwd = folderWith();
  const { json } = detldl(['playground', '-o', 'page.html', '--json'], { cwd });
  expect(json).toEqual([{ verdict: 'ok', output: 'page.html' }]);
  expect(readdirSync(cwd)).toEqual(['page.html']);
  const page = readFileSync(join(cwd, 'page.html'), 'utf8');
  const [, policy] = /"Content-Security-Policy" content="([^"]*)"/.exec(page)!;
  expect(policy).toMatch(/^default-src 'none'; script-src 'sha256-[^']+' 'wasm-unsafe-eval';/);
  expect(policy).not.toMatch(/http|\*|'self'|connect-src/);
  expect(contentOf(page).start.program).toBe(readFileSync(CONNECTIVITY, 'utf8'));
});

test('the menu has every law, and both structures of every program and machine', () => {
  const { samples } = contentOf(detldl(['playground']).stdout);
  const on = (tab: string) => samples.filter((sample: Sample) => sample.state.tab === tab);
  expect(on('compare')).toHaveLength(
    readFileSync(join(ROOT, 'samples/laws.dldl'), 'utf8').match(/detldl equiv/g)!.length,
  );
  const structures = readdirSync(join(ROOT, 'samples/structures')).filter((name) =>
    /-(accept|reject)\.json$/.test(name),
  );
  expect(on('run')).toHaveLength(structures.length);
});

test('none of the page is in the code of the command', () => {
  const code = readdirSync(join(ROOT, 'dist/cli')).filter((name) => name.endsWith('.js'));
  const isOfPage = (name: string) =>
    /node_modules\/@(codemirror|viz-js)/.test(readFileSync(join(ROOT, 'dist/cli', name), 'utf8'));
  expect(code.filter(isOfPage)).toEqual([]);
});

test('opens with a program and a term of it, a term in place, or an automaton', () => {
  expect(startOf(['-', '-t', 'a ; a'], {}, 'action a')).toEqual({ program: 'action a', term: 'a ; a' });
  expect(startOf(['a^ ; p?'])).toEqual({ program: 'a^ ; p?' });
  const automaton = detldl(['compile', 'a', '--stage', 'dfa']).stdout;
  expect(startOf(['a.json'], { 'a.json': automaton })).toEqual({ program: automaton, stage: 'dfa' });
});

test('a structure keeps its own text, with the options that it is read by', () => {
  const args = [CONNECTIVITY, 'roads.csv', '--set', 'S=a', '--set', 'T=c', '--undirected'];
  const { structure, options } = startOf(args, { 'roads.csv': 'a,b\r\nb,c\r\n' });
  expect({ structure, options }).toEqual({
    structure: 'a,b\nb,c\n',
    options: '--set S=a --set T=c --undirected',
  });
});

test.each([
  ['a folder', 'roads', { 'roads/E.csv': 'x y,z\n' }],
  ['a file that only its name makes a table', 'roads.csv', { 'roads.csv': '[1],z\nx y,z\n' }],
])('%s becomes JSON', (_, file, files) => {
  const { structure, options } = startOf(
    [CONNECTIVITY, file, '--set', 'S=x y', '--set', 'T=z', '--no-header'],
    files,
  );
  expect(JSON.parse(structure).relations).toEqual({
    E: expect.arrayContaining([['x y', 'z']]),
    S: ['x y'],
    T: ['z'],
  });
  expect(options).toBe('');
});

test.each([
  [['bad.dldl'], /^bad\.dldl:1:13: error/],
  [[CONNECTIVITY, 'set.json'], /the input E\/2 is missing/],
  [[CONNECTIVITY, 'huge.json'], /larger than the limit of 16 MB/],
  [[CONNECTIVITY, '--set', 'S=a'], /--set needs a STRUCTURE/],
  [['-t', 'main'], /--term needs a SOURCE/],
])('refuses %j, and writes nothing', (args, message) => {
  const huge = args.includes('huge.json') ? ' '.repeat(16_000_001) : '';
  const cwd = folderWith({ 'bad.dldl': 'def main := Nothing', 'set.json': { domain: 2 }, 'huge.json': huge });
  const { status, stderr } = detldl(['playground', ...args, '-o', 'page.html'], { cwd });
  expect({ status, stderr }).toEqual({ status: 2, stderr: expect.stringMatching(message) });
  expect(existsSync(join(cwd, 'page.html'))).toBe(false);
});
