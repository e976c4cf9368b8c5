import type { Plan } from '../../plan/plan.js';
import type { Match } from '../../plan/update-formula.js';
import type { Registers, World } from '../../structures/world.js';
import type { SequenceFingerprint } from '../storage/fingerprint.js';
import type { Trail } from '../storage/trail.js';

/** The node at which a run stands, as its memories see it. */
export interface Present {
  readonly trail: Trail;
  readonly plan: Plan;
  readonly world: World;
  readonly registers: Registers;
  holds(guard: number): boolean;
  variableHolds(variable: number): boolean;
  /** Does a state of a look-around accept here? */
  accepts(state: number): boolean;
  /** Only while arriving. */
  cameBy(action: string): boolean;
  /** Where on the trail a monitor keeps a number. */
  slotOf(monitor: number): number;
}

/** A monitor's value at the current node. Where it depends on `now`, `now` is the current node. */
export interface Memory {
  /** Set if it only reads the contents of another memory, which is kept up to date in its place. */
  readonly original?: Memory;
  holds(): boolean;
  /** Works out the value for this node's children. Every memory is prepared before any is changed. */
  prepare(): number;
  commit(prepared: number): void;
  appendTo(fingerprint: SequenceFingerprint): void;
}

export function matchedValue({ register, relation }: Match, { registers, world }: Present): number {
  return register === undefined ? world.asRegister(relation) : registers[register];
}

/** A memory that does not depend on `now`. */
export class Bit implements Memory {
  constructor(
    private readonly trail: Trail,
    private readonly slot: number,
    private readonly next: () => boolean,
  ) {}

  holds(): boolean {
    return this.trail.slots[this.slot] === 1;
  }

  prepare(): number {
    return Number(this.next());
  }

  commit(prepared: number): void {
    this.trail.write(this.slot, prepared);
  }

  appendTo(fingerprint: SequenceFingerprint): void {
    fingerprint.append(this.trail.slots[this.slot]);
  }
}
