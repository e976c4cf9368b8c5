/** Returns an integer from 0 to `bound` - 1. */
export type Random = (bound: number) => number;

const { imul } = Math;

/** A bijection on 32-bit integers in which every input bit affects every output bit. */
export function scramble(value: number): number {
  value = imul(value ^ (value >>> 16), 0x21f0aaad);
  value = imul(value ^ (value >>> 15), 0x735a2d97);
  return value ^ (value >>> 15);
}

/** The same seed gives the same numbers on every platform. */
export function seededRandom(seed: number): Random {
  let counter = scramble(seed | 0) ^ Math.floor(seed / 2 ** 32);
  return (bound) => {
    counter = (counter + 0x9e3779b9) | 0;
    return Math.floor(((scramble(counter) >>> 0) / 2 ** 32) * bound);
  };
}

export function shuffled<T>(items: ArrayLike<T>, random: Random): T[] {
  const result = Array.from(items);
  for (let last = result.length - 1; last > 0; last--) {
    const other = random(last + 1);
    [result[last], result[other]] = [result[other], result[last]];
  }
  return result;
}
