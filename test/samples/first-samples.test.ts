import { readFileSync } from 'node:fs';
import { describe, expect, test } from '@jest/globals';
import { seededRandom } from '../../src/support/random.js';
import { rounds } from '../support/rounds.js';
import { runOn, sampleAutomaton } from '../support/running.js';

const range = (count) => [...Array(count).keys()];

function isReachable(edges, source, target) {
  const reached = new Set([source]);
  for (const vertex of reached) for (const [from, to] of edges) if (from === vertex) reached.add(to);
  return reached.has(target);
}

/** Is there a length that walks from the root to both have? The levels repeat within n² steps. */
function shareALevel(size, edges, root, one, other) {
  let level = [root];
  for (let depth = 0; depth <= size * size; depth++) {
    if (level.includes(one) && level.includes(other)) return true;
    level = range(size).filter((vertex) => edges.some(([from, to]) => to === vertex && level.includes(from)));
  }
  return false;
}

function randomGraph(random) {
  const size = 1 + random(7);
  const isTree = random(2) === 0;
  const edges = isTree
    ? range(size - 1).map((at) => [random(at + 1), at + 1])
    : range(random(2 * size + 1)).map(() => [random(size), random(size)]);
  return { size, edges, vertex: () => random(size) };
}

/** For each sample, a random structure and the textbook answer. */
const PROBLEMS = {
  even(random) {
    const size = random(8);
    return [{ domain: size }, size % 2 === 0];
  },
  'size-four'(random) {
    const size = random(8);
    return [{ domain: size }, size === 4];
  },
  'same-size'(random) {
    const size = random(8);
    const [P, Q] = [0, 1].map(() => range(size).filter(() => random(2) === 0));
    return [{ domain: size, relations: { P, Q } }, P.length === Q.length];
  },
  connectivity(random) {
    const { size, edges, vertex } = randomGraph(random);
    const [s, t] = [vertex(), vertex()];
    return [{ domain: size, relations: { E: edges, S: [s], T: [t] } }, isReachable(edges, s, t)];
  },
  'same-generation'(random) {
    const { size, edges, vertex } = randomGraph(random);
    const [a, b] = [vertex(), vertex()];
    return [{ domain: size, relations: { E: edges, Root: [0], A: [a], B: [b] } }, shareALevel(size, edges, 0, a, b)];
  },
};

describe.each(Object.entries(PROBLEMS))('%s', (name, problem) => {
  const automaton = sampleAutomaton(name);

  test.each(['accept', 'reject'])('gives %s on the structure named so', (verdict) => {
    const structure = JSON.parse(readFileSync(`samples/structures/${name}-${verdict}.json`, 'utf8'));
    expect(runOn(automaton, structure).verdict).toBe(verdict);
  });

  test('agrees with the textbook algorithm', () => {
    const random = seededRandom(5);
    for (let round = 0; round < rounds(200); round++) {
      const [structure, holds] = problem(random);
      expect([structure, runOn(automaton, structure).verdict]).toEqual([structure, holds ? 'accept' : 'reject']);
    }
  });
});
