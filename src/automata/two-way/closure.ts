import { type Condition, conditionKey } from '../../core/vocabulary.js';
import { Bdd, FALSE, TRUE } from '../../decision-diagrams/bdd.js';
import type { Budget } from '../../support/budget.js';
import { components } from '../../support/graph.js';
import { type AlternatingState, continuations, references, statesWithFreeNow } from '../alternating.js';
import type { Atom } from '../deterministic.js';
import { Implication } from './implication.js';
import { roundGuards } from './rounds.js';

/** The outcome of halting. Every other outcome is the number of a `move` state. */
export const HALT = -1;

/** What can happen before the next move, and the guard of each. */
export type Closure = ReadonlyMap<number, number>;

/** How far tests are opened up into guards. */
export interface Opening {
  /** A test with a larger diagram becomes a look-around, which keeps the guards that use it small. */
  readonly maxTestNodes: number;
  /** Past this many nodes in all, `GuardsTooLarge` is thrown. */
  readonly maxNodes: number;
}

export class GuardsTooLarge extends Error {}

/** Turns the branching of a `2afa` between two moves into guards. A look-around's `start` is a `2afa` state. */
export class Closures {
  readonly bdd: Bdd;
  readonly atoms: Atom[] = [];
  readonly implication: Implication;
  /** Where a state of the run completes a round before its next move. */
  readonly round: (state: number) => number;
  private readonly variables = new Map<string, number>();
  private readonly tests = new Map<number, number>();
  /** Plain and decided closures of single states. Using them keeps deep nesting from being quadratic. */
  private readonly known = [new Map<number, Closure>(), new Map<number, Closure>()];
  private readonly readingNow: Set<number>;

  constructor(
    private readonly states: readonly AlternatingState[],
    starts: readonly number[],
    private readonly opening: Opening,
    private readonly budget: Budget,
  ) {
    this.bdd = new Bdd(budget);
    this.implication = new Implication(states, budget);
    this.round = roundGuards(states, this.bdd, (test) => this.tests.get(test)!);
    this.readingNow = statesWithFreeNow(states);
    const tested = new Set<number>();
    for (const state of states) {
      if (state.kind === 'both') tested.add(state.test);
      if (state.kind === 'freeze') tested.add(state.next);
    }
    // Inner tests first, and from left to right, which is a good order for the variables too.
    for (const component of components(starts, (state) => references(states[state]))) {
      for (const state of component) if (tested.has(state)) this.tests.set(state, this.testGuard(state));
    }
  }

  /**
   * With `decided`, the first branch of a preferential choice also gets the test whose failure guards the
   * second. That loses no run, and leaves at most one outcome enabled.
   */
  of(sources: readonly number[], decided: boolean): Closure {
    const { bdd, states } = this;
    const known = this.known[Number(decided)];
    const reached = new Map(sources.map((source) => [source, TRUE]));
    const outcomes = new Map<number, number>();
    const add = (guards: Map<number, number>, key: number, guard: number): boolean => {
      const before = guards.get(key) ?? FALSE;
      const after = bdd.or(before, guard);
      if (after !== before) guards.set(key, after);
      return after !== before;
    };
    const withoutMoving = (state: number): number[] =>
      states[state].kind === 'move' || states[state].kind === 'freeze' || known.has(state)
        ? []
        : continuations(states[state]).reverse();
    for (const component of components(sources, withoutMoving).reverse()) {
      for (let changed = true; changed; changed &&= component.length > 1) {
        changed = false;
        for (const index of component) {
          this.budget.tick();
          if (bdd.size > this.opening.maxNodes) throw new GuardsTooLarge();
          const guard = reached.get(index) ?? FALSE;
          if (guard === FALSE) continue;
          const rest = known.get(index);
          if (rest) {
            for (const [outcome, condition] of rest) add(outcomes, outcome, bdd.and(guard, condition));
            continue;
          }
          const state = states[index];
          if (state.kind === 'move') add(outcomes, index, guard);
          else add(outcomes, HALT, bdd.and(guard, this.haltGuard(state)));
          for (const [next, condition] of this.branches(state, decided)) {
            changed = add(reached, next, bdd.and(guard, condition)) || changed;
          }
        }
      }
    }
    if (sources.length === 1) known.set(sources[0], outcomes);
    return outcomes;
  }

  private haltGuard(state: AlternatingState): number {
    if (state.kind === 'condition') return this.condition(state.condition);
    if (state.kind === 'freeze') return this.frozen(this.tests.get(state.next)!);
    return state.kind === 'accept' || state.kind === 'halt' ? TRUE : FALSE;
  }

  private branches(state: AlternatingState, decided: boolean): [next: number, guard: number][] {
    if (state.kind === 'round') return [[state.next, TRUE]];
    if (state.kind === 'both') {
      const test = this.tests.get(state.test)!;
      return [[state.next, state.dual ? this.bdd.not(test) : test]];
    }
    if (state.kind !== 'either') return [];
    const second = this.states[state.second];
    const isPreferential =
      decided && second.kind === 'both' && second.dual && this.implication.holds(state.first, second.test);
    return [
      [state.first, isPreferential ? this.tests.get(second.test)! : TRUE],
      [state.second, TRUE],
    ];
  }

  /** A test is opened up as far as its first moves, so that guards outside it can settle it. */
  private testGuard(state: number): number {
    const { bdd } = this;
    let result = FALSE;
    for (const [outcome, guard] of this.of([state], false)) {
      result = bdd.or(result, outcome === HALT ? guard : bdd.and(guard, this.lookAround(outcome, false)));
    }
    const isLarge = bdd.isLargerThan(result, this.opening.maxTestNodes) && !this.readingNow.has(state);
    return isLarge ? this.lookAround(state, false) : result;
  }

  /** Where `now` is here, it drops out of comparisons, and look-arounds that read it fix it themselves. */
  private frozen(guard: number): number {
    return this.bdd.substitute(guard, (variable) => {
      const atom = this.atoms[variable];
      if (atom.kind === 'look') return this.lookAround(atom.start, this.readingNow.has(atom.start));
      if (atom.kind === 'proposition') return this.condition(atom);
      return this.condition({
        ...atom,
        left: { ...atom.left, now: false },
        right: { ...atom.right, now: false },
      });
    });
  }

  private condition(condition: Condition): number {
    if (condition.kind === 'equal') {
      const { left, right } = condition;
      if (left.relation === right.relation && left.now === right.now) return TRUE;
    }
    return this.variable(`?${conditionKey(condition)}`, condition);
  }

  private lookAround(start: number, freezes: boolean): number {
    return this.variable(`${start},${freezes}`, { kind: 'look', start, freezes });
  }

  private variable(key: string, atom: Atom): number {
    if (!this.variables.has(key)) this.variables.set(key, this.atoms.push(atom) - 1);
    return this.bdd.variable(this.variables.get(key)!);
  }
}
