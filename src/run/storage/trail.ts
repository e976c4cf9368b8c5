import type { Budget } from '../../support/budget.js';
import { IntStack } from '../../support/int-stack.js';
import type { TupleStore } from './tuple-store.js';

const FLIP = -1;

/** Integer slots, and a log of all changes to them and to the tuples, for backtracking. */
export class Trail {
  /** Two equal versions mean that nothing has changed in between. */
  version = 0;
  private lastVersion = 0;
  /** Pairs: a slot and its old value, or `FLIP` and a tuple. */
  private readonly log: IntStack;

  constructor(
    readonly slots: Int32Array,
    private readonly tuples: TupleStore,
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

  /** Adds the tuple if it is absent, and removes it if not. */
  flip(tuple: number): void {
    this.record(FLIP, tuple);
    this.tuples.flip(tuple);
  }

  undoTo(mark: number): void {
    const { log, slots } = this;
    if (log.length > mark) this.renew();
    while (log.length > mark) {
      const value = log.pop();
      const slot = log.pop();
      if (slot === FLIP) this.tuples.flip(value);
      else slots[slot] = value;
    }
  }

  /** Notes every slot as it is, so that `keepFlips` may drop what is written to them afterwards. */
  saveSlots(): void {
    this.slots.forEach((value, slot) => this.record(slot, value));
  }

  /** Shortens the log from a mark on. It can then be undone only to before the last `saveSlots`. */
  keepFlips(mark: number): void {
    const { items, length } = this.log;
    for (let at = mark; at < length; at += 2) {
      if (items[at] !== FLIP) continue;
      items[mark++] = FLIP;
      items[mark++] = items[at + 1];
    }
    this.log.length = mark;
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

  private record(slot: number, value: number): void {
    this.log.push(slot);
    this.log.push(value);
    this.renew();
  }
}
