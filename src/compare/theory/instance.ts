import type { Budget } from '../../support/budget.js';

/** Terms stand for what a register or a variable holds. This one is "no element"; the labels come next. */
export const EMPTY = 0;

/**
 * What is known so far of a structure and of the registers along some states. Read as a model, it is the most
 * general one: terms that are not known to be equal differ, and an open term is an input element of its own.
 */
export class Instance {
  /** Two terms that are known to differ have been merged. */
  contradictory = false;
  /** The terms known to be input elements. */
  inDomain: number[] = [];
  tuples = new Map<string, (readonly number[])[]>();
  apart: (readonly [term: number, term: number])[] = [];
  absent: (readonly [input: string, term: number])[] = [];
  private parents: number[];

  /** Terms below `constants` are `EMPTY` and the labels. */
  constructor(
    readonly constants: number,
    private readonly budget: Budget,
  ) {
    this.parents = Array.from({ length: constants }, (_, term) => term);
  }

  get size(): number {
    return this.parents.length;
  }

  copy(): Instance {
    this.budget.tick(this.size);
    const copy = new Instance(this.constants, this.budget);
    copy.parents = [...this.parents];
    copy.inDomain = [...this.inDomain];
    copy.tuples = new Map([...this.tuples].map(([input, tuples]) => [input, [...tuples]]));
    copy.apart = [...this.apart];
    copy.absent = [...this.absent];
    return copy;
  }

  fresh(): number {
    return this.parents.push(this.size) - 1;
  }

  /** The least term that is known to be equal, and so the constant if there is one. */
  find(term: number): number {
    const { parents } = this;
    while (parents[term] !== term) term = parents[term] = parents[parents[term]];
    return term;
  }

  merge(one: number, other: number): void {
    const [a, b] = [this.find(one), this.find(other)];
    if (a !== b && Math.max(a, b) < this.constants) this.contradictory = true;
    else this.parents[Math.max(a, b)] = Math.min(a, b);
  }

  add(input: string, tuple: readonly number[]): void {
    if (!this.tuples.get(input)?.push(tuple)) this.tuples.set(input, [tuple]);
    for (const term of tuple) this.inDomain.push(term);
  }

  /** Adds an unknown element to a unary input. */
  addFresh(input: string): number {
    const term = this.fresh();
    this.add(input, [term]);
    return term;
  }

  elementsOf(input: string): Set<number> {
    const tuples = this.tuples.get(input) ?? [];
    this.budget.tick(tuples.length);
    return new Set(tuples.map(([term]) => this.find(term)));
  }

  /** The input elements: one term for each class without a constant. */
  elements(): number[] {
    this.budget.tick(this.size);
    return this.parents.filter((parent, term) => parent === term && term >= this.constants);
  }
}
