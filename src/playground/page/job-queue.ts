import type { Progress } from '../../support/budget.js';
import type { InputOf, Job, JobResult, OutputOf, Problem, Reply, Request } from '../protocol.js';

/** How long a job that nobody waits for may go on. Most end sooner than a new worker would start. */
const PATIENCE_MILLISECONDS = 500;

const CANCELLED: Problem = { severity: 'note', message: 'cancelled' };

export interface QueueObserver {
  setBusy(isBusy: boolean): void;
  showProgress(progress: Progress): void;
}

interface Ticket {
  readonly request: Request;
  /** Removed when the job is abandoned. */
  settle?: (outcome: JobResult<never>) => void;
}

/** A worker and its queue of jobs. The only way to stop a job is to end the worker, and start another. */
export class JobQueue {
  private worker?: Worker;
  /** The first is under way. */
  private tickets: Ticket[] = [];
  private patience?: number;

  constructor(
    private readonly script: string,
    private readonly observer: QueueObserver,
  ) {}

  /** The promise never settles if the job is abandoned, so no stale answer can reach the screen. */
  ask<J extends Job>(job: J, input: InputOf<J>): Promise<JobResult<OutputOf<J>>> {
    return new Promise((settle) => {
      if (this.tickets.push({ request: { job, input }, settle }) === 1) this.begin();
    });
  }

  /** Forgets every job, as when its input has been edited. */
  abandon(): void {
    this.tickets = this.tickets.slice(0, 1).map(({ request }) => ({ request }));
    if (this.tickets.length === 0) return;
    this.patience ??= window.setTimeout(() => this.stop(CANCELLED), PATIENCE_MILLISECONDS);
  }

  /** Stops at once, and answers every job with `CANCELLED`. */
  cancel(): void {
    if (this.tickets.length === 0) return;
    for (const { settle } of this.tickets.splice(1)) settle?.({ problem: CANCELLED });
    this.stop(CANCELLED);
  }

  private stop(problem: Problem): void {
    this.worker?.terminate();
    this.worker = undefined;
    this.finish({ problem });
  }

  private begin(): void {
    this.observer.setBusy(this.tickets.length > 0);
    if (this.tickets.length > 0) (this.worker ??= this.startWorker()).postMessage(this.tickets[0].request);
  }

  private finish(outcome: JobResult<unknown>): void {
    clearTimeout(this.patience);
    this.patience = undefined;
    this.tickets.shift()?.settle?.(outcome as JobResult<never>);
    this.begin();
  }

  private startWorker(): Worker {
    const worker = new Worker(this.script);
    worker.addEventListener('message', ({ data }: MessageEvent<Reply>) => {
      if (worker !== this.worker) return;
      if ('progress' in data) this.observer.showProgress(data.progress);
      else this.finish(data);
    });
    worker.addEventListener('error', ({ message = 'it did not start' }) => {
      if (worker === this.worker) this.stop({ severity: 'error', message: `the worker failed: ${message}` });
    });
    return worker;
  }
}
