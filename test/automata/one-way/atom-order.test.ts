import { expect, test } from '@jest/globals';
import { arrangeAtoms } from '../../../src/automata/one-way/atom-order.js';
import { Budget } from '../../../src/support/budget.js';

const range = (count) => [...Array(count).keys()];

test('atoms that one part reads are brought together', () => {
  const pairs = range(10).map((atom) => [atom, atom + 10]);
  const order = arrangeAtoms(range(20), [range(10), ...pairs], new Budget());
  expect(order.toSorted((a, b) => a - b)).toEqual(range(20));
  const distances = pairs.map(([one, other]) => Math.abs(order.indexOf(one) - order.indexOf(other)));
  expect(distances).toEqual(Array(10).fill(1));
});

test('an order that is nearly as good as the best stays', () => {
  expect(
    arrangeAtoms(
      range(4),
      [
        [0, 2],
        [1, 3],
      ],
      new Budget(),
    ),
  ).toEqual(range(4));
});
