import type { Options, Values } from './arguments/options.js';
import type { Session } from './session.js';

export interface Command<O extends Options = Options> {
  /** As the help shows them: `SOURCE` is needed, `[SOURCE]` is not, and `PATH...` may be repeated. */
  readonly operands: readonly string[];
  /** Its own options. It also takes `commonOptions`, which the session sees to. */
  readonly options: O;
  /** What follows the command's name, and what that does. */
  readonly examples: readonly (readonly [args: string, purpose: string])[];
  /** Gives its answers to `session`. It throws `InputError` for bad input or usage, and `LimitError`. */
  run(operands: readonly string[], options: Values<O>, session: Session): Promise<void>;
}

/** Lets the types of `run` follow from `options`. */
export function defineCommand<O extends Options>(command: Command<O>): Command<O> {
  return command;
}
