import type { ElementName } from '../../structures/world.js';
import type { Limits } from '../../support/budget.js';
import type { Unknown } from '../../support/errors.js';

/** One move of a run outside tests. */
export interface Step {
  readonly direction: 'forward' | 'back';
  /** The module that made the step; for a move back, the one asked for, or null for `any`. */
  readonly action: string | null;
  /** What a move forward wrote, by register. A move back restores the registers as they were. */
  readonly writes: ReadonlyMap<string, ElementName>;
  /** The state of the `2dfa` that the move left, and the index of the transition in it. */
  readonly source: number;
  readonly transition: number;
  readonly target: number;
}

/** A walk from the root of the computation tree. Packed: a `Step` is made only when it is asked for. */
export interface Run extends Iterable<Step> {
  readonly length: number;
  step(index: number): Step;
  /** The registers that are not empty after that many steps. Quickest when asked in ascending order. */
  registers(stepsMade: number): ReadonlyMap<string, ElementName>;
}

/** Where a greedy or replayed run could not go on. */
export interface Stuck {
  /** How many steps were made before it. */
  readonly step: number;
  /** The state of the `2dfa` there. */
  readonly state: number;
  /** `dead end`: nothing is left to try. `loop`: the run came round. `bad step`: a replayed step is refused. */
  readonly cause: 'dead end' | 'loop' | 'bad step';
  /** One line for each way on from there, naming the test or the module that failed. */
  readonly failures: readonly string[];
}

/** The tuples that some registers held together, or that a relation has at the end: each once, in order of arrival. */
export type Held = readonly (readonly ElementName[])[];

/** What is found if no limit is reached. */
export type RunOutcome = (
  | { readonly verdict: 'accept'; readonly run: Run; readonly count?: bigint | 'infinite' }
  | { readonly verdict: 'reject'; readonly count?: bigint }
  | {
      readonly verdict: 'stuck';
      readonly run: Run;
      readonly stuck: Stuck;
      /** What this says about the structure, and how to learn more. */
      readonly advice?: string;
    }
) & {
  /** The promises that the verdict rests on. Absent if there are none. */
  readonly assuming?: readonly string[];
  /** For the option `show`. Absent without it, or without a run. */
  readonly held?: Held;
};

export type RunResult = RunOutcome | Unknown;

export interface RunOptions extends Limits {
  /** The exact search (the default), or one greedy run. */
  readonly choice?: 'search' | 'first' | 'random';
  readonly seed?: number;
  /** Count the certificates. Only with the exact search. */
  readonly count?: boolean;
  /** False to ignore every `promise`. */
  readonly promises?: boolean;
}
