/**
 * Hash consing for multi-terminal decision diagrams.
 * Invariant: equal decisions have one number. Every hit is compared in full.
 * Cost: expected constant time a decision.
 */
import type { Budget } from '../support/budget.js';
import { discard, integers } from '../support/integers.js';
import { ABSENT, PairTable } from './pair-table.js';

/**
 * The decisions of reduced multi-terminal diagrams, each kept once. Decision d is d, and leaf s is ~s.
 *
 * Most branches have few parents, and have just been used. So a decision is filed with its low branch if that
 * has no parent on file, or else with its high branch, and only the rest pay for a look-up in a large table.
 */
export class DecisionTable {
  private readonly triples: Int32Array;
  private size = 0;
  /** Two slots for each branch, as low and as high: 1 more than the decision filed there, or 0. */
  private readonly parents: Int32Array;
  /** The remaining decisions, by their low branch and a hash of the rest. */
  private readonly others: PairTable;

  constructor(
    private readonly leaves: number,
    capacity: number,
    budget: Budget,
  ) {
    this.triples = integers(3 * capacity, budget);
    this.parents = integers(2 * (leaves + capacity), budget);
    this.others = new PairTable(budget, capacity >> 3);
  }

  /** Three integers a decision, in the order of their making: the variable, low and high. */
  decisions(): Int32Array {
    return this.triples.subarray(0, 3 * this.size);
  }

  /** Gives up all memory but that of `decisions`. No more can be made. */
  close(): void {
    discard(this.parents);
    this.others.discard();
  }

  decision(variable: number, low: number, high: number): number {
    if (low === high) return low;
    const { parents } = this;
    const asLow = 2 * (this.leaves + low);
    if (parents[asLow] === 0) return (parents[asLow] = this.add(variable, low, high) + 1) - 1;
    if (this.is(parents[asLow] - 1, variable, low, high)) return parents[asLow] - 1;
    const asHigh = 2 * (this.leaves + high) + 1;
    if (parents[asHigh] === 0) return (parents[asHigh] = this.add(variable, low, high) + 1) - 1;
    if (this.is(parents[asHigh] - 1, variable, low, high)) return parents[asHigh] - 1;
    // The variable is mixed into the key, so a hit may be another decision's: then the next key is tried.
    for (let key = (high + Math.imul(variable, 0x9e3779b1)) | 0; ; key = (key + 0x61c88647) | 0) {
      const found = this.others.get(low, key);
      if (found === ABSENT) {
        this.others.add(low, key, this.size);
        return this.add(variable, low, high);
      }
      if (this.is(found, variable, low, high)) return found;
    }
  }

  private is(decision: number, variable: number, low: number, high: number): boolean {
    const { triples } = this;
    return (
      triples[3 * decision + 1] === low &&
      triples[3 * decision + 2] === high &&
      triples[3 * decision] === variable
    );
  }

  private add(variable: number, low: number, high: number): number {
    const at = 3 * this.size;
    this.triples[at] = variable;
    this.triples[at + 1] = low;
    this.triples[at + 2] = high;
    return this.size++;
  }
}
