import { expect, test } from '@jest/globals';
import { race } from '../../src/support/race.js';
import { Budget } from '../../src/support/budget.js';

const ODDS = { firstTry: 10, handicap: 4 };

/** A method that returns `result` after `ticks` ticks. */
const taking = (ticks, result) => (budget) => {
  for (let done = 0; done < ticks; done++) budget.tick();
  return result;
};

function run(favourite, rival) {
  let work = 0;
  const budget = Object.assign(new Budget({ maxStates: 5 }), { tick: () => work++ });
  return { result: race(favourite, rival, ODDS, budget), work };
}

test('a hopeless rival adds a fraction to the work', () => {
  const { result, work } = run(taking(10_000, 'favourite'), taking(Infinity, 'rival'));
  expect(result).toBe('favourite');
  expect(work).toBeLessThan(14_000);
});

test('a hopeless favourite multiplies the work by a constant, and null is a result', () => {
  const { result, work } = run(taking(Infinity, 'favourite'), taking(1000, null));
  expect(result).toBeNull();
  expect(work).toBeLessThan(16_000);
});

test('an outer rival stops the races inside its favourite', () => {
  const inner = (budget) => race(taking(Infinity, 1), taking(Infinity, 2), ODDS, budget);
  expect(run(inner, taking(100, 3)).result).toBe(3);
});

test('only the favourite can reach the limit on states', () => {
  const tooMany = (budget) => budget.countStates('testing', 6);
  expect(run(taking(1000, 'favourite'), tooMany).result).toBe('favourite');
  expect(() => run(tooMany, taking(1000, 'rival'))).toThrow('limit of 5 states');
});
