// What the notation means where it could mean something else, and how it goes with the rest of the language.
import { expect, test } from '@jest/globals';
import { finalState, statesOf } from '../support/final-state.js';
import { stateText } from '../support/naive-rules.js';
import { deterministic, runOn, setting } from '../support/running.js';
import { programOf } from '../support/stages.js';

const HEAD = 'import std input E/2, S/1, T/1 labels Colour { Red, Blue } relation R/1\n';

/** 0 → 1 → 2, 0 → 2, and 3 alone. */
const GRAPH = {
  domain: 4,
  relations: {
    E: [
      [0, 1],
      [1, 2],
      [0, 2],
    ],
    S: [0],
    T: [2],
  },
};

/** Expects the members of R at the end, or `reject`. */
function expectLeft(text, expected, structure = GRAPH) {
  const automaton = deterministic(programOf(HEAD + text));
  for (const name of ['default', 'all']) {
    const { verdict, run } = runOn(automaton, structure, {}, setting(name));
    const found = run
      ? stateText(finalState({ registers: [], relations: { R: 1 } }, statesOf(run)))
      : verdict;
    expect(found.replace(/^R |[()]/g, '')).toBe(expected);
  }
}

test.each([
  ['not E(x, _)', '2 3'],
  ['not E(x, y)', '0 1 2 3'],
  ['not { E(x, y) }, not { E(z, x) }', '3'],
  ['not { E(x, y) }, not { E(y, x) }, not { x = y }, not { E(y, z) }, not { E(u, y) }', '0 1 2'],
  ['Red(y), x = y', 'Red'],
  ['Red(y), x != y', '0 1 2 3'],
  ['Colour(x), not Red(x)', 'Blue'],
  ['not Red(x)', '0 1 2 3'],
  ['Colour(x), not { x = y, y = z, not Red(z) }', 'Red'],
  ['S(x), count { x : E(x, _) } = 2', '0'],
  ['count { y : E(x, y) } > count { y : E(y, x) }', '0'],
  ['count { y : E(x, y), E(y, z) } = 1', '0'],
  ['count { y : E(x, y) } mod 2 != 0', '1'],
  ['1 <= count { y : count { z : E(z, y) } = 2, E(x, y) }', '0 1'],
  ['T(x), count { c : Colour(c) } = 2, count { y : y = y } = 4', '2'],
  ['count { y : E(x, y) } < 0', ''],
  ['S(x), count { y : E(x, y) } < 1000', '0'],
  ['E(x, _1), E(_, x), E(_2, _1), _2 != x', '1'],
])('R(x) <- %s gives %s', (body, expected) => {
  expectLeft(`rules B { R(x) <- ${body} } def main := B`, expected);
});

