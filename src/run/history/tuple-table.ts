import { TRUE } from '../../decision-diagrams/bdd.js';
import type { TableLayout } from '../../plan/table-layout.js';
import type { Event } from '../../plan/table-shape.js';
import type { TablePart } from '../../plan/tables.js';
import { NO_ELEMENT } from '../../structures/world.js';
import type { SequenceFingerprint } from '../storage/fingerprint.js';
import { type Memory, type Present, matchedValue } from './memory.js';

/** An event, with the part that it adds to, or null for a clear. */
interface Change extends Event {
  readonly part: TablePart | null;
  /** Set if the tuple to add stands in these registers. */
  readonly registers: readonly number[] | null;
}

/** The values of `now` for which a past test holds, as a union of tuple sets: constant time per tuple added or removed. */
export class TupleTable implements Memory {
  private readonly changes: readonly Change[];
  private readonly values: Int32Array;

  constructor(
    { clears, sets, partOfSet }: TableLayout,
    readonly parts: readonly TablePart[],
    private readonly present: Present,
    readonly original?: TupleTable,
  ) {
    this.changes = [...clears, ...sets].map(({ condition, matches, fixed }, at) => {
      const part = parts[partOfSet[at - clears.length]] ?? null;
      const isPlain =
        part && matches.length === fixed.length && matches.every((it) => it.register !== undefined);
      const registerOf = (column: number): number => matches.find((it) => it.frozen === column)!.register!;
      return { condition, matches, fixed, part, registers: isPlain ? part.columns.map(registerOf) : null };
    });
    this.values = new Int32Array(present.registers.length);
  }

  holds(): boolean {
    const { parts, present } = this;
    for (let at = 0; at < parts.length; at++)
      if (present.trail.tables[parts[at].set.id].has(present.registers, parts[at].columns)) return true;
    return false;
  }

  prepare(): number {
    const { changes } = this;
    let happening = 0;
    for (let at = 0; at < changes.length; at++) {
      const { condition } = changes[at];
      if (condition === TRUE || this.present.holds(condition)) happening |= 1 << at;
    }
    return happening;
  }

  commit(happening: number): void {
    const { changes, values, present } = this;
    const { trail } = present;
    for (let at = 0; happening >> at !== 0; at++) {
      if ((happening & (1 << at)) === 0) continue;
      const { part, registers, fixed } = changes[at];
      if (registers) trail.add(part!.set.id, present.registers, registers);
      else if (!this.readValues(changes[at])) continue;
      else if (part) trail.add(part.set.id, values, part.columns);
      else for (const { set, columns } of this.parts) trail.removeAll(set.id, values, columns, fixed.length);
    }
  }

  appendTo(fingerprint: SequenceFingerprint): void {
    const { parts, present } = this;
    for (let at = 0; at < parts.length; at++)
      fingerprint.add(present.trail.tables[parts[at].set.id].fingerprint());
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
