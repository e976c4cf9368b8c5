/** Seeded generators of loops over sets, as people write them and as they get them wrong. */
import type { Random } from '../../src/support/random.js';
import { pick } from './generators.js';

export const SETS = `input E/2, U/1
labels Bit { Zero, One }
module Guess(To) { To(x) <- }
module Move(From; To) { To(x) <- From(x) }
module Edge(From; To) { To(y) <- From(x), E(x, y) }
module Back(From; To) { To(x) <- From(y), E(x, y) }
module Pair(L, R; First, Second) { First(x) <- L(x). Second(x) <- R(x) }
module Idle { ${[...'ABCPQVWZ', 'Key', 'Value'].map((it) => `${it}(x) <- ${it}(x)`).join('. ')} }
prop Marked(R) { R(x), U(x) }
def In(Set, X) := BE(Set = now X)
def Out(Set, X) := BG(now X != Set)
def Both(X, Y) := BE(P = now X and Q = now Y)
def Holds(X, Bit') := Key != now X since (Key = now X and Value = Bit')
`;

const fill = (random: Random, form: string) => form.replace(/\$/g, () => pick(random, ['A', 'A', 'B']));

// prettier-ignore
const CONDITIONS = [
  'id', 'id', 'Marked(V)', '~Marked(V)', 'In($, V)', '|Back(V; W)] In($, W)', '|Back(V; W)> In($, W)', 'V = Z',
  '(Marked(V) or |Back(V; W)> In($, W))', '(Marked(V) or |Edge(V; W)> In($, W))', 'Edge(V; W) ; In($, W)',
  '|Edge(V; W)] Out($, W)', '|Edge(V; W)> Out($, W)', '|Guess(W)] Out(B, W)', '|Edge(V; W)] (W = V or In($, W))',
  '|Back(V; W)> Holds(W, One)', '|Edge(V; W)> Both(W, W)', '~Holds(V, One)',
  '|Edge(V; W) ; Guess(C)] prev(Out($, W))', '|Back(V; W) ; Guess(C)> prev(dom(Guess(C) ; In($, W)))',
];
// prettier-ignore
const EXTRAS = [
  'Move(V; B)', 'if Marked(V) then Move(V; B) end', 'Edge(V; W) ; Move(W; B)', 'Pair(V, V; P, Q)', 'Move(V; Z)',
  'Edge(V; W) ; Pair(V, W; P, Q)', 'Pair(V, One; Key, Value)', 'Move(Bit; W) ; Pair(V, W; Key, Value)', 'Marked(V)',
  'Move(V; P) ; Move(V; Q)', 'if Holds(Z, One) then Pair(Z, Zero; Key, Value) else Pair(Z, One; Key, Value) end',
  'Move(Bit; C) ; ~(Edge(V; W) ; Both(W, C)) ; ~(Back(V; W) ; Both(W, C)) ; Pair(V, C; P, Q)',
  'Move(Bit; C) ; ~(Edge(V; W) ; Both(W, C)) ; Pair(V, C; P, Q)', '|Edge(V; W)] In($, W)',
];
const TAKE = 'Edge(V; W) ; ~Both(V, W) ; Pair(V, W; P, Q)';
// prettier-ignore
const INNER_LOOPS = [
  `(${TAKE})^`, `(${TAKE} ; ${TAKE})^ ; ~(${TAKE})`, `(${TAKE} ; ${TAKE})^`, `(${TAKE} ; ${TAKE})^ ; if dom(${TAKE}) then Move(V; B) end`,
  '(Edge(V; W) ; Out(B, W) ; Move(W; B))^', `(${TAKE} ; Move(W; B) ; ${TAKE})^`,
];
// prettier-ignore
const PAIR_RULES = [
  'Guess(V) ; Edge(V; W) ; ~Both(V, W) ; Pair(V, W; P, Q)',
  'Guess(V) ; Guess(W) ; Both(V, W) ; ~Both(W, V) ; Pair(W, V; P, Q)',
  'Move(U; V) ; Edge(V; W) ; ~Both(V, W) ; Move(V; P) ; Move(W; Q)',
  'Move(U; V) ; Edge(V; W) ; ~Both(V, W) ; ~Both(W, V) ; Pair(V, W; P, Q)',
  'Move(U; V) ; Edge(V; W) ; ~Both(V, W) ; Pair(V, W; P, Q) ; Move(Bit; C) ; Pair(W, C; Key, Value)',
];
// prettier-ignore
const OBSERVERS = [
  '|Guess(V)] In($, V)', 'Move(U; V) ; In($, V)', '|Move(U; V)] Out($, V)', 'Guess(V) ; In(A, V) ; Out(B, V)', 'id',
  'Guess(V) ; Edge(V; W) ; ~Both(V, W)', 'Move(U; W) ; |Guess(V)> Both(V, W)', '|Move(U; V)] Holds(V, One)',
  'Move(U; V) ; Holds(V, Zero) ; Edge(V; W) ; Holds(W, One)', '|Move(U; V)> In(B, V)', '|Move(U; V)] In(B, V)',
];