test.each([
  ['an empty block does nothing', 'rules A {} stages B {} def main := add(R, S) ; A ; B', '0'],
  [
    'strata run in their order, not as written',
    'rules B { R(x) <- not A(x). A(y) <- A(x), E(x, y). A(x) <- S(x) } def main := B',
    '3',
  ],
  ['a stage reads the one before it', 'stages B { A(x) <- S(x). R(x) <- not A(x) } def main := B', '0 1 2 3'],
  ['a stage adds all at once', 'stages B { R(x) <- E(x, _), count { y : R(y) } = 0 } def main := B', '0 1'],
  [
    'a block starts from what is there',
    'rules B { R(y) <- R(x), E(x, y) } def main := add(R, S) ; B',
    '0 1 2',
  ],
  [
    'stages derive again what has been removed',
    'stages B { R(x) <- S(x) } def main := B ; remove(R, S) ; B',
    '0',
  ],
  [
    'stages do not derive again what no longer follows',
    'stages B { R(x) <- X(x) } def main := Pick(S; X) ; B ; clear(R) ; Pick(T; X) ; B',
    '2',
  ],
  [
    "a variable is not the user's register of that name",
    "rules B { A(x) <- E(x, y), not E(y, x') } def main := Pick(T; x) ; Pick(T; x') ; B ; add(R, x) ; add(R, x') ; ~Holds(y) register y",
    '2',
  ],
  [
    'nor a register that a module declares',
    'module M { x(y) <- T(y) } rules B { A(x) <- S(x) } def main := M ; B ; add(R, x)',
    '2',
  ],
  [
    'a set of std keeps its members across a block',
    'rules B { A(x) <- E(x, _) } def main := Add(M, S) ; B ; Guess(X) ; In(M, X) ; add(R, X)',
    '0',
  ],
  [
    'the next test sees a change',
    'def main := Pick(S; X) ; add(R, X) ; Is(R, X) ; remove(R, X) ; ~Is(R, X)',
    '',
  ],
  ['a test leaves no tuple', 'def main := dom(add(R, S)) ; ~Holds(R) ; (add(R, T) ; false or id)', ''],
  ['an empty register cannot be added', 'register X def main := add(R, X)', 'reject'],
  [
    'Pick tries every member, labels too',
    'relation A/1 def main := add(A, S) ; add(A, Red) ; add(A, T) ; Pick(A; X) ; X = Red ; add(R, X)',
    'Red',
  ],
  [
    'Follow, Back and Related read a relation',
    'rules B { P(x, z) <- E(x, y), E(y, z) } def main := B ; Follow(P, S; X) ; Back(P, X; Y) ; Related(P, Y, X) ; add(R, X) ; add(R, Y)',
    '0 2',
  ],
  [
    'the rules of a module read the old state',
    'module Swap { X(x) <- Y(x), not X(x). Y(y) <- X(y), not Y(y) } def main := Pick(S; X) ; Pick(T; Y) ; Swap ; Y = S ; add(R, X)',
    '2',
  ],
  [
    'a relation equals an input with its members',
    'def main := R != S ; add(R, S) ; R = S ; add(R, T) ; S != R',
    '0 2',
  ],
  [
    'each use of a definition has registers of its own',
    'def Once := local X in ~Holds(X) ; Guess(X) end def main := Once ; Once ; add(R, S)',
    '0',
  ],
  [
    'a local register keeps its element from round to round, and a local relation does not',
    'def main := local X, A/1 in ~Holds(A) ; if Holds(X) then add(R, X) end ; Pick(T; X) ; add(A, X) end^2',
    '2',
  ],
  [
    'an argument does not name a local',
    'def F(A) := local X in Pick(T; X) ; add(R, A) end def main := local X in Pick(S; X) ; F(X) end',
    '0',
  ],
  [
    'nor does a term that is an argument',
    'def F(a) := local R/1 in add(R, T) ; a ; R = T end def main := F(add(R, S))',
    '0',
  ],
  [
    'a definition inside its own argument has other locals',
    'def F(Set, a) := local A/1 in add(A, Set) ; a ; A = Set end def main := F(S, F(T, add(R, S)))',
    '0',
  ],
  [
    'locals of one name may differ in kind',
    'def F := local A/2 in add(A, S, T) end def G := local A in Pick(T; A) ; add(R, A) end def main := F ; G ; F',
    '2',
  ],
])('%s', (_, text, expected) => {
  expectLeft(text, expected);
});

test('on an empty domain, labels and relations without columns still count', () => {
  const empty = { domain: 0, relations: { E: [], S: [], T: [] } };
  const rules = 'rules B { F() <- count { x : x = x } = 0. R(x) <- F(), Red(x). R(x) <- F() }';
  expectLeft(`${rules} def main := B`, 'Red', empty);
});

test('stages whose head repeats a variable leave a local register of that name alone', () => {
  const text = `import std input E/2, S/1
    stages Loops { R(x, x) <- E(x, _) }
    def main := local x in Pick(S; x) ; Loops ; Is(S, x) end`;
  const structure = { relations: { E: [['a', 'b']], S: ['b'] } };
  expect(runOn(deterministic(programOf(text)), structure).verdict).toBe('accept');
});
