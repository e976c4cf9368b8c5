import { describe, expect, test } from '@jest/globals';
import { estimatedStructures, structuresOfSize } from '../../src/structures/enumeration/small-structures.js';
import { Budget } from '../../src/support/budget.js';

/** Stands for the arity of a symmetric binary relation. */
const SYMMETRIC = -2;
const inputsOf = (arities: number[]) =>
  arities.map((arity, at) => ({ name: `R${at}`, arity: Math.abs(arity), isSymmetric: arity === SYMMETRIC }));
const all = (arities: number[], size: number) => [...structuresOfSize(inputsOf(arities), size, new Budget())];

function permutations(items: number[]): number[][] {
  if (items.length === 0) return [[]];
  return items.flatMap((item, at) => permutations(items.toSpliced(at, 1)).map((rest) => [item, ...rest]));
}

describe('structures up to isomorphism', () => {
  test('a binary relation gives the known counts', () => {
    expect([0, 1, 2, 3, 4].map((size) => all([2], size).length)).toEqual([1, 2, 10, 104, 3044]);
  });

  test('a symmetric one gives the counts of graphs with loops', () => {
    expect([0, 1, 2, 3, 4, 5].map((size) => all([SYMMETRIC], size).length)).toEqual([1, 2, 6, 20, 90, 544]);
  });

  test('unary relations give one structure for each multiset of colours, at any size', () => {
    expect(all([], 50)).toHaveLength(1);
    expect(all([1], 30)).toHaveLength(31);
    expect(all([1, 1], 6)).toHaveLength(84);
  });

  test.each([
    [[1, 2, 1], 2],
    [[2, 1], 3],
    [[2, 2], 2],
    [[3, 1], 2],
    [[SYMMETRIC, 1], 3],
    [[2, SYMMETRIC], 2],
    [[1, 1, 1], 3],
  ])('arities %j on %i elements: the classes are disjoint, and hold every structure', (arities, size) => {
    const renamings = permutations([...Array(size).keys()]);
    const classes = all(arities, size).flatMap(({ relations }) => {
      const copy = (renaming: number[]) =>
        [...relations.values()].map(({ arity, tuples }) => {
          const cells = [...tuples].map((element) => renaming[element]).join('');
          return (cells.match(new RegExp(`.{${arity}}`, 'g')) ?? []).sort();
        });
      return [...new Set(renamings.map((renaming) => JSON.stringify(copy(renaming))))];
    });
    const free = (arity: number) => (arity === SYMMETRIC ? (size * (size + 1)) / 2 : size ** arity);
    const total = 2 ** arities.reduce((sum, arity) => sum + free(arity), 0);
    expect([classes.length, new Set(classes).size]).toEqual([total, total]);
    expect(estimatedStructures(inputsOf(arities), size)).toBeLessThanOrEqual(all(arities, size).length);
  });
});
