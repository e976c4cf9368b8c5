import type { Footprint } from '../../plan/footprint.js';
import type { Live } from '../../plan/liveness.js';
import type { Site } from '../../plan/plan.js';
import { type Answers, LONG_LIST } from '../../structures/query.js';
import { sortedHas } from '../../structures/relation-index.js';
import { EMPTY } from '../../structures/world.js';
import { shuffled } from '../../support/random.js';
import { PAST_END } from '../query/ordered-set.js';
import type { Delegate } from '../symmetry/cells.js';
import type { Choice, ChoiceStyle, Chooser } from './chooser.js';

export const NO_MORE = -1;

/** A random order of a longer list begins at a random place, and goes round from there. */
const SHUFFLED_LENGTH = 4 * LONG_LIST;
const STEPS_BEFORE_SYMMETRY = 24;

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
 * Lists the values for one head of a module that pass its query: from a list, or from the query's agenda. It changes
 * to one value for each cell of indistinguishable elements once it has had to come back for long enough to pay for that.
 */
export class Picker {
  /** How many children the last value stands for. */
  weight = 1;
  /** The trail before the head is written. */
  readonly mark: number;
  private readonly choice: Choice | null;
  private readonly openedAt: number;
  /** Null for the agenda. `position` is then the next element, on the way from `start` round to `start`. */
  private candidates: Answers | null = null;
  private position = 0;
  private start = 0;
  private hasWrapped = false;
  private rowsRead = 0;
  private first = NO_MORE;
  private later: number[] | null = null;
  private isByCells = false;
  private weights: Map<number, number> | null = null;

  /** `answers` are those of the rule. */
  constructor(
    private readonly step: OpenStep,
    readonly level: number,
    private readonly answers: Answers,
    readonly previous: Picker | null,
  ) {
    const { chooser, site, style, parentRegisters } = step;
    const { trail, work, optimisations } = chooser.machine;
    const { random, inDomainOrder } = style;
    const choice = (this.choice = chooser.choice(site, level, style));
    this.mark = trail.mark();
    this.openedAt = work.steps;
    choice?.load(parentRegisters);
    if (choice && !choice.precondition()) this.candidates = [];
    else if (random && (!choice || answers.length <= SHUFFLED_LENGTH * optimisations.patience))
      this.candidates = this.ordered(answers);
    else if (choice && (random || choice.agendas.wasCostly)) {
      // Where the order is free, the values before the last one that was taken have mostly had their turn.
      this.position = this.start = random
        ? answers[random(answers.length)]
        : inDomainOrder
          ? 0
          : choice.agendas.lastAnswer();
    } else {
      const { rows } = work;
      const listed =
        choice && answers.length >= LONG_LIST * optimisations.patience
          ? choice.agendas.candidates()
          : answers;
      this.candidates = this.ordered(listed.length < answers.length ? listed : answers);
      this.rowsRead = work.rows - rows;
    }
  }

  /** Whether `next` is known to have nothing more to give. */
  get isSpent(): boolean {
    return this.candidates !== null && this.position >= this.candidates.length;
  }

  /** With the trail back at `mark`. */
  next(): number {
    if (this.first !== NO_MORE) {
      if (!this.isByCells && !this.isSpent) this.tryCells();
      this.choice?.load(this.step.parentRegisters);
    }
    const value = this.candidates ? this.nextListed(this.candidates) : this.nextOnAgenda();
    if (this.isByCells) this.weight = this.weights?.get(value) ?? 1;
    else if (this.first === NO_MORE) this.first = value;
    else (this.later ??= []).push(value);
    return value;
  }

  private nextListed(candidates: Answers): number {
    const { choice } = this;
    if (!choice) return this.position < candidates.length ? candidates[this.position++] : NO_MORE;
    const { work } = this.step.chooser.machine;
    const { rows } = work;
    while (this.position < candidates.length && !choice.agendas.has(candidates[this.position]))
      this.position++;
    work.uses.queries++;
    if ((this.rowsRead += work.rows - rows) >= choice.evaluator.costlyRows) choice.agendas.noteCostly();
    return this.position < candidates.length ? candidates[this.position++] : NO_MORE;
  }

  private nextOnAgenda(): number {
    const { agendas } = this.choice!;
    let value = agendas.next(this.position);
    if (value === PAST_END && !this.hasWrapped && this.start > 0) {
      this.hasWrapped = true;
      value = agendas.next(0);
    }
    this.position = value + 1;
    return value < (this.hasWrapped ? this.start : PAST_END) ? value : NO_MORE;
  }

  private ordered(list: Answers): Answers {
    const { site, style } = this.step;
    if (style.random) return shuffled(list, style.random);
    return style.guide && this.level === site.rules.length - 1 ? style.guide.order(site, list) : list;
  }

  private tryCells(): void {
    const { chooser, site, style, live } = this.step;
    const { machine, symmetry } = chooser;
    const { patience } = machine.optimisations;
    // Asking costs a little too, so it is done after 1, 2, 4, … tries.
    const tries = 1 + (this.later?.length ?? 0);
    if (!symmetry || (tries & (tries - 1)) !== 0) return;
    const untried = this.candidates ? this.candidates.length - this.position : this.answers.length;
    const ahead = style.listsAll ? untried : 0;
    const work = machine.work.steps + ahead - this.openedAt;
    if (work < STEPS_BEFORE_SYMMETRY * patience) return;
    const found = symmetry.cells(site.source, site.rules[this.level].head, live, machine.work.steps + ahead);
    if (!found || found.cells.classCount(this.answers) * patience > Math.min(work, this.answers.length - 1))
      return;

    const left: number[] = [];
    const weights = style.counts ? new Map<number, number>() : null;
    found.cells.represent(
      this.answers,
      this.heldElements(found.footprint),
      [this.first, ...(this.later ?? [])],
      delegateFor(style),
      (element, count, wasTried) => {
        if ((wasTried && !weights) || !sortedHas(this.answers, element)) return;
        left.push(element);
        weights?.set(element, count);
      },
    );
    if (left.length < untried) machine.work.uses.symmetry++;
    this.candidates = this.ordered(left.sort((a, b) => a - b));
    this.position = 0;
    this.isByCells = true;
    this.weights = weights;
    this.later = null;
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
