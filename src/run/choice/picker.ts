import type { Footprint } from '../../plan/footprint.js';
import type { Live } from '../../plan/liveness.js';
import type { Site } from '../../plan/plan.js';
import { type Answers, LONG_LIST } from '../../structures/query.js';
import { sortedHas } from '../../structures/relation-index.js';
import { EMPTY } from '../../structures/world.js';
import { shuffled } from '../../support/random.js';
import type { Agenda } from '../storage/agenda.js';
import { UNTRACKED } from '../storage/watches.js';
import type { Delegate } from '../symmetry/cells.js';
import type { ChoicePoint, ChoiceStyle, Chooser } from './chooser.js';

export const NO_MORE = -1;

const NO_TRIAL = 0;

/** In a long list, this many random draws come before a scan for what is left. */
const RANDOM_DRAWS = 8;
const SHUFFLED_LENGTH = 4 * LONG_LIST;
/** An agenda has a bit for each answer, which a row with few members does not repay. */
const MAX_ANSWERS_PER_MEMBER = 512;
const MAX_ELEMENTS_PER_ANSWER = 8;
/** Symmetry is looked for after this much work, or this much for each candidate where an agenda spares repeating it. */
const STEPS_BEFORE_SYMMETRY = 24;
const STEPS_PER_SLEEPER_BEFORE_SYMMETRY = 64;
/** Or once so many agendas have been long in the making, as they spare nothing if their contexts never come again. */
const FIRST_SCANS_BEFORE_SYMMETRY = 8;
const LONG_SCAN = 128;

/** The step that is being made. */
export interface OpenStep {
  readonly chooser: Chooser;
  readonly style: ChoiceStyle;
  readonly site: Site;
  /** What is kept at the child. */
  readonly live: Live;
  /** Null if no head is written before the last choice. */
  readonly parentRegisters: ArrayLike<number> | null;
}

/**
 * Lists the values for one head of a module. It goes through the candidates that are awake, and changes to one for
 * each cell of indistinguishable elements once it has had to come back for long enough to pay for that.
 */
export class Picker {
  /** How many children the last value stands for. */
  weight = 1;
  /** The trail before the head is written. */
  readonly mark: number;
  private readonly point: ChoicePoint;
  private readonly answers: Answers;
  private readonly openedAt: number;
  private candidates: Answers;
  private position = 0;
  private agenda: Agenda | null = null;
  private trial = NO_TRIAL;
  private onTrial = 0;
  private sleepers = 0;
  private first = NO_MORE;
  private later: number[] | null = null;
  private isByCells = false;
  private weights: Map<number, number> | null = null;
  private drawn: number[] | null = null;

  constructor(
    private readonly step: OpenStep,
    readonly level: number,
    answers: Answers,
    readonly previous: Picker | null,
  ) {
    const { chooser, site, style } = step;
    const { machine } = chooser;
    const { eager, onUse } = machine.optimisations;
    const { filter, context } = (this.point = chooser.point(site, level));
    this.mark = machine.trail.mark();
    this.openedAt = machine.work;

    let list = filter ? filter.passing(answers) : answers;
    let learns = style.learns === true && context !== null && (eager || list.length >= LONG_LIST);
    let rows = filter && filter.rows();
    if (rows) {
      let members = 0;
      for (const row of rows) members += machine.store.sizeOf(row);
      const isFew = members < (eager ? 1 : Math.max(LONG_LIST, list.length / MAX_ANSWERS_PER_MEMBER));
      if (members <= list.length && (isFew || !learns)) {
        list = filter!.members(rows, list);
        learns = false;
      }
      // Following a row costs something for each element that it ever gets.
      if (MAX_ELEMENTS_PER_ANSWER * list.length < machine.world.universe || style.guide || style.random)
        rows = null;
    }
    if (list.length < answers.length) onUse?.('filters');
    this.answers = list;
    this.candidates = this.guided(list);
    if (style.random && this.candidates.length <= SHUFFLED_LENGTH) {
      this.candidates = shuffled(this.candidates, style.random);
      return;
    }
    if (learns && (eager || rows || !this.point.hasFewClasses)) this.openAgenda(rows);
    if (style.random) this.drawn = [];
  }

