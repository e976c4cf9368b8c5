/**
 * Reduced ordered binary decision diagrams (Bryant, 1986), with a unique table and a cache for `ite` (Brace,
 * Rudell and Bryant, 1990).
 * Invariant: no node has equal branches, and no two nodes are alike. Both tables compare their keys in full,
 * so a hash only picks a slot.
 * Cost: `ite` takes the product of its operands' sizes, as long as the cache keeps its results.
 */
import type { Budget } from '../support/budget.js';
import { discard, integers } from '../support/integers.js';

export const FALSE = 0;
export const TRUE = 1;

/** Constants sort below every variable. */
const NO_VARIABLE = 0x7fffffff;

/** The cache has an entry for each node up to this many. A much larger one is slow, as it is seldom near the processor. */
const FULL_CACHE = 1 << 16;
const NODES_PER_ENTRY = 4;
/** `ite` reports its work in batches of this many steps, as a budget may pass each report on through several others. */
const BATCH = 32;

function hash(a: number, b: number, c: number): number {
  const mixed = Math.imul(a, 0x9e3779b1) + Math.imul(b, 0x85ebca6b) + Math.imul(c, 0xc2b2ae35);
  return mixed ^ (mixed >>> 15);
}

/** Equal functions are equal integers. A smaller variable is nearer the root. Nodes are never freed. */
export class Bdd {
  /** Four integers a node: variable, low, high, and the next node in its hash bucket. */
  private nodes: Int32Array = new Int32Array(4 * 64);
  private buckets: Int32Array = new Int32Array(64);
  /** Four integers an entry: the three operands of `ite`, and its result. */
  private cache: Int32Array = new Int32Array(4 * 64);
  private count = 2;
  private unreported = 0;

  /** A store that outlives one piece of work is given the next one's `budget`. */
  constructor(public budget: Budget) {
    this.nodes[4 * FALSE] = this.nodes[4 * TRUE] = NO_VARIABLE;
  }

  /** How many nodes have been made. */
  get size(): number {
    return this.count;
  }

  isConstant(f: number): boolean {
    return f <= TRUE;
  }

  variableOf(f: number): number {
    return this.nodes[4 * f];
  }

  low(f: number): number {
    return this.nodes[4 * f + 1];
  }

  high(f: number): number {
    return this.nodes[4 * f + 2];
  }

  /** `variable` must be smaller than every variable of `low` and `high`. */
  node(variable: number, low: number, high: number): number {
    if (low === high) return low;
    if (this.count === this.buckets.length) this.grow();
    const { nodes, buckets } = this;
    const bucket = hash(variable, low, high) & (buckets.length - 1);
    for (let f = buckets[bucket]; f !== 0; f = nodes[4 * f + 3]) {
      if (nodes[4 * f] === variable && nodes[4 * f + 1] === low && nodes[4 * f + 2] === high) return f;
    }
    const f = this.count++;
    nodes[4 * f] = variable;
    nodes[4 * f + 1] = low;
    nodes[4 * f + 2] = high;
    nodes[4 * f + 3] = buckets[bucket];
    buckets[bucket] = f;
    return f;
  }

  variable(variable: number): number {
    return this.node(variable, FALSE, TRUE);
  }

  not(f: number): number {
    return this.ite(f, FALSE, TRUE);
  }

  and(f: number, g: number): number {
    return f < g ? this.ite(f, g, FALSE) : this.ite(g, f, FALSE);
  }

  or(f: number, g: number): number {
    return f < g ? this.ite(f, TRUE, g) : this.ite(g, TRUE, f);
  }

  implies(f: number, g: number): boolean {
    return this.ite(f, g, TRUE) === TRUE;
  }

