/**
 * A hash table with open addressing.
 * Invariant: at most three quarters of the slots are taken, and each holds its whole key.
 * Cost: expected constant time a look-up.
 */
import type { Budget } from '../support/budget.js';
import { discard, integers } from '../support/integers.js';

/** What `PairTable.get` returns for a pair that has no value. Not itself a value. */
export const ABSENT = -0x80000000;

const BLOCK_BITS = 3;
const BLOCK = 1 << BLOCK_BITS;

/**
 * A map from pairs of integers to integers. A large table spends its time waiting for memory, so pairs with
 * one first number and neighbouring second numbers share a block of slots.
 */
export class PairTable {
  /** Three integers a slot: the pair, and the value with its top bit flipped, so that 0 is a free slot. */
  private slots: Int32Array;
  private shift: number;
  private room: number;

  constructor(
    private readonly budget: Budget,
    expected = 0,
  ) {
    this.shift = Math.clz32(2 * expected + 15);
    this.slots = integers(3 * 2 ** (32 - this.shift), budget);
    this.room = this.slots.length / 4;
  }

  get(first: number, second: number): number {
    return this.slots[this.find(first, second) + 2] ^ ABSENT;
  }

  /** The pair must be absent. */
  add(first: number, second: number, value: number): void {
    if (this.room-- === 0) this.grow();
    this.put(first, second, value ^ ABSENT);
  }

  /** Gives up its memory. Nothing may be asked of it afterwards. */
  discard(): void {
    discard(this.slots);
  }

  private put(first: number, second: number, stored: number): void {
    const at = this.find(first, second);
    this.slots[at] = first;
    this.slots[at + 1] = second;
    this.slots[at + 2] = stored;
  }

  private find(first: number, second: number): number {
    const { slots } = this;
    const hash = Math.imul(Math.imul(first, 0x85ebca6b) ^ (second >> BLOCK_BITS), 0x9e3779b1);
    let at = 3 * ((hash >>> this.shift) ^ (second & (BLOCK - 1)));
    while (slots[at + 2] !== 0 && (slots[at] !== first || slots[at + 1] !== second)) {
      // The stride is odd, so it comes to every slot, and long enough to leave a full block.
      at += 3 * (BLOCK + 1);
      if (at >= slots.length) at -= slots.length;
    }
    return at;
  }

  private grow(): void {
    const old = this.slots;
    this.slots = integers(2 * old.length, this.budget);
    this.shift--;
    this.room += old.length / 4;
    for (let at = 0; at < old.length; at += 3) {
      if (old[at + 2] !== 0) this.put(old[at], old[at + 1], old[at + 2]);
    }
    discard(old);
  }
}
