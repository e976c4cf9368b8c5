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
    // Room that is never written costs nothing, but copying does.
    const room = (this.length >= 1 << 14 && this.length < 1 << 22 ? 4 : 2) * this.length;
    if (this.length >= 1 << 20) this.budget.reserve(4 * room);
    const items = new Int32Array(room);
    items.set(this.items);
    this.items = items;
  }
}
