import { Budget } from './budget.js';
import { LimitError } from './errors.js';
import { asLimitError } from './exhaustion.js';

/**
 * A budget that counts the work it passes on to another, and can interrupt it. Choices that rest on this
 * count, unlike those that rest on the clock, come out the same each time. Jobs on one allowance do not nest.
 */
export class Allowance extends Budget {
  private left = Infinity;
  private onAlarm = (): void => {};

  constructor(private readonly outer: Budget) {
    super(outer.limits);
  }

  /** What `job` returns, or null if it needs more than `work` ticks. */
  attempt<Result>(work: number, job: () => Result): Result | null {
    return this.interrupt<Result | null>(work, job, (stop) => stop(null));
  }

  /** Runs `job`, and after `work` ticks calls `alarm`, which stops it with a result or grants it more ticks. */
  interrupt<Result>(
    work: number,
    job: () => Result,
    alarm: (stop: (result: Result) => never) => number,
  ): Result {
    let stopped: { result: Result } | undefined;
    this.left = work;
    this.onAlarm = () => {
      this.left = alarm((result) => {
        stopped = { result };
        throw stopped;
      });
    };
    try {
      return job();
    } catch (thrown) {
      if (!stopped || thrown !== stopped) throw thrown;
      return stopped.result;
    } finally {
      this.left = Infinity;
    }
  }

  override tick(work = 1): void {
    this.outer.tick(work);
    if ((this.left -= work) < 0) this.onAlarm();
  }

  override countStates(task: string, states: number, defaultMax?: number): void {
    this.outer.countStates(task, states, defaultMax);
  }

  override reserve(bytes: number): void {
    this.outer.reserve(bytes);
  }
}

/**
 * The result of `task`, or undefined if it needs more than `work` ticks. Ticks and not seconds, so that no
 * verdict depends on the machine. The budget's own limits still throw.
 */
export function attempt<T>(budget: Budget, work: number, task: (share: Budget) => T): T | undefined {
  const share = new Allowance(budget);
  return share.attempt(work, () => ({ result: task(share) }))?.result;
}

/** The same for a remark on a result. It is never worth that result, so a limit only ends the remark. */
export function remark<T>(budget: Budget, work: number, task: (share: Budget) => T): T | undefined {
  try {
    return attempt(budget, work, task);
  } catch (error) {
    if (asLimitError(error) instanceof LimitError) return undefined;
    throw error;
  }
}
