import { readFileSync } from 'node:fs';
import { expect, test } from '@jest/globals';
import { invariance, load, structureToJson } from '../../src/index.js';
import { randomSample, smallerSamples, structureOf } from '../../src/invariance/random-structures.js';
import type { Structure } from '../../src/structures/structure.js';
import { seededRandom } from '../../src/support/random.js';

const CONNECTIVITY = load(readFileSync('samples/connectivity.dldl'));
/** Which edge is chosen matters only if one has no edge back. */
const ALONG = load(`
  input E/2
  module Tail { X(x) <- E(x, y) }
  module Head { Y(y) <- X(x), E(x, y) }
  module Mark { Z(x) <- X(x) }
  module Back { X(x) <- X(x), Y(y), E(y, x) }
  def main := Tail ; while Z != X do Head ; Mark end ; Back`);

function isUndirected(structure: Structure): boolean {
  const pairs = structureToJson(structure).relations.E as string[][];
  return pairs.every(([from, to]) => pairs.some((other) => other[0] === to && other[1] === from));
}

test('a choice that matters only on a directed graph is no witness', () => {
  expect(invariance(ALONG, { upTo: 3 }).verdict).toBe('dependent');
  expect(invariance(ALONG, { upTo: 3, undirected: true })).toMatchObject({
    verdict: 'invariant',
    undirected: true,
    structures: 1 + 2 + 6 + 20,
  });
});

test('a given structure gets its edges both ways', () => {
  const structure = { relations: { E: ['aa', 'ab'].map((pair) => [...pair]) } };
  expect(invariance(ALONG, { structure }).verdict).toBe('dependent');
  expect(invariance(ALONG, { structure, undirected: true }).verdict).toBe('invariant');
});

test('a witness is undirected', () => {
  const result = invariance(CONNECTIVITY, { undirected: true });
  expect(result).toMatchObject({ verdict: 'dependent', undirected: true });
  expect(isUndirected(result.structure)).toBe(true);
});

test('random structures are undirected, and stay so as they shrink', () => {
  const inputs = [{ name: 'E', arity: 2, isSymmetric: true }];
  const random = seededRandom(1);
  for (let round = 0; round < 30; round++) {
    const sample = randomSample(inputs, 2 + random(5), random);
    for (const each of [sample, ...smallerSamples(sample)])
      expect(isUndirected(structureOf(each, inputs))).toBe(true);
  }
});
