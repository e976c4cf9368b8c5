// Instances of the programs that count, and the same problems with clingo's #count.
import { seededRandom, shuffled } from '../../src/support/random.js';
import { QUERIES } from './datalog.js';
import { type Instance, type Problem, range } from './problems.js';

export interface CountingProblem extends Problem {
  readonly program: string;
  /** False where only the growth of the time is held to a target. */
  readonly racesClingo: boolean;
}

/** Each vertex is peeled once enough of its neighbours are, which clingo settles while it grounds. */
const THREE_CORE = `
degree(X,D) :- v(X), D = #count { Y : e(X,Y) }.
gone(X) :- degree(X,D), #count { Y : e(X,Y), gone(Y) } > D - 3.
ok :- v(X), not gone(X). :- not ok.`;

/**
 * Each vertex is joined to two earlier ones, so all are peeled, the last first. To accept, the first four are a clique,
 * and the 3-core is just those. The vertices are then renamed at random.
 */
function peelable(size: number, isAccepted: boolean, earlier: (vertex: number) => number[]): Instance {
  const random = seededRandom(11);
  const names = shuffled(range(size), random);
  const edges = range(size).flatMap((vertex) =>
    (vertex < (isAccepted ? 4 : 3) ? range(vertex) : earlier(vertex)).flatMap((other) => [
      [names[vertex], names[other]],
      [names[other], names[vertex]],
    ]),
  );
  return { domain: size, relations: { E: shuffled(edges, random) } };
}

const CORE = { size: 100_000, tenth: 10_000, program: 'samples/three-core', rules: THREE_CORE };

export const COUNTING: readonly CountingProblem[] = [
  {
    ...CORE,
    name: 'three-core',
    racesClingo: true,
    instance(size, isAccepted) {
      const random = seededRandom(12);
      return peelable(size, isAccepted, (vertex) => {
        const one = random(vertex);
        return [one, (one + 1 + random(vertex - 1)) % vertex];
      });
    },
  },
  {
    // A path and a hub: each stage peels one vertex, and changes the count of the hub.
    ...CORE,
    name: 'three-core-fan',
    racesClingo: false,
    instance: (size, isAccepted) => peelable(size, isAccepted, (vertex) => [0, vertex - 1]),
  },
  {
    ...QUERIES.find(({ name }) => name === 'balanced')!,
    program: 'bench/programs/balanced-rules',
    racesClingo: true,
  },
];