/** The ways in which the order of the rounds can show. */
export const LEAKS = {
  'a scratch register': 'Marked(V)',
  'the register of the set': 'Marked(A)',
  'the strict past': 'In(A, Z)',
  'the state before': 'prev(prev(prev(Marked(V))))',
  'a nested test of the past': 'Move(U; W) ; BE(A = now W and BE(~Marked(A) and A != now W and Marked(V)))',
  'a converse': '<any ; any| Marked(A)',
  'a mixed tuple': 'Move(U; W) ; Move(W; B) ; Move(U; V) ; BE(A = now V and B = now W)',
  any: 'any ; In(A, Z) ; Marked(A)',
};

function rule(random: Random) {
  if (random(8) === 0) return pick(random, PAIR_RULES);
  const set = pick(random, ['A', 'A', 'A', 'B']);
  const choose = pick(random, ['Guess(V)', 'Guess(V)', 'Move(U; V)', 'Guess(W) ; In($, W) ; Edge(W; V)']);
  const isNew = pick(random, [`~In(${set}, V)`, `Out(${set}, V)`, `Out(${set}, V)`, 'Out(A, V) ; Out(B, V)']);
  const more = pick(random, [
    'id',
    'id',
    'id',
    pick(random, EXTRAS),
    pick(random, EXTRAS),
    pick(random, INNER_LOOPS),
  ]);
  const writes = pick(random, [`Move(V; ${set}) ; ${more}`, `${more} ; Move(V; ${set})`]);
  return fill(random, `${choose} ; ${isNew} ; ${pick(random, CONDITIONS)} ; ${writes}`);
}

/** A round for each element, in which something is chosen or another loop runs. */
function forEach(random: Random) {
  const isDue = `${pick(random, ['Guess(V)', 'Guess(V)', 'Move(U; V)'])} ; Out(A, V)`;
  const work = pick(
    random,
    pick(random, [INNER_LOOPS, EXTRAS.filter((it) => it.includes('Bit') || it.startsWith('Edge'))]),
  );
  const round = `${isDue} ; ${pick(random, [`${work} ; Move(V; A)`, `Move(V; A) ; ${work}`])}`;
  return pick(random, [
    `(${round})^`,
    `while dom(${isDue}) do ${round} end`,
    `repeat ${round} until ~(${isDue}) end`,
  ]);
}

export function randomLoop(random: Random): string {
  if (random(3) === 0) return forEach(random);
  const one = rule(random);
  const round = pick(random, [one, one, one, `(${one}) or (${rule(random)})`, `${one} ; ${one}`]);
  const test = fill(random, pick(random, OBSERVERS));
  return pick(random, [
    ...Array(4).fill(`(${round})^`),
    `while dom(${round}) do ${round} end`,
    `while |Guess(V)> Out(A, V) do ${round} end`,
    `while ~(${test}) do ${round} end`,
    `repeat ${round} until ~(${round}) end`,
    `repeat ${round} until ${test} end`,
  ]);
}

/** Two rules that fill two sets, which may or may not overlap before the loop, or come to overlap in it. */
export function aroundGame(random: Random) {
  const isOpen = () => pick(random, [...Array(7).fill('Out(A, V) ; Out(B, V)'), 'Out($, V)']);
  const rules = [
    `Guess(V) ; ${isOpen().replace('$', 'A')} ; |Edge(V; W)> In(B, W) ; Move(V; A)`,
    `Guess(V) ; ${isOpen().replace('$', 'B')} ; |Edge(V; W)] In(A, W) ; Move(V; B)`,
  ];
  const round = `(${(random(2) === 0 ? rules : rules.toReversed()).join(') or (')})`;
  const loop = pick(random, [
    `(${round})^`,
    `while dom(${round}) do ${round} end`,
    `repeat ${round} until ~(${round}) end`,
  ]);
  const game = `${loop} ; ${fill(random, pick(random, ['Move(U; V) ; In($, V)', 'Guess(V) ; Out($, V) ; ~Marked(V)']))}`;
  const overlap = 'Move(U; Z) ; Pair(Z, Z; A, B)';
  return pick(random, [
    game,
    `Move(U; ${pick(random, ['A', 'B', 'Z'])}) ; ~(${game})`,
    `${overlap} ; ${game}`,
    `${overlap} ; ~(${game})`,
    `${overlap} ; Guess(C) ; prev(dom(${game}))`,
    `(Move(U; Z) ; Out(P, Z) ; Move(Z; P) ; ${loop} ; Pair(Z, Z; A, B))^ ; ${game}`,
  ]);
}

/** A term in three parts, of which the middle one is a loop. */
export function aroundLoop(random: Random, leak?: string) {
  const before = pick(random, [
    'id',
    'Move(U; Z)',
    'Guess(Z)',
    'Move(U; Z) ; Move(Z; A)',
    `Move(U; Z) ; ${randomLoop(random)}`,
  ]);
  const observer = fill(random, pick(random, OBSERVERS));
  return { before, loop: randomLoop(random), after: leak ? pick(random, [leak, `~(${leak})`]) : observer };
}

/** A graph with few symmetries and few edges, on which some elements are marked and some are not. */
export function sparseStructure(random: Random, size: number) {
  const elements = [...Array(size).keys()];
  const E = elements.flatMap((x) =>
    elements.filter((y) => random(x === y ? 8 : size) < 2).map((y) => [x, y]),
  );
  return { domain: size, relations: { E, U: elements.filter((x) => x === size - 1 || random(3) === 0) } };
}
