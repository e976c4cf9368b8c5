import { LIMIT_ADVICE, LimitError, type LimitKind } from './errors.js';

const OUT_OF_STACK = /call stack|too much recursion/i;
const OUT_OF_MEMORY =
  /allocation failed|maximum size exceeded|invalid (typed )?(array|string) (buffer )?length/i;

/** Turns the JavaScript engine's own ways of running out of room into a `LimitError`. Other errors stay. */
export function asLimitError(error: unknown): unknown {
  // By name, since Firefox throws an InternalError, and an error may come from another realm.
  const { name, message } = Object(error) as Error;
  if (name !== 'RangeError' && name !== 'InternalError') return error;
  if (OUT_OF_STACK.test(message)) return new LimitError('memory', 'ran out of stack space');
  if (OUT_OF_MEMORY.test(message)) return new LimitError('memory', 'ran out of memory');
  return error;
}

/** What a piece of work knows better than the budget that stops it. */
interface LimitContext {
  readonly advice?: string | ((limit: LimitKind) => string);
  /** What the work has shown so far, if anything. */
  readonly shown?: () => string | undefined;
}

/** Does `work`, and adds the context to a limit that it reaches. */
export function explainingLimit<T>({ advice, shown }: LimitContext, work: () => T): T {
  try {
    return work();
  } catch (thrown) {
    const error = asLimitError(thrown);
    if (!(error instanceof LimitError)) throw error;
    const message = [error.message, shown?.()].filter(Boolean).join('; ');
    const isGeneral = error.advice === LIMIT_ADVICE[error.limit];
    throw new LimitError(
      error.limit,
      message,
      !isGeneral ? error.advice : typeof advice === 'function' ? advice(error.limit) : advice,
    );
  }
}
