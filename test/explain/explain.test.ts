import { readFileSync } from 'node:fs';
import { expect, test } from '@jest/globals';
import { automatonText, compile, explain, invariance, load, readAutomaton } from '../../src/index.js';
import { runOnStructure } from '../../src/run/run-on-structure.js';
import { seededRandom } from '../../src/support/random.js';
import { detldl, folderWith } from '../support/command.js';
import { SETS, aroundLoop, sparseStructure } from '../support/random-loops.js';
import { ROUNDS } from '../support/rounds.js';
import { structureFor } from '../support/running.js';

const sample = (name: string, term?: string) => load(readFileSync(`samples/${name}.dldl`), { term });
const program = (...lines: string[]) => load(['import std input E/2, S/1', ...lines].join('\n'));
const loopsOf = (source, options = {}) =>
  explain(source, options).parts.filter(({ kind }) => kind === 'loop');
const methods = (source, options = {}) => loopsOf(source, options).map(({ method }) => method);

const NESTED = [
  'def Reaches := |Saturate(Y, V, V = K or |Back(E, V; W)> (In(Y, W) and ~In(Lost, W)))> |Pick(S; V)> In(Y, V)',
  'def main := Saturate(Lost, K, ~Reaches) ; Pick(S; K) ; ~In(Lost, K)',
];

test.each([
  ['reach', {}, ['query']],
  ['reach', { choice: 'first' }, ['query']],
  ['reach', { choice: 'first', structure: { domain: 3, relations: { E: [], S: [0], T: [1] } } }, ['greedy']],
  ['even-degrees', { choice: 'first' }, ['greedy', 'greedy']],
  ['even-degrees', {}, ['committed rounds', 'search']],
  ['three-colours', {}, ['committed keys']],
  ['matching', {}, ['promise', 'promise', 'promise']],
  ['matching', { promises: false }, ['search', expect.any(String), expect.any(String)]],
])('the loops of %s under %j', (name, options, expected) => {
  expect(methods(sample(name), options).slice(0, 3)).toEqual(expected);
});

test('in a greedy run, a loop in a test is run as in the exact search', () => {
  expect(methods(sample('three-colours', 'dom(main)'), { choice: 'first' })).toEqual(['committed keys']);
});

test('a query shows the changes that its rounds make, marks its scans, and hides its look-ahead', () => {
  const { parts } = explain(
    program('def main := Saturate(M, V, |Back(E, V; W)] In(M, W)) ; Pick(S; V) ; In(M, V)'),
  );
  const [first, change, recheck] = parts[0].plans;
  expect([change.title, recheck.title]).toEqual(['when [M](W) is added', 'before each round']);
  expect([first, change].map(({ lines }) => lines.some((it) => it.scansDomain))).toEqual([true, false]);
  expect(parts.map(({ kind }) => kind)).toEqual(['loop', 'rest']);
});

test('loops with the same modules are told apart by their tests', () => {
  const source = program(
    'def main := Saturate(M, V, Is(S, V)) ;',
    '  Saturate(M, V, |Back(E, V; W)> In(M, W)) ; |Guess(V)] In(M, V)',
  );
  expect(loopsOf(source).map(({ place }) => [place.line, place.column])).toEqual([
    [2, 13],
    [3, 3],
  ]);
});

test('a loop that is compiled again in a look-ahead is one part, in a compiled file too', () => {
  const source = program(
    'def Component := Guess(R) ; ~In(M, R) ; Spread(M, X, Y, Copy(R; Y), Follow(E, X; Y))',
    'def main := (Component ; Component)^ ; ~Component',
  );
  expect(loopsOf(source).map(({ place }) => place.line)).toEqual([3, 2]);
  expect(loopsOf(readAutomaton(automatonText(compile(source)))).map(({ place }) => place)).toEqual([
    undefined,
    undefined,
  ]);
});

test('a failed proof names the loop inside the test', () => {
  const obstacle = {
    place: { line: 3 },
    cause: { place: { line: 2 }, reason: expect.stringContaining('inside a test') },
  };
  expect(explain(program(...NESTED))).toMatchObject({ polynomial: false, polynomialObstacle: obstacle });
  expect(invariance(program(...NESTED), { upTo: 1 })).toMatchObject({
    proved: false,
    obstacle,
    polynomial: false,
  });
});

test('invariant and polynomial are two questions', () => {
  expect(invariance(sample('three-colours', 'dom(main)'), { upTo: 1 })).toMatchObject({
    proved: true,
    polynomial: false,
  });
  const guessFirst = program('def main := Guess(K) ; Saturate(M, V, V = K) ; Pick(S; V) ; In(M, V)');
  expect(invariance(guessFirst)).toMatchObject({ verdict: 'dependent', polynomial: true });
});

test('the parts account for all the work of the run, and every loop has its place', () => {
  const random = seededRandom(65);
  for (let round = 0; round < 10 * ROUNDS; round++) {
    const { before, loop, after } = aroundLoop(random);
    const source = load(SETS, {
      term: round % 2 === 0 ? `${before} ; ${loop} ; ${after}` : `Guess(Z) ; ~(${loop} ; ${after})`,
    });
    const [structure, choice] = [sparseStructure(random, 4), round % 3 === 0 ? 'first' : 'search'];
    const automaton = compile(source);
    const { verdict, parts } = explain(automaton, { structure, choice });
    let work;
    const run = runOnStructure(
      automaton,
      structureFor(automaton, structure),
      { choice },
      undefined,
      (it) => (work = it),
    );
    const total = (what: string) => parts.reduce((sum, part) => sum + part.work[what], 0);
    expect([loop, verdict, total('steps'), total('rows')]).toEqual([
      loop,
      run.verdict,
      work.steps,
      work.rows,
    ]);
    if (round % 2 === 1) expect([loop, loopsOf(source).filter(({ place }) => !place)]).toEqual([loop, []]);
  }
});

test('the command keeps the work when a limit stops the run', () => {
  const E = [...Array(30).keys()].flatMap((x) => [1, 2, 3, 5, 8].map((step) => [x, (x + step) % 29]));
  const cwd = folderWith({
    'p.dldl': readFileSync('samples/hamiltonian-cycle.dldl', 'utf8'),
    'g.json': { domain: 30, relations: { E, S: [0] } },
  });
  const { status, stdout } = detldl(['explain', 'p.dldl', 'g.json', '--max-states', '2000'], { cwd });
  expect(status).toBe(3);
  expect(stdout).toMatch(
    /^unknown: .*\n {2}advice: .*\nThe loop at p.dldl:\d+:\d+ is searched: [1-9][\d,]* steps/,
  );
});

test('the command prints names as text, and refuses what it cannot use', () => {
  const cwd = folderWith({
    'p.dldl': 'import std\ndef main := Saturate(M, V, true) ; Guess(V) ; In(M, V) # \u001b[31m',
  });
  expect(detldl(['explain', 'p.dldl'], { cwd }).stdout).toContain('# \\u001b[31m');
  expect(JSON.parse(detldl(['explain', 'p.dldl', '--json'], { cwd }).stdout)).toMatchObject({
    verdict: 'ok',
    polynomial: true,
  });
  expect(detldl(['explain', 'p.dldl', '--set', 'S=a'], { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--set needs a structure'),
  });
  expect(detldl(['explain', 'a^'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('abstract action'),
  });
});
