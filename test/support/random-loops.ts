/** Seeded generators of loops over sets, as people write them and as they get them wrong. */
import { type Random, shuffled } from '../../src/support/random.js';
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
const CHOICES = [
  'Guess(V)', 'Guess(V)', 'Guess(V)', 'Move(U; V)', 'Move(U; V)', 'Guess(W) ; In($, W) ; Edge(W; V)',
  'Guess(W) ; In($, W) ; Edge(W; V)', 'Move(Bit; V)',
];
// prettier-ignore
const CONDITIONS = [
  'id', 'id', 'Marked(V)', '~Marked(V)', 'In($, V)', '|Back(V; W)] In($, W)', '|Back(V; W)> In($, W)', 'V = Z',
  '(Marked(V) or |Back(V; W)> In($, W))', '(Marked(V) or |Edge(V; W)> In($, W))', 'Edge(V; W) ; In($, W)',
  '|Edge(V; W)] Out($, W)', '|Edge(V; W)> Out($, W)', '|Guess(W)] Out(B, W)', '|Edge(V; W)] (W = V or In($, W))',
  '|Back(V; W)> Holds(W, One)', '|Edge(V; W)> Both(W, W)', '~Holds(V, One)',
  '|Edge(V; W) ; Guess(C)] prev(Out($, W))', '|Back(V; W) ; Guess(C)> prev(dom(Guess(C) ; In($, W)))',
  '|Move(Bit; W)> In($, W)', '|Edge(V; W) ; Edge(V; W)^- ; Back(V; W)] In($, W)',
];
// prettier-ignore
const EXTRAS = [
  'Move(V; B)', 'if Marked(V) then Move(V; B) end', 'Edge(V; W) ; Move(W; B)', 'Pair(V, V; P, Q)', 'Move(V; Z)',
  'Edge(V; W) ; Pair(V, W; P, Q)', 'Pair(V, One; Key, Value)', 'Move(Bit; W) ; Pair(V, W; Key, Value)', 'Marked(V)',
  'Move(V; P) ; Move(V; Q)', 'if Holds(Z, One) then Pair(Z, Zero; Key, Value) else Pair(Z, One; Key, Value) end',
  'Move(Bit; C) ; ~(Edge(V; W) ; Both(W, C)) ; ~(Back(V; W) ; Both(W, C)) ; Pair(V, C; P, Q)',
  'Move(Bit; C) ; ~(Edge(V; W) ; Both(W, C)) ; Pair(V, C; P, Q)', '|Edge(V; W)] In($, W)', 'Move(Bit; B)',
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
  'Move(Bit; V) ; Out($, V)',
];
/** Tests of where a loop has ended. */
const ENDS = ['Marked(V)', '~Marked(V)', '~Edge(V; W)', 'Edge(V; W) ; Marked(W)'];
const PAIRS = { registers: 'P, Q', holds: 'Both' };
const MAP = { registers: 'Key, Value', holds: 'Holds' };
/** How to choose a value, and how to choose among some such values. */
const VALUES = [
  ['Guess(W)', 'Move(U; W)'],
  ['Guess(W)', 'Edge(V; W)'],
  ['Edge(V; W)', 'Move(U; W)'],
  ['Move(Bit; W)', 'Move(Zero; W)'],
  ['Move(Bit; W)', 'Move(One; W)'],
];
// prettier-ignore
const TESTS = [
  'dom(@)', '~(@)', 'Guess(C) ; dom(any^- ; @)', 'Guess(C) ; ~(Guess(C)^- ; @)', 'Guess(C) ; prev(dom(@))',
  'Guess(C) ; dom(Guess(Z) ; any^- ; any^- ; @)', 'Guess(C) ; Guess(Z) ; dom((any^-)^2 ; @)',
  'Guess(C) ; ~((Marked(C) ; any^- or Guess(Z)) ; @)',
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

/** A round, as the parts that are run in turn. */
type Round = readonly string[];

const inTurn = (parts: Round) => parts.join(' ; ') || 'id';

function rule(random: Random): Round {
  if (random(8) === 0) return pick(random, PAIR_RULES).split(' ; ');
  const set = pick(random, ['A', 'A', 'A', 'B']);
  const isNew = pick(random, [`~In(${set}, V)`, `Out(${set}, V)`, `Out(${set}, V)`, 'Out(A, V) ; Out(B, V)']);
  const more = pick(random, [
    'id',
    'id',
    'id',
    pick(random, EXTRAS),
    pick(random, EXTRAS),
    pick(random, INNER_LOOPS),
  ]);
  const isDue = `${pick(random, CHOICES)} ; ${isNew} ; ${pick(random, CONDITIONS)}`;
  return [isDue, ...shuffled([`Move(V; ${set})`, more], random)].map((part) => fill(random, part));
}

/** A loop, and the round that it makes. */
interface Loop {
  text: string;
  round: Round;
}

/** A round for each element, with this work in it. It may first ask a question. */
function forEach(random: Random, work: string, question = 'id'): Loop {
  const isDue = `${pick(random, ['Guess(V)', 'Guess(V)', 'Move(U; V)'])} ; Out(A, V)`;
  // Most mark their element at once, as the loops of `std` do.
  const rest = random(3) > 0 ? ['Move(V; A)', work] : [work, 'Move(V; A)'];
  const round = [`${isDue} ; ${question}`, ...rest];
  const text = pick(random, [
    `(${inTurn(round)})^`,
    `(${inTurn(round)})^ ; ~(${isDue})`,
    `while dom(${isDue}) do ${inTurn(round)} end`,
    `while dom(${isDue}) do ${inTurn(round)} end`,
    `repeat ${inTurn(round)} until ~(${isDue}) end`,
  ]);
  return { text, round };
}

/** Each round chooses something or runs another loop. */
function working(random: Random): Loop {
  const choosing = EXTRAS.filter((it) => it.includes('Bit') || it.startsWith('Edge'));
  return forEach(random, pick(random, pick(random, [INNER_LOOPS, choosing])));
}

/** Each round asks what is noted under its element, and notes something there. */
function noting(random: Random): Loop {
  const { registers, holds } = pick(random, [...Array(5).fill(PAIRS), MAP]);
  const [choose, some] = pick(random, VALUES);
  // The proofs sort the registers, so it matters whether the question has one of its own.
  const question = `|${some}] ~${holds}(V, W)`.replaceAll('W', pick(random, [...'WZZZCC']));
  return forEach(random, `${choose} ; Pair(V, W; ${registers})`, question);
}

function byRules(random: Random): Loop {
  const parts = rule(random);
  const one = inTurn(parts);
  const round = pick(random, [one, one, one, `(${one}) or (${inTurn(rule(random))})`, `${one} ; ${one}`]);
  const test = fill(random, pick(random, OBSERVERS));
  const text = pick(random, [
    ...Array(4).fill(`(${round})^`),
    `while dom(${round}) do ${round} end`,
    `while |Guess(V)> Out(A, V) do ${round} end`,
    `while ~(${test}) do ${round} end`,
    `repeat ${round} until ~(${round}) end`,
    `repeat ${round} until ${test} end`,
  ]);
  return { text, round: parts };
}

/** It goes on from the element of V, so where it ends depends on its choices. */
function walk(random: Random): Loop {
  const step = pick(random, ['Edge(V; V)', 'Back(V; V)']);
  const round = [step, ...pick(random, [['Out(V, V)'], ['Out(A, V)', 'Move(V; A)']])];
  const text = pick(random, [
    `(${inTurn(round)})^`,
    `while ~Marked(V) do ${inTurn(round)} end`,
    `repeat ${inTurn(round)} until Marked(V) end`,
  ]);
  return { text, round };
}

function randomLoop(random: Random): string {
  return pick(random, [byRules, byRules, byRules, byRules, working, working, noting])(random).text;
}

/** Puts `term` into a test. Most of those move back before they run it. */
function inTest(random: Random, term: string) {
  return pick(random, TESTS).replace('@', term);
}

export const KINDS_OF_LOOP = { byRules, working, noting, walk };

/** The ways into one loop from a test: at each place within its round, and last at its head. */
export function waysIntoLoop(
  random: Random,
  kind = pick(random, Object.values(KINDS_OF_LOOP)),
  mark = '',
): string[] {
  const { text, round } = kind(random);
  const before = `${pick(random, ['Guess(V)', 'Move(U; V)', 'Move(U; V)'])} ; ${pick(random, ['Move(V; W)', 'Move(U; W)'])}`;
  const after = pick(random, ['id', 'id', pick(random, ENDS), fill(random, pick(random, OBSERVERS))]);
  return round.map(
    (_, at) =>
      `${before} ; ${inTest(random, `${inTurn(round.slice(at + 1))} ; ${mark}(${text}) ; ${after}`)}`,
  );
}

/** A test with a promised loop, which is asked again after a table that it reads has changed. */
export function askedAgain(random: Random): string {
  const { text } = pick(random, [byRules, walk, walk, walk, walk])(random);
  const candidate = `${pick(random, ['Guess(V)', 'Guess(V)', 'Guess(W) ; Edge(W; V)'])} ; Out(B, V)`;
  const question = `${candidate} ; promise(${text}) ; ${pick(random, ENDS)}`;
  const ask = pick(random, [`dom(${question})`, `dom(${question})`, `(${inTest(random, question)})`]);
  const change = `${pick(random, ['Guess(Z)', 'Move(U; Z)'])} ; Out(B, Z) ; Move(Z; B) ; Guess(C)`;
  const last = fill(random, pick(random, OBSERVERS));
  return pick(random, [
    `${ask} ; ${change} ; ${pick(random, ['', '~'])}${ask}`,
    `${ask} ; (${change})^ ; ${pick(random, ['', '~'])}${ask}`,
    `while ${ask} do ${change} end ; ${last}`,
    `(${ask} ; ${change})^ ; ${last}`,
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
    'Move(U; Z) ; Move(Bit; A)',
    `Move(U; Z) ; ${randomLoop(random)}`,
  ]);
  const observer = fill(random, pick(random, OBSERVERS));
  return { before, loop: randomLoop(random), after: leak ? pick(random, [leak, `~(${leak})`]) : observer };
}

type Graph = ReturnType<typeof sparseStructure>;

/** A graph with few symmetries and few edges, on which some elements are marked and some are not. */
export function sparseStructure(random: Random, size: number) {
  const elements = [...Array(size).keys()];
  const E = elements.flatMap((x) =>
    elements.filter((y) => random(x === y ? 8 : size) < 2).map((y) => [x, y]),
  );
  return { domain: size, relations: { E, U: elements.filter((x) => x === size - 1 || random(3) === 0) } };
}

/** A tree with few marks, in which most walks come to a dead end. */
export function treeStructure(random: Random, size: number): Graph {
  const elements = [...Array(size).keys()];
  const E = elements.slice(1).map((child) => [random(child), child]);
  return { domain: size, relations: { E, U: elements.filter((x) => x === size - 1 || random(5) === 0) } };
}

/** The same structure with its elements in each order in turn, so that a search meets each first. */
export function rotations({ domain, relations }: Graph): Graph[] {
  return [...Array(domain).keys()].map((shift) => {
    const moved = (element: number) => (element + shift) % domain;
    return {
      domain,
      relations: { E: relations.E.map((edge) => edge.map(moved)), U: relations.U.map(moved) },
    };
  });
}

/** A small graph, filled up with twins of one or two of its elements until a choice is long enough for an agenda. */
export function crowdedStructure(random: Random): Graph {
  const size = 3 + random(3);
  const { E, U } = pick(random, [sparseStructure, treeStructure])(random, size).relations;
  // The element `size` has no edge and no mark.
  const copied = [pick(random, [size, random(size)]), pick(random, [size, random(size)])];
  const twins = Array.from({ length: 16 - size + random(4) }, () => pick(random, copied));
  const originals = shuffled([...Array(size).keys(), ...twins], random);
  const copiesOf = (element: number) => [...originals.keys()].filter((at) => originals[at] === element);
  return {
    domain: originals.length,
    relations: {
      E: E.flatMap(([from, to]) => copiesOf(from).flatMap((x) => copiesOf(to).map((y) => [x, y]))),
      U: U.flatMap(copiesOf),
    },
  };
}
