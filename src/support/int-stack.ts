import type { Budget } from './budget.js';

/** A growing list of 32-bit integers, outside the garbage collector's care. */
export class IntStack {
  items = new Int32Array(16);
  /** Set it lower to drop the top. */
  length = 0;

  constructor(private readonly budget: Budget) {}

  push(value: number): void {
    if (this.length === this.items.length) this.grow();
    this.items[this.length++] = value;
  }

  pop(): number {
    return this.items[--this.length];
  }

  top(): number {
    return this.items[this.length - 1];
  }

  private grow(): void {
    if (this.length >= 1 << 20) this.budget.reserve(8 * this.length);
    const items = new Int32Array(2 * this.length);
    items.set(this.items);
    this.items = items;
  }
}
