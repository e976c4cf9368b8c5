import { compare } from '../compare/compare.js';
import type { CompareOptions, Comparison } from '../compare/comparison.js';
import { type CallOptions, withinOrUnknown } from './calls.js';
import { type Source, resolved } from './sources.js';

/** The result of one of the four questions, with its own kind of counterexample. */
export type ComparisonOn<On extends Comparison['on']> = Comparison & { readonly on: On };

/** Compares two terms, by default on paths. */
export function equiv<On extends Comparison['on'] = 'paths'>(
  left: Source,
  right: Source,
  options?: CompareOptions & CallOptions & { readonly on?: On },
): ComparisonOn<On>;
export function equiv(left: Source, right: Source, options: CompareOptions & CallOptions = {}): Comparison {
  const result = withinOrUnknown(options, (budget) => {
    const [one, other] = resolved(left, right);
    return compare(one, other, options, budget);
  });
  return 'on' in result ? result : { on: options.on ?? 'paths', ...result };
}
