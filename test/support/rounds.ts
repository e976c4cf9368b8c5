/** Multiplies the number of cases of the seeded tests. */
export const ROUNDS = Number(process.env.PROPERTY_ROUNDS ?? 1);

/** As `.ci/run` sets it. */
const CI_ROUNDS = 4;

/** How many to draw where CI draws `count`. */
export const rounds = (count: number): number => Math.ceil((count * ROUNDS) / CI_ROUNDS);

/** A size, or how often something must happen, that is `count` in CI. A longer run starts with CI's cases. */
export const share = (count: number): number => count * Math.min(ROUNDS / CI_ROUNDS, 1);

/** As large a part of a long list as is drawn of the random cases. */
export const someOf = <T>(cases: readonly T[]): T[] =>
  cases.filter((_, at) => at % Math.ceil(CI_ROUNDS / ROUNDS) === 0);
