/** Where in a file something is wrong. Lines and columns count from 1. */
export interface Place {
  readonly file?: string;
  readonly line?: number;
  readonly column?: number;
  /** How many characters to mark, from `column` on. */
  readonly length?: number;
  /** The text of that line. */
  readonly lineText?: string;
  /** The place inside a JSON value, such as `states[3].target`. */
  readonly pointer?: string;
}

/** An error or a warning about the user's input. */
export interface Diagnostic {
  readonly message: string;
  readonly place?: Place;
  readonly hint?: string;
}

/** The input is wrong, or is past a stated limit on its size. */
export class InputError extends Error implements Diagnostic {
  override readonly name = 'InputError';

  constructor(
    message: string,
    readonly place?: Place,
    readonly hint?: string,
  ) {
    super(message);
  }
}

export type LimitKind = 'states' | 'time' | 'memory';

export const LIMIT_ADVICE: Record<LimitKind, string> = {
  states: 'raise the limit with --max-states',
  time: 'raise the limit with --timeout',
  memory: 'raise the limit with --max-memory, if the machine has more',
};

/** The work reached a limit before it had an answer. */
export class LimitError extends Error {
  override readonly name = 'LimitError';

  constructor(
    readonly limit: LimitKind,
    message: string,
    readonly advice = LIMIT_ADVICE[limit],
  ) {
    super(message);
  }
}

/** The verdict of a question that was not decided. */
export interface Unknown {
  readonly verdict: 'unknown';
  readonly reason: string;
  readonly advice: string;
}
