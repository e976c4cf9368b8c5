import { type Answers, LONG_LIST } from '../../structures/query.js';
import { sortedHas } from '../../structures/relation-index.js';
import { shuffled } from '../../support/random.js';
import type { Branch } from '../storage/tuple-set.js';
import type { Delegate } from '../symmetry/cells.js';
import type { ChoiceStyle, Successors } from './successors.js';

export const NO_MORE = -1;

const NONE: readonly Branch[] = [];

/** In a long list, this many random draws come before a scan for what is left. */
const RANDOM_DRAWS = 8;
const SHUFFLED_LENGTH = 4 * LONG_LIST;

/**
 * Lists the values for one head of a module. It goes through the candidates one by one, and changes to one
 * for each cell of indistinguishable elements once it has had to come back for long enough to pay for that.
 */
export class Picker {
  /** How many children the last value stands for. */
  weight = 1;
  /** The trail before the head is written. */
  readonly mark: number;
  private readonly answers: Answers;
  private readonly seen: readonly Branch[];
  private readonly openedAt: number;
  private candidates: Answers;
  private position = 0;
  private first = NO_MORE;
  private later: number[] | null = null;
  private isByCells = false;
  private weights: Map<number, number> | null = null;
  private drawn: number[] | null = null;

  constructor(
    private readonly owner: Successors,
    readonly level: number,
    answers: Answers,
    readonly previous: Picker | null,
  ) {
    const { engine, site, style } = owner;
    const filter = engine.filter(site, level);
    this.mark = engine.machine.trail.mark();
    this.openedAt = engine.machine.work;
    this.answers = filter ? filter.narrow(answers) : answers;
    if (this.answers.length < answers.length) engine.machine.optimisations.onUse?.('filters');
    this.seen = filter?.seen() ?? NONE;
    this.candidates = this.guided(this.answers);
    if (style.random && this.candidates.length <= SHUFFLED_LENGTH) {
      this.candidates = shuffled(this.candidates, style.random);
      return;
    }
    if (filter) this.position = filter.firstUnseen(this.candidates, this.seen);
    if (style.random) this.drawn = [];
  }

  /** Whether `next` may have another value. */
  get hasMore(): boolean {
    return this.position < this.candidates.length;
  }

  next(): number {
    if (this.first !== NO_MORE && !this.isByCells && this.hasMore) this.tryCells();
    const value = this.draw() ?? this.scan();
    if (this.isByCells) this.weight = this.weights?.get(value) ?? 1;
    else if (this.first === NO_MORE) this.first = value;
    else (this.later ??= []).push(value);
    return value;
  }

  private draw(): number | undefined {
    const { drawn, candidates, position } = this;
    while (drawn && drawn.length < RANDOM_DRAWS && position < candidates.length) {
      const value = candidates[position + this.owner.style.random!(candidates.length - position)];
      const isNew = !drawn.includes(value) && !this.isSeen(value);
      drawn.push(value);
      if (isNew) return value;
    }
    return undefined;
  }

  private scan(): number {
    const { machine } = this.owner.engine;
    while (this.position < this.candidates.length) {
      const value = this.candidates[this.position++];
      if (!this.isSeen(value) && !this.drawn?.includes(value)) return value;
      machine.work++;
      machine.budget.tick();
    }
    return NO_MORE;
  }

  private isSeen(value: number): boolean {
    const { seen } = this;
    for (let at = 0; at < seen.length; at++) if (seen[at].get(value) !== 0) return true;
    return false;
  }

  private guided(list: Answers): Answers {
    const { site, style } = this.owner;
    return style.guide && this.level === site.rules.length - 1 ? style.guide.order(site, list) : list;
  }

  private tryCells(): void {
    const { engine, site, style, need } = this.owner;
    const { machine, symmetry } = engine;
    const isEager = machine.optimisations.eager;
    // Asking costs a little too, so it is done after 1, 2, 4, … tries.
    const tries = 1 + (this.later?.length ?? 0);
    if (!symmetry || (tries & (tries - 1)) !== 0) return;
    const ahead = style.listsAll ? this.candidates.length - this.position : 0;
    const { head } = site.rules[this.level];
    const found = symmetry.cells(site.source, head, need, machine.work + ahead);
    if (!found) return;
    const { cells, region } = found;
    const classCount = cells.classCount(this.answers);
    if (!isEager && (classCount === this.answers.length || classCount > machine.work + ahead - this.openedAt))
      return;

    const held = this.owner.heldElements(this.level, region);
    const tried = this.later ? [this.first, ...this.later] : [this.first];
    const left: number[] = [];
    const weights = style.counts ? new Map<number, number>() : null;
    cells.represent(this.answers, held, tried, delegateFor(style), (element, count, wasTried) => {
      if ((wasTried && !weights) || this.isSeen(element) || !sortedHas(this.answers, element)) return;
      left.push(element);
      weights?.set(element, count);
    });
    if (left.length < this.candidates.length - this.position) machine.optimisations.onUse?.('symmetry');
    if (left.length > 1) left.sort((a, b) => a - b);
    this.candidates = style.random ? shuffled(left, style.random) : this.guided(left);
    this.position = 0;
    this.isByCells = true;
    this.weights = weights;
    this.later = this.drawn = null;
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
