import type { World } from '../../structures/world.js';
import { IntStack } from '../../support/int-stack.js';
import { Fingerprint, LANES, randomWord } from './fingerprint.js';
import { ROOT, Trie } from './trie.js';

const MIN_LOG_LENGTH = 1 << 16;

/**
 * A set of tuples with a log of its changes. All that is derived from it, be it an index, a fingerprint, an agenda
 * or a partition, reads that log when it is next used. Backtracking is a change like any other.
 */
export class Table {
  readonly tuples: Trie;
  readonly columns: readonly number[];
  /** How many changes there have been, and how many of those the log has dropped. */
  private changeCount = 0;
  private dropped = 0;
  private lastRead = 0;
  /** Since then, each change has added a tuple of its own. */
  private lastRemoval = 0;
  private readonly log: IntStack;
  private readonly indexes = new Map<string, () => Trie>();
  private hashed: (() => Fingerprint) | undefined;

  constructor(
    arity: number,
    private readonly world: World,
    /** Above every element of a tuple. */
    private readonly bound = world.universe,
  ) {
    this.tuples = new Trie(bound, world.budget);
    this.columns = Array.from({ length: arity }, (_, column) => column);
    this.log = new IntStack(world.budget);
  }

  has(values: Int32Array, positions: readonly number[]): boolean {
    const last = positions.length - 1;
    if (last < 0) return this.tuples.isPresent(ROOT);
    return this.tuples.has(this.tuples.findAll(values, positions, last), values[positions[last]]);
  }

  flip(tuple: number): void {
    const { log } = this;
    this.tuples.flip(tuple);
    if (this.changeCount > this.lastRead && log.length > 0 && log.top() === tuple) {
      log.pop();
      this.changeCount--;
      return;
    }
    log.push(tuple);
    this.changeCount++;
    if (!this.tuples.isPresent(tuple)) this.lastRemoval = this.changeCount;
    // For a reader that is this far behind, it is as quick to start afresh.
    const kept = Math.min(this.tuples.nodeCount + this.world.universe + MIN_LOG_LENGTH, this.world.cacheSize);
    if (log.length < 2 * kept) return;
    log.items.copyWithin(0, log.length - kept, log.length);
    this.dropped += log.length - kept;
    log.length = kept;
  }

  /**
   * Returns a reader. Each call visits the tuples that are not as they were at the last call, or when it was made.
   * It returns false, and visits none, if the log no longer reaches that far.
   */
  changes(visit: (tuple: number) => void): () => boolean {
    const { log } = this;
    let position = (this.lastRead = this.changeCount);
    return () => {
      if (position === this.changeCount) return true;
      const first = position - this.dropped;
      const areDistinct = position >= this.lastRemoval || position === this.changeCount - 1;
      position = this.lastRead = this.changeCount;
      if (first < 0) return false;
      if (areDistinct) for (let at = first; at < log.length; at++) visit(log.items[at]);
      else for (const tuple of this.oddOnes(first)) visit(tuple);
      return true;
    };
  }

  /** Gives the tuples as they stand, with their columns in this order. */
  index(order: readonly number[]): () => Trie {
    const { tuples, columns, world, indexes } = this;
    if (order.every((column, at) => column === at)) return () => tuples;
    if (!indexes.has(order.join())) {
      const row = new Int32Array(columns.length);
      const index = this.derived(
        () => new Trie(this.bound, world.budget),
        (trie, tuple) => {
          tuples.read(tuple, row, columns);
          trie.flip(trie.intern(row, order));
        },
      );
      indexes.set(order.join(), index);
    }
    return indexes.get(order.join())!;
  }

  fingerprint(): Fingerprint {
    if (!this.hashed) {
      const codes = new IntStack(this.world.budget);
      this.hashed = this.derived(
        () => new Fingerprint(),
        (fingerprint, tuple) => {
          while (codes.length < LANES * (tuple + 1)) codes.push(randomWord());
          fingerprint.toggle(codes.items, LANES * tuple);
        },
      );
    }
    return this.hashed();
  }

  /** The tuples that the log has an odd number of times from there on. A visit may read the log again, so no mark stays. */
  private oddOnes(first: number): number[] {
    const { tuples } = this;
    const { items, length } = this.log;
    const odd: number[] = [];
    for (let at = first; at < length; at++) tuples.toggleMark(items[at]);
    for (let at = first; at < length; at++) {
      if (!tuples.isMarked(items[at])) continue;
      tuples.toggleMark(items[at]);
      odd.push(items[at]);
    }
    return odd;
  }

  private derived<Value>(empty: () => Value, flip: (value: Value, tuple: number) => void): () => Value {
    let value: Value | undefined;
    const visit = (tuple: number): void => value && flip(value, tuple);
    const catchUp = this.changes(visit);
    return () => {
      if (catchUp() && value) return value;
      value = empty();
      this.tuples.forEach(ROOT, this.columns.length, visit);
      return value;
    };
  }
}
