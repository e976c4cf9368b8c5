// What every call of the library shares: its limits, and how it ends when it fails.
import { Budget, type Limits } from '../support/budget.js';
import { type Diagnostic, InputError, LimitError, type Unknown } from '../support/errors.js';
import { asLimitError } from '../support/exhaustion.js';
import { checkOptions } from './arguments.js';
import { withOptionNames } from './option-names.js';

/**
 * Marks the options of the command and of the page, whose users write flags. Its value is the shell's watchdog,
 * which runs a piece of work and may stop it from outside.
 */
export const SHELL = Symbol('shell');

export interface CallOptions extends Limits {
  /** Gets each warning or note at once, and so even if the call then fails. */
  readonly onDiagnostic?: (severity: 'warning' | 'note', diagnostic: Diagnostic) => void;
  readonly [SHELL]?: <T>(work: () => T) => T;
}

/** Does `work` under the limits. Running out of stack or memory is a `LimitError` like any other. */
export function within<T>(options: CallOptions, work: (budget: Budget) => T): T {
  checkOptions(options);
  // A stage may make a budget of its own from these limits, which must not start the clock again.
  const startsClock = options.timeoutSeconds !== undefined && options.startedAt === undefined;
  const budget = new Budget(startsClock ? { ...options, startedAt: Date.now() } : options);
  budget.checkSignal();
  try {
    return options[SHELL] ? options[SHELL](() => work(budget)) : work(budget);
  } catch (error) {
    throw forCaller(asLimitError(error), options);
  }
}

export async function withinAsync<T>(options: CallOptions, work: (budget: Budget) => Promise<T>): Promise<T> {
  return settled(within(options, work), options);
}

/** How work that was begun `within` these options ends for the caller. */
export async function settled<T>(pending: Promise<T>, options: CallOptions): Promise<T> {
  try {
    const result = await pending;
    new Budget(options).checkSignal();
    return result;
  } catch (error) {
    throw forCaller(asLimitError(error), options);
  }
}

/** The same for a question, which has the verdict `unknown`. */
export function withinOrUnknown<T extends { readonly verdict: string }>(
  options: CallOptions,
  work: (budget: Budget) => T | Unknown,
): T | Unknown {
  const result = orUnknown(() => within(options, work));
  if (!('advice' in result) || options[SHELL]) return result;
  return { ...result, advice: withOptionNames(result.advice) };
}

export function orUnknown<T>(work: () => T): T | Unknown {
  try {
    return work();
  } catch (error) {
    if (error instanceof LimitError) return unknownAt(error);
    throw error;
  }
}

/** The one place where a limit becomes a verdict. */
export function unknownAt({ message, advice }: LimitError): Unknown {
  return { verdict: 'unknown', reason: message, advice };
}

/** Words the diagnostics for the caller, tells it of each, and returns them. */
export function deliver(
  severity: 'warning' | 'note',
  diagnostics: readonly Diagnostic[],
  options: CallOptions,
): Diagnostic[] {
  const worded = diagnostics.map((diagnostic) => (options[SHELL] ? diagnostic : reworded(diagnostic)));
  for (const diagnostic of worded) options.onDiagnostic?.(severity, diagnostic);
  return worded;
}

function forCaller(error: unknown, options: CallOptions): unknown {
  if (options[SHELL]) return error;
  if (error instanceof LimitError) {
    return new LimitError(error.limit, withOptionNames(error.message), withOptionNames(error.advice));
  }
  if (!(error instanceof InputError)) return error;
  const { message, place, hint } = reworded(error);
  return new InputError(message, place, hint);
}

function reworded({ message, place, hint }: Diagnostic): Diagnostic {
  return {
    message: withOptionNames(message),
    ...(place && { place }),
    ...(hint && { hint: withOptionNames(hint) }),
  };
}
