/**
 * Zobrist hashing (A. L. Zobrist, 1970). A configuration holds tables as large as the structure, so it cannot be
 * stored or compared in constant time. It is read as a set of facts instead: "this byte of the i-th number is b",
 * and "this table holds this tuple". Each fact has 128 random bits of its own, and a set has the exclusive or of
 * its facts' bits. Two different sets differ in some fact, so they collide with probability 2^-128 on every input.
 */
import type { Budget } from '../../support/budget.js';
import { IntStack } from '../../support/int-stack.js';

/** The 32-bit words of a code. */
export const LANES = 4;

const drawn = new Int32Array(4096);
let used = drawn.length;

/** 32 bits from the system's source of randomness, which nothing else has been given. */
export function randomWord(): number {
  if (used === drawn.length) {
    crypto.getRandomValues(drawn);
    used = 0;
  }
  return drawn[used++];
}

export class Fingerprint {
  a = 0;
  b = 0;
  c = 0;
  d = 0;

  clear(): this {
    this.a = this.b = this.c = this.d = 0;
    return this;
  }

  equals({ a, b, c, d }: Fingerprint): boolean {
    return this.a === a && this.b === b && this.c === c && this.d === d;
  }

  /** Adds the facts of a set that has none in common with this one. */
  add(other: Fingerprint): this {
    this.a ^= other.a;
    this.b ^= other.b;
    this.c ^= other.c;
    this.d ^= other.d;
    return this;
  }

  /** Adds or removes the fact whose code begins at this place. */
  toggle(codes: Int32Array, at: number): void {
    this.a ^= codes[at];
    this.b ^= codes[at + 1];
    this.c ^= codes[at + 2];
    this.d ^= codes[at + 3];
  }
}

/** The fingerprint of a sequence of numbers from -1 on. The first must settle how many follow. */
export class SequenceFingerprint extends Fingerprint {
  /** For each byte of each place, and each value that it has had, where its code begins. */
  private readonly starts: number[][] = [];
  private readonly codes: IntStack;
  private place = 0;

  constructor(budget: Budget) {
    super();
    this.codes = new IntStack(budget);
  }

  start(value: number): this {
    this.place = 0;
    return this.clear().append(value);
  }

  append(value: number): this {
    // Leading zeros are no facts, which still leaves different numbers different sets.
    for (let rest = value + 1, at = 4 * this.place++; rest !== 0; rest >>>= 8, at++) {
      const start = ((this.starts[at] ??= [])[rest & 255] ??= this.draw());
      this.toggle(this.codes.items, start);
    }
    return this;
  }

  private draw(): number {
    for (let lane = 0; lane < LANES; lane++) this.codes.push(randomWord());
    return this.codes.length - LANES;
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

  /** Forgets the entries from this number on. */
  truncate(size: number): void {
    this.entries.length = ENTRY_SIZE * (this.size = size);
    this.index(this.slots.fill(0));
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
    this.index((this.slots = new Int32Array(2 * this.slots.length)));
  }

  private index(slots: Int32Array): void {
    for (let entry = 0; entry < this.size; entry++) {
      let slot = this.entries.items[ENTRY_SIZE * entry] & (slots.length - 1);
      while (slots[slot] !== 0) slot = (slot + 1) & (slots.length - 1);
      slots[slot] = entry + 1;
    }
  }
}
