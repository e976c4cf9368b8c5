import type { Engine } from './engine.js';
import type { Need } from '../../plan/liveness.js';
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
    private readonly engine: Engine,
    private readonly start: number,
    private readonly need: Need,
  ) {
    const { work, registers } = engine.machine;
    this.startedAt = work;
    this.values = need.registers.map((register) => registers[register]);
    this.nextTurn = engine.optimisations.eager ? 0 : work + STEPS_BEFORE_RELAXING;
  }

  /** Null for a search that has no history to forget. */
  static of(engine: Engine, start: number, need: Need): RelaxationWatch | null {
    const hasHistory = need.parents.length + need.steps.length > 0;
    return engine.optimisations.relaxation && hasHistory ? new RelaxationWatch(engine, start, need) : null;
  }

  /** The relaxation, once it is complete. The search should then start again under its guidance. */
  poll(): Relaxation | null {
    const { work } = this.engine.machine;
    if (work < this.nextTurn) return null;
    const relaxation = this.engine.relaxation();
    relaxation.addRoot(this.start, this.need.registers, this.values);
    if (relaxation.advance(this.deadEnds)) return relaxation;
    this.nextTurn = relaxation.hasGivenUp ? Infinity : work + (work - this.startedAt) / 2;
    return null;
  }
}
