import { NO_ELEMENT } from '../../structures/world.js';
import type { SequenceFingerprint } from '../storage/fingerprint.js';
import { type Memory, type Present, matchedValue } from './memory.js';
import type { TableLayout } from '../../plan/table-layout.js';
import type { Event } from '../../plan/table-shape.js';
import { TupleSet } from '../storage/tuple-set.js';

export interface TablePart {
  /** Its columns are `now` registers. */
  readonly tuples: TupleSet;
  /** For two columns or more: every element that has been in a tuple. */
  readonly mentioned: TupleSet | null;
}

export interface TupleTableOptions {
  readonly notesMentions: boolean;
  readonly onAdd?: () => void;
}

/** The values of `now` for which a past test holds, as a union of tuple sets: constant time per tuple added or removed. */
export class TupleTable implements Memory {
  readonly parts: readonly TablePart[];
  private readonly events: readonly Event[];
  /** For each event, the part that it adds to; null for a clear. */
  private readonly targets: (TablePart | null)[];
  private readonly values: Int32Array;
  private readonly element = new Int32Array(1);

  constructor(
    { clears, sets, parts, partOfSet }: TableLayout,
    private readonly present: Present,
    private readonly options: TupleTableOptions,
    readonly original?: TupleTable,
  ) {
    this.parts = parts.map((columns, at) => {
      const shared = original?.parts[at];
      const isTracked = columns.length > 1 && options.notesMentions;
      return {
        tuples: new TupleSet(columns, present, shared?.tuples),
        mentioned: shared?.mentioned ?? (isTracked ? new TupleSet([0], present) : null),
      };
    });
    this.events = [...clears, ...sets];
    this.targets = [...clears.map(() => null), ...partOfSet.map((at) => this.parts[at])];
    this.values = new Int32Array(present.registers.length);
  }

  holds(): boolean {
    const { parts } = this;
    for (let at = 0; at < parts.length; at++) if (parts[at].tuples.ask(this.present.registers)) return true;
    return false;
  }

  prepare(): number {
    const { events } = this;
    let happening = 0;
    for (let at = 0; at < events.length; at++)
      if (this.present.holds(events[at].condition)) happening |= 1 << at;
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
    this.options.onAdd?.();
    if (!mentioned) return;
    for (const column of tuples.columns) {
      this.element[0] = this.values[column];
      mentioned.add(this.element);
    }
  }

  /** False if no value of `now` meets all the matches. */
  private readValues({ matches }: Event): boolean {
    const { values, present } = this;
    for (let at = 0; at < matches.length; at++)
      values[matches[at].frozen] = matchedValue(matches[at], present);
    for (let at = 0; at < matches.length; at++) {
      const value = values[matches[at].frozen];
      if (value === NO_ELEMENT || value !== matchedValue(matches[at], present)) return false;
    }
    return true;
  }
}
