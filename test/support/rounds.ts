/** Multiplies the number of cases of the seeded tests: `PROPERTY_ROUNDS=20 npm test`. */
export const ROUNDS = Number(process.env.PROPERTY_ROUNDS ?? 1);
