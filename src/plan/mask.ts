/** A set of small numbers, as the bits of an integer. */
export type Mask = bigint;

export function maskOf(bits: readonly number[]): Mask {
  return bits.reduce((mask, bit) => mask | (1n << BigInt(bit)), 0n);
}

export function bitsOf(mask: Mask): number[] {
  const digits = mask.toString(2);
  const bits: number[] = [];
  for (let bit = 0; bit < digits.length; bit++) if (digits[digits.length - 1 - bit] === '1') bits.push(bit);
  return bits;
}
