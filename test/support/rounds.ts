/** Multiplies the number of cases of the seeded tests. CI sets `PROPERTY_ROUNDS=1`. */
export const ROUNDS = Number(process.env.PROPERTY_ROUNDS ?? 0.25);

/** How many to draw where CI draws `count`. */
export const rounds = (count: number): number => Math.ceil(count * ROUNDS);

/** A size, or how often something must happen, that is `count` in CI. A longer run starts with CI's cases. */
export const share = (count: number): number => count * Math.min(ROUNDS, 1);

/** As large a part of a long list as is drawn of the random cases. */
export const someOf = <T>(cases: readonly T[]): T[] =>
  cases.filter((_, at) => at % Math.ceil(1 / ROUNDS) === 0);
