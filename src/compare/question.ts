import type { TransitionSystem } from './comparison.js';

/** `CompareOptions` without the limits, and with the defaults filled in. */
export interface Question<On> {
  readonly on: On;
  readonly subset: boolean;
  readonly upTo?: number;
}

/** What a method finds on paths or trees. A counterexample is yet to be confirmed. */
export type Outcome =
  | { readonly kind: 'proof' }
  | { readonly kind: 'counterexample'; readonly system: TransitionSystem }
  /** `searched` completes "they agree on every …". */
  | { readonly kind: 'open'; readonly searched: string };
