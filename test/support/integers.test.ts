import { expect, test } from '@jest/globals';
import { Budget } from '../../src/support/budget.js';
import { discard, integers, reusingMemory } from '../../src/support/integers.js';

const budget = new Budget();

function afterDiscarding() {
  const old = integers(10_000, budget).fill(7);
  discard(old);
  return [old, integers(9000, budget), integers(9000, budget)];
}

test('discarded memory is handed out once, as zeros', () => {
  const [old, first, second] = reusingMemory(afterDiscarding);
  expect([first.buffer === old.buffer, second.buffer === old.buffer]).toEqual([true, false]);
  expect([first.length, first.some(Boolean)]).toEqual([9000, false]);
});

test('what is left over is handed out too, apart from the rest', () => {
  reusingMemory(() => {
    discard(integers(20_000, budget));
    const [first, second] = [integers(9000, budget).fill(1), integers(9000, budget).fill(2)];
    expect([first.buffer === second.buffer, new Set(first), new Set(second)]).toEqual([
      true,
      new Set([1]),
      new Set([2]),
    ]);
  });
});

test('none is kept outside reusingMemory, even if the work has failed', () => {
  expect(() => reusingMemory(() => integers(2 ** 30, budget))).toThrow('memory limit');
  const [old, first] = afterDiscarding();
  expect(first.buffer === old.buffer).toBe(false);
});
