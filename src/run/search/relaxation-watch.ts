import type { Machine } from '../machine/machine.js';
import type { Live } from '../../plan/liveness.js';
import type { Relaxation } from './relaxation.js';

/** A search that takes fewer steps is not worth a relaxation. */
const STEPS_BEFORE_RELAXING = 256;

/** Goes along with one search, and gives the relaxation its turns until it can guide that search. */
export class RelaxationWatch {
  deadEnds = 0;
  private readonly startedAt: number;
  private readonly values: readonly number[];
  private nextTurn: number;

  /** With the machine where the search begins. */
  constructor(
    private readonly machine: Machine,
    private readonly relaxation: () => Relaxation,
    private readonly start: number,
    private readonly live: Live,
  ) {
    const { work, registers, optimisations } = machine;
    this.startedAt = work.steps;
    this.values = live.registers.map((register) => registers[register]);
    this.nextTurn = work.steps + STEPS_BEFORE_RELAXING * optimisations.patience;
  }

  /** Null for a search that has no history to forget. */
  static of(
    machine: Machine,
    relaxation: () => Relaxation,
    start: number,
    live: Live,
  ): RelaxationWatch | null {
    const hasHistory = live.parents.length + live.steps.length > 0;
    return machine.optimisations.relaxation && hasHistory
      ? new RelaxationWatch(machine, relaxation, start, live)
      : null;
  }

  /** The relaxation, once it is complete. The search should then start again under its guidance. */
  poll(): Relaxation | null {
    const work = this.machine.work.steps;
    if (work < this.nextTurn) return null;
    const relaxation = this.relaxation();
    relaxation.addRoot(this.start, this.live.registers, this.values);
    if (relaxation.advance(this.deadEnds)) return relaxation;
    this.nextTurn = relaxation.hasGivenUp ? Infinity : work + (work - this.startedAt) / 2;
    return null;
  }
}
