import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { describe, expect, test } from '@jest/globals';
import { check, compile, invariance, load, run } from '../../src/index.js';
import { seededRandom } from '../../src/support/random.js';
import { rounds } from '../support/rounds.js';

const HEAD = 'import std input E/2, S/1, T/1, A/1, B/1, C/1 labels Bit { Zero, One }';
const automatonOf = (term: string) => compile(load(HEAD, { term }));
const range = (count: number) => [...Array(count).keys()];

test('it has no error, and nothing to warn of', () => {
  expect(check(readFileSync('src/core/std.dldl'))).toEqual([]);
});

test('its manual is what its comments say', () => {
  const made = execFileSync(process.execPath, ['scripts/std-manual.js', '--print'], { encoding: 'utf8' });
  expect(readFileSync('docs/std.md', 'utf8')).toBe(made);
});

test.each([
  'Pick(A; X) ; ~In(M, X) ; Add(M, X) ; In(M, X) ; Pick(B; X) ; ~In(M, X)',
  'AddPair(P, Q, A, B) ; InPairs(P, Q, A, B) ; ~InPairs(P, Q, B, A)',
  '~Holds(X) ; Pick(A; X) ; Holds(X) ; Follow(E, X; Y) ; Is(B, Y) ; Related(E, X, Y) ; Back(E, Y; Z) ; Z = X',
  '~HasKey(K, A) ; Put(K, V, A, B) ; HasKey(K, A) ; Put(K, V, B, B) ; Put(K, V, A, C) ; ~Maps(K, V, A, B) ; |Get(K, V, A, X)] X = C ; Get(K, V, B, X) ; X = B ; ~Get(K, V, C, X)',
  'StackIsEmpty ; ~Pop(X) ; Push(A) ; Push(B) ; ~Push(A) ; Pop(X) ; X = B ; ~OnStack(B) ; Push(C) ; Push(B) ; Pop(X) ; X = B ; Pop(X) ; X = C ; Pop(X) ; X = A ; StackIsEmpty',
  'Saturate(M, X, Is(A, X)) ; In(M, A) ; ~In(M, B)',
  'ForEach(X, Guess(X), id) ; ForEach(X, Guess(X), ForEach(Y, Guess(Y), AddPair(P, Q, X, Y))) ; |Guess(X) ; Guess(Y)] InPairs(P, Q, X, Y)',
  '~If(id, fail, id) ; If(fail, fail, id)',
])('%s', (term) => {
  const relations = { E: [['a', 'b']], S: [], T: [], A: ['a'], B: ['b'], C: ['c'] };
  expect(run(automatonOf(term), { relations }).verdict).toBe('accept');
});

describe.each([
  ['Spread', 'Spread(M, X, Y, Pick(S; Y), Follow(E, X; Y))', 'reached'],
  ['Saturate', 'Saturate(M, X, Is(S, X) or |Back(E, X; Y)> In(M, Y))', 'reached'],
  [
    'SaturatePairs',
    'SaturatePairs(P, Q, X, Y, Is(S, X) and Related(E, X, Y)) ; Saturate(M, Y, |Back(E, Y; X)> InPairs(P, Q, X, Y))',
    'next',
  ],
  [
    'SpreadPairs',
    'SpreadPairs(P, Q, X, Y, Z, Pick(S; X) ; Copy(X; Z), Follow(E, Y; Z)) ; Saturate(M, Y, |Pick(S; X)> InPairs(P, Q, X, Y))',
    'reached',
  ],
  ['ForEach', 'ForEach(Y, Guess(Y), if |Back(E, Y; X)> Is(S, X) then Add(M, Y) end)', 'next'],
  ['ForEachUnder', 'ForEach(X, Pick(S; X), ForEachUnder(P, Q, X, Y, Follow(E, X; Y), Add(M, Y)))', 'next'],
  [
    'ForEach with a map',
    'ForEach(Y, Guess(Y), If(|Back(E, Y; X)> Is(S, X), Put(K, V, Y, One), Put(K, V, Y, Zero))) ; Saturate(M, X, Maps(K, V, X, One))',
    'next',
  ],
])('%s', (_, loop, kind) => {
  const automaton = automatonOf(`${loop} ; Pick(T; X) ; In(M, X)`);

  test('is proved', () => {
    expect(invariance(automaton, { upTo: 1 })).toMatchObject({ verdict: 'invariant', proved: true });
  });

  test('builds the right set', () => {
    const random = seededRandom(1);
    for (let round = 0; round < rounds(40); round++) {
      const [E, S, T] = [range(7).map(() => [random(6), random(6)]), [random(6), random(6)], [random(6)]];
      const set = new Set(kind === 'reached' ? S : []);
      for (const from of kind === 'reached' ? set : S) for (const [x, y] of E) if (x === from) set.add(y);
      expect(run(automaton, { domain: 6, relations: { E, S, T } }).verdict).toBe(
        set.has(T[0]) ? 'accept' : 'reject',
      );
    }
  });
});

test('the matching sample agrees with a search of all matchings', () => {
  const automaton = compile(load(readFileSync('samples/matching.dldl')));
  const random = seededRandom(2);
  const verdicts = range(150).map(() => {
    const size = 1 + random(6);
    // The two sides may share vertices.
    const E = range(random(4 * size)).map(() => [random(size), random(size + 1)]);
    const covers = (taken: number[]): boolean =>
      taken.length === size ||
      E.some(([x, y]) => x === taken.length && !taken.includes(y) && covers([...taken, y]));
    const { verdict } = run(automaton, { domain: size + 1, relations: { E, Left: range(size) } });
    expect([E, verdict]).toEqual([E, covers([]) ? 'accept' : 'reject']);
    return verdict;
  });
  expect(new Set(verdicts).size).toBe(2);
});
