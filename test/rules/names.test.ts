// The words of the notation came after the first release, so each must stay free to be a name.
import { describe, expect, test } from '@jest/globals';
import { checkProgram, loadInPlace, loadProgram } from '../../src/core/load.js';
import { termText } from '../../src/library/sources.js';
import { someOf } from '../support/rounds.js';

const WORDS = 'relation rules stages local in count mod add remove clear'.split(' ');

/** Each declares `@` as something else, and ends in it where it can. */
const PROGRAMS = [
  [
    'register @',
    'module M { @(x) <- @(x) }',
    'def main := M ; @ = Other ; BE(Other != now @) ; Other = @',
    'register Other',
  ],
  ['module M { @(x) <- . Other(y) <- @(y) }', 'def main := M ; Other = @'],
  [
    'input @/1',
    'prop P { @(x) }',
    'module M(Set; To) { To(x) <- Set(x), @(x). }',
    'def main := P ; M(@; X) ; X = @',
  ],
  ['input E/2, @/2', 'prop P { E(x, y), @(y, x) }', 'def main := P'],
  ['labels @ { A }', 'module M { X(x) <- @(x) }', 'def main := M ; X != @'],
  ['labels L { @, B }', 'module M { X(x) <- @(x) }', 'def main := M ; @ = X ; X = @'],
  ['action @', 'def main := @ ; @^ ; |@> @ ; (@ or @) ; if @ then @ else @ end ; @'],
  ['action a, @', 'def main := while @ do @ end ; repeat @ until @ end ; a ; @'],
  ['prop @', 'def main := @ since @ and ~@'],
  ['prop @ { U(x) }', 'input U/1', 'def main := @'],
  ['prop @(R) { R(x) }', 'input U/1', 'def main := @(U)'],
  ['module @ { X(x) <- }', 'def main := @'],
  ['module @(From; To) { To(x) <- From(x) }', 'register X', 'def main := @(X; Y) ; @(Y, X)'],
  ['def @ := a', 'action a', 'def main := @ ; @'],
  ['def @(p, q) := p ; q', 'action a', 'def main := @(a, a)'],
  ['def F(@) := @ ; @', 'action a', 'def main := F(a)'],
  ['def F(a, @) := a ; X = @', 'register X, Y', 'def main := F(id, Y)'],
  ['module M(@; To) { To(x) <- @(x) }', 'input U/1', 'def main := M(U; X)'],
  ['module M { X(@) <- E(@, y), E(y, @) }', 'input E/2', 'def main := M'],
];

/** What may come next, and so directly after the word. */
const NEIGHBOURS = [
  'input Next/1',
  'labels Next { One }',
  'module Next { Z(x) <- }',
  'prop Next {}',
  'action next_',
  'register Next',
  'def Next := id',
  'import std',
  'relation Next/1',
  'rules Next { N(x) <- }',
  'stages Next(N) { N(x) <- }',
];

const IN_PLACE = [
  '@',
  '@ ; @^',
  '|@> @ or a',
  '|a> @',
  'X = @',
  '@ = X ; @ != Y',
  'BE(X = now @)',
  'if @ then a end',
];

const standIn = (word) => `${word}_`;

/** The term and the vocabulary, with the stand-in spelt as the word. */
function meaningOf(program, word) {
  const spelt = (value) => JSON.stringify(value).replaceAll(standIn(word), word);
  return [
    spelt(termText(program)),
    ...Object.values(program.vocabulary).map((list) => list.map(spelt).sort()),
  ];
}

describe.each(WORDS)("'%s' means what any other name would", (word) => {
  const expectSame = (template, load) => {
    const [found, expected] = [word, standIn(word)].map((name) =>
      meaningOf(load(template.replaceAll('@', name)), word),
    );
    expect([template, found]).toEqual([template, expected]);
  };

  test('in a file, whatever follows it', () => {
    for (const [number, declarations] of PROGRAMS.entries()) {
      const first = number % NEIGHBOURS.length;
      for (const neighbour of ['', ...someOf([...NEIGHBOURS.slice(first), ...NEIGHBOURS.slice(0, first)])]) {
        for (const at of [1, declarations.findIndex((it) => it.startsWith('def main')) + 1])
          expectSame(declarations.toSpliced(at, 0, neighbour).join(' '), (text) => loadProgram(text).program);
      }
    }
  });

  test('in a term in place', () => {
    for (const term of IN_PLACE) expectSame(term, (text) => loadInPlace([text]).programs[0]);
  });

  test('inside the notation itself', () => {
    const templates = [
      'relation @/1 rules B { @(x) <- not U(x) } input U/1 def main := B',
      'input E/2 rules @ { R(x) <- E(x, x) } def main := @',
      'input E/2 stages @(R) { R(x) <- E(x, x) } def main := @(S)',
      'input E/2 prop P { E(x, @), x != @, @ = x, count { @ : E(x, @) } mod 2 = 0 } def main := P',
      'input @/2 prop P { count { y : @(x, y) } > count { y : not @(x, y) }, @(x, x), not { @(x, z) } } def main := P',
      'module G(X) { X(x) <- } def main := local @ in G(@) end',
      'module G(X) { X(x) <- } def main := local X, @ in G(@) ; X = @ end',
      'prop H(R) { R(x) } def main := local @/1, X in H(@) end',
      'action @ def main := local X in @ end',
      'action @ def main := local X, R/1 in @ ; local Y in @ end end',
      'action a def @(p) := p def main := local X in @(a) end',
    ];
    for (const template of templates) expectSame(template, (text) => loadProgram(text).program);
  });
});

test("a program's own 'add' hides the built-in one, and leaves the other two", () => {
  const text = 'relation R/0 action a def add(p) := p def main := add(a) ; remove(R) ; clear(R)';
  expect(checkProgram(text)).toEqual([]);
  const steps = loadProgram(text).program.vocabulary.actions.map(({ name }) => name);
  expect(steps.filter((name) => name.includes('R')).sort()).toEqual(['clear R', 'remove R()']);
});
