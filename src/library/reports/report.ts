import type { Unknown } from '../../support/errors.js';

/** A result in words, for the command and the page alike. */
export interface Report<Verdict extends string = string> {
  readonly verdict: Verdict;
  /** Follows the verdict on its line. */
  readonly summary?: string;
  /** The lines below it. They are made only if they are shown. */
  readonly lines?: () => readonly string[];
}

export function unknownReport({ verdict, reason, advice }: Unknown): Report<'unknown'> {
  return { verdict, summary: reason, lines: () => [`  advice: ${advice}`] };
}
