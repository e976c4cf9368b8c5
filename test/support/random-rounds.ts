/** Seeded generators of loops whose rounds are first-order queries, spelt in any order. */
import type { Random } from '../../src/support/random.js';
import { pick } from './generators.js';

export const QUERIES = `import std
input E/2, U/1
labels Bit { Zero, One }
module Idle { ${[...'ABPQKLXYZWVN'].map((it) => `${it}(x) <- ${it}(x)`).join('. ')} }
# The elements that K has held since it last held Zero.
def Lately(X) := prev(K != Zero since K = now X)
# The elements that A has held, or everything once B has held one of U: a table with a part of no columns.
def Flooded(X) := BE(A = now X or Is(U, B))
`;

/** `N` is never written, and `Z` only before the loop, if at all. */
const element = (random: Random, bound: string[]) =>
  random(8) === 0 ? pick(random, ['N', 'Z']) : pick(random, [bound.at(-1)!, ...bound]);

function atom(random: Random, bound: string[], isMonotone: boolean) {
  const fill = (form: string) => form.replace(/\$/g, () => element(random, bound));
  const fixed = ['Is(U, $)', 'Related(E, $, $)', 'Related(E, $, $)', '$ = $', '$ = One', '$ = U', 'Holds($)'];
  const derived = [
    'In(A, $)',
    'In(A, $)',
    'In(B, $)',
    'InPairs(P, Q, $, $)',
    'InPairs(P, Q, $, $)',
    'InPairs(P, Q, $, One)',
    'Flooded($)',
  ];
  if (random(2) === 0) return `${pick(random, ['', '', '~'])}(${fill(pick(random, fixed))})`;
  if (isMonotone) return fill(pick(random, derived));
  return `${pick(random, ['', '~'])}(${fill(pick(random, [...derived, 'Lately($)', 'Maps(K, L, $, $)', 'Maps(K, L, $, One)']))})`;
}

function choice(random: Random, register: string, bound: string[]) {
  const forms = ['Guess(@)', 'Guess(@)', 'Pick(U; @)', ...(random(3) === 0 ? ['Pick(Bit; @)'] : [])];
  const near = bound.length > 0 ? ['Follow(E, $; @)', 'Follow(E, $; @)', 'Back(E, $; @)'] : [];
  return pick(random, [...forms, ...near])
    .replace('@', register)
    .replace('$', () => element(random, bound));
}

/** Two sets are paired off in a loop, which makes it a call. */
function sameCount(random: Random, bound: string[]) {
  const take = (move: string, register: string, seen: string) =>
    `${move}(E, ${pick(random, bound)}; ${register}) ; ${pick(random, ['id', `~InPairs(P, Q, ${bound[0]}, ${register})`, `In(B, ${register})`])} ; ~In(${seen}, ${register}) ; Add(${seen}, ${register})`;
  const [one, other] = [take('Follow', 'C', 'SeenC'), take(pick(random, ['Follow', 'Back']), 'D', 'SeenD')];
  return `dom((${one} ; ${other})^ ; ~(${one}) ; ~(${other}))`;
}

export function randomTest(random: Random, bound: string[], isMonotone: boolean, depth = 2): string {
  const part = (known = bound) => randomTest(random, known, isMonotone, depth - 1);
  const roll = depth === 0 ? 0 : random(16);
  if (roll < 4) return atom(random, bound, isMonotone);
  if (roll < 9) return `(${part()} ${pick(random, ['and', 'or', 'or'])} ${part()})`;
  if (roll === 9) return isMonotone ? sameCount(random, bound) : `~(${part()})`;
  const register = depth === 2 ? 'W' : 'V';
  const inner = [...bound, register];
  const guard = pick(random, ['id', 'id', atom(random, inner, false)]);
  return `(|${choice(random, register, bound)} ; ${guard}${pick(random, ['>', '>', ']'])} ${part(inner)})`;
}

function rule(random: Random, isMonotone: boolean) {
  const set = pick(random, ['A', 'A', 'B']);
  const [isNew, write, picked] = pick<[string, string, string[]]>(random, [
    [`~In(${set}, X)`, `Copy(X; ${set})`, ['X']],
    [`~In(${set}, X)`, `Add(${set}, X)`, ['X']],
    [`~In(${set}, Y)`, `Copy(Y; ${set})`, ['X', 'Y']],
    ['~InPairs(P, Q, X, Y)', 'CopyPair(X, Y; P, Q)', ['X', 'Y']],
    ['~InPairs(P, Q, Y, One)', 'CopyPair(Y, One; P, Q)', ['X', 'Y']],
    ['~Maps(K, L, X, One)', 'Put(K, L, X, One)', ['X']],
    ['~Lately(X)', 'Copy(X; K)', ['X']],
  ]);
  const picks = picked.map((register, at) => choice(random, register, picked.slice(0, at)));
  const tests = [isNew, randomTest(random, picked, isMonotone)];
  const more = isMonotone
    ? 'id'
    : pick(random, [
        'id',
        'id',
        'id',
        'Put(K, L, X, Zero)',
        'Copy(Zero; K)',
        'if Is(U, X) then Copy(X; B) end',
      ]);
  return [...picks, ...(random(2) === 0 ? tests : tests.reverse()), write, more].join(' ; ');
}

function loop(random: Random) {
  const isMonotone = random(3) > 0;
  const round = Array.from({ length: pick(random, [1, 1, 2]) }, () => `(${rule(random, isMonotone)})`).join(
    ' or ',
  );
  const goal = `|Pick(U; X)> ${randomTest(random, ['X'], true, 0)}`;
  return pick(random, [
    `(${round})^`,
    `(${round})^`,
    `(${round})^`,
    `while dom(${round}) do ${round} end`,
    `while ~(${goal}) do ${round} end`,
  ]);
}

/** Loops that a run may come back to, with other tables, and then a question about what they built. */
export function aroundRounds(random: Random) {
  const before = pick(random, [
    'id',
    'Pick(U; Z)',
    'Guess(Z) ; Copy(Z; A)',
    'Pick(U; Z) ; Put(K, L, Z, One) ; Copy(Z; B)',
  ]);
  const question = `${choice(random, 'X', [])} ; ${randomTest(random, ['X'], false, 1)}`;
  const change = pick(random, [
    'Copy(Z; A)',
    'Copy(Z; B)',
    'CopyPair(Z, Z; P, Q)',
    'Put(K, L, Z, Zero)',
    'Copy(Zero; K)',
  ]);
  return pick(random, [
    `${before} ; ${loop(random)} ; ${question}`,
    `${before} ; ${loop(random)} ; ~(${question})`,
    `${before} ; ${loop(random)} ; ${loop(random)} ; ${question}`,
    `|Guess(Z) ; ${change}] dom(${loop(random)} ; ${question})`,
    `(Pick(U; Z) ; ~In(Had, Z) ; Copy(Z; Had) ; ${change} ; ${loop(random)})^ ; ${question}`,
  ]);
}
