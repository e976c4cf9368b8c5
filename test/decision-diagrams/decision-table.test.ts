import { expect, test } from '@jest/globals';
import { DecisionTable } from '../../src/decision-diagrams/decision-table.js';
import { Budget } from '../../src/support/budget.js';
import { seededRandom } from '../../src/support/random.js';

test('a decision table numbers each distinct decision once, and drops those that make no difference', () => {
  const random = seededRandom(1);
  const [leaves, rounds] = [4, 20_000];
  const table = new DecisionTable(leaves, rounds, new Budget());
  const plain = new Map<string, number>();
  const branch = () => random(leaves + Math.min(plain.size, 30)) - leaves;
  const wrong = [];
  for (let round = 0; round < rounds; round++) {
    const [variable, low, high] = [random(8), branch(), branch()];
    const key = `${variable},${low},${high}`;
    if (low !== high && !plain.has(key)) plain.set(key, plain.size);
    if (table.decision(variable, low, high) !== (plain.get(key) ?? low)) wrong.push(key);
  }
  expect(wrong).toEqual([]);
  expect(table.decisions().join()).toBe([...plain.keys()].join());
});
