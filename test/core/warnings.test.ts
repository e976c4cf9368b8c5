import { readFileSync, readdirSync } from 'node:fs';
import { describe, expect, test } from '@jest/globals';
import { checkProgram, loadProgram } from '../../src/core/load.js';

const HEAD = 'import std input E/2, S/1, T/1 labels Bit { Zero, One }\n';
const SPREAD = 'Spread(M, X, Y, Pick(S; Y), Follow(E, X; Y))';
const BY_HAND = '(Guess(V) ; ~In(M, V) ; Is(S, V) ; Copy(V; M))^';

/** A text with no `def` is the body of `main`. */
const programOf = (text: string) => HEAD + (text.includes('def ') ? text : `def main := ${text}`);
const messagesOf = (text: string) => checkProgram(programOf(text)).map(({ message }) => message);
const markedIn = ({ place }) => place.lineText.slice(place.column - 1, place.column - 1 + place.length);

function warnsOf(cases: [text: string, message: string][], nearMisses: string[]) {
  test.each(cases)('warns of %s', (text, message) => {
    expect(messagesOf(text)).toEqual([expect.stringContaining(message)]);
  });
  test.each(nearMisses)('lets pass %s', (text) => {
    expect(messagesOf(text)).toEqual([]);
  });
}

test.each([
  ['argument-overwritten', ['Reaches', 'Reaches'], "'local X in … end'"],
  ['in-of-an-input', ['In'], "'Is(S, V)'"],
  ['is-of-a-set', ['Is'], "'In(M, X)'"],
  ['pick-from-a-set', ['Pick'], "'Guess(X) ; In(M, X)'"],
  ['seed-in-wrong-register', ['Spread'], "pick into 'Y'"],
])('%s gets its cure, from check and from loading', (name, places, cure) => {
  const text = readFileSync(`test/fixtures/mistaken/${name}.dldl`, 'utf8');
  const warnings = checkProgram(text);
  expect(warnings.map(markedIn)).toEqual(places);
  expect(warnings[0].hint).toContain(cure);
  expect(loadProgram(text).warnings).toEqual(warnings);
});

test.each(readdirSync('bench/programs'))('the benchmark %s has no warning', (name) => {
  expect(checkProgram(readFileSync(`bench/programs/${name}`, 'utf8'))).toEqual([]);
});

describe('an argument that the definition overwrites', () => {
  const given = "'F' is given 'X' for 'A'";
  const calling = (body: string, more = '') => `${more} def F(A) := ${body} def main := Guess(X) ; F(X)`;
  warnsOf(
    [
      [calling('Guess(X) ; Related(E, A, X)'), given],
      [calling('|Follow(E, A; X)> X != A'), given],
      [calling('Add(M, A) ; Guess(X) ; In(M, A)'), given],
      [calling('(Follow(E, A; X) ; ~In(X, X))^'), given],
      [calling('(Pick(S; X) or Pick(T; Y)) ; Is(T, A)'), given],
      [calling('Guess(X) ; Guess(A) ; Related(E, X, A)'), given],
      [calling('Scratch ; Is(T, A)', 'module Scratch { X(x) <- S(x) }'), given],
      [calling('Scratch ; Is(T, A)', 'def Scratch := Pick(S; X)'), given],
      [calling('G(A)', 'def G(B) := Guess(X) ; Is(T, B)'), given],
    ],
    [
      calling('Follow(E, A; X) ; Is(T, X)'),
      calling('Copy(A; X) ; Follow(E, X; Y) ; Related(E, Y, A)'),
      calling('Copy(A; Y) ; Guess(X) ; Related(E, X, Y)'),
      calling('|Follow(E, A; X)> Is(T, X) ; Is(S, A)'),
      calling('Guess(X) ; ~In(A, X)'),
      calling('Follow(E, X; A) ; Follow(E, A; X)'),
      calling('Guess(X) ; Guess(A) ; Is(T, A)'),
      calling('Guess(X) ; Guess(X)^- ; Is(T, A)'),
      calling('Related(E, X, A)'),
      'def F(X) := Guess(X) ; Is(T, X) def main := F(X)',
      'def F(p) := Guess(X) ; p def main := F(Is(T, X))',
      'def F(A) := Guess(X) ; Related(E, A, X) def main := Guess(Y) ; F(Y)',
    ],
  );
});

