import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { check, load, run, termText } from '../../src/index.js';
import { standingAlone } from '../../src/library/source-files.js';
import { detldl, folderWith } from '../support/command.js';
import { refusal } from '../support/refusal.js';

const among = (files: Record<string, string>) => ({
  file: 'main',
  resolveImport: (path: string) => (path in files ? { file: path, content: files[path] } : undefined),
});
const textOf = (main: string, files = {}) => termText(load(main, among(files)));

describe('files', () => {
  test('one that is reached twice counts once', () => {
    const files = { a: 'import "c" def A := x', b: 'import "c" def B := x^', c: 'action x' };
    expect(textOf('import "a" import "b" import "a" def main := A ; B ; x', files)).toBe('x ; x^ ; x');
  });

  test('an imported main is seen only in its own file', () => {
    const files = { a: 'action x def main := x def Twice := main ; main' };
    expect(textOf('import "a" def main := Twice^', files)).toBe('(x ; x)^');
    expect(refusal(() => textOf('import "a"', files)).message).toBe("there is no definition of 'main'");
  });

  test('each may declare the inputs that it needs', () => {
    const { vocabulary } = load('import "a" input E/2, S/1 def main := id', among({ a: 'input E/2' }));
    expect(vocabulary.inputs.map(({ name }) => name)).toEqual(['E', 'S']);
  });

  test.each([
    ['a cycle', { a: 'import "b"', b: '\nimport "a"' }, 'b', 2, /cycle: a imports b imports a$/],
    [
      'a cycle through the main file',
      { a: 'import "main"', main: '' },
      'a',
      1,
      /main imports a imports main$/,
    ],
    ['a missing file', { a: 'import "b"' }, 'a', 1, /^cannot import "b": no such file$/],
    ['a clash', { a: 'action x' }, 'main', 2, /'x' is declared twice/],
    ['an input of another arity', { a: 'input E/3' }, 'main', 2, /'E' is declared twice/],
    ['a name of the importer', { a: 'def A := x' }, 'a', 1, /unknown name 'x'/],
    ['a syntax error', { a: '\n\ndef := x' }, 'a', 3, /^expected a name/],
    ['an unknown library', { a: 'import sets' }, 'a', 1, /no library 'sets'/],
  ])('%s is an error with its place', (_, files, file, line, message) => {
    const error = refusal(() => check('import "a"\naction x input E/2', among(files)));
    expect(error).toMatchObject({ place: { file, line }, message: expect.stringMatching(message) });
  });

  test('imports that never end are refused', () => {
    const resolveImport = (path: string) => ({ file: path, content: `import "${path}x"` });
    expect(refusal(() => check('import "x"', { resolveImport })).message).toMatch(/limit of 500 files/);
  });

  test('without a resolver there is only std', () => {
    expect(check('import std')).toEqual([]);
    expect(refusal(() => check('import "a"')).message).toMatch(/no files here/);
  });

  test('a promise in another file is named with it', () => {
    const a = 'import std input E/2\ndef Walk := promise(Follow(E, X; X)^)';
    const program = load('import "a" def main := Guess(X) ; Walk ; Related(E, X, X)', among({ a }));
    const structure = {
      relations: {
        E: [
          [0, 1],
          [0, 2],
        ],
      },
    };
    expect(run(program, structure)).toMatchObject({ assuming: [expect.stringMatching(/on line 2 of a$/)] });
  });
});

test('import and std are still names', () => {
  expect(textOf('action std, import import std def main := import ; std def other := import')).toBe(
    'import ; std',
  );
  expect(textOf('module import(std) { std(import) <- } def main := import(X)')).toBe('import(X)');
});

describe('std', () => {
  test('leaves no trace where it is not used', () => {
    const text = 'module Step { X(x) <- } def main := any ; Step';
    expect(load(`import std ${text}`).vocabulary).toEqual(load(text).vocabulary);
  });

  test('is hidden by the program, and keeps its own meaning', () => {
    const text = `import std input S/1, Mark/1 module Guess(To) { To(x) <- S(x) } def BE(p) := fail
      def main := Saturate(M, X, id) ; Pick(Mark; X) ; In(M, X) ; Guess(X) ; Is(S, X)`;
    const program = load(text);
    expect(program.vocabulary.actions.map(({ name }) => name)).toEqual(
      expect.arrayContaining(['Guess(X)', 'std_Guess(X)', 'Copy(std_Mark; X)']),
    );
    expect(run(program, { relations: { S: ['a'], Mark: ['b'] } }).verdict).toBe('accept');
  });

  test('keeps its registers from the program', () => {
    const program = load('import std def main := Guess(Side) ; Copy(Side; X) ; Union(id, id) ; Side = X');
    expect(run(program, { domain: 1 }).verdict).toBe('accept');
  });

  test('is not hidden in a file that the program imports', () => {
    const files = { a: 'import std def A := Guess(X)' };
    expect(textOf('import "a" def Guess := fail def main := A ; Guess', files)).toBe('std_Guess(X) ; fail');
  });
});

test('a program in one text means the same', () => {
  const files = {
    a: 'import std input E/2, S/1 def main := Guess(X) def A := main ; Last # no line break',
    b: 'import "a"\ninput E/2 def main := A^',
  };
  const main = 'import "b" import "a" input T/1, S/1 def Guess := id def Last := fail def main := A ; Guess';
  const options = { ...among(files), term: 'main ; Last ; Guess' };
  const { text, term } = standingAlone(main, options);
  expect(termText(load(text, { term }))).toBe(termText(load(main, options)).replace('std_', ''));
});

describe('the command', () => {
  const cwd = folderWith({
    'main.dldl': 'import "lib/hop.dldl" import "link.dldl"\ndef main := Guess(X) ; Hop',
    'lib/hop.dldl': 'import "../edges.dldl" def Hop := Follow(E, X; X)',
    'edges.dldl': 'import std input E/2 def Loop := Related(E, X, X)',
    'lost.dldl': '\nimport "edge.dldl"',
    'graph.json': { relations: { E: [[0, 1]] } },
  });
  symlinkSync(join(cwd, 'edges.dldl'), join(cwd, 'link.dldl'));

  test('reads each file from beside its importer, and compiles them into one that stands alone', () => {
    const input = detldl(['compile', 'main.dldl'], { cwd }).stdout;
    expect(detldl(['run', '-', join(cwd, 'graph.json')], { input }).stdout).toMatch(/^accept/);
  });

  test('places a missing file at its import', () => {
    expect(detldl(['check', 'lost.dldl'], { cwd }).stderr).toMatch(
      /^lost.dldl:2:8: error: cannot import "edge.dldl": no such file\n[^]*did you mean edges.dldl/,
    );
  });

  test('gives the page a program that needs no file', () => {
    const [, content] = /id="content">([^<]*)</.exec(detldl(['playground', 'main.dldl'], { cwd }).stdout)!;
    expect(termText(load(JSON.parse(content).start.program))).toBe('Guess(X) ; Follow(E, X; X)');
  });
});
