import type { AlternatingState } from '../../automata/alternating.js';
import { Allowance } from '../../automata/one-way/allowance.js';
import type { Budget } from '../../support/budget.js';
import { type Demand, type Option, OptionFinder, demandKey } from './options.js';

const FIRST_WIDTH = 3;
const WIDENING = 8;
const WORK_BEFORE_REORDERING = 50_000;

/** Gives a limited number of options for each way out of a node, the simplest first. */
export class OptionSource {
  private width = FIRST_WIDTH;
  private hasLeftOut = false;
  private readonly complete = new Map<string, readonly Option[]>();
  private readonly allowance: Allowance;
  private finder: OptionFinder;

  constructor(
    private readonly states: readonly AlternatingState[],
    private readonly goal: number,
    budget: Budget,
  ) {
    this.allowance = new Allowance(budget);
    this.finder = new OptionFinder(states, this.allowance);
  }

  /** Raises the limit. False if no option has been left out under the old one. */
  widen(): boolean {
    const { hasLeftOut } = this;
    this.width *= WIDENING;
    this.hasLeftOut = false;
    return hasLeftOut;
  }

  /** Null is the demand on the root. */
  optionsFor(demand: Demand | null): readonly Option[] {
    const key = demand ? demandKey(demand) : '';
    if (this.complete.has(key)) return this.complete.get(key)!;
    let found = this.allowance.attempt(WORK_BEFORE_REORDERING, () => this.find(demand));
    if (!found) {
      // No one order of variables suits all of a large program, so a slow node starts a new one.
      this.finder = new OptionFinder(this.states, this.allowance);
      found = this.find(demand);
    }
    if (found.isComplete) this.complete.set(key, found.options);
    else this.hasLeftOut = true;
    return found.options;
  }

  private find(demand: Demand | null): { options: Option[]; isComplete: boolean } {
    const options: Option[] = [];
    let isComplete = true;
    for (const list of demand ? this.finder.forChild(demand) : this.finder.forRoot(this.goal)) {
      let room = this.width;
      for (const option of list) {
        // An option that needs no child makes the others needless.
        if (option.demands.length === 0) return { options: [option], isComplete: true };
        isComplete &&= room > 0;
        if (room-- === 0) break;
        options.push(option);
      }
    }
    return { options: options.sort((one, other) => one.demands.length - other.demands.length), isComplete };
  }
}
