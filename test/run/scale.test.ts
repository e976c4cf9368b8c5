import { describe, expect, test } from '@jest/globals';
import { runWithin } from '../../src/run/run-on-structure.js';
import { Budget } from '../../src/support/budget.js';
import { seededRandom } from '../../src/support/random.js';
import { CONCRETE } from '../support/cases.js';
import { deterministic, runOn, sampleAutomaton, structureFor } from '../support/running.js';
import { programOf } from '../support/stages.js';

const SIZE = 1001;
const range = (count, from = 0) => Array.from({ length: count }, (_, at) => from + at);
const factorial = (n) => range(n, 1).reduce((product, factor) => product * BigInt(factor), 1n);
const automatonOf = (term, declarations = '') =>
  deterministic(programOf(`${CONCRETE} ${declarations}`, term));

const random = seededRandom(41);
/** Vertex 0 has an edge to all others, which random edges tell apart. Nothing leads to `SIZE` + 1. */
const E = [
  ...range(SIZE, 1).map((to) => [0, to]),
  ...range(4 * SIZE).map(() => [1 + random(SIZE), 1 + random(SIZE)]),
];
const GRAPH = { domain: SIZE + 2, relations: { E, U: [0], S: [0], T: [SIZE + 1] } };
const odd = (next) => `((${next}) ; (${next}))^ ; ~(${next})`;

describe('the search visits only a few configurations for each element', () => {
  test.each([
    ['EVEN', sampleAutomaton('even'), { domain: SIZE }, 'reject'],
    ['Size Four', sampleAutomaton('size-four'), { domain: SIZE }, 'reject'],
    [
      'Same Size, on sets that overlap',
      sampleAutomaton('same-size'),
      { relations: { P: range(SIZE), Q: range(SIZE + 1, 500) } },
      'reject',
    ],
    ['s-t connectivity', sampleAutomaton('connectivity'), GRAPH, 'reject'],
    [
      'counting neighbours',
      automatonOf(`Move(U; V) ; ${odd('Edge(V; X) ; BG(now X != Y) ; Move(X; Y)')}`),
      GRAPH,
      'reject',
    ],
    [
      'a table with a constant column',
      automatonOf(`Move(U; V) ; ${odd('Edge(V; X) ; ~BE(now V = V and now X = Y) ; Move(X; Y)')}`),
      GRAPH,
      'reject',
    ],
    [
      'a test that comes a step late',
      automatonOf(odd('Guess(X) ; Move(X; Z) ; BG(now Z != Y) ; Move(Z; Y)')),
      { domain: SIZE },
      'reject',
    ],
    [
      'a second pass',
      automatonOf(
        `(Guess(X) ; BG(now X != Z) ; Move(X; Z))^ ; ${odd('Guess(X) ; BG(now X != Y) ; Move(X; Y)')}`,
      ),
      { domain: SIZE },
      'reject',
    ],
    [
      'a path that must not exist',
      automatonOf('Move(U; Y) ; ~while Y != T do Edge(Y; X) ; BG(now X != Y) ; Move(X; Y) end', 'input T/1'),
      GRAPH,
      'accept',
    ],
    [
      'a step back at the end',
      automatonOf(`${odd('Guess(X) ; BG(now X != Y) ; Move(X; Y)')} ; any^-`),
      { domain: SIZE },
      'reject',
    ],
    [
      'a path that is then undone',
      automatonOf(
        'Move(U; Y) ; while Y != T do Edge(Y; X) ; BG(now X != Y) ; Move(X; Y) end ; (any^-)^',
        'input T/1',
      ),
      GRAPH,
      'reject',
    ],
  ])('%s', (_, automaton, structure, verdict) => {
    expect(runOn(automaton, structure, { maxStates: 12 * SIZE }).verdict).toBe(verdict);
  });
});

describe.each(['search', 'first'])('pairing off two sets takes linear work with --choice %s', (choice) => {
  const inTurn = 'Move(P; X) ; BG(now X != Y) ; Move(Q; V) ; BG(now V != Z) ; Move(X; Y) ; Move(V; Z)';
  test.each([
    ['in one module', sampleAutomaton('same-size')],
    ['in two', automatonOf(`(${inTurn})^ ; ~(Move(Q; V) ; BG(now V != Z))`, 'input P/1, Q/1')],
  ])('%s', (_, automaton) => {
    const workFor = (size) => {
      let work = 0;
      const budget = Object.assign(new Budget(), { tick: (ticks = 1) => (work += ticks) });
      const structure = { relations: { P: range(size), Q: range(size + 1, size / 2) } };
      const { verdict } = runWithin(automaton, structureFor(automaton, structure), { choice }, budget);
      expect(verdict).toBe(choice === 'search' ? 'reject' : 'stuck');
      return work;
    };
    workFor(400);
    expect(workFor(1600)).toBeLessThan(6 * workFor(400));
  });
});

test('an exponential search ends at its limit, with advice', () => {
  const path = 'Move(U; Y) ; (Edge(Y; X) ; BG(now X != Y) ; Move(X; Y))^ ; ~(Guess(X) ; BG(now X != Y))';
  expect(runOn(automatonOf(path), GRAPH, { maxStates: 5000 })).toMatchObject({
    verdict: 'unknown',
    reason: expect.stringContaining('5,000 states'),
    advice: expect.stringContaining('--choice first'),
  });
});

describe('counting', () => {
  test.each([20, 200])('EVEN has n! certificates on %i elements', (size) => {
    expect(runOn(sampleAutomaton('even'), { domain: size }, { count: true }).count).toBe(factorial(size));
  });

  test.each([
    ['Guess(X) ; Guess(Y)', 9n],
    ['any', 4n],
    ['while ~Marked(X) do Guess(X) end', 'infinite'],
    ['Guess(X) ; (Marked(X) or Guess(Y)^)', 1n],
  ])('%s', (term, count) => {
    const declarations =
      'input U/1 module Any { X(x) <- } module One { X(x) <- U(x) } module Other { Y(x) <- U(x) }';
    const program = term === 'any' ? programOf(declarations, term) : programOf(CONCRETE, term);
    expect(runOn(deterministic(program), { domain: 3, relations: { U: [1] } }, { count: true }).count).toBe(
      count,
    );
  });

  test('is refused for a term that moves back', () => {
    const run = () => runOn(automatonOf('Guess(X) ; any^-'), { domain: 1 }, { count: true });
    expect(run).toThrow('moves back outside tests');
  });
});
