/**
 * Dovetailing of two methods, with restarts of geometrically growing length.
 * Invariant: work is counted in ticks, so the same method wins on every machine.
 * Cost: a constant times the work of the better method.
 */
import { Allowance } from './allowance.js';
import type { Budget } from './budget.js';
import { LimitError } from './errors.js';

/** A way of computing something, which does all its work through the budget that it is given. */
type Method<Result> = (budget: Budget) => Result;

export interface Schedule {
  /** The ticks that the rival gets on its first try. Each later try gets `GROWTH` times more. */
  readonly firstTry: number;
  /** Before each try, the favourite has done this many times as much work as the try may. */
  readonly handicap: number;
}

const GROWTH = 3;

/** Undefined if the method needs more than `work` ticks, or more states than are allowed: another may not. */
export function tryOut<Result>(method: Method<Result>, work: number, budget: Budget): Result | undefined {
  const allowance = new Allowance(budget);
  try {
    return allowance.attempt(work, () => ({ result: method(allowance) }))?.result;
  } catch (error) {
    if (error instanceof LimitError && error.limit === 'states') return undefined;
    throw error;
  }
}

/**
 * The result of the first to finish of two methods, each of which is exponentially better on some inputs.
 * The rival starts afresh on each try, and may have no answer.
 */
export function race<Result>(
  favourite: Method<Result>,
  rival: Method<Result | undefined>,
  { firstTry, handicap }: Schedule,
  budget: Budget,
): Result {
  const allowance = new Allowance(budget);
  let work = firstTry;
  return allowance.interrupt(
    handicap * work,
    () => favourite(allowance),
    (stop) => {
      const result = tryOut(rival, work, budget);
      if (result !== undefined) stop(result);
      const granted = handicap * work * (GROWTH - 1);
      work *= GROWTH;
      return granted;
    },
  );
}
