import type { Answers } from '../../structures/query.js';
import type { Budget } from '../../support/budget.js';
import { IntStack } from '../../support/int-stack.js';
import type { Branch } from '../storage/tuple-set.js';

/**
 * How much of a list's beginning has been seen, kept from one choice to the next so that nothing is scanned
 * twice. It is not on the trail, as what a look-around found out would then be lost on its return. It checks
 * itself instead: while the latest addition among some elements stands, backtracking has undone none of them.
 */
export class SeenPrefix {
  /** Pairs: the position of an element that was added later than all before it, and the time of that. */
  private readonly records: IntStack;
  private end = 0;
  private removals = 0;

  constructor(
    private readonly list: Answers,
    readonly seen: readonly Branch[],
    budget: Budget,
  ) {
    this.records = new IntStack(budget);
  }

  length(): number {
    const { records } = this;
    this.dropUndone();
    for (let time; this.end < this.list.length && (time = this.timeAt(this.end)) !== 0; this.end++) {
      if (records.length > 0 && time < records.top()) continue;
      records.push(this.end);
      records.push(time);
    }
    return this.end;
  }

  /** When the element at a position was first seen, or 0. */
  private timeAt(position: number): number {
    let earliest = 0;
    for (let at = 0; at < this.seen.length; at++) {
      const time = this.seen[at].get(this.list[position]) as number;
      if (time !== 0 && (earliest === 0 || time < earliest)) earliest = time;
    }
    return earliest;
  }

  private dropUndone(): void {
    const { seen, records } = this;
    let removals = 0;
    for (let at = 0; at < seen.length; at++) removals += seen[at].removals;
    if (removals !== this.removals) this.end = records.length = 0;
    this.removals = removals;
    while (records.length > 0 && this.timeAt(records.items[records.length - 2]) !== records.top()) {
      records.pop();
      this.end = records.pop();
    }
  }
}
