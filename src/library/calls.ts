import { Budget, type Limits } from '../support/budget.js';
import { InputError, LimitError, type Unknown } from '../support/errors.js';
import { asLimitError } from '../support/exhaustion.js';

/** Does `work` under `limits`. Running out of stack or memory is a `LimitError` like any other. */
export function within<T>(limits: Limits, work: (budget: Budget) => T): T {
  try {
    return work(new Budget(limits));
  } catch (error) {
    throw asLimitError(error);
  }
}

/** The one place where a limit becomes a verdict. */
export function unknownAt({ message, advice }: LimitError): Unknown {
  return { verdict: 'unknown', reason: message, advice };
}

export function orUnknown<T>(work: () => T): T | Unknown {
  try {
    return work();
  } catch (error) {
    if (error instanceof LimitError) return unknownAt(error);
    throw error;
  }
}

export function withinOrUnknown<T>(limits: Limits, work: (budget: Budget) => T): T | Unknown {
  return orUnknown(() => within(limits, work));
}

/** For callers in plain JavaScript, where a misspelt value would otherwise ask another question. */
export function checkChoice(option: string, value: string | undefined, choices: readonly string[]): void {
  if (value === undefined || choices.includes(value)) return;
  throw new InputError(`${option} must be one of ${choices.join(', ')}, not "${value}"`);
}
