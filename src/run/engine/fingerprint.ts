import type { Budget } from '../../support/budget.js';
import { IntStack } from '../../support/int-stack.js';
import { scramble } from '../../support/random.js';

const { imul } = Math;

/**
 * A 128-bit hash of a sequence of integers, which stands for a configuration. A configuration holds tables
 * as large as the structure, so it cannot be stored or compared in constant time; a sum of hashes can.
 */
export class Fingerprint {
  a = 0;
  b = 0;
  c = 0;
  d = 0;

  start(value: number): this {
    this.a = 0x243f6a88;
    this.b = 0x13198a2e;
    this.c = 0x03707344;
    this.d = 0x299f31d0;
    return this.append(value);
  }

  copy(other: Fingerprint): this {
    this.a = other.a;
    this.b = other.b;
    this.c = other.c;
    this.d = other.d;
    return this;
  }

  append(value: number): this {
    this.a = scramble((this.a + value) | 0);
    this.b = scramble((this.b + imul(value, 0x9e3779b1)) | 0);
    this.c = scramble((this.c + imul(value, 0x85ebca6b)) | 0);
    this.d = scramble((this.d + imul(value, 0xc2b2ae35)) | 0);
    return this;
  }

  appendFingerprint(other: Fingerprint): this {
    return this.add(other, 1).append(1);
  }

  /** Lane by lane, so that a set's hash is the sum of its members' hashes. */
  add(other: Fingerprint, sign: 1 | -1): this {
    this.a = (this.a + imul(sign, other.a)) | 0;
    this.b = (this.b + imul(sign, other.b)) | 0;
    this.c = (this.c + imul(sign, other.c)) | 0;
    this.d = (this.d + imul(sign, other.d)) | 0;
    return this;
  }
}

const ENTRY_SIZE = 5;

/** Numbers fingerprints in the order they are met, and keeps an integer, at first 0, for each. */
export class FingerprintTable {
  size = 0;
  private readonly entries: IntStack;
  /** Open addressing; an entry's number plus one, or 0. */
  private slots = new Int32Array(16);

  constructor(private readonly budget: Budget) {
    this.entries = new IntStack(budget);
  }

  /** -1 if it has not been met. */
  find(key: Fingerprint): number {
    return this.slots[this.slotOf(key)] - 1;
  }

  intern(key: Fingerprint): number {
    const slot = this.slotOf(key);
    if (this.slots[slot] !== 0) return this.slots[slot] - 1;
    const { entries } = this;
    entries.push(key.a);
    entries.push(key.b);
    entries.push(key.c);
    entries.push(key.d);
    entries.push(0);
    this.slots[slot] = ++this.size;
    if (2 * this.size > this.slots.length) this.grow();
    return this.size - 1;
  }

  get(entry: number): number {
    return this.entries.items[ENTRY_SIZE * entry + 4];
  }

  set(entry: number, value: number): void {
    this.entries.items[ENTRY_SIZE * entry + 4] = value;
  }

  private slotOf({ a, b, c, d }: Fingerprint): number {
    const { slots } = this;
    const { items } = this.entries;
    for (let slot = a & (slots.length - 1); ; slot = (slot + 1) & (slots.length - 1)) {
      if (slots[slot] === 0) return slot;
      const at = ENTRY_SIZE * (slots[slot] - 1);
      if (items[at] === a && items[at + 1] === b && items[at + 2] === c && items[at + 3] === d) return slot;
    }
  }

  private grow(): void {
    if (this.size >= 1 << 20) this.budget.reserve(8 * this.slots.length);
    const slots = (this.slots = new Int32Array(2 * this.slots.length));
    for (let entry = 0; entry < this.size; entry++) {
      let slot = this.entries.items[ENTRY_SIZE * entry] & (slots.length - 1);
      while (slots[slot] !== 0) slot = (slot + 1) & (slots.length - 1);
      slots[slot] = entry + 1;
    }
  }
}
