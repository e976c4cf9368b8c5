import { LimitError } from './errors.js';

export interface Progress {
  /** What is being done, such as "searching". */
  readonly task: string;
  readonly states: number;
  readonly seconds: number;
}

/** Bounds on one piece of work. */
export interface Limits {
  /** The most states of one automaton, or configurations of one search. Each task has its own default. */
  readonly maxStates?: number;
  readonly timeoutSeconds?: number;
  /** When that time began, as `Date.now()` gives it, so that several calls can share it. By default, at the call. */
  readonly startedAt?: number;
  /** 3 GB by default. */
  readonly maxMemoryBytes?: number;
  /** Measures the memory in use. Without it, only single large allocations are checked. */
  readonly memoryInUse?: () => number;
  /** Called a few times a second during long work. */
  readonly onProgress?: (progress: Progress) => void;
  /** An `AbortSignal`, of which only these two fields are read. Once it is aborted, the work throws its `reason`. */
  readonly signal?: { readonly aborted: boolean; readonly reason?: unknown };
}

const DEFAULT_MAX_STATES = 5_000_000;
const DEFAULT_MAX_MEMORY_BYTES = 3 * 2 ** 30;
const TICKS_PER_CLOCK_READING = 4096;
const MILLISECONDS_PER_REPORT = 100;

/** Enforces `Limits` by throwing `LimitError`. */
export class Budget {
  private readonly startedAt: number;
  private reportedAt = Date.now();
  private ticksLeft = TICKS_PER_CLOCK_READING;
  private task = 'working';
  private states = 0;

  constructor(readonly limits: Limits = {}) {
    this.startedAt = limits.startedAt ?? this.reportedAt;
  }

  /** Cheap enough for inner loops: the clock is read once in a few thousand units of work. */
  tick(work = 1): void {
    if ((this.ticksLeft -= work) <= 0) this.check();
  }

  /** Records that `task` now holds `states` states, and ticks. */
  countStates(task: string, states: number, defaultMax = DEFAULT_MAX_STATES): void {
    this.task = task;
    this.states = states;
    const max = this.limits.maxStates ?? defaultMax;
    if (states > max) {
      throw new LimitError('states', `reached the limit of ${max.toLocaleString('en')} states while ${task}`);
    }
    this.tick();
  }

  /** Call before a large allocation. */
  reserve(bytes: number): void {
    const max = this.limits.maxMemoryBytes ?? DEFAULT_MAX_MEMORY_BYTES;
    if (bytes + (this.limits.memoryInUse?.() ?? 0) > max) {
      const megabytes = Math.round(max / 2 ** 20).toLocaleString('en');
      throw new LimitError('memory', `reached the memory limit of ${megabytes} MB while ${this.task}`);
    }
  }

  checkSignal(): void {
    const { signal } = this.limits;
    if (signal?.aborted) throw signal.reason ?? new DOMException('the work was aborted', 'AbortError');
  }

  private check(): void {
    this.ticksLeft = TICKS_PER_CLOCK_READING;
    this.checkSignal();
    const now = Date.now();
    const seconds = (now - this.startedAt) / 1000;
    const { timeoutSeconds, onProgress } = this.limits;
    if (timeoutSeconds !== undefined && seconds > timeoutSeconds) {
      throw new LimitError('time', `reached the time limit of ${timeoutSeconds} s while ${this.task}`);
    }
    if (now - this.reportedAt < MILLISECONDS_PER_REPORT) return;
    this.reportedAt = now;
    this.reserve(0);
    onProgress?.({ task: this.task, states: this.states, seconds });
  }
}
