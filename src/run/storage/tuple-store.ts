import { ABSENT, PairTable } from '../../decision-diagrams/pair-table.js';
import type { Budget } from '../../support/budget.js';
import { IntStack } from '../../support/int-stack.js';
import { withRoomFor } from '../../support/integers.js';
import { Fingerprint, LANES, randomWord } from './fingerprint.js';
import { Journal } from './journal.js';

/** No node. Its size is 0, and it has no children. */
export const NO_NODE = 0;

// What every question reads of a node. A large run waits mostly for memory, so this stands apart from the rest.
/** The flags below, and above them how many tuples that begin so are present. */
const STATUS = 0;
/** For `Watches`. */
const WATCH = 1;
const HOT = 2;

const IS_CHANGED = 1;
const IS_UNHASHED = 2;
const FLAG_BITS = 2;

const PARENT = 0;
/** The last element; for a root, the number of its fingerprint. */
const ELEMENT = 1;
/** The number of its record as a branch, once it has a child. */
const BRANCH = 2;
/** Where it stands in its parent's list of members. */
const PLACE = 3;
const COLD = 4;

const MIN_DENSE_CHILDREN = 8;
const ELEMENTS_PER_DENSE_CHILD = 32;

interface Branch {
  /** The children that are not empty. */
  readonly members: number[];
  /** How many children have been numbered. Once they are many, their numbers stand by element. */
  count: number;
  dense: Int32Array | null;
}

/**
 * The tuples of all tables, as tries of numbered nodes. A tuple keeps its number whether it is present or not, so
 * that it can be watched, and so that its code in a fingerprint is drawn once. Adding, removing and asking take time
 * linear in the arity.
 */
export class TupleStore {
  readonly journal = new Journal();
  private hot: Int32Array = new Int32Array(8 * HOT);
  private cold: Int32Array = new Int32Array(8 * COLD);
  private count = 1;
  private readonly branches: Branch[] = [{ members: [], count: 0, dense: null }];
  private readonly sparse: PairTable;
  private readonly manyChildren: number;
  /** Each tuple that has changed since it was last taken from here, doubled, plus its size before. */
  private readonly changed: IntStack;
  private readonly unhashed: IntStack;
  private readonly codes: IntStack;
  private readonly fingerprints: Fingerprint[] = [];

  constructor(
    private readonly universe: number,
    private readonly budget: Budget,
  ) {
    this.sparse = new PairTable(budget);
    this.changed = new IntStack(budget);
    this.unhashed = new IntStack(budget);
    this.codes = new IntStack(budget);
    this.manyChildren = Math.max(MIN_DENSE_CHILDREN, Math.floor(universe / ELEMENTS_PER_DENSE_CHILD));
  }

  /** A new, empty set. */
  root(): number {
    return this.make(NO_NODE, this.fingerprints.push(new Fingerprint()) - 1);
  }

  /** Tuples are hashed only when this is asked for, which a committed loop seldom does. */
  fingerprint(root: number): Fingerprint {
    const { codes } = this;
    for (let tuple; (tuple = this.take(this.unhashed, IS_UNHASHED)) !== NO_NODE;) {
      while (codes.length < LANES * (tuple + 1)) codes.push(randomWord());
      let node = tuple;
      while (this.parentOf(node) !== NO_NODE) node = this.parentOf(node);
      this.fingerprints[this.elementOf(node)].toggle(codes.items, LANES * tuple);
    }
    return this.fingerprints[this.elementOf(root)];
  }

  sizeOf(node: number): number {
    return this.hot[HOT * node + STATUS] >> FLAG_BITS;
  }

  parentOf(node: number): number {
    return this.cold[COLD * node + PARENT];
  }

  elementOf(node: number): number {
    return this.cold[COLD * node + ELEMENT];
  }

  /** The children that are not empty, in no order. */
  members(node: number): readonly number[] {
    return this.branchOf(node).members;
  }

  /** The element may be `EMPTY`. `NO_NODE` if that tuple has no number yet. */
  find(node: number, element: number): number {
    const { dense, count } = this.branchOf(node);
    if (dense) return dense[element + 1];
    const child = count === 0 ? ABSENT : this.sparse.get(node, element);
    return child === ABSENT ? NO_NODE : child;
  }

  child(node: number, element: number): number {
    return this.find(node, element) || this.addChild(node, element);
  }

  /** Only the trail calls this. */
  flip(tuple: number): void {
    const { hot } = this;
    const change = 1 - 2 * this.sizeOf(tuple);
    if (this.firstWatch(tuple) !== 0 || this.firstWatch(this.parentOf(tuple)) !== 0)
      this.note(this.changed, IS_CHANGED, tuple);
    this.note(this.unhashed, IS_UNHASHED, tuple);
    for (let node = tuple, parent; node !== NO_NODE; node = parent) {
      const size = (hot[HOT * node + STATUS] += change << FLAG_BITS) >> FLAG_BITS;
      if ((parent = this.parentOf(node)) === NO_NODE) return;
      if (size === 0) this.unlist(node, parent);
      else if (size === change) this.cold[COLD * node + PLACE] = this.branchOf(parent).members.push(node) - 1;
      this.journal.note(this.elementOf(node));
    }
  }

  firstWatch(node: number): number {
    return this.hot[HOT * node + WATCH];
  }

  setFirstWatch(node: number, watch: number): void {
    this.hot[HOT * node + WATCH] = watch;
  }

  dropWatches(): void {
    for (let node = 0; node < this.count; node++) this.setFirstWatch(node, 0);
  }

  /** A tuple that is watched, or whose parent is, and that is not as it was. `NO_NODE` if there is none. */
  takeChange(): number {
    return this.take(this.changed, IS_CHANGED);
  }

  private note(list: IntStack, flag: number, tuple: number): void {
    if ((this.hot[HOT * tuple + STATUS] & flag) !== 0) return;
    this.hot[HOT * tuple + STATUS] |= flag;
    list.push(2 * tuple + this.sizeOf(tuple));
  }

  private take(list: IntStack, flag: number): number {
    while (list.length > 0) {
      const noted = list.pop();
      const tuple = noted >> 1;
      this.hot[HOT * tuple + STATUS] &= ~flag;
      if ((noted & 1) !== this.sizeOf(tuple)) return tuple;
    }
    return NO_NODE;
  }

  private branchOf(node: number): Branch {
    return this.branches[this.cold[COLD * node + BRANCH]];
  }

  private unlist(node: number, parent: number): void {
    const { members } = this.branchOf(parent);
    const last = members.pop()!;
    if (last !== node) members[(this.cold[COLD * last + PLACE] = this.cold[COLD * node + PLACE])] = last;
  }

  private addChild(node: number, element: number): number {
    const child = this.make(node, element);
    this.cold[COLD * node + BRANCH] ||= this.branches.push({ members: [], count: 0, dense: null }) - 1;
    const branch = this.branchOf(node);
    if (branch.dense) return (branch.dense[element + 1] = child);
    this.sparse.add(node, element, child);
    if (++branch.count > this.manyChildren) {
      branch.dense = new Int32Array(this.universe + 1).map((_, at) => this.find(node, at - 1));
    }
    return child;
  }

  private make(parent: number, element: number): number {
    const node = this.count++;
    if (COLD * node === this.cold.length) {
      this.hot = withRoomFor(HOT * node, this.hot, this.budget);
      this.cold = withRoomFor(COLD * node, this.cold, this.budget);
    }
    this.cold[COLD * node + PARENT] = parent;
    this.cold[COLD * node + ELEMENT] = element;
    return node;
  }
}
