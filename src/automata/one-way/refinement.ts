/**
 * Moore's partition refinement (1956), on hashes of the transition diagrams.
 * Invariant: states with one language are in one class. A collision can only keep too many together, which
 * `minimise` finds out.
 * Cost: a pass over the decisions for each round, or over those above the states that moved.
 *
 * `coarsestPartition` drives the same `Partition` with exact signatures, and is too slow here: 600 ms against
 * 20 ms on a `dfa` of 8,193 states and 61,440 decisions.
 */
import type { Budget } from '../../support/budget.js';
import { discard, integers } from '../../support/integers.js';
import { Partition } from '../../support/partition.js';
import { scramble } from '../../support/random.js';
import type { StateDiagrams } from '../one-way.js';

/** A round is thin if fewer than one state in this many changed class. */
const THIN = 32;
/** Indexing the parents costs about as much as this many sweeps. */
const SWEEPS_BEFORE_INDEXING = 6;

/**
 * A class for each state. States with one language are in one class, and unless hashes collide no others are.
 *
 * Each decision has a hash of its function from letters to classes, and classes split by the hashes of their
 * roots. While much changes, a round sweeps over all decisions. In a long tail of small changes, as in a
 * counter or a chain, it visits only the decisions above the states that moved.
 */
export function likelyClasses(automaton: StateDiagrams, seed: number, budget: Budget): Partition {
  return new Refinement(automaton, scramble(seed), budget).run();
}

function decisionHash(atom: number, low: number, high: number): number {
  return scramble((Math.imul(low ^ (low >>> 15), 0x2c1b3c6d) + high + Math.imul(atom + 1, 0x9e3779b1)) | 0);
}

class Refinement {
  private readonly states: number;
  private readonly partition: Partition;
  /** The hash of each branch, at `states` + branch: its *place*. */
  private readonly hashes: Int32Array;
  private parents?: Parents;

  constructor(
    private readonly automaton: StateDiagrams,
    private readonly salt: number,
    private readonly budget: Budget,
  ) {
    this.states = automaton.roots.length;
    this.partition = new Partition(this.states, budget);
    this.hashes = integers(this.states + automaton.decisions.length / 3, budget).fill(salt, 0, this.states);
  }

  run(): Partition {
    const { partition, states, hashes, salt } = this;
    const { roots, accepting } = this.automaton;
    for (let state = 0; state < states; state++) partition.setKey(state, accepting[state]);
    let thinRounds = 0;
    for (;;) {
      const moved = partition.split();
      if (moved.length === 0 || partition.size === states) break;
      for (let at = 0; at < moved.length; at++) {
        hashes[states + ~moved[at]] = scramble(partition.classOf[moved[at]]) ^ salt;
      }
      if (moved.length * THIN < states && ++thinRounds > SWEEPS_BEFORE_INDEXING) {
        this.rehashAbove(moved);
        continue;
      }
      for (let place = states; place < hashes.length; place++) this.rehash(place);
      for (let state = 0; state < states; state++) partition.setKey(state, hashes[states + roots[state]]);
      this.budget.tick(hashes.length >> 4);
    }
    discard(hashes);
    return partition;
  }

  /** A decision that makes no difference has the hash of its branches, as if it had been removed. */
  private rehash(place: number): void {
    const { hashes, states } = this;
    const { decisions } = this.automaton;
    const at = 3 * (place - states);
    const low = hashes[states + decisions[at + 1]];
    const high = hashes[states + decisions[at + 2]];
    hashes[place] = low === high ? low : decisionHash(decisions[at], low, high);
  }

  private rehashAbove(moved: Int32Array): void {
    const { hashes, states } = this;
    const { roots } = this.automaton;
    this.parents ??= new Parents(this.automaton, this.budget);
    const above = this.parents.above(moved);
    for (let at = 0; at < above.length; at++) {
      const state = above[at] - hashes.length;
      if (state < 0) this.rehash(above[at]);
      else this.partition.setKey(state, hashes[states + roots[state]]);
    }
    this.budget.tick(above.length);
  }
}

/** The diagrams with their edges reversed. After the places of the branches comes one for each state's root. */
class Parents {
  private readonly states: number;
  /** The parents of place p are `parents[starts[p]]` up to `parents[starts[p + 1]]`. */
  private readonly starts: Int32Array;
  private readonly parents: Int32Array;
  private readonly queue: Int32Array;
  private readonly seenIn: Int32Array;
  private searches = 0;

  constructor({ decisions, roots }: StateDiagrams, budget: Budget) {
    const states = (this.states = roots.length);
    const count = decisions.length / 3;
    const starts = (this.starts = integers(2 * states + count + 1, budget));
    const parents = (this.parents = integers(2 * count + states, budget));
    this.queue = integers(starts.length, budget);
    this.seenIn = integers(starts.length, budget);
    const forEachEdge = (visit: (child: number, parent: number) => void): void => {
      for (let decision = 0; decision < count; decision++) {
        visit(states + decisions[3 * decision + 1], states + decision);
        visit(states + decisions[3 * decision + 2], states + decision);
      }
      for (let state = 0; state < states; state++) visit(states + roots[state], states + count + state);
    };
    forEachEdge((child) => starts[child]++);
    for (let place = 1; place < starts.length; place++) starts[place] += starts[place - 1];
    forEachEdge((child, parent) => (parents[--starts[child]] = parent));
  }

  /** The places that lead to the leaves of the given states, in order, and so children first. */
  above(leaves: Int32Array): Int32Array {
    const { starts, parents, queue, seenIn } = this;
    const search = ++this.searches;
    let length = 0;
    while (length < leaves.length) queue[length] = this.states + ~leaves[length++];
    for (let next = 0; next < length; next++) {
      for (let edge = starts[queue[next]]; edge < starts[queue[next] + 1]; edge++) {
        if (seenIn[parents[edge]] === search) continue;
        seenIn[parents[edge]] = search;
        queue[length++] = parents[edge];
      }
    }
    return queue.subarray(leaves.length, length).sort();
  }
}
