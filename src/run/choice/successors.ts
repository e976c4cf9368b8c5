import type { Answers } from '../../structures/query.js';
import { EMPTY } from '../../structures/world.js';
import { type Random, shuffled } from '../../support/random.js';
import type { Engine } from '../search/engine.js';
import type { Need } from '../../plan/liveness.js';
import type { Site } from '../../plan/plan.js';
import { NO_MORE, Picker } from './picker.js';
import type { Region } from '../../plan/footprint.js';

/** Puts the more promising values for a site's last head first, and leaves out the hopeless. */
export interface Guide {
  order(site: Site, candidates: Answers): Answers;
}

/** How choices are made. By default, in whatever order is quickest. */
export interface ChoiceStyle {
  readonly inDomainOrder?: boolean;
  readonly random?: Random;
  readonly guide?: Guide;
  /** Every child must be accounted for, in some `weight`. */
  readonly counts?: boolean;
  /** All children are listed before any is explored, so the work of listing them is as good as done. */
  readonly listsAll?: boolean;
  /** What to keep at every node, in place of what each state needs. */
  readonly need?: Need;
}

/**
 * Takes the machine to each child that a state can move to, in turn, leaving out those that must fail or that
 * are like one already visited. Between calls the machine may go anywhere below.
 */
export class Successors {
  /** The site of the step just made. */
  site!: Site;
  /** What is kept at the child. */
  need!: Need;
  private readonly mark: number;
  private nextSite = 0;
  private answers: readonly Answers[] = NONE;
  private parentRegisters: ArrayLike<number> | null = null;
  private picker: Picker | null = null;

  /** `sites` are enabled at the machine's node, and go forward. */
  constructor(
    readonly engine: Engine,
    private readonly sites: readonly Site[],
    readonly style: ChoiceStyle,
  ) {
    this.mark = engine.machine.trail.mark();
    if (style.random && sites.length > 1) this.sites = shuffled(sites, style.random);
  }

  /** False when there are no more; the machine is then back at the parent. */
  next(): boolean {
    const { machine } = this.engine;
    machine.work++;
    machine.budget.tick();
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
      if (!this.need.isLive[head]) weight *= BigInt(this.answers[level].length);
    });
    return weight;
  }

  /** Whether the current child is known to be the last. */
  get isSpent(): boolean {
    for (let picker = this.picker; picker; picker = picker.previous) if (picker.hasMore) return false;
    return this.nextSite === this.sites.length;
  }

  /** The elements that matter in the registers of a head's sort, while that head is being chosen. */
  heldElements(level: number, region: Region): number[] {
    const { liveness, registers } = this.engine.machine;
    const { rules, source } = this.site;
    const before = this.parentRegisters ?? registers;
    const sort = region.sortOf(rules[level].head);
    const held: number[] = [];
    for (const register of (this.style.need ?? liveness.of(source)).registers) {
      if (before[register] !== EMPTY && region.sortOf(register) === sort) held.push(before[register]);
    }
    for (let at = 0; at < level; at++)
      if (region.sortOf(rules[at].head) === sort) held.push(registers[rules[at].head]);
    return held;
  }

  private open(site: Site): boolean {
    const { machine } = this.engine;
    const { rules } = site;
    const answers = new Array<Answers>(rules.length);
    let isChoice = false;
    for (let level = 0; level < rules.length; level++) {
      answers[level] = machine.answers(site, level);
      if (answers[level].length === 0) return false;
      isChoice ||= answers[level].length > 1;
    }
    this.site = site;
    this.need = this.style.need ?? machine.liveness.of(site.target);
    this.answers = answers;
    const keepsParent = this.need.steps.length > 0 || (isChoice && rules.length > 1);
    this.parentRegisters = keepsParent ? machine.copyOfRegisters() : null;
    machine.leave(this.need);
    return true;
  }

  /** Writes the heads from `level` on. False if the site has no child left. */
  private chooseFrom(level: number): boolean {
    if (level === NO_MORE) return false;
    const { machine } = this.engine;
    const { site, need, answers, style } = this;
    while (level < site.rules.length) {
      const { head } = site.rules[level];
      const { length } = answers[level];
      if (length === 1 || !need.isLive[head]) {
        if (length > 1) machine.optimisations.onUse?.('deadRegisters');
        machine.trail.write(head, answers[level][length > 1 && style.random ? style.random(length) : 0]);
        level++;
        continue;
      }
      this.picker = new Picker(this, level, answers[level], this.picker);
      level = this.nextValue();
      if (level === NO_MORE) return false;
    }
    if (need.steps.length > 0) machine.arrive(need, this.parentRegisters!);
    return true;
  }

  /** Gives the last head that has another value that value, and returns the level after it. */
  private nextValue(): number {
    const { trail } = this.engine.machine;
    for (let picker; (picker = this.picker); this.picker = picker.previous) {
      trail.undoTo(picker.mark);
      const value = picker.next();
      if (value === NO_MORE) continue;
      trail.write(this.site.rules[picker.level].head, value);
      return picker.level + 1;
    }
    return NO_MORE;
  }
}

const NONE: readonly Answers[] = [];
