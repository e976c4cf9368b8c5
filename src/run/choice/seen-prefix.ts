import type { Answers } from '../../structures/query.js';
import type { Branch } from '../history/tuple-set.js';

const STRETCH_SIZE = 4;

/**
 * How much of a list's beginning has been seen, kept from one choice to the next so that nothing is scanned
 * twice. It is not on the trail, as what a look-around found out would then be lost on its return. It checks
 * itself instead: while the latest addition in a stretch stands, backtracking has undone none of the others.
 */
export class SeenPrefix {
  /** For each stretch: its end, and the branch, element and time of the latest addition before that. */
  private readonly stretches: number[] = [];
  private removals = 0;

  constructor(
    private readonly list: Answers,
    private readonly seen: readonly Branch[],
  ) {}

  isFor(seen: readonly Branch[]): boolean {
    return seen.length === this.seen.length && seen.every((branch, at) => branch === this.seen[at]);
  }

  length(): number {
    const { list, seen, stretches } = this;
    this.dropUndone();
    let end = stretches.length > 0 ? stretches[stretches.length - STRETCH_SIZE] : 0;
    for (; end < list.length; end++) {
      const element = list[end];
      let branch = 0;
      while (branch < seen.length && seen[branch].get(element) === 0) branch++;
      if (branch === seen.length) break;
      const time = seen[branch].get(element) as number;
      if (stretches.length > 0 && time < stretches[stretches.length - 1])
        stretches[stretches.length - STRETCH_SIZE]++;
      else stretches.push(end + 1, branch, element, time);
    }
    return end;
  }

  private dropUndone(): void {
    const { seen, stretches } = this;
    let removals = 0;
    for (const branch of seen) removals += branch.removals;
    if (removals !== this.removals) stretches.length = 0;
    this.removals = removals;
    for (let top = stretches.length; top > 0; stretches.length = top -= STRETCH_SIZE) {
      if (seen[stretches[top - 3]].get(stretches[top - 2]) === stretches[top - 1]) return;
    }
  }
}
