import { LimitError, type LimitKind } from './errors.js';

export const LIMIT_ADVICE: Record<LimitKind, string> = {
  states: 'raise the limit with --max-states',
  time: 'raise the limit with --timeout',
  memory: 'raise the limit with --max-memory, if the machine has more',
};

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