describe('the past of an input', () => {
  const input = "'S' is an input";
  warnsOf(
    [
      ['Guess(X) ; ~In(S, X)', input],
      ['In(S, T)', input],
      ['Guess(X) ; Guess(Q) ; InPairs(Q, S, X, X)', input],
      ['Guess(X) ; HasKey(S, X)', input],
      ['Guess(X) ; BE(S = now X)', input],
      ['Guess(X) ; BG(now X != S)', input],
      ['Pick(Bit; X) ; In(Bit, X)', "'Bit' is a label"],
      [
        'def In := id def Has(R) := HasKey(R, X) def HasKey(R, X) := BE(R = now X) def main := Guess(X) ; Has(S)',
        input,
      ],
      ['def main := id def unused := Guess(X) ; In(S, X)', input],
    ],
    [
      'Guess(X) ; Add(M, X) ; In(M, S)',
      'Guess(X) ; BG(now X != S and now X != X)',
      'Guess(X) ; BE(X = S)',
      'Guess(X) ; Is(S, X)',
    ],
  );

  test('is blamed on the use that names the input', () => {
    const text = programOf('def Has(R) := In(R, X) def main := Guess(X) ; Has(S)');
    expect(checkProgram(text).map(markedIn)).toEqual(['Has']);
  });
});

describe('a set that is read as a register', () => {
  const set = "'M' is used as a set";
  warnsOf(
    [
      [`${SPREAD} ; Follow(E, M; X)`, set],
      [`${SPREAD} ; Pick(T; X) ; Related(E, M, X)`, set],
      [`${SPREAD} ; |Guess(X)] Is(T, M)`, set],
      [`promise(${SPREAD}) ; Back(E, M; X)`, set],
      [`prop Meets { M(x), T(x) } def main := ${SPREAD} ; Meets`, set],
      [`module Member { X(x) <- M(x) } def main := ${BY_HAND} ; Member`, set],
      [`${BY_HAND} ; Follow(E, M; X)`, set],
      ['Spread(M, X, Y, Pick(S; Y), Follow(E, M; Y))', set],
      ['Saturate(M, V, Is(S, V) or |Back(E, V; U)> Is(M, U))', set],
      ['SaturatePairs(M, Q, X, Y, Related(E, X, Y)) ; Is(T, M)', set],
      ['ForEach(X, Pick(S; X), Add(M, X)) ; Is(T, M)', set],
      ['Pick(S; X) ; Add(M, X) ; Pick(T; X) ; Add(M, X) ; Guess(X) ; Is(M, X)', set],
      ['(Guess(V) ; BG(now V != M) ; (Is(S, V) or |Back(E, V; U)> Is(M, U)) ; Copy(V; M))^', set],
      [`def Spread2 := ${SPREAD} def In := id def main := Spread2 ; Pick(M; X)`, set],
    ],
    [
      `${SPREAD} ; Holds(M)`,
      `${SPREAD} ; Copy(M; X) ; Is(T, X)`,
      `${SPREAD} ; Pick(T; X) ; X = M`,
      `${SPREAD} ; Pick(T; M) ; Follow(E, M; X)`,
      `${SPREAD} ; Guess(X) ; BE(Related(E, M, M))`,
      `Pick(S; M) ; Follow(E, M; Z) ; ${SPREAD}`,
      `(${SPREAD})? ; Pick(S; M) ; Is(T, M)`,
      'Pick(S; M) ; (Follow(E, M; X) ; ~In(M, X) ; Add(M, X))^ ; Is(T, M) ; Pick(M; X)',
      'Pick(S; X) ; (Follow(E, X; X) ; ~In(M, X) ; Copy(X; M))^ ; Is(T, M)',
      'Pick(S; X) ; (Follow(E, X; X) ; ~In(X, X))^ ; Pick(T; Y) ; Is(X, Y)',
      '(Guess(V) ; ~In(M, V) ; Copy(V; M) ; Follow(E, M; W))^',
      'ForEach(X, Guess(X), Pick(X; Y) ; Follow(E, X; Z))',
      'Guess(M) ; Guess(X) ; prev(M = now X) ; Is(M, X)',
    ],
  );
});

