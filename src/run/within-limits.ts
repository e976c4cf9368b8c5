import { LimitError } from '../support/errors.js';
import { asLimitError } from '../support/exhaustion.js';
import type { RunResult } from './result.js';

/** Turns a limit that was reached into the verdict `unknown`. */
export function withinLimits(advice: string, run: () => RunResult): RunResult {
  try {
    return run();
  } catch (thrown) {
    const error = asLimitError(thrown);
    if (!(error instanceof LimitError)) throw error;
    return { verdict: 'unknown', reason: error.message, advice };
  }
}
