import { expect, test } from '@jest/globals';
import { ABSENT, PairTable } from '../../src/decision-diagrams/pair-table.js';
import { Budget } from '../../src/support/budget.js';
import { seededRandom } from '../../src/support/random.js';

test('a pair table behaves as a map while it grows', () => {
  const random = seededRandom(1);
  const table = new PairTable(new Budget());
  const plain = new Map<string, number>();
  const wrong = [];
  for (let round = 0; round < 50_000; round++) {
    const [first, second, value] = [random(100) - 50, random(400) - 200, random(7) - 3];
    const key = `${first},${second}`;
    if (table.get(first, second) !== (plain.get(key) ?? ABSENT)) wrong.push(key);
    if (plain.has(key)) continue;
    table.add(first, second, value);
    plain.set(key, value);
  }
  expect(wrong).toEqual([]);
});
