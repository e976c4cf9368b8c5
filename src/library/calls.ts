import { Budget, type Limits } from '../support/budget.js';
import { InputError, LimitError } from '../support/errors.js';
import { LIMIT_ADVICE, asLimitError } from '../support/exhaustion.js';

/** Does `work` under `limits`. Running out of stack or memory is a `LimitError` like any other. */
export function within<T>(limits: Limits, work: (budget: Budget) => T): T {
  try {
    return work(new Budget(limits));
  } catch (error) {
    throw asLimitError(error);
  }
}

/** The same for a question that has the verdict `unknown`. */
export function withinOrUnknown<T>(
  limits: Limits,
  work: (budget: Budget) => T,
): T | { verdict: 'unknown'; reason: string; advice: string } {
  try {
    return within(limits, work);
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    return { verdict: 'unknown', reason: error.message, advice: LIMIT_ADVICE[error.limit] };
  }
}

/** For callers in plain JavaScript, where a misspelt value would otherwise ask another question. */
export function checkChoice(option: string, value: string | undefined, choices: readonly string[]): void {
  if (value === undefined || choices.includes(value)) return;
  throw new InputError(`${option} must be one of ${choices.join(', ')}, not "${value}"`);
}
