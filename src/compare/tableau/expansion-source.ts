import type { AlternatingState } from '../../automata/alternating.js';
import { Allowance } from '../../support/allowance.js';
import type { Budget } from '../../support/budget.js';
import { type Obligation, type Expansion, ExpansionFinder, obligationKey } from './expansions.js';

const FIRST_WIDTH = 3;
const WIDENING = 8;
const WORK_BEFORE_REORDERING = 50_000;

/** Gives a limited number of expansions for each way out of a node, the simplest first. */
export class ExpansionSource {
  private width = FIRST_WIDTH;
  private hasLeftOut = false;
  private readonly complete = new Map<string, readonly Expansion[]>();
  private readonly allowance: Allowance;
  private finder: ExpansionFinder;

  constructor(
    private readonly states: readonly AlternatingState[],
    private readonly goal: number,
    budget: Budget,
  ) {
    this.allowance = new Allowance(budget);
    this.finder = new ExpansionFinder(states, this.allowance);
  }

  /** Raises the limit. False if no expansion has been left out under the old one. */
  widen(): boolean {
    const { hasLeftOut } = this;
    this.width *= WIDENING;
    this.hasLeftOut = false;
    return hasLeftOut;
  }

  /** Null is the obligation on the root. */
  expansionsFor(obligation: Obligation | null): readonly Expansion[] {
    const key = obligation ? obligationKey(obligation) : '';
    if (this.complete.has(key)) return this.complete.get(key)!;
    let found = this.allowance.attempt(WORK_BEFORE_REORDERING, () => this.find(obligation));
    if (!found) {
      // No one order of variables suits all of a large program, so a slow node starts a new one.
      this.finder = new ExpansionFinder(this.states, this.allowance);
      found = this.find(obligation);
    }
    if (found.isComplete) this.complete.set(key, found.expansions);
    else this.hasLeftOut = true;
    return found.expansions;
  }

  private find(obligation: Obligation | null): { expansions: Expansion[]; isComplete: boolean } {
    const expansions: Expansion[] = [];
    let isComplete = true;
    for (const list of obligation ? this.finder.forChild(obligation) : this.finder.forRoot(this.goal)) {
      let room = this.width;
      for (const expansion of list) {
        // An expansion that needs no child makes the others needless.
        if (expansion.obligations.length === 0) return { expansions: [expansion], isComplete: true };
        isComplete &&= room > 0;
        if (room-- === 0) break;
        expansions.push(expansion);
      }
    }
    return {
      expansions: expansions.sort((one, other) => one.obligations.length - other.obligations.length),
      isComplete,
    };
  }
}
