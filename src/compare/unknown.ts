import { LimitError } from '../support/errors.js';
import { LIMIT_ADVICE, asLimitError } from '../support/exhaustion.js';

export interface Unknown {
  readonly verdict: 'unknown';
  readonly reason: string;
  readonly advice: string;
}

/** What a search that found nothing has shown of the sides. */
export function claimText(subset: boolean): string {
  return subset ? 'the right accepts all that the left does' : 'they agree';
}

export function unproved(shown: string): Unknown {
  return {
    verdict: 'unknown',
    reason: `no proof was found, but ${shown}`,
    advice: 'search further with --up-to',
  };
}

/** Throws any other error again. `shown` is what the work had shown by then. */
export function unknownAtLimit(thrown: unknown, shown?: string): Unknown {
  const error = asLimitError(thrown);
  if (!(error instanceof LimitError)) throw error;
  return {
    verdict: 'unknown',
    reason: shown ? `${error.message}; ${shown}` : error.message,
    advice: LIMIT_ADVICE[error.limit],
  };
}
