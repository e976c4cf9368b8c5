import { NO_ELEMENT } from '../../structures/world.js';
import type { SequenceFingerprint } from '../storage/fingerprint.js';
import type { Machine } from '../machine/machine.js';
import type { Memory } from './memory.js';
import type { TableLayout } from '../../plan/table-layout.js';
import type { Event } from '../../plan/table-shape.js';
import { TupleSet } from '../storage/tuple-set.js';
import { matchedValue } from '../../plan/update-formula.js';

export interface TablePart {
  /** Its columns are `now` registers. */
  readonly tuples: TupleSet;
  /** For two columns or more: every element that has been in a tuple. */
  readonly mentioned: TupleSet | null;
}

/** The values of `now` for which a past test holds, as a union of tuple sets: constant time per step. */
export class TupleTable implements Memory {
  readonly parts: readonly TablePart[];
  private readonly events: readonly Event[];
  /** For each event, the part that it adds to; null for a clear. */
  private readonly targets: (TablePart | null)[];
  private readonly values: Int32Array;
  private readonly element = [0];

  constructor(
    { clears, sets, parts, partOfSet }: TableLayout,
    private readonly machine: Machine,
    readonly original?: TupleTable,
  ) {
    const { tupleSets, optimisations } = machine;
    this.parts = parts.map((columns, at) => {
      const shared = original?.parts[at];
      const isTracked = columns.length > 1 && optimisations.symmetry;
      return {
        tuples: new TupleSet(columns, tupleSets, shared?.tuples),
        mentioned: shared?.mentioned ?? (isTracked ? new TupleSet([0], tupleSets) : null),
      };
    });
    this.events = [...clears, ...sets];
    this.targets = [...clears.map(() => null), ...partOfSet.map((at) => this.parts[at])];
    this.values = new Int32Array(machine.registers.length);
  }

  holds(): boolean {
    const { parts } = this;
    for (let at = 0; at < parts.length; at++) if (parts[at].tuples.has(this.machine.registers)) return true;
    return false;
  }

  prepare(): number {
    const { events } = this;
    let happening = 0;
    for (let at = 0; at < events.length; at++)
      if (this.machine.holds(events[at].condition)) happening |= 1 << at;
    return happening;
  }

  commit(happening: number): void {
    const { events, values } = this;
    for (let at = 0; happening >> at !== 0; at++) {
      if ((happening & (1 << at)) === 0 || !this.readValues(events[at])) continue;
      const part = this.targets[at];
      if (part) this.add(part);
      else for (const { tuples } of this.parts) tuples.removeAll(values, events[at].fixed.length);
    }
  }

  appendTo(fingerprint: SequenceFingerprint): void {
    for (let at = 0; at < this.parts.length; at++) fingerprint.add(this.parts[at].tuples.fingerprint);
  }

  private add({ tuples, mentioned }: TablePart): void {
    tuples.add(this.values);
    this.machine.optimisations.onUse?.('tupleSets');
    if (!mentioned) return;
    for (const column of tuples.columns) {
      this.element[0] = this.values[column];
      mentioned.add(this.element);
    }
  }

  /** False if no value of `now` meets all the matches. */
  private readValues({ matches }: Event): boolean {
    const { values, machine } = this;
    for (let at = 0; at < matches.length; at++)
      values[matches[at].frozen] = matchedValue(matches[at], machine);
    for (let at = 0; at < matches.length; at++) {
      const value = values[matches[at].frozen];
      if (value === NO_ELEMENT || value !== matchedValue(matches[at], machine)) return false;
    }
    return true;
  }
}
