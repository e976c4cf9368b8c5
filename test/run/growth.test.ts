import { readFileSync } from 'node:fs';
import { describe, expect, test } from '@jest/globals';
import { runWithin } from '../../src/run/run-on-structure.js';
import { Budget } from '../../src/support/budget.js';
import { SETS } from '../support/random-loops.js';
import { deterministic, handWrittenAutomaton, structureFor } from '../support/running.js';
import { programOf } from '../support/stages.js';

const range = (count) => [...Array(count).keys()];

function workOf(automaton, json, choice) {
  let work = 0;
  const budget = Object.assign(new Budget(), { tick: (ticks = 1) => (work += ticks) });
  runWithin(automaton, structureFor(automaton, json), { choice }, budget);
  return work;
}

function expectLinear(automaton, structureOf) {
  for (const choice of ['search', 'first']) {
    // The first run makes the proofs and the plans.
    const [, small, large] = [300, 300, 600].map((size) => workOf(automaton, structureOf(size), choice));
    expect([choice, large / small < 2.4 ? 'linear' : `${small} and ${large}`]).toEqual([choice, 'linear']);
  }
}

describe('twice the tuples take about twice the work', () => {
  /** A path that runs against the order of the domain, with a vertex that all others lead to and one that leads to all. */
  const path = (size) => ({
    domain: size + 2,
    relations: {
      E: range(size).flatMap((at) => [...(at > 0 ? [[at, at - 1]] : []), [at, size], [size + 1, at]]),
      S: [size - 1],
      T: [size + 1],
      Fact: [size - 1],
      Rule: range(size - 1).map((at) => [at + 1, size - 1, at]),
      Bad: [0],
    },
  });
  const ofSets = (term) => deterministic(programOf(`${SETS} input S/1`, term));
  const TAKE = 'Edge(V; W) ; ~Both(V, W) ; Pair(V, W; P, Q)';

  test.each([
    ...['reach', 'horn', 'remove-sources', 'win-move', 'even-degrees'].map((name) => [
      name,
      handWrittenAutomaton(name),
    ]),
    ...[
      'ForEach(X, Guess(X), Add(M, X))',
      'ForEach(X, Guess(X), ForEachUnder(P, Q, X, Y, Follow(E, X; Y), Add(M, Y)))',
      'SpreadPairs(P, Q, X, Y, Z, Guess(X) ; Follow(E, X; Z), Follow(E, Y; Z) ; Related(E, X, Z)) ; Saturate(M, Y, |Back(E, Y; X)> InPairs(P, Q, X, Y))',
      'ForEach(X, Guess(X), Put(K, V, X, X)) ; ForEach(X, Guess(X), Get(K, V, X, Y) ; Add(M, Y))',
      'promise(ForEach(X, Guess(X), Push(X)) ; while ~StackIsEmpty do Pop(X) ; Add(M, X) end)',
    ].map((loop) => [
      `std's ${loop}`,
      deterministic(programOf('import std input E/2', `${loop} ; Guess(X) ; In(M, X)`)),
    ]),
    ['a pair picked by two choices', ofSets(`(Guess(V) ; ${TAKE})^ ; Guess(V) ; ~Both(V, V) ; ${TAKE}`)],
    [
      'members of a growing set',
      ofSets(
        'Move(S; A) ; (Guess(W) ; In(A, W) ; Edge(W; V) ; Out(A, V) ; Move(V; A))^ ; |Guess(V)] In(A, V)',
      ),
    ],
    [
      'a round that reads the last one',
      ofSets(
        'Move(S; Z) ; (Guess(V) ; Out(A, V) ; Pair(Z, V; P, Q) ; Move(V; Z) ; Move(V; A))^ ; Move(S; V) ; Guess(W) ; Both(V, W)',
      ),
    ],
    [
      'a saturation in a test',
      ofSets('~((Guess(V) ; Out(A, V) ; |Back(V; W)] In(A, W) ; Move(V; A))^ ; Guess(V) ; Out(A, V))'),
    ],
    [
      'a repeat',
      ofSets(
        'repeat Guess(V) ; Out(A, V) ; Move(V; A) until |Guess(V)] In(A, V) end ; Guess(V) ; Edge(V; W) ; Out(A, W)',
      ),
    ],
    [
      'keys that have no round',
      ofSets(
        `(Guess(V) ; Out(A, V) ; (${TAKE} ; ${TAKE})^ ; ~(${TAKE}) ; Move(V; A))^ ; Move(S; V) ; Out(A, V)`,
      ),
    ],
    [
      'one loop after another',
      ofSets(
        '(Guess(V) ; Out(A, V) ; |Edge(V; W)] In(A, W) ; Move(V; A))^ ; (Guess(V) ; In(A, V) ; Out(B, V) ; Move(V; B))^ ; Guess(V) ; Out(B, V)',
      ),
    ],
  ])('%s', (_, automaton) => expectLinear(automaton, path));

  test.each([
    '|Back(E, V; W)> In(M, W)',
    '|Guess(W) ; Related(E, W, V)> In(M, W)',
    '|Guess(U) ; In(M, U) ; Follow(E, U; W)> W = V',
    '|Guess(W)] (~Related(E, V, W) or In(M, W))',
  ])('however %s is spelt', (due) => {
    const term = `Saturate(M, V, Is(S, V) or ${due}) ; Guess(V) ; ~In(M, V) ; Is(S, V)`;
    expectLinear(deterministic(programOf('import std input E/2, S/1', term)), path);
  });

  /** Paths of five vertices, as every relation that these programs read. */
  const blocks = (size) => {
    const E = range(size).flatMap((at) => (at % 5 > 0 ? [[at, at - 1]] : []));
    const Ask = [[0, size - 1]];
    return {
      domain: size,
      relations: { E, Addr: E, Assign: E, Load: E, Store: E, Use: E, Def: Ask, Ask, Entry: [0] },
    };
  };

  test.each(['andersen', 'tc-nonlinear', 'same-gen', 'liveness'])('for the sparse pairs of %s', (name) =>
    expectLinear(deterministic(programOf(readFileSync(`bench/programs/${name}.dldl`, 'utf8'))), blocks),
  );

  test('for a loop that a run comes back to', () => {
    const component = 'Guess(R) ; ~In(M, R) ; Spread(M, X, Y, Copy(R; Y), Follow(E, X; Y) or Back(E, X; Y))';
    expectLinear(
      deterministic(programOf('import std input E/2', `promise((${component})^) ; Guess(X) ; In(M, X)`)),
      blocks,
    );
  });
});
