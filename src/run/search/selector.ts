/**
 * Where any one key will do, takes the one that is likeliest to fail first: the fewest ways through its round, divided
 * by how often it has had none (dom/wdeg; Boussemart et al., 2004).
 */
import type { Loop } from '../../plan/loops.js';
import type { Way } from '../../proofs/rounds.js';
import type { ChoiceStyle, Chooser } from '../choice/chooser.js';
import { Successors } from '../choice/successors.js';
import { WayFinder } from '../query/way.js';
import type { PackedRun } from '../record/packed-run.js';
import type { Selection } from '../strategy.js';

/** A key with no round is the best of all to take, so none may be left out for that. */
const NEAR_SIGHTED: ChoiceStyle = { isNearSighted: true };

/** A round for each element compares this many keys in all, so that a large and easy instance stays linear. */
const KEYS_COMPARED_IN_A_RUN = 1 << 18;
const MIN_KEYS_COMPARED = 2;
const MAX_WAYS_COUNTED = 64;

export class Selector {
  /** By the last element of a key. */
  private failures: Int32Array | undefined;
  private readonly finders: WayFinder[] = [];

  constructor(private readonly chooser: Chooser) {}

  /** Makes the steps of the opening. False if no way through them passes; the machine may then be anywhere below. */
  select({ opening, query, fewestIn }: Selection, witness: PackedRun | null): boolean {
    if (query)
      return (this.finders[query.site.id] ??= new WayFinder(this.chooser.machine, query)).take(witness);
    if (fewestIn) return this.selectFewest(opening, fewestIn, witness);
    const length = witness?.length ?? 0;
    return this.someKey(opening, 0, (level) => {
      witness?.truncate(length + level);
      witness?.push(opening.steps[level].site, this.chooser.machine.registers);
      return true;
    });
  }

  /** `visit` is called after each step, at the last one only if it passes. There, true ends the search. */
  private someKey(opening: Way, level: number, visit: (level: number) => boolean): boolean {
    const { machine } = this.chooser;
    const { guard, site } = opening.steps[level];
    if (!machine.holds(guard)) return false;
    const isLast = level === opening.steps.length - 1;
    const successors = new Successors(this.chooser, [site], NEAR_SIGHTED);
    while (successors.next()) {
      if (
        isLast
          ? machine.holds(opening.end) && visit(level)
          : visit(level) && this.someKey(opening, level + 1, visit)
      )
        return true;
    }
    return false;
  }

  private selectFewest(opening: Way, loop: Loop, witness: PackedRun | null): boolean {
    const { machine } = this.chooser;
    const { universe } = machine.world;
    const { steps } = opening;
    const failures = (this.failures ??= new Int32Array(universe));
    const mark = machine.trail.mark();
    const key: number[][] = [];
    let best: number[][] | undefined;
    let bestScore = Infinity;
    let left = Math.max(MIN_KEYS_COMPARED, KEYS_COMPARED_IN_A_RUN / universe);
    this.someKey(opening, 0, (level) => {
      key[level] = machine.written(steps[level].site);
      if (level < steps.length - 1) return true;
      const element = key[level][key[level].length - 1];
      const ways = this.countWays(loop, steps[level].site.target);
      if (ways === 0) failures[element]++;
      const score = ways <= 1 ? ways - 1 : ways / (1 + failures[element]);
      if (score < bestScore) [best, bestScore] = [[...key], score];
      return ways === 0 || --left <= 0;
    });
    machine.trail.undoTo(mark);
    if (!best || bestScore < 0) return false;
    steps.forEach(({ site }, level) => {
      machine.stepTo(site, best![level], machine.liveness.of(site.target));
      witness?.push(site, machine.registers);
    });
    return true;
  }

  private countWays(loop: Loop, state: number): number {
    const { machine } = this.chooser;
    if (machine.holds(loop.endAt(state))) return 1;
    const mark = machine.trail.mark();
    const successors = new Successors(this.chooser, machine.enabledSites(state), NEAR_SIGHTED);
    let ways = 0;
    while (ways < MAX_WAYS_COUNTED && successors.next()) ways += this.countWays(loop, successors.site.target);
    machine.trail.undoTo(mark);
    return ways;
  }
}
