import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { describe, expect, test } from '@jest/globals';
import { automatonText, check, compile, invariance, load, run, termText } from '../../src/index.js';
import { seededRandom } from '../../src/support/random.js';
import { pick } from '../support/generators.js';
import { ROUNDS, rounds } from '../support/rounds.js';

const HEAD = 'import std input E/2, S/1, T/1, A/1, B/1, C/1 labels Bit { Zero, One }';
const automatonOf = (term: string) => compile(load(HEAD, { term }));
const range = (count: number) => [...Array(count).keys()];

test('it has no error, and nothing to warn of', () => {
  const ownWord = 'def orStored(guess, pick, a) := a';
  expect(check(`${readFileSync('src/core/std.dldl', 'utf8')}\n${ownWord}`)).toEqual([]);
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
  'Put(K, V, A, One) ; Put(K, V, One, B) ; Get(K, V, A, X) ; X = One ; Get(K, V, X, Y) ; Y = B ; ~Get(K, V, Zero, X)',
  'Put(K, V, A, One) ; Get(K, V, A, X) ; Put(P, Q, B, X) ; Get(P, Q, B, Y) ; Y = One',
  'Push(One) ; Push(A) ; Push(Zero) ; ~Push(One) ; Pop(X) ; X = Zero ; Pop(X) ; X = A ; Pop(X) ; X = One ; ~Pop(X) ; StackIsEmpty',
  'ForEach(X, Pick(Bit; X), ForEachUnder(P, Q, X, Y, Pick(Bit; Y), AddPair(K, V, X, Y))) ; |Pick(Bit; X) ; Pick(Bit; Y)] InPairs(K, V, X, Y)',
  'Add(M, One) ; Spread(M, X, Y, fail, X = One ; Pick(A; Y)) ; In(M, A)',
  'Saturate(M, X, id) ; In(M, A) ; ~In(M, One)',
  'Copy(One; Z) ; Spread(M, X, Y, Copy(Z; Y), X = One ; Pick(A; Y)) ; In(M, A)',
  'Copy(One; Z) ; Guess(Z) ; any^- ; Spread(M, X, Y, Copy(Z; Y), X = One ; Pick(A; Y)) ; In(M, A)',
  '(~In(M, A) ; Spread(M, X, Y, Copy(Z; Y), X = One ; Pick(A; Y)) ; Copy(One; Z))^ ; In(M, A)',
  '~If(id, fail, id) ; If(fail, fail, id)',
  'Pick(A; X) ; Reachable(E, X; M) ; Is(M, A) ; Is(M, B) ; ~Is(M, C) ; X = A',
  'Reachable(E, C; M) ; Reachable(E, B; M) ; Is(M, C) ; Is(M, B) ; ~Is(M, A)',
  'Reachable(E, Bit; M) ; M = Bit',
  'Closure(E; P) ; Related(P, A, B) ; ~Related(P, A, A) ; add(P, B, C) ; Closure(P; P) ; Related(P, A, C)',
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

describe('the rules for paths', () => {
  const program = load(`import std input E/2, S/1, Reached/1, Joined/2
    prop Differ(P, Q) { P(x, y), not Q(x, y) }
    def main := Reachable(E, S; M) ; Closure(E; P) ; M = Reached ; ~Differ(P, Joined) ; ~Differ(Joined, P)`);

  test('are proved', () => {
    expect(invariance(program, { upTo: 1 })).toMatchObject({ verdict: 'invariant', proved: true });
  });

  test('build what a search of the graph finds', () => {
    const [automaton, random] = [compile(program), seededRandom(3)];
    for (let round = 0; round < rounds(60); round++) {
      const domain = 1 + random(10);
      const E = range(random(2 * domain)).map(() => [random(domain), random(domain)]);
      const S = range(random(3)).map(() => random(domain));
      const next = (vertex) => E.filter(([from]) => from === vertex).map(([, to]) => to);
      const reached = (seeds) => {
        const found = new Set(seeds);
        for (const vertex of found) for (const to of next(vertex)) found.add(to);
        return [...found];
      };
      const Joined = range(domain).flatMap((from) => reached(next(from)).map((to) => [from, to]));
      const structure = { domain, relations: { E, S, Reached: reached(S), Joined } };
      expect([structure, run(automaton, structure).verdict]).toEqual([structure, 'accept']);
    }
  });

  test.each([
    'module Reachable { X(x) <- } def Closure := Reachable def main := Closure ; Holds(X)',
    'module Keep { Reachable(x) <- . Closure(x) <- } def main := Keep ; Reachable = Closure',
    'prop Reachable { E(_, _) } def main := ~Reachable ; Closure(E; Closure)',
  ])('leave their names to a program: %s', (text) => {
    expect(run(load(`import std input E/2 ${text}`), { domain: 1, relations: { E: [] } }).verdict).toBe(
      'accept',
    );
  });

  test('add nothing to a term that does not use them', () => {
    const declarations = 'module Step { X(x) <- } def main := any';
    expect(automatonText(compile(load(`import std ${declarations}`)))).toBe(
      automatonText(compile(load(declarations))),
    );
  });
});

describe('labels in a set that spreads', () => {
  const LABELS = `${HEAD} labels Colour { Red }`;
  const VALUES = ['A', 'B', 'Zero', 'One', 'Red'];
  const STRUCTURE = { domain: 2, relations: { A: [0], B: [1] } };
  const anyOf = (terms) => terms.map((term) => `(${term})`).join(' or ');

  /** Each move is a member and the member that it leads to. A term makes those that add something, in turn. */
  test.each([
    [
      'Spread',
      1,
      (seed, moves) =>
        `Spread(M, X, Y, Copy(${seed}; Y), ${anyOf(moves.map(([[from], [to]]) => `X = ${from} ; Copy(${to}; Y) ; ~In(M, Y)`))})`,
      ([value]) => `Copy(${value}; X) ; In(M, X)`,
    ],
    [
      'SpreadPairs',
      2,
      (seed, moves) =>
        `SpreadPairs(P, Q, X, Y, Z, CopyPair(${seed}; X, Z), ${anyOf(moves.map(([[key, from], [, to]]) => `X = ${key} ; Y = ${from} ; Copy(${to}; Z) ; ~InPairs(P, Q, X, Z)`))})`,
      (pair) => `CopyPair(${pair}; X, Y) ; InPairs(P, Q, X, Y)`,
    ],
  ])('%s agrees with a naive evaluation', (_, width, loopOf, has) => {
    const random = seededRandom(3);
    let stepsFromLabels = 0;
    for (let round = 0; round < 12 * ROUNDS; round++) {
      const keys = range(width - 1).map(() => pick(random, VALUES));
      const all = VALUES.map((value) => [...keys, value]);
      const seed = pick(random, all);
      const moves = [seed, pick(random, all), pick(random, all)].map((from) => [from, pick(random, all)]);
      const members = new Set([seed]);
      for (const member of members) for (const [from, to] of moves) if (from === member) members.add(to);
      stepsFromLabels += Number(members.size > 1 && seed.some((it) => it.length > 1));
      const isExact = all.map((it) => `${members.has(it) ? 'dom' : '~'}(${has(it)})`).join(' ; ');
      const term = `${loopOf(seed, moves)} ; ${isExact}`;
      expect([term, run(load(LABELS, { term }), STRUCTURE).verdict]).toEqual([term, 'accept']);
    }
    expect(stepsFromLabels).toBeGreaterThan(3 * ROUNDS);
  });

  test.each([
    'Spread(M, X, Y, Copy(One; Y), If(X = One, Pick(S; Y), Follow(E, X; Y))) ; Pick(T; X) ; In(M, X)',
    'SpreadPairs(P, Q, X, Y, Z, Pick(S; X) ; Copy(Zero; Z), Y = Zero ; Copy(One; Z)) ; Pick(T; X) ; InPairs(P, Q, X, One)',
    'SpreadPairs(P, Q, X, Y, Z, Pick(Bit; X) ; Pick(S; Z), Follow(E, Y; Z)) ; Pick(T; X) ; InPairs(P, Q, One, X)',
    'SpreadPairs(P, Q, X, Y, Z, Pick(Bit; X) ; Copy(Red; Z), Y = Red ; Pick(S; Z)) ; Pick(T; X) ; InPairs(P, Q, One, X)',
  ])('%s is proved confluent', (term) => {
    const { proved, lemmas } = invariance(load(LABELS, { term }), { upTo: 1 });
    expect([proved, lemmas.map(({ property }) => property)]).toEqual([true, ['confluent']]);
  });

  test.each([
    'Pick(Bit; Y) ; Pick(Bit; X) ; Spread(M, X, Y, Pick(S; Y), Follow(E, X; Y)) ; Add(M, One)',
    'Pick(Bit; Z) ; Pick(S; Z) ; Spread(M, X, Y, Copy(Z; Y), Pick(Bit; W) ; Copy(X; Y)) ; Pick(Bit; Z)',
    'Put(K, V, One, A) ; Get(K, V, One, X) ; Push(X) ; Pop(X) ; Spread(M, X, Y, Copy(X; Y), fail)',
    'SpreadPairs(P, Q, X, Y, Z, Pick(S; X) ; Copy(X; Z), |Pick(Bit; Z)> id ; Follow(E, Y; Z))',
  ])('%s stores no label, and expands as it would with none', (term) => {
    const program = load(HEAD, { term });
    const inputs = HEAD.replace('labels Bit { Zero, One }', 'input Bit/1, One/1');
    expect(termText(program)).toBe(termText(load(inputs, { term })));
    expect(check(`${HEAD} def main := ${term}`)).toEqual([]);
  });

  test('the term reads back', () => {
    const text = termText(load(HEAD, { term: 'Put(K, V, A, One) ; Get(K, V, A, X)' }));
    expect(text).toContain('Pick(Bit; X)');
    expect(termText(load(HEAD, { term: text }))).toBe(text);
  });

  test('the word that std has for this is free for a program', () => {
    const word = 'orStored';
    expect(() => load(HEAD, { term: `${word}(M, id)` })).toThrow('unknown name');
    const term = `${word}(Put(K, V, A, One)) ; Get(K, V, A, X)`;
    expect(run(load(`${HEAD} def ${word}(a) := a`, { term }), STRUCTURE).verdict).toBe('accept');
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
