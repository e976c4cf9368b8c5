import type { Budget } from '../../support/budget.js';
import { IntStack } from '../../support/int-stack.js';
import type { Table } from './table.js';

/** Integer slots and tables, and a log of all changes to them, for backtracking. */
export class Trail {
  /** Two equal versions mean that nothing has changed in between. */
  version = 0;
  readonly tables: Table[] = [];
  private lastVersion = 0;
  /** Pairs: a slot and its old value, or the complement of a table's number and a tuple. */
  private readonly log: IntStack;

  constructor(
    readonly slots: Int32Array,
    budget: Budget,
  ) {
    this.log = new IntStack(budget);
  }

  mark(): number {
    return this.log.length;
  }

  write(slot: number, value: number): void {
    if (this.slots[slot] === value) return;
    this.record(slot, this.slots[slot]);
    this.slots[slot] = value;
  }

  /** Adds the tuple that stands at these positions of `values`. */
  add(table: number, values: Int32Array, positions: readonly number[]): void {
    const { tuples } = this.tables[table];
    const tuple = tuples.intern(values, positions);
    if (!tuples.isPresent(tuple)) this.flip(table, tuple);
  }

  /** Removes the tuples that agree with that one in the first `length` columns. */
  removeAll(table: number, values: Int32Array, positions: readonly number[], length: number): void {
    const { tuples } = this.tables[table];
    const prefix = tuples.findAll(values, positions, length);
    tuples.forEach(prefix, positions.length - length, (tuple) => this.flip(table, tuple));
  }

  undoTo(mark: number): void {
    const { log, slots } = this;
    if (log.length > mark) this.renew();
    while (log.length > mark) {
      const value = log.pop();
      const slot = log.pop();
      if (slot < 0) this.tables[~slot].flip(value);
      else slots[slot] = value;
    }
  }

  /** Notes every slot as it is. They may then be written directly, if nothing goes back to a mark in between. */
  saveSlots(): void {
    for (let slot = 0; slot < this.slots.length; slot++) this.record(slot, this.slots[slot]);
  }

  /** Makes the present permanent. Earlier marks mean nothing afterwards. */
  forget(): void {
    this.log.length = 0;
    this.renew();
  }

  /** Takes a version that no earlier moment has. */
  renew(): void {
    this.version = ++this.lastVersion;
  }

  private flip(table: number, tuple: number): void {
    this.record(~table, tuple);
    this.tables[table].flip(tuple);
  }

  private record(slot: number, value: number): void {
    this.log.push(slot);
    this.log.push(value);
    this.renew();
  }
}
