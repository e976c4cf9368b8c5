import { type Condition, readsNow } from '../../core/vocabulary.js';
import { Bdd, FALSE, TRUE } from '../../diagrams/bdd.js';
import type { Budget } from '../../support/budget.js';
import type { PathWorld } from './path-world.js';

/**
 * A truth value: `FALSE`, `TRUE`, or, under a past operator, a diagram that gives it for every position that `now`
 * might refer to. So a position is evaluated once, not once for each later one, and shares nearly all of its
 * diagram with the position before: `BG(now P != Q)` costs a few nodes a step.
 */
export type Truth = number;

/** The truth of conditions on a path. The variables of a diagram are facts about the position of `now`. */
export class Truths {
  readonly bdd: Bdd;
  private readonly facts: ((now: number) => boolean)[] = [];
  /** The variable of each condition that reads no register but through `now`. */
  private readonly wholeFacts = new Map<Condition, number>();
  /** For each register read through `now`, the first of the variables that spell its element's code. */
  private readonly firstBits = new Map<number, number>();
  private codes: Map<number, number> | undefined;

  constructor(
    readonly path: PathWorld,
    budget: Budget,
  ) {
    this.bdd = new Bdd(budget);
  }

  of(condition: Condition, position: number): Truth {
    const { path } = this;
    if (condition.kind !== 'equal' || !readsNow(condition))
      return path.holds(condition, position) ? TRUE : FALSE;
    const [frozen, other] = condition.left.now
      ? [condition.left, condition.right]
      : [condition.right, condition.left];
    const register = other.now ? undefined : path.world.registerIndex(other.relation);
    if (register === undefined) return this.wholeFact(condition);
    return this.held(path.world.registerIndex(frozen.relation)!, path.registersAt(position)[register]);
  }

  /** The truth once `now` is fixed to be this position. */
  frozenAt(truth: Truth, now: number): Truth {
    return this.bdd.evaluate(truth, (fact) => this.facts[fact](now)) ? TRUE : FALSE;
  }

  private wholeFact(condition: Condition): Truth {
    if (!this.wholeFacts.has(condition)) {
      this.wholeFacts.set(condition, this.facts.push((now) => this.path.holds(condition, now)) - 1);
    }
    return this.bdd.variable(this.wholeFacts.get(condition)!);
  }

  /** Where `now` has `element` in `register`. */
  private held(register: number, element: number): Truth {
    const codes = (this.codes ??= this.numberElements());
    const bits = 32 - Math.clz32(codes.size - 1);
    if (!this.firstBits.has(register)) {
      this.firstBits.set(register, this.facts.length);
      for (let bit = bits - 1; bit >= 0; bit--) {
        this.facts.push((now) => ((codes.get(this.path.registersAt(now)[register])! >> bit) & 1) === 1);
      }
    }
    let truth = TRUE;
    let variable = this.firstBits.get(register)! + bits;
    for (let bit = 0, code = codes.get(element)!; bit < bits; bit++, code >>= 1) {
      truth = code & 1 ? this.bdd.node(--variable, FALSE, truth) : this.bdd.node(--variable, truth, FALSE);
    }
    return truth;
  }

  /** In order of first appearance, so that "the elements seen so far" is an interval, whose diagram is small. */
  private numberElements(): Map<number, number> {
    const codes = new Map<number, number>();
    for (let position = 0; position < this.path.length; position++) {
      for (const element of this.path.registersAt(position))
        if (!codes.has(element)) codes.set(element, codes.size);
    }
    return codes;
  }
}
