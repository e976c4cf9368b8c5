import type { Budget } from '../../support/budget.js';
import { withRoomFor } from '../../support/integers.js';

/** It is absent, and has no children. */
export const NO_NODE = 0;
export const ROOT = 1;

const PARENT = 0;
const ELEMENT = 1;
/** Where it stands among its parent's members, from 1. 0 while no tuple that begins so is present. */
const PLACE = 2;
/** Where its children are in the pool. A whole tuple has none, and keeps its mark here. */
const BLOCK = 3;
const NODE = 4;

// A block is these three numbers, a hash table of the children, and the elements of those that are present.
// A slot holds twice the child's number, plus one if it is present, so that to ask is seldom to fetch the child.
const MASK = 0;
const ROOM = 1;
const SIZE = 2;
const HEADER = 3;

const FIRST_MASK = 7;
/** A hash table that is this near the size of the universe gets a slot for each element. */
const DENSE_SHARE = 8;

/**
 * A set of tuples of one length. A tuple keeps its number whether it is present or not, so a log or a fingerprint
 * can go by numbers. Adding, removing and asking take time linear in the arity, and the members of a node stand
 * side by side.
 */
export class Trie {
  nodeCount = 2;
  pool: Int32Array = new Int32Array(16);
  private nodes: Int32Array = new Int32Array(4 * NODE);
  /** The block at 0 stays empty, for the nodes with no child. */
  private poolLength = HEADER + 2;
  /** By the bits of the mask, the blocks that were outgrown. */
  private readonly spareBlocks: number[][] = [];

  constructor(
    private readonly universe: number,
    private readonly budget: Budget,
  ) {
    this.pool[MASK] = 1;
  }

  isPresent(node: number): boolean {
    return this.nodes[NODE * node + PLACE] !== 0;
  }

  /** `NO_NODE` if it has no number. */
  find(node: number, element: number): number {
    return this.pool[this.slotOf(this.nodes[NODE * node + BLOCK], element)] >> 1;
  }

  /** Is that child present? */
  has(node: number, element: number): boolean {
    return (this.pool[this.slotOf(this.nodes[NODE * node + BLOCK], element)] & 1) === 1;
  }

  /** The node of the first `length` of these positions of `values`. */
  findAll(values: Int32Array, positions: readonly number[], length = positions.length): number {
    let node = ROOT;
    for (let at = 0; at < length; at++) node = this.find(node, values[positions[at]]);
    return node;
  }

  /** The same, numbered if it was not. */
  intern(values: Int32Array, positions: readonly number[]): number {
    let node = ROOT;
    for (let at = 0; at < positions.length; at++) {
      const element = values[positions[at]];
      node = this.find(node, element) || this.addChild(node, element);
    }
    return node;
  }

  /** Puts the elements of a tuple at these positions of `values`. */
  read(tuple: number, values: Int32Array, positions: readonly number[]): void {
    for (let at = positions.length - 1; at >= 0; at--, tuple = this.nodes[NODE * tuple + PARENT])
      values[positions[at]] = this.nodes[NODE * tuple + ELEMENT];
  }

  /** Where in `pool` the elements begin that extend the node to a prefix of a present tuple. They are in no order. */
  firstMember(node: number): number {
    const block = this.nodes[NODE * node + BLOCK];
    return block + HEADER + this.pool[block + MASK] + 1;
  }

  memberCount(node: number): number {
    return this.pool[this.nodes[NODE * node + BLOCK] + SIZE];
  }

  /** Visits the present tuples that are `depth` levels below the node. `visit` may remove its tuple. */
  forEach(node: number, depth: number, visit: (tuple: number) => void): void {
    if (depth === 0) return this.isPresent(node) ? visit(node) : undefined;
    for (let at = this.memberCount(node) - 1; at >= 0; at--)
      this.forEach(this.find(node, this.pool[this.firstMember(node) + at]), depth - 1, visit);
  }

