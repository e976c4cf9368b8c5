// Instances of the programs that derive pairs and triples, and the same programs for clingo.
import { spawnSync } from 'node:child_process';
import { type Random, seededRandom, shuffled } from '../../src/support/random.js';
import { type Instance, type Problem, answerSetProgram, range } from './problems.js';

export interface Query extends Problem {
  /** The number of tuples in the derived relation, if there is one. */
  derived?(size: number): number;
}

interface Datalog {
  readonly name: string;
  /** These derive the relation `d`. */
  readonly rules: string;
  /** The input that holds the questions, which are about the first `arity` columns of `d`. */
  readonly question: { readonly relation: string; readonly arity: number; readonly rule: string };
  /** Tuples stay within blocks of so many elements, which keeps `d` sparse. */
  readonly blockSize: number;
  block(elements: readonly number[], random: Random): Record<string, number[][]>;
}

const SIZES = { size: 100_000, tenth: 10_000 };
const NEAR_MISSES = 100;
const ASK_PAIR = { relation: 'Ask', arity: 2, rule: 'ok :- ask(X,Y), d(X,Y).' };

const oneOf = <T>(items: readonly T[], random: Random): T => items[random(items.length)];
const pairs = (count: number, elements: readonly number[], random: Random): number[][] =>
  range(count).map(() => [oneOf(elements, random), oneOf(elements, random)]);

const DATALOG: readonly Datalog[] = [
  {
    name: 'andersen',
    rules: `d(X,Y) :- addr(X,Y).
d(X,Y) :- assign(X,U), d(U,Y).
d(X,Y) :- load(X,U), d(U,V), d(V,Y).
d(X,Y) :- store(U,V), d(U,X), d(V,Y).`,
    question: ASK_PAIR,
    blockSize: 20,
    block: (elements, random) => ({
      Addr: pairs(11, elements, random),
      Assign: pairs(15, elements, random),
      Load: pairs(4, elements, random),
      Store: pairs(4, elements, random),
    }),
  },
  {
    name: 'tc-nonlinear',
    rules: 'd(X,Y) :- e(X,Y). d(X,Z) :- d(X,Y), d(Y,Z).',
    question: ASK_PAIR,
    blockSize: 20,
    block: (elements, random) => ({ E: pairs(30, elements, random) }),
  },
  {
    name: 'same-gen',
    rules: 'd(X,X) :- v(X). d(X,Y) :- e(U,X), d(U,V), e(V,Y).',
    question: ASK_PAIR,
    blockSize: 40,
    block: (elements, random) => ({
      E: elements.slice(1).map((child, at) => [elements[random(at + 1)], child]),
    }),
  },
  {
    name: 'arity3',
    rules: 'd(X,C,Y) :- e(X,C,Y). d(X,C,Z) :- d(X,C,Y), e(Y,C,Z).',
    question: { relation: 'Ask', arity: 3, rule: 'ok :- ask(X,C,Y), d(X,C,Y).' },
    blockSize: 10,
    // The colours are the first three elements of the domain.
    block: (elements, random) => ({
      E: pairs(36, elements, random).map(([from, to]) => [from, random(3), to]),
    }),
  },
  {
    name: 'liveness',
    rules: 'd(P,V) :- use(P,V). d(P,V) :- d(Q,V), e(P,Q), not def(P,V).',
    question: { relation: 'Entry', arity: 1, rule: 'ok :- entry(P), d(P,_).' },
    blockSize: 40,
    // Straight code with a few jumps. Some of its points also stand for its variables.
    block(points, random) {
      const variables = points.slice(0, 12);
      const code = points.slice(0, -1);
      const mentions = (): number[][] => code.map((point) => [point, oneOf(variables, random)]);
      const steps = code.map((point, at) => [point, points[at + 1]]);
      return { E: [...steps, ...pairs(4, code, random)], Use: mentions(), Def: mentions() };
    },
  },
];

function factsOf({ block, blockSize }: Datalog, size: number): Instance {
  const random = seededRandom(7);
  const relations: Record<string, number[][]> = {};
  for (let first = 0; first < size; first += blockSize) {
    const elements = range(Math.min(blockSize, size - first)).map((at) => first + at);
    for (const [name, tuples] of Object.entries(block(shuffled(elements, random), random)))
      (relations[name] ??= []).push(...tuples);
  }
  return { domain: size, relations };
}

function derivedByClingo(facts: Instance, rules: string): number[][] {
  const input = answerSetProgram(facts, rules);
  const { stdout } = spawnSync('clingo', ['--text'], { input, encoding: 'utf8', maxBuffer: Infinity });
  return Array.from(stdout.matchAll(/^d\((.*)\)\.$/gm), ([, tuple]) => tuple.split(',').map(Number));
}

/** The questions are near misses, which a wrong rule is likely to derive, and to accept, also one derived tuple. */
function queryOf(datalog: Datalog): Query {
  const { name, rules, question, blockSize } = datalog;
  const prepare = (size: number): { facts: Instance; count: number; hit: number[]; misses: number[][] } => {
    const facts = factsOf(datalog, size);
    const answers = derivedByClingo(facts, rules).map((tuple) => tuple.slice(0, question.arity));
    const known = new Set(answers.map(String));
    const random = seededRandom(8);
    const misses: number[][] = [];
    while (misses.length < NEAR_MISSES) {
      const tuple = oneOf(answers, random);
      const neighbour = tuple[0] - (tuple[0] % blockSize) + random(blockSize);
      const near = tuple.with(-1, neighbour);
      if (neighbour < size && !known.has(String(near))) misses.push(near);
    }
    // clingo prints the tuples as it derives them, so the last one takes the most rounds.
    return { facts, count: answers.length, hit: answers.at(-1)!, misses };
  };
  const bySize: Record<number, ReturnType<typeof prepare>> = {};
  const prepared = (size: number): ReturnType<typeof prepare> => (bySize[size] ??= prepare(size));
  return {
    name,
    ...SIZES,
    rules: `${rules}\n${question.rule} :- not ok.`,
    derived: (size) => prepared(size).count,
    instance(size, isAccepted) {
      const { facts, hit, misses } = prepared(size);
      const asked = isAccepted ? [...misses, hit] : misses;
      return { domain: size, relations: { ...facts.relations, [question.relation]: asked } };
    },
  };
}

const BALANCED: Query = {
  name: 'balanced',
  ...SIZES,
  rules: ':- v(V), N = #count { W : e(V,W) }, not N = #count { W : e(W,V) }.',
  instance(size, isAccepted) {
    // One closed walk that repeats no edge. It misses the last two vertices, so that an edge between those is
    // found only at the end.
    const random = seededRandom(9);
    const edges = new Map<string, number[]>();
    for (let from = 0; edges.size < 3 * size || from !== 0;) {
      const edge = [from, edges.size < 3 * size ? 1 + random(size - 3) : 0];
      if (edges.has(String(edge))) continue;
      edges.set(String(edge), edge);
      from = edge[1];
    }
    const E = shuffled([...edges.values()], random);
    return { domain: size, relations: { E: isAccepted ? E : [...E, [size - 2, size - 1]] } };
  },
};

export const QUERIES: readonly Query[] = [...DATALOG.map(queryOf), BALANCED];