describe('a term that a loop of std is given', () => {
  warnsOf(
    [
      ['Spread(M, X, Y, Pick(S; Y), Follow(E, X; X))', "the step of 'Spread' must write 'Y'"],
      ['Spread(M, A, B, Is(S, B), Follow(E, A; B))', "the seed of 'Spread' must write 'B'"],
      ['Spread(M, X, Y, Pick(S; Y), Related(E, X, Y))', "the step of 'Spread' must write 'Y'"],
      ['Spread(M, X, Y, Pick(S; Y), dom(Follow(E, X; Y)))', "the step of 'Spread' must write 'Y'"],
      [
        'SpreadPairs(P, Q, X, Y, Z, Guess(X) ; Follow(E, X; Y), Follow(E, Y; Z))',
        "seed of 'SpreadPairs' must write 'Z'",
      ],
      [
        'SpreadPairs(P, Q, X, Y, Z, Guess(Y) ; Follow(E, Y; Z), Follow(E, Y; Z))',
        "seed of 'SpreadPairs' must write 'X'",
      ],
      ['SpreadPairs(P, Q, X, Y, Z, Pick(S; Z), Follow(E, Y; Z))', "seed of 'SpreadPairs' must write 'X'"],
      [
        'SpreadPairs(P, Q, X, Y, Z, Guess(X) ; Copy(X; Z), Follow(E, Y; Y))',
        "step of 'SpreadPairs' must write 'Z'",
      ],
      ['ForEach(X, Guess(Y), Add(M, Y))', "the pick of 'ForEach' must write 'X'"],
      [
        'ForEach(X, Guess(X), ForEachUnder(P, Q, X, Y, Follow(E, X; Z), Pick(S; Z))) ; Guess(Y)',
        "pick of 'ForEachUnder' must write 'Y'",
      ],
      ['def Each(a) := ForEach(X, a, id) def main := Each(Guess(Y))', "the pick of 'ForEach' must write 'X'"],
      ['ForEach(X, Guess(X), Follow(E, X; X))', "the body of 'ForEach' writes 'X'"],
      ['ForEach(X, Guess(X), ForEach(X, Pick(S; X), id))', "the body of 'ForEach' writes 'X'"],
      [`ForEach(X, Guess(X), if Is(T, X) then ${SPREAD} end)`, "the body of 'ForEach' writes 'X'"],
      [
        'ForEach(K, Guess(K), ForEachUnder(P, Q, K, X, Guess(X), Guess(X)))',
        "the body of 'ForEachUnder' writes 'X'",
      ],
      [
        'ForEach(K, Guess(K), ForEachUnder(P, Q, K, X, Guess(X), Guess(K)))',
        "the body of 'ForEach' writes 'K'",
      ],
    ],
    [
      'Pick(S; X) ; Add(M, X) ; Spread(M, X, Y, fail, Follow(E, X; Y))',
      'Pick(S; Y) ; Spread(M, X, Y, id, Follow(E, X; Y))',
      'Pick(S; X) ; SpreadPairs(P, Q, X, Y, Z, Follow(E, X; Z), Follow(E, Y; Z))',
      'Spread(M, X, Y, Pick(S; X) ; Follow(E, X; Y), Follow(E, X; Z) ; Follow(E, Z; Y))',
      'def Each(a) := ForEach(X, a, id) def Twice(a) := Each(a ; Guess(Y)) def main := id',
      'def Reach(R, A, B) := Spread(R, A, B, Pick(S; B), Follow(E, A; B)) def main := id',
      'action a def main := ForEach(X, a, a)',
      'ForEach(X, Guess(X), |Follow(E, X; X)> Is(T, X))',
      'def ForEach(X, a, b) := Guess(X) ; a ; b def main := ForEach(X, Guess(Y), Guess(X))',
    ],
  );
});

describe('with local names and relations', () => {
  warnsOf(
    [
      [`local M, X, Y in ${SPREAD} ; Pick(M; X) end`, "'M' is used as a set"],
      [`prop Outside { M(x), not T(x) } def main := ${SPREAD} ; Outside`, "'M' is used as a set"],
      [
        `rules Next { N(y) <- M(x), E(x, y) } def main := ${SPREAD} ; Next ; Pick(N; X)`,
        "'M' is used as a set",
      ],
      ['local X in ForEach(X, Guess(X), Follow(E, X; X)) end', "the body of 'ForEach' writes 'X',"],
      ['local Y in Spread(M, X, Y, Pick(S; X), Follow(E, X; Y)) end', "must write 'Y',"],
      ['local X in Guess(X) ; In(S, X) end', "'S' is an input"],
      [
        'def F(A) := local Y in Guess(Y) ; Guess(X) ; Related(E, A, Y) end def main := Guess(X) ; F(X)',
        "'F' is given 'X'",
      ],
    ],
    [
      'def Reaches(A, B) := local M, X, Y in |Spread(M, X, Y, Copy(A; Y), Follow(E, X; Y))> In(M, B) end def main := Pick(S; X) ; Pick(T; Y) ; Reaches(X, Y)',
      'relation M/1 def main := ForEach(X, Pick(S; X), add(M, X)) ; Pick(M; X) ; Is(M, X)',
      'ForEach(X, Guess(X), local X in Guess(X) end)',
      'local X in Pick(S; X) ; (Follow(E, X; X) ; ~In(M, X) ; Copy(X; M))^ end ; Is(T, M)',
    ],
  );
});

test('a long chain of definitions that each overwrite their argument is followed only so far', () => {
  const COUNT = 600;
  const chain = [...Array(COUNT).keys()].map(
    (i) => `def F${i + 1}(A) := F${i}(A) ; Follow(E, A; X) def G${i} := F${i}(X)`,
  );
  const messages = messagesOf(`def F0(A) := Guess(X) ; Is(T, A) ${chain.join('\n')} def main := id`);
  expect(messages.length).toBeGreaterThan(0);
  expect(messages.length).toBeLessThan(COUNT);
});
