/**
 * A refinable partition, in arrays as Valmari and Lehtinen (2008) keep it, with Hopcroft's rule for which
 * part moves.
 * Invariant: each class is one stretch of `members`.
 * Cost: a split sorts the members whose keys changed, and renumbers all parts but the largest.
 */
import { discard, integers } from './integers.js';
import type { Budget } from './budget.js';

/**
 * A partition of the numbers below `count` in which the members of a class have one key. When a class splits,
 * its largest part keeps its number, so that no member changes class more than log `count` times.
 */
export class Partition {
  readonly classOf: Int32Array;
  size = 1;
  private readonly all: Int32Array;
  private readonly keys: Int32Array;
  /** Class c is `members` from `begins[c]` to `ends[c]`; those up to `changedEnds[c]` have new keys. */
  private readonly members: Int32Array;
  private readonly positions: Int32Array;
  private readonly begins: Int32Array;
  private readonly changedEnds: Int32Array;
  private readonly ends: Int32Array;
  private readonly touched: number[] = [];
  private readonly moved: Int32Array;
  private movedCount = 0;

  constructor(count: number, budget: Budget) {
    const all = (this.all = integers(8 * count, budget));
    const column = (index: number): Int32Array => all.subarray(index * count, (index + 1) * count);
    this.classOf = column(0);
    this.keys = column(1);
    this.members = column(2);
    this.positions = column(3);
    this.begins = column(4);
    this.changedEnds = column(5);
    this.ends = column(6);
    this.moved = column(7);
    for (let member = 0; member < count; member++) this.members[member] = this.positions[member] = member;
    this.ends[0] = count;
  }

  /** Gives up its memory. Nothing may be asked of it afterwards. */
  discard(): void {
    discard(this.all);
  }

  isAlone(member: number): boolean {
    const group = this.classOf[member];
    return this.ends[group] - this.begins[group] === 1;
  }

  /** At most once for each member between two splits. */
  setKey(member: number, key: number): void {
    if (key === this.keys[member] || this.isAlone(member)) return;
    const group = this.classOf[member];
    this.keys[member] = key;
    if (this.changedEnds[group] === this.begins[group]) this.touched.push(group);
    this.swap(this.positions[member], this.changedEnds[group]++);
  }

  /** Splits the classes by the keys. Returns the members that changed class, valid until the next split. */
  split(): Int32Array {
    this.movedCount = 0;
    while (this.touched.length > 0) this.splitClass(this.touched.pop()!);
    return this.moved.subarray(0, this.movedCount);
  }

  private splitClass(group: number): void {
    const cuts = [this.begins[group]];
    this.gather(this.begins[group], this.changedEnds[group], cuts);
    if (this.changedEnds[group] < this.ends[group]) cuts.push(this.ends[group]);
    let largest = 1;
    for (let part = 2; part < cuts.length; part++) {
      if (cuts[part] - cuts[part - 1] > cuts[largest] - cuts[largest - 1]) largest = part;
    }
    for (let part = 1; part < cuts.length; part++) {
      const number = part === largest ? group : this.size++;
      this.begins[number] = this.changedEnds[number] = cuts[part - 1];
      this.ends[number] = cuts[part];
      if (part === largest) continue;
      for (let at = cuts[part - 1]; at < cuts[part]; at++) {
        this.classOf[this.members[at]] = number;
        this.moved[this.movedCount++] = this.members[at];
      }
    }
  }

  /** Three-way quicksort by key, noting where each run of equal keys ends. Keys are scrambled, so it is shallow. */
  private gather(begin: number, end: number, cuts: number[]): void {
    const { keys, members } = this;
    while (begin < end) {
      const pivot = keys[members[(begin + end) >> 1]];
      let less = begin;
      let greater = end;
      for (let at = begin; at < greater;) {
        const key = keys[members[at]];
        if (key < pivot) this.swap(less++, at++);
        else if (key > pivot) this.swap(at, --greater);
        else at++;
      }
      this.gather(begin, less, cuts);
      cuts.push(greater);
      begin = greater;
    }
  }

  private swap(here: number, there: number): void {
    const { members, positions } = this;
    const member = members[here];
    positions[(members[here] = members[there])] = here;
    positions[(members[there] = member)] = there;
  }
}
