import type { Loop } from '../../plan/loops.js';
import type { Site } from '../../plan/plan.js';
import type { Slice } from '../../structures/join.js';
import { type Answers, LONG_LIST } from '../../structures/query.js';
import type { ChoiceStyle, Chooser } from '../choice/chooser.js';
import { Successors } from '../choice/successors.js';
import type { Machine } from '../machine/machine.js';
import type { PackedRun } from '../record/packed-run.js';

const LEARNING: ChoiceStyle = { learns: true };

/**
 * Plain backtracking, by recursion, for the few steps of a test or a round whose states are all shallow. It keeps no
 * frames and no table, and goes through a short list without a `Picker`. On the polynomial samples that takes half
 * the time of `ForwardSearch`, which is the only reason for having both.
 */
export class ShallowSearch {
  /** Where the last way found ended. */
  endState = 0;
  private readonly machine: Machine;
  /** By site, the place in its short list at which the last round chose. Those before it have mostly had theirs. */
  private readonly resumeAt: number[] = [];

  constructor(private readonly chooser: Chooser) {
    this.machine = chooser.machine;
  }

  /** Leaves the machine as it was. */
  accepts(state: number): boolean {
    const { trail } = this.machine;
    this.machine.optimisations.onUse?.('shallowSearch');
    const mark = trail.mark();
    const accepts = this.goesOn(state, null, null);
    trail.undoTo(mark);
    return accepts;
  }

  /** Takes some way through one of the sites to a halt, or to the end of a round of `loop`, if there is one. */
  takes(sites: readonly Site[], loop: Loop | null, witness: PackedRun | null): boolean {
    const { trail } = this.machine;
    const mark = trail.mark();
    const length = witness ? witness.length : 0;
    for (let at = 0; at < sites.length; at++) {
      if (this.takesSite(sites[at], loop, witness)) return true;
      trail.undoTo(mark);
      witness?.truncate(length);
    }
    return false;
  }

  private goesOn(state: number, loop: Loop | null, witness: PackedRun | null): boolean {
    const { machine } = this;
    if (machine.holds(loop ? loop.endAt(state) : machine.plan.states[state].halt)) {
      this.endState = state;
      return true;
    }
    const sites = machine.enabledSites(state);
    return sites.length > 0 && this.takes(sites, loop, witness);
  }

  /** Null if listing them may be costly. */
  private candidates(site: Site): Slice<Answers> | null {
    const { machine } = this;
    if (machine.world.universe >= LONG_LIST) return machine.query(site, 0).slice(machine.registers);
    const values = machine.answers(site, 0);
    return { values, from: 0, to: values.length };
  }

  private takesSite(site: Site, loop: Loop | null, witness: PackedRun | null): boolean {
    const { machine, chooser } = this;
    const { trail, registers } = machine;
    const { target, rules } = site;
    const length = witness ? witness.length : 0;
    machine.watches.touched |= chooser.contexts.touchedBy(site);
    if (site.choices === 0) {
      if (!machine.stepWithoutChoice(site)) return false;
      witness?.push(site, registers);
      return this.goesOn(target, loop, witness);
    }

    const live = machine.liveness.of(target);
    const isPlain = rules.length === 1 && live.steps.length === 0 && !machine.optimisations.eager;
    const slice = isPlain ? this.candidates(site) : null;
    if (slice && slice.to - slice.from < LONG_LIST) {
      const { values, from, to } = slice;
      if (from < to) machine.leave(site, live);
      const mark = trail.mark();
      const first = loop ? (this.resumeAt[site.id] ?? 0) : 0;
      for (let tried = 0; tried < to - from; tried++) {
        const place = (first + tried) % (to - from);
        machine.work++;
        machine.budget.tick();
        trail.write(rules[0].head, values[from + place]);
        witness?.push(site, registers);
        if (this.goesOn(target, loop, witness)) {
          this.resumeAt[site.id] = place;
          return true;
        }
        trail.undoTo(mark);
        witness?.truncate(length);
      }
      return false;
    }

    const successors = new Successors(chooser, [site], LEARNING);
    while (successors.next()) {
      witness?.truncate(length);
      witness?.push(site, registers);
      if (!this.goesOn(target, loop, witness)) continue;
      successors.close();
      return true;
    }
    return false;
  }
}