  /** Whether `next` has nothing more to give, and nothing to learn. */
  get isSpent(): boolean {
    return this.position >= this.candidates.length && !this.step.chooser.machine.watches.isOpen(this.trial);
  }

  /** False if the value just written makes every child useless, whatever the later heads get. */
  get isPromising(): boolean {
    return this.point.filter?.allowsSoFar() ?? true;
  }

  /** With the trail back at `mark`. */
  next(): number {
    if (this.agenda) this.endTrial(this.agenda);
    if (this.first !== NO_MORE && !this.isByCells && this.position < this.candidates.length) this.tryCells();
    const { agenda, candidates, drawn } = this;
    const { machine } = this.step.chooser;
    let at = drawn ? this.draw(drawn) : NO_MORE;
    while (at === NO_MORE) {
      at = agenda ? agenda.next(this.position) : this.position;
      if (at !== this.position) machine.optimisations.onUse?.('agendas');
      if (at >= candidates.length) {
        if (agenda) machine.watches.exhausted(agenda);
        return NO_MORE;
      }
      this.position = at + 1;
      if (drawn?.includes(at)) at = NO_MORE;
    }
    if (agenda) {
      this.trial = machine.watches.begin();
      this.onTrial = at;
      // What a look-around answered before the trial was not logged in it.
      machine.trail.renew();
    }
    const value = candidates[at];
    if (this.isByCells) this.weight = this.weights?.get(value) ?? 1;
    else if (this.first === NO_MORE) this.first = value;
    else (this.later ??= []).push(value);
    return value;
  }

  /** The last value did not fail, and no other is wanted. */
  close(): void {
    this.step.chooser.machine.watches.pass(this.trial);
    this.trial = NO_TRIAL;
  }

  private openAgenda(rows: readonly number[] | null): void {
    const { chooser, style, parentRegisters } = this.step;
    const { watches, registers, trail } = chooser.machine;
    const { id, context } = this.point;
    const before = parentRegisters ?? registers;
    watches.makeRoom();
    let number = watches.extend(id, style.guide ? 1 : 0);
    for (const register of context!.parentRegisters) number = watches.extend(number, before[register]);
    for (const register of context!.registers) number = watches.extend(number, registers[register]);
    for (const bit of context!.bits)
      number = watches.extend(number, trail.slots[chooser.machine.slotOf(bit)]);
    // The context settles the answers, but not the order that a guide gives them.
    this.agenda = watches.agenda(number, this.candidates, style.guide !== undefined, rows);
    watches.touched |= context!.touched;
  }

  private endTrial(agenda: Agenda): void {
    const { watches } = this.step.chooser.machine;
    if (this.first === NO_MORE) return;
    if (watches.fail(this.trial, agenda, this.onTrial, this.point.context!.volatile)) this.sleepers++;
    if (this.sleepers === LONG_SCAN && this.position === LONG_SCAN) this.point.longFirstScans++;
    this.trial = NO_TRIAL;
    if (!watches.isCurrent(agenda)) this.dropAgenda();
  }

  private dropAgenda(): void {
    this.agenda = null;
    this.step.chooser.machine.watches.touched |= UNTRACKED;
  }

  private draw(drawn: number[]): number {
    const { candidates, agenda } = this;
    const first = agenda ? agenda.next(this.position) : this.position;
    while (drawn.length < RANDOM_DRAWS && first < candidates.length) {
      const at = first + this.step.style.random!(candidates.length - first);
      const isNew = !drawn.includes(at) && (!agenda || agenda.next(at) === at);
      drawn.push(at);
      if (isNew) return at;
    }
    return NO_MORE;
  }

