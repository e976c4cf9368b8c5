import type { AlternatingState } from '../automata/alternating.js';
import type { Move } from '../automata/move.js';
import type { Condition } from '../core/vocabulary.js';
import { type Bdd, FALSE, TRUE } from '../decision-diagrams/bdd.js';
import type { Budget } from '../support/budget.js';
import { components } from '../support/graph.js';

/** A finite graph for a `2afa` to walk on. Its labels are decision diagrams: constants, or unknowns. */
export interface Model {
  readonly size: number;
  holds(condition: Condition, node: number, now: number): number;
  /** Is the run to end here? */
  halts(node: number): number;
  /** The ways to make the move of this state. One with no `to` accepts on its guard alone. */
  moves(move: Move, node: number, state: number): readonly { readonly guard: number; readonly to?: number }[];
}

/** A state at a node. `now` is a node too, or `NO_NODE` outside any `freeze`. */
export interface Configuration {
  readonly state: number;
  readonly node: number;
  readonly now: number;
}

export const NO_NODE = -1;

const WORK_PER_CONFIGURATION = 8;

/** When a spot accepts by itself, and the spots to which it can go on. No guard is false. */
export interface Ways {
  readonly stop: number;
  readonly edges: readonly { readonly guard: number; readonly to: Configuration }[];
}

/** A least fixed point that is being explored, and may wait for that of a test. */
interface Layer {
  readonly root: number;
  readonly unexplored: Configuration[];
  readonly explored: Map<number, Ways>;
}

/** Solves a `2afa` on a terrain, on demand and with no recursion. */
export class Evaluator {
  private readonly values = new Map<number, number>();

  constructor(
    readonly states: readonly AlternatingState[],
    private readonly model: Model,
    private readonly bdd: Bdd,
    private readonly budget: Budget,
  ) {}

  keyOf({ state, node, now }: Configuration): number {
    return ((now + 1) * this.model.size + node) * this.states.length + state;
  }

  /** Where the spot accepts. */
  value(configuration: Configuration): number {
    const layerAt = (root: Configuration): Layer => ({
      root: this.keyOf(root),
      unexplored: [root],
      explored: new Map(),
    });
    const layers = this.values.has(this.keyOf(configuration)) ? [] : [layerAt(configuration)];
    while (layers.length > 0) {
      const { root, unexplored, explored } = layers[layers.length - 1];
      const next = unexplored.pop();
      if (!next) {
        this.solve(root, explored);
        layers.pop();
        continue;
      }
      const key = this.keyOf(next);
      if (explored.has(key) || this.values.has(key)) continue;
      const state = this.states[next.state];
      const test = state.kind === 'both' ? { ...next, state: state.test } : null;
      if (test && !this.values.has(this.keyOf(test))) {
        unexplored.push(next);
        layers.push(layerAt(test));
        continue;
      }
      const ways = this.ways(next);
      explored.set(key, ways);
      for (const { to } of ways.edges.toReversed()) unexplored.push(to);
    }
    return this.values.get(this.keyOf(configuration))!;
  }

  ways(configuration: Configuration): Ways {
    const { model, bdd } = this;
    const { node, now } = configuration;
    const state = this.states[configuration.state];
    const to = (next: number, guard = TRUE): Ways['edges'] =>
      guard === FALSE ? [] : [{ guard, to: { state: next, node, now } }];
    this.budget.tick(WORK_PER_CONFIGURATION);
    switch (state.kind) {
      case 'accept':
        return { stop: TRUE, edges: [] };
      case 'halt':
        return { stop: model.halts(node), edges: [] };
      case 'condition':
        return { stop: model.holds(state.condition, node, now), edges: [] };
      case 'either':
        return { stop: FALSE, edges: [...to(state.first), ...to(state.second)] };
      case 'both': {
        const passes = this.value({ state: state.test, node, now });
        return { stop: FALSE, edges: to(state.next, state.dual ? bdd.not(passes) : passes) };
      }
      case 'freeze':
        return { stop: FALSE, edges: [{ guard: TRUE, to: { state: state.next, node, now: node } }] };
      case 'round':
        return { stop: FALSE, edges: to(state.next) };
      case 'move': {
        let stop = FALSE;
        const edges = [];
        for (const { guard, to } of model.moves(state, node, configuration.state)) {
          if (to === undefined) stop = bdd.or(stop, guard);
          else if (guard !== FALSE) edges.push({ guard, to: { state: state.next, node: to, now } });
        }
        return { stop, edges };
      }
    }
  }

  private solve(root: number, explored: ReadonlyMap<number, Ways>): void {
    const { bdd, values } = this;
    const open = (key: number): number[] =>
      values.has(key) ? [] : explored.get(key)!.edges.map(({ to }) => this.keyOf(to));
    for (const component of components([root], open)) {
      if (values.has(component[0])) continue;
      for (const key of component) values.set(key, explored.get(key)!.stop);
      component.reverse();
      for (let changed = true; changed; changed &&= component.length > 1) {
        changed = false;
        this.budget.tick(component.length);
        for (const key of component) {
          let value = values.get(key)!;
          for (const { guard, to } of explored.get(key)!.edges) {
            value = bdd.or(value, bdd.and(guard, values.get(this.keyOf(to))!));
          }
          changed ||= value !== values.get(key);
          values.set(key, value);
        }
      }
    }
  }
}
