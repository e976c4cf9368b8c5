import type { AlternatingState } from './alternating.js';
import type { Move } from './move.js';

/** A state used as a test, or its dual. */
export interface StateTest {
  readonly test: number;
  readonly dual: boolean;
}

/** Adds states to a `2afa`, sharing equal ones among those that it adds. */
export class StateList {
  readonly states: AlternatingState[];
  private readonly known = new Map<string, number>();

  constructor(states: readonly AlternatingState[] = []) {
    this.states = [...states];
  }

  add(state: AlternatingState): number {
    const key = JSON.stringify(state);
    if (!this.known.has(key)) this.known.set(key, this.states.push(state) - 1);
    return this.known.get(key)!;
  }

  /** A state for the caller to overwrite, so that a cycle can lead to it. */
  reserve(): number {
    return this.states.push({ kind: 'accept' }) - 1;
  }

  define(reserved: number, sameAs: number): void {
    this.states[reserved] = this.states[sameAs];
  }

  accept(): number {
    return this.add({ kind: 'accept' });
  }

  proposition(name: string): number {
    return this.add({ kind: 'condition', condition: { kind: 'proposition', name } });
  }

  move({ direction, action }: Move, next: number): number {
    return this.add({ kind: 'move', direction, action, next });
  }

  /** Accepts where the step into this position is one of `action`. */
  stepInto(action: string | null): number {
    return this.move({ direction: 'back', action }, this.accept());
  }

  all(tests: readonly StateTest[], next = this.accept()): number {
    return tests.reduceRight(
      (rest, { test, dual }) => this.add({ kind: 'both', test, dual, next: rest }),
      next,
    );
  }

  some(options: readonly number[]): number {
    if (options.length === 0) return this.all([{ test: this.accept(), dual: true }]);
    return options.reduceRight((second, first) => this.add({ kind: 'either', first, second }));
  }

  /** Accepts where `left` does and `right` does not or, unless `oneWay`, the other way round. */
  difference(left: number, right: number, oneWay: boolean): number {
    const only = (one: number, other: number): number => this.all([{ test: other, dual: true }], one);
    return oneWay ? only(left, right) : this.some([only(left, right), only(right, left)]);
  }

  /** Accepts where `goal` does here, or at some later position. */
  eventually(goal: number): number {
    const loop = this.reserve();
    this.define(loop, this.some([goal, this.move({ direction: 'forward', action: null }, loop)]));
    return loop;
  }
}
