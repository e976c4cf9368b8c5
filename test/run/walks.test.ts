/** Programs that walk without repeats, where many runs meet in one table. */
import { readFileSync } from 'node:fs';
import { describe, expect, test } from '@jest/globals';
import { equiv } from '../../src/index.js';
import { seededRandom, shuffled } from '../../src/support/random.js';
import { ROUNDS } from '../support/rounds.js';
import { SETTINGS, deterministic, runOn } from '../support/running.js';
import { programOf } from '../support/stages.js';

const HAMILTONIAN_CYCLE = readFileSync('samples/hamiltonian-cycle.dldl', 'utf8');
const walker = (main) => `input E/2, S/1, T/1
module Start { X(x) <- S(x) }
module Guess { X(x) <- }
module Step { X(y) <- X(x), E(x, y) }
module Look { Y(y) <- X(x), E(x, y) }
module Cross { From(x) <- X(x). To(x) <- Y(x). X(x) <- Y(x) }
def New := BG(now X != X)
def Unused := ~BE(From = now X and To = now Y)
def main := ${main}`;

/** The walks from vertex 0 whose every extension `allows`, as lists of vertices. */
function walks(edges, allows, walk = [0]) {
  const onwards = edges.filter(([from, to]) => from === walk.at(-1) && allows(walk, to));
  return [walk, ...onwards.flatMap(([, to]) => walks(edges, allows, [...walk, to]))];
}
const paths = (edges) => walks(edges, (walk, to) => !walk.includes(to));
const isUnused = (walk, to) => !walk.some((from, at) => from === walk.at(-1) && walk[at + 1] === to);

/** Euler's theorem, for a closed trail from vertex 0. */
function isEulerian(edges, size) {
  const degree = (vertex, end) => edges.filter((edge) => edge[end] === vertex).length;
  const reached = new Set(paths(edges).map((path) => path.at(-1)));
  const isBalanced = [...Array(size).keys()].every((vertex) => degree(vertex, 0) === degree(vertex, 1));
  return isBalanced && edges.every(([from]) => reached.has(from));
}

/** Each with the number of its certificates, or its verdict. S is {0}, and T the last vertex. */
const PROGRAMS = [
  [
    'Hamiltonian cycles',
    HAMILTONIAN_CYCLE,
    (edges, size) =>
      paths(edges).filter(
        (path) => path.length === size && edges.some(([x, y]) => x === path.at(-1) && y === 0),
      ).length,
  ],
  [
    'Hamiltonian paths',
    walker('Start ; (Step ; New)^ ; ~(Guess ; New)'),
    (edges, size) => paths(edges).filter((path) => path.length === size).length,
  ],
  [
    'paths of even length',
    walker('Start ; while X != T do Step ; New ; X != T ; Step ; New end'),
    (edges, size) => paths(edges).filter((path) => path.at(-1) === size - 1 && path.length % 2 === 1).length,
  ],
  [
    'maximal trails that end at T',
    walker('Start ; (Look ; Unused ; Cross)^ ; X = T'),
    (edges, size) =>
      edges.length > 8
        ? null
        : walks(edges, isUnused).filter(
            (walk) =>
              walk.at(-1) === size - 1 && !edges.some(([x, y]) => x === size - 1 && isUnused(walk, y)),
          ).length,
  ],
  ['Euler tours', walker('Start ; (Look ; Unused ; Cross)^ ; X = S ; ~(Guess ; Look ; Unused)'), isEulerian],
];

const pairsOf = (size) => [...Array(size * size).keys()].map((at) => [Math.floor(at / size), at % size]);
const graph = (size, E, names = [...Array(size).keys()]) => ({
  domain: size,
  relations: { E: E.map((edge) => edge.map((end) => names[end])), S: [names[0]], T: [names[size - 1]] },
});

function answer(automaton, structure, expected, optimisations) {
  const count = typeof expected === 'number';
  const result = runOn(automaton, structure, { count }, optimisations);
  return count ? Number(result.count) : result.verdict === 'accept';
}

describe.each(PROGRAMS)('%s', (_, text, textbook) => {
  test('the digraphs on 4 vertices agree with the textbook', () => {
    const automaton = deterministic(programOf(text));
    const pairs = pairsOf(4).filter(([from, to]) => from !== to);
    const wrong = [];
    // Four rounds take them all.
    const all = shuffled([...Array(1 << pairs.length).keys()], seededRandom(52));
    for (const bits of all.slice(0, Math.ceil(all.length / 4) * ROUNDS)) {
      const edges = pairs.filter((_, at) => (bits >> at) & 1);
      const expected = textbook(edges, 4);
      const [setting, optimisations] = SETTINGS[bits % 2 === 0 ? 0 : (bits >> 1) % SETTINGS.length];
      if (expected !== null && answer(automaton, graph(4, edges), expected, optimisations) !== expected)
        wrong.push(`${setting}: ${edges.join(' ')}`);
    }
    expect(wrong).toEqual([]);
  });

  test('no name, and no order of declarations or elements, changes the answer', () => {
    const random = seededRandom(51);
    for (let round = 0; round < 5 * ROUNDS; round++) {
      const names = new Map();
      const rename = (name) =>
        names.get(name) ?? names.set(name, `${'AMZ'[random(3)]}${names.size}`).get(name);
      const lines = text
        .replace(/\b(X|Y|Home|From|To|Start|Step|Guess(?!\()|Look|Cross)\b/g, rename)
        .split('\n');
      const variant = shuffled(lines, random).join('\n');
      const automaton = deterministic(programOf(variant));
      for (const [, optimisations] of SETTINGS) {
        const edges = pairsOf(5).filter(() => random(5) < 2);
        const expected = textbook(edges, 5);
        if (expected === null) continue;
        const structure = graph(5, shuffled(edges, random), shuffled([0, 1, 2, 3, 4], random));
        expect([variant, structure, answer(automaton, structure, expected, optimisations)]).toEqual([
          variant,
          structure,
          expected,
        ]);
      }
    }
  });
});

test('being at k having seen j is not being at j having seen k', () => {
  const [home, zome] = [HAMILTONIAN_CYCLE, HAMILTONIAN_CYCLE.replaceAll('Home', 'Zome')].map((text) =>
    programOf(text),
  );
  // prettier-ignore
  const structure = graph(3, [[0, 1], [0, 2], [1, 0], [1, 2], [2, 1]]);
  expect(runOn(deterministic(home), structure).verdict).toBe('accept');
  expect(equiv(home, zome, { on: 'structures', upTo: 3 }).verdict).not.toBe('different');
});
