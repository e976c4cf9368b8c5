// What to try next. No advice leads to a way of running whose own advice leads back.
import type { Plan } from '../plan/plan.js';
import { analysisOf } from '../proofs/analysis.js';
import { invarianceArgument } from '../proofs/choice-invariance.js';
import { LimitError, type LimitKind } from '../support/errors.js';
import type { RunOptions, RunOutcome } from './record/result.js';

export function adviceWhenStuck(plan: Plan, { assuming }: RunOutcome): string {
  if (assuming === undefined && isProvedInvariant(plan))
    return 'The choices of this term are proved not to matter, so the structure is rejected.';
  const next = plan.hasPromises
    ? 'The exact search decides it, and says if that rests on a promise.'
    : 'The exact search decides it, but may take exponential time. If you know that the choices do not matter, say so with promise(…).';
  return `This proves nothing about the structure: other choices may succeed. ${next}`;
}

/** It rests on what the run has found out, as there is no time left for more. */
export function adviceAtLimit(
  plan: Plan,
  { choice = 'search', count, promises = true }: RunOptions,
  limit: LimitKind,
): string {
  const raise = limit === 'memory' ? 'raise --max-memory' : 'raise --max-states or --timeout';
  if (count)
    return `a count goes through every order: ask for the verdict alone, take a smaller structure, or ${raise}`;
  if (!promises && plan.hasPromises) return `leave out --no-promises, take a smaller structure, or ${raise}`;
  const unsettled = analysisOf(plan)
    .unsettled()
    .filter(
      ({ promise, source }) => promise === undefined && (choice === 'search' || !plan.mainStates.has(source)),
    );
  if (unsettled.length === 0) return `take a smaller structure, or ${raise}`;
  const [{ action, source }] = unsettled;
  const greedy =
    choice === 'search' && plan.mainStates.has(source)
      ? 'a greedy run (--choice first) may find a run that accepts, but cannot reject; '
      : '';
  return (
    `the search tries every order of the choices of ${action ?? 'any'}, which can take exponential time. If their order does not ` +
    `matter, put their loop in promise(…), which invariance can test. If it does, ${greedy}take a smaller structure, or ${raise}`
  );
}

/** The run has its verdict, which a limit reached on the way to some advice must not take from it. */
function isProvedInvariant(plan: Plan): boolean {
  try {
    return invarianceArgument(plan).obstacle === null;
  } catch (error) {
    if (error instanceof LimitError) return false;
    throw error;
  }
}
