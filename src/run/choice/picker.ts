import { type Answers, LONG_LIST } from '../../structures/query.js';
import { sortedHas } from '../../structures/relation-index.js';
import { type Random, shuffled } from '../../support/random.js';
import type { Branch } from '../history/tuple-set.js';
import type { Successors } from './successors.js';

export const NO_MORE = -1;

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
  /** Set once the candidates stand for cells. */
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
    this.seen = filter?.seen() ?? [];
    this.candidates = this.guided(this.answers);
    if (style.random && this.candidates.length <= SHUFFLED_LENGTH) {
      this.candidates = shuffled(this.candidates, style.random);
      return;
    }
    if (filter) this.position = filter.firstUnseen(this.candidates, this.seen);
    if (style.random) this.drawn = [];
  }

  next(): number {
    if (this.first !== NO_MORE && !this.weights && this.position < this.candidates.length) this.tryCells();
    const value = this.draw() ?? this.scan();
    if (this.weights) this.weight = this.weights.get(value) ?? 1;
    else if (this.first === NO_MORE) this.first = value;
    else (this.later ??= []).push(value);
    return value;
  }

  private draw(): number | undefined {
    const { drawn, candidates, position } = this;
    while (drawn && !this.weights && drawn.length < RANDOM_DRAWS && position < candidates.length) {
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
    const found = symmetry.cells(site.source, site.rules[this.level].head, need);
    if (!found) return;
    const { cells, region } = found;
    const classCount = cells.classCount(this.answers);
    if (!isEager && (classCount === this.answers.length || classCount > machine.work - this.openedAt)) return;

    const sort = region.sortOf(site.rules[this.level].head);
    const held = this.owner.heldElements(this.level, (register) => region.sortOf(register) === sort);
    const tried = new Set([this.first, ...(this.later ?? [])]);
    const apart = new Set([...held, ...tried]);
    const apartCounts = new Map<readonly number[] | null, number>();
    const standIns = new Map<readonly number[] | null, number>();
    const weights = new Map<number, number>();
    for (const element of apart) {
      const cell = cells.cellOf(element);
      apartCounts.set(cell, (apartCounts.get(cell) ?? 0) + 1);
      if (!tried.has(element)) weights.set(element, 1);
      else if (!held.has(element)) standIns.set(cell, element);
    }
    for (const cell of cells.covering(this.answers)) {
      const size =
        cell.length === 1 ? Number(!apart.has(cell[0])) : cell.length - (apartCounts.get(cell) ?? 0);
      if (size === 0) continue;
      if (!standIns.has(cell)) weights.set(representative(cell, apart, style), size);
      else if (style.counts) weights.set(standIns.get(cell)!, size);
    }
    const left = [...weights.keys()]
      .filter((element) => sortedHas(this.answers, element))
      .sort((a, b) => a - b);
    this.candidates = style.random ? shuffled(left, style.random) : this.guided(left);
    this.position = 0;
    this.weights = weights;
    this.later = this.drawn = null;
  }
}

function representative(
  cell: readonly number[],
  apart: ReadonlySet<number>,
  { random, inDomainOrder }: { random?: Random; inDomainOrder?: boolean },
): number {
  if (inDomainOrder) return cell.reduce((least, it) => (it < least && !apart.has(it) ? it : least), Infinity);
  let at = random ? random(cell.length) : cell.length - 1;
  while (apart.has(cell[at])) at = (at + cell.length - 1) % cell.length;
  return cell[at];
}