  /** If `f` then `g` else `h`. */
  ite(f: number, g: number, h: number): number {
    if (g === f) g = TRUE;
    if (h === f) h = FALSE;
    if (f === TRUE || g === h) return g;
    if (f === FALSE) return h;
    if (g === TRUE && h === FALSE) return f;
    const key = hash(f, g, h) << 2;
    let { cache } = this;
    let at = key & (cache.length - 1);
    if (cache[at] === f && cache[at + 1] === g && cache[at + 2] === h) return cache[at + 3];
    if (++this.unreported === BATCH) this.report();
    // No calls here: most runs end before the compiler would have inlined them.
    const { nodes } = this;
    const ofF = nodes[4 * f];
    const ofG = nodes[4 * g];
    const ofH = nodes[4 * h];
    let top = ofF < ofG ? ofF : ofG;
    if (ofH < top) top = ofH;
    const highF = ofF === top ? nodes[4 * f + 2] : f;
    const highG = ofG === top ? nodes[4 * g + 2] : g;
    const highH = ofH === top ? nodes[4 * h + 2] : h;
    const low = this.ite(
      ofF === top ? nodes[4 * f + 1] : f,
      ofG === top ? nodes[4 * g + 1] : g,
      ofH === top ? nodes[4 * h + 1] : h,
    );
    const high = this.ite(highF, highG, highH);
    const result = low === high ? low : this.node(top, low, high);
    cache = this.cache;
    at = key & (cache.length - 1);
    cache[at] = f;
    cache[at + 1] = g;
    cache[at + 2] = h;
    cache[at + 3] = result;
    return result;
  }

  /** Rebuilds `f` from the leaves up, with `combine` in place of each decision. Constants stay. */
  fold(f: number, combine: (variable: number, low: number, high: number) => number): number {
    const done = new Map<number, number>();
    const visit = (g: number): number => {
      if (g <= TRUE) return g;
      let result = done.get(g);
      if (result === undefined) {
        this.budget.tick();
        result = combine(this.variableOf(g), visit(this.low(g)), visit(this.high(g)));
        done.set(g, result);
      }
      return result;
    };
    return visit(f);
  }

  /** Puts the function `replacement(v)` in place of each variable v, all at once. */
  substitute(f: number, replacement: (variable: number) => number): number {
    return this.fold(f, (variable, low, high) => this.ite(replacement(variable), high, low));
  }

  restrict(f: number, fixed: number, value: boolean): number {
    return this.fold(f, (variable, low, high) =>
      variable !== fixed ? this.node(variable, low, high) : value ? high : low,
    );
  }

  exists(f: number, isQuantified: (variable: number) => boolean): number {
    return this.fold(f, (variable, low, high) =>
      isQuantified(variable) ? this.or(low, high) : this.node(variable, low, high),
    );
  }

  /** The variables that `f` depends on, in order. */
  support(f: number): number[] {
    const variables = new Set<number>();
    this.fold(f, (variable) => {
      variables.add(variable);
      return FALSE;
    });
    return [...variables].sort((a, b) => a - b);
  }

  /** Does `f` have more than `limit` decisions? Stops counting there. */
  isLargerThan(f: number, limit: number): boolean {
    const seen = new Set([FALSE, TRUE, f]);
    for (const node of seen) {
      if (node > TRUE) seen.add(this.low(node)).add(this.high(node));
      if (seen.size > limit + 2) return true;
    }
    return false;
  }

  evaluate(f: number, valueOf: (variable: number) => boolean): boolean {
    while (f > TRUE) f = valueOf(this.variableOf(f)) ? this.high(f) : this.low(f);
    return f === TRUE;
  }

  /** `f` for one value of `variable`, above which it has no other. */
  branch(f: number, variable: number, value: boolean): number {
    return this.nodes[4 * f] === variable ? this.nodes[4 * f + (value ? 2 : 1)] : f;
  }

  /** Gives up its memory. Nothing may be asked of it afterwards. */
  discard(): void {
    discard(this.nodes, this.buckets, this.cache);
  }

  private report(): void {
    this.unreported = 0;
    this.budget.tick(BATCH);
  }

  private grow(): void {
    const capacity = 2 * this.buckets.length;
    const entries = Math.max(Math.min(capacity, FULL_CACHE), capacity / NODES_PER_ENTRY);
    if (capacity > FULL_CACHE) this.budget.reserve(20 * capacity + 16 * entries);
    const nodes = integers(4 * capacity, this.budget);
    const buckets = integers(capacity, this.budget);
    const cache = 4 * entries > this.cache.length ? integers(4 * entries, this.budget) : this.cache;
    nodes.set(this.nodes);
    for (let f = 2; f < this.count; f++) {
      const bucket = hash(nodes[4 * f], nodes[4 * f + 1], nodes[4 * f + 2]) & (capacity - 1);
      nodes[4 * f + 3] = buckets[bucket];
      buckets[bucket] = f;
    }
    discard(this.nodes, this.buckets);
    if (cache !== this.cache) discard(this.cache);
    this.nodes = nodes;
    this.buckets = buckets;
    this.cache = cache;
  }
}
