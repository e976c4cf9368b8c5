import { expect, test } from '@jest/globals';
import { treeShapes } from '../../../src/compare/bounded/shapes.js';

test('each rooted tree comes once, with parents before their children', () => {
  const counts = [1, 2, 3, 4, 5, 6, 7, 8].map((size) => {
    const shapes = [...treeShapes(size)];
    const text = (parents: number[], node: number): string =>
      `(${parents.flatMap((parent, child) => (parent === node ? [text(parents, child)] : [])).sort()})`;
    expect(shapes.every((parents) => parents.every((parent, node) => parent < node))).toBe(true);
    expect(new Set(shapes.map((parents) => text(parents, 0))).size).toBe(shapes.length);
    return shapes.length;
  });
  expect(counts).toEqual([1, 1, 2, 4, 9, 20, 48, 115]);
});
