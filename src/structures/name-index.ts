/**
 * A hash table with linear probing, on the hash FNV-1a.
 * Invariant: a name is found only if all its characters match. The hash only picks where to look.
 * Cost: expected time linear in the name.
 */
import { scramble } from '../support/random.js';

const FIRST_SLOTS = 16;
/** A record's two halves of the element, and two of the name's length. The name's code units follow. */
const RECORD_HEAD = 4;

/**
 * From names to elements. Unlike a `Map`, it looks up a stretch of a text without making a string of it, and
 * keeps its names side by side in memory, which together make it several times as fast on a large file.
 */
export class NameIndex {
  /** Open addressing. Each slot is a hash and where its record starts; no record starts at 0. */
  private slots = new Int32Array(2 * FIRST_SLOTS);
  private records = new Uint16Array(16 * FIRST_SLOTS);
  private recordsEnd = 1;
  private count = 0;

  /** The element that `text` names from `start` up to `end`, or -1. */
  find(text: string, start: number, end: number): number {
    const { slots, records } = this;
    const hash = hashOf(text, start, end);
    const mask = slots.length - 2;
    for (let slot = hash & mask; slots[slot + 1] !== 0; slot = (slot + 2) & mask) {
      const record = slots[slot + 1];
      if (slots[slot] !== hash || this.wordAt(record + 2) !== end - start) continue;
      let at = start;
      while (at < end && records[record + RECORD_HEAD + at - start] === text.charCodeAt(at)) at++;
      if (at === end) return this.wordAt(record);
    }
    return -1;
  }

  /** The name must be new. */
  insert(name: string, element: number): void {
    const record = this.recordsEnd;
    this.recordsEnd += RECORD_HEAD + name.length;
    if (this.recordsEnd > this.records.length) {
      const larger = new Uint16Array(2 * this.recordsEnd);
      larger.set(this.records);
      this.records = larger;
    }
    this.setWord(record, element);
    this.setWord(record + 2, name.length);
    for (let at = 0; at < name.length; at++) this.records[record + RECORD_HEAD + at] = name.charCodeAt(at);
    if (4 * ++this.count > this.slots.length) this.growSlots();
    this.place(hashOf(name, 0, name.length), record);
  }

  private place(hash: number, record: number): void {
    const { slots } = this;
    const mask = slots.length - 2;
    let slot = hash & mask;
    while (slots[slot + 1] !== 0) slot = (slot + 2) & mask;
    slots[slot] = hash;
    slots[slot + 1] = record;
  }

  private growSlots(): void {
    const old = this.slots;
    this.slots = new Int32Array(2 * old.length);
    for (let slot = 0; slot < old.length; slot += 2)
      if (old[slot + 1] !== 0) this.place(old[slot], old[slot + 1]);
  }

  private wordAt(at: number): number {
    return this.records[at] | (this.records[at + 1] << 16);
  }

  private setWord(at: number, value: number): void {
    this.records[at] = value;
    this.records[at + 1] = value >>> 16;
  }
}

function hashOf(text: string, start: number, end: number): number {
  let hash = 0x811c9dc5 | 0;
  for (let at = start; at < end; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return scramble(hash);
}
