import { runInNewContext } from 'node:vm';
import { Budget } from '../../src/support/budget.js';
import { InputError, LimitError } from '../../src/support/errors.js';
import { seededRandom, type Random } from '../../src/support/random.js';
import { rounds } from '../support/rounds.js';
import { mutate, pick } from './mutate.js';

/** `FUZZ_ROUNDS=100000 npm test -- test/fuzz` is the long run, and `FUZZ_SEED` varies it. */
const ROUNDS = Number(process.env.FUZZ_ROUNDS ?? rounds(300));
const SEED = Number(process.env.FUZZ_SEED ?? 1);
const LIMITS = { timeoutSeconds: 1, maxStates: 5000, maxMemoryBytes: 2 ** 28 };
/** Work that goes on this long has ignored its budget. */
const HANG_MILLISECONDS = 20_000;

/** Jest's limit for one target. */
export const FUZZ_TIMEOUT = 120_000 + 100 * ROUNDS;

export interface Trial {
  readonly bytes: Uint8Array;
  readonly seed: string;
  readonly random: Random;
  readonly budget: Budget;
}

/**
 * Hands damaged copies of the seeds to `work`, which may only succeed, refuse its input or reach a limit.
 * Returns the shortest input for each other outcome. The seeds themselves must succeed.
 */
export async function fuzz(seeds: readonly string[], work: (trial: Trial) => unknown): Promise<object[]> {
  const random = seededRandom(SEED);
  for (const seed of seeds)
    await work({ bytes: Buffer.from(seed), seed, random: () => 0, budget: new Budget() });
  const faults = new Map<string, { round: number; input: string }>();
  const context = { attempt: (): unknown => undefined };
  for (let round = 0; round < ROUNDS; round++) {
    const seed = pick(random, seeds);
    const bytes = mutate(seed, random);
    context.attempt = () => work({ bytes, seed, random, budget: new Budget(LIMITS) });
    try {
      await runInNewContext('attempt()', context, { timeout: HANG_MILLISECONDS });
    } catch (error) {
      if (error instanceof InputError || error instanceof LimitError) continue;
      const fault = String(error.stack).split('\n').slice(0, 3).join('\n');
      const input = Buffer.from(bytes).toString();
      if (input.length < (faults.get(fault)?.input.length ?? Infinity)) faults.set(fault, { round, input });
    }
  }
  return [...faults].map(([fault, example]) => ({ fault, ...example }));
}
