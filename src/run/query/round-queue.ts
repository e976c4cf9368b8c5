import type { Budget } from '../../support/budget.js';
import { IntStack } from '../../support/int-stack.js';

/** Where an element comes in the order of a greedy run. */
export type Rank = (element: number) => number;

/**
 * Rounds as rows of integers: a flag, and then the picks. The first is the one that came first or, with a `rank`, the
 * one whose picks are least, which a binary heap finds.
 */
export class RoundQueue {
  readonly rows: IntStack;
  /** Where the first row begins. */
  first = 0;

  constructor(
    private readonly width: number,
    private readonly rank: Rank | null,
    budget: Budget,
  ) {
    this.rows = new IntStack(budget);
  }

  get isEmpty(): boolean {
    return this.rows.length === 0;
  }

  clear(): void {
    this.first = this.rows.length = 0;
  }

  push(flag: number, values: Int32Array, picks: readonly number[]): void {
    const { rows, width } = this;
    rows.push(flag);
    for (let at = 0; at < picks.length; at++) rows.push(values[picks[at]]);
    for (let row = rows.length - width, parent; this.rank && row > 0; row = parent) {
      parent = width * ((row / width - 1) >> 1);
      if (!this.precedes(row, this, parent)) return;
      this.swap(row, parent);
    }
  }

  dropFirst(): void {
    const { rows, width } = this;
    if (!this.rank) return (this.first += width) === rows.length ? this.clear() : undefined;
    this.swap(0, (rows.length -= width));
    for (let row = 0, child; (child = 2 * row + width) < rows.length; row = child) {
      if (child + width < rows.length && this.precedes(child + width, this, child)) child += width;
      if (!this.precedes(child, this, row)) return;
      this.swap(row, child);
    }
  }

  /** Only with a rank. */
  precedes(row: number, other: RoundQueue, otherRow: number): boolean {
    for (let at = 1; at < this.width && at < other.width; at++) {
      const one = this.rows.items[row + at];
      const another = other.rows.items[otherRow + at];
      if (one !== another) return this.rank!(one) < this.rank!(another);
    }
    return false;
  }

  private swap(row: number, other: number): void {
    const { items } = this.rows;
    for (let at = 0; at < this.width; at++) {
      const value = items[row + at];
      items[row + at] = items[other + at];
      items[other + at] = value;
    }
  }
}
