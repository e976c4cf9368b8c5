// Instances of the polynomial samples, and the same problems as answer set programs.
import { seededRandom, shuffled } from '../../src/support/random.js';
import { farthestVertex, randomEdges } from './graphs.js';

export interface Instance {
  readonly domain: number;
  readonly relations: Record<string, readonly (number | readonly number[])[]>;
}

export interface Problem {
  readonly name: string;
  readonly size: number;
  /** The size at which a run deals with a tenth of the tuples. */
  readonly tenth: number;
  /** Satisfiable just if the instance is accepted. */
  readonly rules: string;
  instance(size: number, isAccepted: boolean): Instance;
}

/** The sample of that name is written as rules, which the last release cannot read. */
const SPELT_OUT = ['horn', 'closure'];

/** The path, without `.dldl`, of the program that solves the problem in loops of its own. */
export const handWritten = (name: string): string =>
  `${SPELT_OUT.includes(name) ? 'bench/programs' : 'samples'}/${name}`;

/** The same for the program that is written as rules. */
export const asRules = (name: string): string =>
  ['horn', 'closure'].includes(name) ? `samples/${name}` : `bench/programs/${name}-rules`;

export const range = (count: number): number[] => [...Array(count).keys()];

/** Three edges a vertex, which all go up in a hidden order. */
function acyclicEdges(size: number): { edges: number[][]; order: number[] } {
  const random = seededRandom(2);
  const order = shuffled(range(size), random);
  const edges = range(3 * size).map(() => {
    const to = 1 + random(size - 1);
    return [order[random(to)], order[to]];
  });
  return { edges, order };
}

export const PROBLEMS: readonly Problem[] = [
  {
    name: 'reach',
    size: 100_000,
    tenth: 10_000,
    rules: 'r(X) :- s(X). r(Y) :- r(X), e(X,Y). ok :- t(X), r(X). :- not ok.',
    instance(size, isAccepted) {
      const E = randomEdges(size, 4 * size, 1);
      return {
        domain: size,
        relations: { E, S: [E[0][0]], T: [isAccepted ? farthestVertex(size, E, E[0][0]) : size - 1] },
      };
    },
  },
  {
    name: 'horn',
    size: 100_000,
    tenth: 10_000,
    rules: 'm(X) :- fact(X). m(Z) :- rule(X,Y,Z), m(X), m(Y). :- bad(X), m(X).',
    instance(size, isAccepted) {
      const random = seededRandom(3);
      const order = shuffled(range(size - 1), random);
      // One rule for each atom derives it from earlier ones. Nothing derives the last element.
      const derivations = order
        .slice(1)
        .map((atom, at) => [order[random(at + 1)], order[random(at + 1)], atom]);
      const others = range(2 * size).map(() => [random(size), random(size), random(size - 1)]);
      const Rule = shuffled([...derivations, ...others], random);
      return {
        domain: size,
        relations: { Fact: [order[0]], Rule, Bad: [isAccepted ? size - 1 : order[size - 2]] },
      };
    },
  },
  {
    name: 'remove-sources',
    size: 100_000,
    tenth: 10_000,
    rules: 'gone(V) :- v(V), gone(W) : e(W,V). :- v(V), not gone(V).',
    instance(size, isAccepted) {
      const { edges, order } = acyclicEdges(size);
      const [one, other] = order.slice(-2);
      const cycle = [
        [one, other],
        [other, one],
      ];
      return { domain: size, relations: { E: isAccepted ? edges : [...edges, ...cycle] } };
    },
  },
  {
    name: 'win-move',
    size: 100_000,
    tenth: 10_000,
    rules: 'won(V) :- e(V,W), lost(W). lost(V) :- v(V), won(W) : e(V,W). ok :- s(V), won(V). :- not ok.',
    instance(size, isAccepted) {
      const { edges, order } = acyclicEdges(size);
      const moves = range(size).map((): number[] => []);
      for (const [from, to] of edges) moves[from].push(to);
      const isWon: boolean[] = [];
      for (const vertex of order.toReversed()) isWon[vertex] = moves[vertex].some((to) => !isWon[to]);
      return {
        domain: size,
        relations: { E: edges, S: [order.find((vertex) => isWon[vertex] === isAccepted)!] },
      };
    },
  },
  {
    name: 'even-degrees',
    size: 100_000,
    tenth: 10_000,
    rules: ':- v(V), N = #count { W : e(V,W) }, N \\ 2 = 1.',
    instance(size, isAccepted) {
      const random = seededRandom(4);
      const E = range(size).flatMap((from) => {
        const degree = 2 * random(5) + Number(!isAccepted && from === size - 1);
        const targets = new Set<number>();
        while (targets.size < degree) targets.add(random(size));
        return [...targets].map((to) => [from, to]);
      });
      return { domain: size, relations: { E: shuffled(E, random) } };
    },
  },
  {
    name: 'closure',
    size: 1000,
    tenth: 316,
    rules: 'tc(X,Y) :- e(X,Y). tc(X,Z) :- tc(X,Y), e(Y,Z). :- v(X), v(Z), not tc(X,Z).',
    instance(size, isAccepted) {
      // A cycle through all vertices, or through all but the last, which nothing else enters.
      const order = shuffled(range(isAccepted ? size : size - 1), seededRandom(5));
      const cycle = order.map((from, at) => [from, order[(at + 1) % order.length]]);
      return { domain: size, relations: { E: [...cycle, ...randomEdges(size, 2 * size, 6)] } };
    },
  },
];

export const COLOURING = '1 { c(V,1..3) } 1 :- v(V). :- e(X,Y), c(X,C), c(Y,C).';

/** A simple graph. */
export function colouringInstance(vertices: number, edges: number, seed: number): Instance {
  const random = seededRandom(seed);
  const pairs = range(vertices).flatMap((to) => range(to).map((from) => [from, to]));
  return { domain: vertices, relations: { E: shuffled(pairs, random).slice(0, edges) } };
}

export function answerSetProgram({ domain, relations }: Instance, rules: string): string {
  const facts = Object.entries(relations).flatMap(([name, tuples]) =>
    tuples.map((tuple) => `${name.toLowerCase()}(${tuple}).\n`),
  );
  return `${facts.join('')}${rules.includes('v(') ? `v(0..${domain - 1}).` : ''}\n${rules}\n#show.\n`;
}