  /** Adds the tuple if it is absent, and removes it if not. */
  flip(tuple: number): void {
    const { nodes, pool } = this;
    // The root is the one tuple of no columns.
    if (tuple === ROOT) nodes[NODE * ROOT + PLACE] ^= 1;
    for (let node = tuple, isAdded = !this.isPresent(tuple); node !== ROOT;) {
      const parent = nodes[NODE * node + PARENT];
      const block = nodes[NODE * parent + BLOCK];
      const members = block + HEADER + pool[block + MASK];
      pool[this.slotOf(block, nodes[NODE * node + ELEMENT])] ^= 1;
      if (isAdded) {
        const place = (nodes[NODE * node + PLACE] = ++pool[block + SIZE]);
        pool[members + place] = nodes[NODE * node + ELEMENT];
        if (place > 1) return;
      } else {
        const place = nodes[NODE * node + PLACE];
        const last = (pool[members + place] = pool[members + pool[block + SIZE]--]);
        if (place <= pool[block + SIZE]) nodes[NODE * this.find(parent, last) + PLACE] = place;
        nodes[NODE * node + PLACE] = 0;
        if (pool[block + SIZE] > 0) return;
      }
      node = parent;
    }
  }

  /** A spare bit for each whole tuple. */
  toggleMark(tuple: number): void {
    this.nodes[NODE * tuple + BLOCK] ^= 1;
  }

  isMarked(tuple: number): boolean {
    return this.nodes[NODE * tuple + BLOCK] === 1;
  }

  private slotOf(block: number, element: number): number {
    const mask = this.pool[block + MASK];
    // An empty register is -1, and so has the last slot of a dense table.
    return block + HEADER + (mask > this.universe + 1 ? element & mask : this.probe(block, mask, element));
  }

  private probe(block: number, mask: number, element: number): number {
    const { nodes, pool } = this;
    for (let slot = Math.imul(element, 0x9e3779b1) >>> Math.clz32(mask); ; slot = (slot + 1) & mask) {
      const child = pool[block + HEADER + slot] >> 1;
      if (child === NO_NODE || nodes[NODE * child + ELEMENT] === element) return slot;
    }
  }

  private addChild(node: number, element: number): number {
    const child = this.nodeCount++;
    if (NODE * child >= this.nodes.length) this.nodes = this.longer(this.nodes, NODE * child);
    const { nodes } = this;
    nodes[NODE * child + PARENT] = node;
    nodes[NODE * child + ELEMENT] = element;
    if (this.pool[nodes[NODE * node + BLOCK] + ROOM] === 0) this.grow(node);
    const block = nodes[NODE * node + BLOCK];
    this.pool[block + ROOM]--;
    this.pool[this.slotOf(block, element)] = 2 * child;
    return child;
  }

  /** Room that is never written costs nothing, but copying does. */
  private longer(array: Int32Array, length: number): Int32Array {
    return withRoomFor((length < 1 << 23 ? 4 : 2) * length - 1, array, this.budget);
  }

  private grow(node: number): void {
    const old = this.nodes[NODE * node + BLOCK];
    const oldMask = this.pool[old + MASK];
    const hashed = Math.max(FIRST_MASK, 2 * oldMask + 1);
    const isDense = DENSE_SHARE * hashed > this.universe;
    const mask = isDense ? -1 >>> Math.clz32(this.universe + 2) : hashed;
    const room = isDense ? this.universe + 1 : (3 * (mask + 1)) / 4;
    let block = this.spareBlocks[Math.clz32(mask)]?.pop();
    if (block === undefined) {
      block = this.poolLength;
      this.poolLength += HEADER + mask + 1 + room;
      if (this.poolLength > this.pool.length) this.pool = this.longer(this.pool, this.poolLength);
    }
    const { nodes, pool } = this;
    const members = this.firstMember(node);
    nodes[NODE * node + BLOCK] = block;
    pool[block + MASK] = mask;
    pool[block + ROOM] = room;
    const size = (pool[block + SIZE] = pool[old + SIZE]);
    if (old === 0) return;
    for (let at = 0; at < size; at++) pool[block + HEADER + mask + 1 + at] = pool[members + at];
    for (let slot = old + HEADER; slot < members; slot++) {
      const child = pool[slot];
      if (child === NO_NODE) continue;
      pool[slot] = NO_NODE;
      pool[this.slotOf(block, nodes[NODE * (child >> 1) + ELEMENT])] = child;
      pool[block + ROOM]--;
    }
    (this.spareBlocks[Math.clz32(oldMask)] ??= []).push(old);
  }
}
