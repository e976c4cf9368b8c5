import type { Budget } from '../../support/budget.js';
import type { AlternatingState } from '../alternating.js';

/**
 * Shows that one state accepts only where another does, because the other makes the same moves and tests
 * and may stop sooner. That is how `a ; b` stands to the test for `a`. A "no" proves nothing.
 */
export class Implication {
  private readonly known = new Map<number, boolean>();

  constructor(
    private readonly states: readonly AlternatingState[],
    private readonly budget: Budget,
  ) {}

  holds(premise: number, conclusion: number): boolean {
    const { length } = this.states;
    const goal = premise * length + conclusion;
    const pairs = new Set([goal]);
    for (const pair of pairs) {
      this.budget.tick();
      const known = this.known.get(pair);
      if (known) continue;
      const needed = known === false ? null : this.obligations(Math.floor(pair / length), pair % length);
      if (!needed) {
        this.known.set(goal, false);
        return false;
      }
      for (const [one, other] of needed) pairs.add(one * length + other);
    }
    for (const pair of pairs) this.known.set(pair, true);
    return true;
  }

  private obligations(premise: number, conclusion: number): [number, number][] | null {
    const one = this.states[premise];
    const other = this.states[conclusion];
    if (premise === conclusion || other.kind === 'accept') return [];
    if (one.kind === 'round') return [[one.next, conclusion]];
    if (other.kind === 'round') return [[premise, other.next]];
    if (one.kind === 'either' && other.kind === 'either') {
      return [
        [one.first, other.first],
        [one.second, other.second],
      ];
    }
    if (one.kind === 'both' && other.kind === 'both') {
      return one.test === other.test && one.dual === other.dual ? [[one.next, other.next]] : null;
    }
    if (one.kind === 'move' && other.kind === 'move') {
      return one.direction === other.direction && one.action === other.action
        ? [[one.next, other.next]]
        : null;
    }
    return null;
  }
}
