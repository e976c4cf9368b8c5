import type { Fingerprint } from './fingerprint.js';
import type { Trail } from './trail.js';
import type { TupleStore } from './tuple-store.js';
import type { Watches } from './watches.js';

/** What all the tuple sets of one run share. */
export interface Storage {
  readonly trail: Trail;
  readonly store: TupleStore;
  readonly watches: Watches;
}

/** A set of tuples of register values. Tuples are read from an array of values, at the positions `columns`. */
export class TupleSet {
  private readonly root: number;
  private readonly store: TupleStore;
  private readonly watches: Watches;
  private readonly trail: Trail;

  constructor(
    readonly columns: readonly number[],
    { store, watches, trail }: Storage,
    /** To read the tuples of another set, from other positions. */
    original?: TupleSet,
  ) {
    this.store = store;
    this.watches = watches;
    this.trail = trail;
    this.root = original?.root ?? store.root();
  }

  get fingerprint(): Fingerprint {
    return this.store.fingerprint(this.root);
  }

  /** A candidate on trial comes to depend on the answer. */
  ask(values: Int32Array): boolean {
    if (this.watches.depth === 0) return this.has(values);
    const tuple = this.numbered(values, this.columns.length);
    this.watches.read(tuple);
    return this.store.sizeOf(tuple) !== 0;
  }

  has(values: Int32Array): boolean {
    return this.store.sizeOf(this.found(values, this.columns.length)) !== 0;
  }

  /** The node of the tuples that agree with `values` in all columns but the last. */
  row(values: Int32Array): number {
    return this.numbered(values, this.columns.length - 1);
  }

  add(values: Int32Array): void {
    const tuple = this.numbered(values, this.columns.length);
    if (this.store.sizeOf(tuple) === 0) this.trail.flip(tuple);
  }

  /** Removes the tuples that agree with `values` in the first `length` columns, one by one. */
  removeAll(values: Int32Array, length: number): void {
    const { store } = this;
    const node = this.found(values, length);
    while (store.sizeOf(node) !== 0) {
      let tuple = node;
      for (let depth = length; depth < this.columns.length; depth++) tuple = store.members(tuple).at(-1)!;
      this.trail.flip(tuple);
    }
  }

  private found(values: Int32Array, length: number): number {
    let node = this.root;
    for (let depth = 0; depth < length; depth++) node = this.store.find(node, values[this.columns[depth]]);
    return node;
  }

  private numbered(values: Int32Array, length: number): number {
    let node = this.root;
    for (let depth = 0; depth < length; depth++) node = this.store.child(node, values[this.columns[depth]]);
    return node;
  }
}
