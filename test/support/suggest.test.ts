import { expect, test } from '@jest/globals';
import { nearestName } from '../../src/support/suggest.js';

test.each([
  ['Raech', 'Reach'],
  ['REACH', 'Reach'],
  ["Reach''", "Reach'"],
  ['x', 'X'],
  ['Y', undefined],
  ['Target', undefined],
])('the nearest name to %s is %s', (name, nearest) => {
  expect(nearestName(name, ['X', "Reach'", 'Reach', 'Step'])).toBe(nearest);
});
