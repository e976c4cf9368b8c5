import type { Budget } from './budget.js';

/** `length` zeros, if the budget has room for them. */
export function integers(length: number, budget: Budget): Int32Array {
  // Measuring the memory in use costs more than a small array does.
  if (length > 1 << 18) budget.reserve(4 * length);
  return new Int32Array(length);
}

/** `array` if it has a place `index`, and otherwise a longer copy that has, padded with zeros. */
export function withRoomFor(index: number, array: Int32Array, budget: Budget): Int32Array {
  if (index < array.length) return array;
  const longer = integers(Math.max(2 * array.length, index + 1), budget);
  longer.set(array);
  return longer;
}
