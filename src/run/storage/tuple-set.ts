import { Fingerprint } from './fingerprint.js';
import type { Trail, Undoable } from './trail.js';
import type { TupleCodes } from '../engine/tuple-codes.js';
import type { Journal } from './journal.js';

/** A branch, or at the last column the time at which the tuple was added, or 0 for nothing. */
type Entry = Branch | number;

const MIN_DENSE_KEYS = 64;
const MAX_JOURNALLED_TUPLES = 64;

/** The tuples that share a prefix, by their next element, which may be `EMPTY`. */
export class Branch {
  /** Of the tuples below. */
  readonly sum = new Fingerprint();
  tupleCount = 0;
  /** How often a key was removed other than by backtracking. */
  removals = 0;
  // A removed key keeps its slot: deleting and adding one key again and again makes a Map slow.
  private sparse: Map<number, Entry> | null = new Map();
  private dense: Entry[] | null = null;

  constructor(
    readonly parent: Branch | null,
    /** Its key in the parent. */
    readonly key: number,
    /** The number of the shared prefix. */
    readonly prefix: number,
  ) {}

  get(key: number): Entry {
    return this.dense ? this.dense[key + 1] : (this.sparse!.get(key) ?? 0);
  }

  set(key: number, entry: Entry, universe: number): void {
    if (this.dense) this.dense[key + 1] = entry;
    else if (this.sparse!.set(key, entry).size > Math.max(MIN_DENSE_KEYS, universe / 32)) {
      const dense = (this.dense = new Array<Entry>(universe + 1).fill(0));
      for (const [known, value] of this.sparse!) dense[known + 1] = value;
      this.sparse = null;
    }
  }

  /** What it costs to list the keys. */
  get capacity(): number {
    return this.dense ? this.dense.length : this.sparse!.size;
  }

  keys(): number[] {
    const keys: number[] = [];
    if (this.dense) this.dense.forEach((entry, at) => entry !== 0 && keys.push(at - 1));
    else this.sparse!.forEach((entry, key) => entry !== 0 && keys.push(key));
    return keys;
  }
}

/**
 * A set of tuples of register values, as a trie. Adding a tuple, removing all with a prefix, asking, hashing
 * and undoing each take constant time. Tuples are read from an array of values, at the positions `columns`.
 */
export class TupleSet implements Undoable {
  /** Holds the whole set under the key 0, so that clearing it is one more removal. */
  private readonly top: Branch;
  private readonly log: (Branch | Entry)[] = [];
  private readonly trailNumber: number;
  private readonly change = new Fingerprint();

  constructor(
    readonly columns: readonly number[],
    private readonly context: TupleSetContext,
    /** To read the tuples of another set, from other positions. */
    original?: TupleSet,
  ) {
    this.top = original?.top ?? new Branch(null, 0, context.tuples.fresh());
    this.trailNumber = context.trail.enrol(this);
  }

  get fingerprint(): Fingerprint {
    return this.top.sum;
  }

  has(values: ArrayLike<number>): boolean {
    return this.entry(values, this.columns.length) !== 0;
  }

  /** The last elements of the tuples that agree with `values` in all other columns. */
  lastColumn(values: ArrayLike<number>): Branch | null {
    return (this.entry(values, this.columns.length - 1) as Branch) || null;
  }

  add(values: ArrayLike<number>): void {
    let branch = this.top;
    let key = 0;
    for (let depth = 0; depth < this.columns.length; depth++) {
      let child = branch.get(key) as Branch;
      if (!child) {
        child = new Branch(branch, key, this.context.tuples.extended(branch.prefix, key));
        this.replace(branch, key, child);
      }
      branch = child;
      key = values[this.columns[depth]];
    }
    if (branch.get(key) === 0) this.replace(branch, key, ++this.context.clock);
  }

  /** Removes the tuples that agree with `values` in the first `length` columns. */
  removeAll(values: ArrayLike<number>, length: number): void {
    const branch = length === 0 ? this.top : (this.entry(values, length - 1) as Branch);
    const key = length === 0 ? 0 : values[this.columns[length - 1]];
    if (!branch || branch.get(key) === 0) return;
    branch.removals++;
    this.replace(branch, key, 0);
  }

  undoLast(): void {
    const entry = this.log.pop()!;
    const key = this.log.pop() as number;
    this.put(this.log.pop() as Branch, key, entry);
  }

  forgetLog(): void {
    this.log.length = 0;
  }

  private entry(values: ArrayLike<number>, length: number): Entry {
    let entry = this.top.get(0);
    for (let depth = 0; depth < length && entry !== 0; depth++)
      entry = (entry as Branch).get(values[this.columns[depth]]);
    return entry;
  }

  private replace(branch: Branch, key: number, entry: Entry): void {
    this.log.push(branch, key, branch.get(key));
    this.context.trail.record(this.trailNumber);
    this.put(branch, key, entry);
  }

  /** Either the old or the new entry is nothing. */
  private put(branch: Branch, key: number, entry: Entry): void {
    const sign = entry === 0 ? -1 : 1;
    const moved = entry === 0 ? branch.get(key) : entry;
    branch.set(key, entry, this.context.universe);
    const isLeaf = typeof moved === 'number';
    const change = isLeaf ? this.change.clear() : moved.sum;
    if (isLeaf) {
      const tuple = this.context.tuples.extended(branch.prefix, key);
      change.toggle(this.context.tuples.codes, tuple);
    }
    const count = isLeaf ? 1 : moved.tupleCount;
    for (let above: Branch | null = branch; above; above = above.parent) {
      above.sum.add(change);
      above.tupleCount += sign * count;
    }
    if (count > 0 && this.context.journal.isOpen) this.noteChange(branch, key, moved);
  }

  private noteChange(branch: Branch, key: number, moved: Entry): void {
    const { journal } = this.context;
    if (typeof moved !== 'number' && moved.tupleCount > MAX_JOURNALLED_TUPLES)
      return journal.noteEverything();
    for (let above = branch; above.parent; above = above.parent) journal.note(above.key);
    const noteBelow = (element: number, entry: Entry): void => {
      journal.note(element);
      if (typeof entry !== 'number') for (const next of entry.keys()) noteBelow(next, entry.get(next));
    };
    noteBelow(key, moved);
  }
}

/** What all the tuple sets of one run share. */
export interface TupleSetContext {
  readonly trail: Trail;
  readonly journal: Journal;
  readonly tuples: TupleCodes;
  readonly universe: number;
  /** Counts additions, so that of two tuples present, the later one is undone first. */
  clock: number;
}
