import { Allowance } from '../automata/one-way/allowance.js';
import type { Budget } from '../support/budget.js';

/**
 * The result of `task`, or undefined if it needs more than `work` ticks. Ticks and not seconds, so that no
 * verdict depends on the machine. The budget's own limits still throw.
 */
export function attempt<T>(budget: Budget, work: number, task: (share: Budget) => T): T | undefined {
  const share = new Allowance(budget);
  return share.attempt(work, () => ({ result: task(share) }))?.result;
}
