import type { Live } from '../../plan/liveness.js';
import type { Site } from '../../plan/plan.js';
import type { Answers } from '../../structures/query.js';
import { shuffled } from '../../support/random.js';
import type { ChoiceStyle, Chooser } from './chooser.js';
import { NO_MORE, type OpenStep, Picker } from './picker.js';

/**
 * Takes the machine to each child that a state can move to, in turn, leaving out those that must fail or that
 * are like one already visited. Between calls the machine may go anywhere below.
 */
export class Successors implements OpenStep {
  /** The site of the step just made. */
  site!: Site;
  /** What is kept at the child. */
  live!: Live;
  parentRegisters: ArrayLike<number> | null = null;
  private readonly mark: number;
  private nextSite = 0;
  private answers: readonly Answers[] = NONE;
  private picker: Picker | null = null;

  /** `sites` are enabled at the machine's node, and go forward. */
  constructor(
    readonly chooser: Chooser,
    private readonly sites: readonly Site[],
    readonly style: ChoiceStyle,
  ) {
    this.mark = chooser.machine.trail.mark();
    if (style.random && sites.length > 1) this.sites = shuffled(sites, style.random);
  }

  /** False when there are no more; the machine is then back at the parent. */
  next(): boolean {
    const { machine } = this.chooser;
    if (this.chooseFrom(this.nextValue())) return true;
    for (;;) {
      machine.trail.undoTo(this.mark);
      if (this.nextSite === this.sites.length) return false;
      if (this.open(this.sites[this.nextSite++]) && this.chooseFrom(0)) return true;
    }
  }

  /** How many children the current one stands for. */
  weight(): bigint {
    let weight = 1n;
    for (let picker = this.picker; picker; picker = picker.previous) weight *= BigInt(picker.weight);
    this.site.rules.forEach(({ head }, level) => {
      if (!this.live.isLive[head]) weight *= BigInt(this.answers[level].length);
    });
    return weight;
  }

  /** Whether the current child is known to be the last. */
  get isSpent(): boolean {
    for (let picker = this.picker; picker; picker = picker.previous) if (!picker.isSpent) return false;
    return this.nextSite === this.sites.length;
  }

  /** No child after the current one is wanted. */
  stop(): void {
    this.picker = null;
    this.nextSite = this.sites.length;
  }

  private open(site: Site): boolean {
    const { machine } = this.chooser;
    const { rules } = site;
    const answers = new Array<Answers>(rules.length);
    let isChoice = false;
    machine.budget.tick();
    for (let level = 0; level < rules.length; level++) {
      answers[level] = machine.answers(site, level);
      if (answers[level].length === 0) return false;
      isChoice ||= answers[level].length > 1;
    }
    this.site = site;
    this.live = this.style.live ?? machine.liveness.of(site.target);
    this.answers = answers;
    const keepsParent = this.live.steps.length > 0 || (isChoice && rules.length > 1);
    this.parentRegisters = keepsParent ? machine.copyOfRegisters() : null;
    machine.leave(site, this.live);
    return true;
  }

  /** Writes the heads from `level` on. False if the site has no child left. */
  private chooseFrom(level: number): boolean {
    if (level === NO_MORE) return false;
    const { machine } = this.chooser;
    const { site, live, answers, style } = this;
    while (level < site.rules.length) {
      const { head } = site.rules[level];
      const { length } = answers[level];
      if (length === 1 || !live.isLive[head]) {
        if (length > 1) machine.work.uses.deadRegisters++;
        machine.trail.write(head, answers[level][length > 1 && style.random ? style.random(length) : 0]);
        level++;
        continue;
      }
      this.picker = new Picker(this, level, answers[level], this.picker);
      level = this.nextValue();
      if (level === NO_MORE) return false;
    }
    machine.work.step(site.id);
    if (live.steps.length > 0) machine.arrive(live, this.parentRegisters!);
    return true;
  }

  /** Gives the last head that has another value that value, and returns the level after it. */
  private nextValue(): number {
    const { trail } = this.chooser.machine;
    for (let picker; (picker = this.picker);) {
      trail.undoTo(picker.mark);
      const value = picker.next();
      if (value === NO_MORE) this.picker = picker.previous;
      else {
        trail.write(this.site.rules[picker.level].head, value);
        return picker.level + 1;
      }
    }
    return NO_MORE;
  }
}

const NONE: readonly Answers[] = [];
