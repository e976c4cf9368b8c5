import type { Budget } from '../../support/budget.js';
import { withRoomFor } from '../../support/integers.js';
import type { Branch, StateDiagrams } from '../one-way.js';

/** Collects an automaton during a breadth-first search. It does not look for equal decisions. */
export class StateDiagramsBuilder {
  private decisions: Int32Array = new Int32Array(3 * 64);
  private length = 0;
  private readonly roots: Branch[] = [];
  private readonly accepting: number[] = [];

  constructor(private readonly budget: Budget) {}

  /** The leaf for a new state. */
  state(accepts: boolean | number): Branch {
    this.budget.countStates('building the dfa', this.accepting.length + 1);
    return ~(this.accepting.push(Number(accepts)) - 1);
  }

  decision(atom: number, low: Branch, high: Branch): Branch {
    if (low === high) return low;
    const at = 3 * this.length;
    if (at === this.decisions.length) this.decisions = withRoomFor(at + 2, this.decisions, this.budget);
    this.decisions[at] = atom;
    this.decisions[at + 1] = low;
    this.decisions[at + 2] = high;
    return this.length++;
  }

  /** Asks for the root of each state in turn, including those that the asking adds. */
  finish(rootOf: (state: number) => Branch): StateDiagrams {
    const { roots, accepting, budget } = this;
    while (roots.length < accepting.length) {
      const before = this.length;
      roots.push(rootOf(roots.length));
      budget.tick(1 + this.length - before);
    }
    return {
      decisions: this.decisions.subarray(0, 3 * this.length),
      roots: new Int32Array(roots),
      accepting: new Uint8Array(accepting),
    };
  }
}
