import { readFileSync } from 'node:fs';
import { describe, expect, test } from '@jest/globals';
import { type Random, seededRandom } from '../../src/support/random.js';
import { pick } from '../support/generators.js';
import { rounds } from '../support/rounds.js';
import { deterministic, runOn, sampleAutomaton } from '../support/running.js';
import { programOf } from '../support/stages.js';

const GREEDY = [{ choice: 'first' }, ...[1, 2].map((seed) => ({ choice: 'random', seed }) as const)] as const;
const tuples = (random: Random, count: number, arity: number, size: number) =>
  Array.from({ length: count }, () => Array.from({ length: arity }, () => random(size)));

test.each(['equations', 'path-query'])('%s accepts and rejects its sample structures', (name) => {
  for (const verdict of ['accept', 'reject']) {
    const structure = JSON.parse(readFileSync(`samples/structures/${name}-${verdict}.json`, 'utf8'));
    expect(runOn(sampleAutomaton(name), structure).verdict).toBe(verdict);
  }
});

describe('equations mod 2', () => {
  const automaton = sampleAutomaton('equations');

  /** Elimination on bit masks, with the right-hand side in bit 0. */
  function solvable(Eq0: number[][], Eq1: number[][]) {
    const basis: number[] = [];
    for (const [parity, equations] of [Eq0, Eq1].entries()) {
      for (const variables of equations) {
        let row = variables.reduce((bits, variable) => bits ^ (2 << variable), parity);
        for (const known of basis) row = Math.min(row, row ^ known);
        if (row === 1) return false;
        if (row !== 0) basis.push(row);
      }
    }
    return true;
  }

  function expectDecided(domain: number, Eq0: number[][], Eq1: number[][], isSolvable: boolean) {
    const structure = { domain, relations: { Eq0, Eq1 } };
    const verdicts = GREEDY.map((options) => runOn(automaton, structure, options).verdict);
    expect({ structure, verdicts }).toEqual({ structure, verdicts: GREEDY.map(() => (isSolvable ? 'accept' : 'stuck')) });
  }

  test('one greedy run agrees with elimination on random systems', () => {
    const random = seededRandom(1);
    const answers = new Set<boolean>();
    for (let round = 0; round < rounds(24); round++) {
      const size = random(9);
      const [Eq0, Eq1] = [0, 1].map(() => tuples(random, random(size + 1), 3, size));
      answers.add(solvable(Eq0, Eq1));
      expectDecided(size, Eq0, Eq1, solvable(Eq0, Eq1));
    }
    expect(answers.size).toBe(2);
  });

  // The variables are the edges of a ring whose opposite vertices are joined; each vertex gives an equation.
  test.each([4, 8])('a Tseitin system on %i vertices is solvable if its charge is even', (vertices) => {
    const edgesAt = (v: number) => [v, (v + 1) % vertices, vertices + (v % (vertices / 2))];
    const equations = Array.from({ length: vertices }, (_, v) => edgesAt(v));
    for (const charge of [0, 1, 2, 3]) {
      expectDecided(1.5 * vertices, equations.slice(charge), equations.slice(0, charge), charge % 2 === 0);
    }
  });
});

describe('union and star', () => {
  const LINES = ['Train', 'Bus', 'Ferry'];
  const SAMPLE = readFileSync('samples/path-query.dldl', 'utf8');

  /** A term, and the edges of an automaton for it from state 0 to state 1. An edge with no line reads nothing. */
  function randomExpression(random: Random) {
    const edges: [from: number, line: string | null, to: number][] = [];
    let states = 2;
    const between = (from: number, to: number, depth: number): string => {
      const [form, middle] = [depth === 0 ? 0 : random(4), states++];
      if (form === 1) return `${between(from, middle, depth - 1)} ; ${between(middle, to, depth - 1)}`;
      if (form === 2) return `Union(${between(from, to, depth - 1)}, ${between(from, to, depth - 1)})`;
      if (form === 3) {
        edges.push([from, null, middle], [middle, null, to]);
        return `Star(${between(middle, middle, depth - 1)})`;
      }
      const line = pick(random, LINES);
      edges.push([from, line, to]);
      return `Take(${line})`;
    };
    return { term: `Start ; ${between(0, 1, 3)} ; Arrived`, edges };
  }

  function expectProductSearch(random: Random, { term, edges }: ReturnType<typeof randomExpression>, graphs: number) {
    const automaton = deterministic(programOf(SAMPLE, term));
    return Array.from({ length: graphs }, () => {
      const size = 1 + random(6);
      const lines = Object.fromEntries(LINES.map((line) => [line, tuples(random, random(size + 2), 2, size)]));
      const [source, target] = [random(size), random(size)];
      const reached = new Set([source]);
      for (const pair of reached) {
        const [state, vertex] = [Math.floor(pair / size), pair % size];
        for (const [, line, next] of edges.filter(([from]) => from === state)) {
          for (const [u, v] of line ? lines[line] : [[vertex, vertex]]) if (u === vertex) reached.add(next * size + v);
        }
      }
      const structure = { domain: size, relations: { ...lines, S: [source], T: [target] } };
      const verdict = reached.has(size + target) ? 'accept' : 'reject';
      expect({ term, structure, verdict: runOn(automaton, structure).verdict }).toEqual({ term, structure, verdict });
      return verdict;
    });
  }

  test('the path query agrees with a product search', () => {
    const edges: [number, string, number][] = [[0, 'Train', 0], [0, 'Bus', 0], [0, 'Ferry', 1], [1, 'Train', 1]];
    expect(new Set(expectProductSearch(seededRandom(2), { term: 'main', edges }, rounds(100))).size).toBe(2);
  });

  test('so does any nesting of the two macros', () => {
    const random = seededRandom(3);
    for (let round = 0; round < rounds(40); round++) expectProductSearch(random, randomExpression(random), 5);
  });
});

test("the tutorial's memory finds whether all degrees are even", () => {
  const automaton = sampleAutomaton('tutorial/degrees');
  const random = seededRandom(4);
  for (let round = 0; round < rounds(60); round++) {
    const E = tuples(random, random(6), 2, 3);
    const ends = [...new Map(E.map((edge) => [edge.join(), edge])).values()].flat();
    const allEven = [0, 1, 2].every((vertex) => ends.filter((end) => end === vertex).length % 2 === 0);
    expect(runOn(automaton, { domain: 3, relations: { E } }).verdict).toBe(allEven ? 'accept' : 'reject');
  }
});