  private guided(list: Answers): Answers {
    const { site, style, chooser } = this.step;
    if (!style.guide || this.level < site.rules.length - 1) return list;
    chooser.machine.watches.touched |= UNTRACKED;
    return style.guide.order(site, list);
  }

  private tryCells(): void {
    const { chooser, site, style, live } = this.step;
    const { machine, symmetry } = chooser;
    const isEager = machine.optimisations.eager;
    // Asking costs a little too, so it is done after 1, 2, 4, … tries.
    const tries = 1 + (this.later?.length ?? 0);
    if (!symmetry || (tries & (tries - 1)) !== 0) return;
    const ahead = style.listsAll ? this.candidates.length - this.position : 0;
    const work = machine.work + ahead - this.openedAt;
    const isDue =
      isEager ||
      this.point.hasTwins ||
      work >= STEPS_BEFORE_SYMMETRY + STEPS_PER_SLEEPER_BEFORE_SYMMETRY * this.sleepers;
    const mayBeWasted = this.point.longFirstScans >= FIRST_SCANS_BEFORE_SYMMETRY;
    if (!isDue && !(this.point.hasFewClasses ?? (mayBeWasted && work >= STEPS_BEFORE_SYMMETRY))) return;
    const { head } = site.rules[this.level];
    const found = symmetry.cells(site.source, head, live, machine.work + ahead);
    const classCount = found ? found.cells.classCount(this.answers) : Infinity;
    const hasFew = mayBeWasted && classCount < Math.min(LONG_LIST, this.answers.length);
    this.point.hasFewClasses = found ? hasFew : undefined;
    if (!found || !(isEager || hasFew || (isDue && classCount < this.answers.length && classCount <= work)))
      return;
    const { cells, footprint } = found;

    const tried = this.later ? [this.first, ...this.later] : [this.first];
    const left: number[] = [];
    const weights = style.counts ? new Map<number, number>() : null;
    cells.represent(
      this.answers,
      this.heldElements(footprint),
      tried,
      delegateFor(style),
      (element, count, wasTried) => {
        if ((wasTried && !weights) || !sortedHas(this.answers, element)) return;
        left.push(element);
        weights?.set(element, count);
      },
    );
    if (left.length < this.candidates.length - this.position) machine.optimisations.onUse?.('symmetry');
    if (left.length > 1) left.sort((a, b) => a - b);
    this.candidates = style.random ? shuffled(left, style.random) : this.guided(left);
    this.position = 0;
    this.isByCells = true;
    this.point.hasTwins ||= !hasFew;
    this.weights = weights;
    this.later = this.drawn = null;
    this.dropAgenda();
  }

  /** The elements that matter in the registers of the head's sort. */
  private heldElements(footprint: Footprint): number[] {
    const { chooser, site, style, parentRegisters } = this.step;
    const { liveness, registers } = chooser.machine;
    const before = parentRegisters ?? registers;
    const sort = footprint.sortOf(site.rules[this.level].head);
    const held: number[] = [];
    for (const register of (style.live ?? liveness.of(site.source)).registers) {
      if (before[register] !== EMPTY && footprint.sortOf(register) === sort) held.push(before[register]);
    }
    for (const { head } of site.rules.slice(0, this.level))
      if (footprint.sortOf(head) === sort) held.push(registers[head]);
    return held;
  }
}

const TOPMOST: Delegate = ({ members }, isFree) => members.findLast(isFree)!;
const LEAST: Delegate = (cell, isFree) =>
  cell.isSorted ? TOPMOST(cell, isFree) : cell.members.filter(isFree).reduce((a, b) => Math.min(a, b));

function delegateFor({ random, inDomainOrder }: ChoiceStyle): Delegate {
  if (!random) return inDomainOrder ? LEAST : TOPMOST;
  return (cell, isFree) => {
    const member = cell.members[random(cell.members.length)];
    return isFree(member) ? member : TOPMOST(cell, isFree);
  };
}
