/**
 * What a `2afa` means on a finite model: a path, a transition system, or a tree whose labels are unknowns. Each
 * configuration is an equation for the `Solver`: it accepts by itself, or by one of its guarded edges.
 */
import type { AlternatingState } from '../automata/alternating.js';
import type { Move } from '../automata/move.js';
import type { Condition } from '../core/vocabulary.js';
import { type Bdd, FALSE, TRUE } from '../decision-diagrams/bdd.js';
import type { Budget } from '../support/budget.js';
import { IntStack } from '../support/int-stack.js';
import { type Reasoning, Solver, type Truth } from './solver.js';

/** A finite graph for a `2afa` to walk on. */
export interface Model {
  holds(condition: Condition, node: number, now: number): Truth;
  /** Is the run to end here? */
  halts(node: number): Truth;
  /** The ways to make the move of this state. One with no `to` accepts on its guard alone. */
  moves(move: Move, node: number, state: number): readonly { readonly guard: Truth; readonly to?: number }[];
  /**
   * For a model whose truths cover every `now` at once: the truth once `now` is this node. Without it, a test is
   * evaluated again for each node that is its `now`.
   */
  frozenAt?(truth: Truth, now: number): Truth;
}

/** A state at a node. `now` is a node too, or `NO_NODE` where none is fixed. */
export interface Configuration {
  readonly state: number;
  readonly node: number;
  readonly now: number;
}

export const NO_NODE = -1;

/** Where a configuration accepts by itself, and those to which it can go on. No guard is false. */
export interface Continuations {
  readonly stop: Truth;
  readonly edges: readonly (Configuration & { readonly guard: Truth })[];
}

const WORK_PER_CONFIGURATION = 8;

export class Evaluator {
  private readonly solver: Solver;
  /** The edges yet to be followed, the next on top. From there down, each is a guard, a state, a `now` and a node. */
  private readonly edges: IntStack;

  /** `task` is as for a `Solver`. */
  constructor(
    private readonly states: readonly AlternatingState[],
    private readonly model: Model,
    private readonly bdd: Bdd,
    private readonly budget: Budget,
    task?: string,
  ) {
    this.solver = new Solver(
      (row, node) => new Disjunction(this, row, node, this.edges.length),
      budget,
      task,
    );
    this.edges = new IntStack(budget);
  }

  /** Where the configuration accepts. */
  value({ state, node, now }: Configuration): Truth {
    return this.solver.solve(this.rowOf(state, now), node);
  }

  /** One step of the walk. A test is decided, and not entered. */
  successors({ state, node, now }: Configuration): Continuations {
    const row = this.rowOf(state, now);
    const test = this.testOf(row);
    const stop = this.step(row, node, test < 0 ? TRUE : this.solver.solve(test, node));
    const { edges } = this;
    const list = [];
    while (edges.length > 0)
      list.push({ guard: edges.pop(), state: edges.pop(), now: edges.pop(), node: edges.pop() });
    return { stop, edges: list };
  }

  /** One number for a state and a `now`. With the node in it too, it could pass 2^53. */
  rowOf(state: number, now: number): number {
    return (now + 1) * this.states.length + state;
  }

  /** Takes the answer that `frame` waits for, and asks its next question or gives its value. */
  resume(frame: Disjunction, answer: Truth): ReturnType<Reasoning['next']> {
    const { edges, bdd, model } = this;
    const { row, node, guard } = frame;
    frame.guard = TESTING;
    const test = guard === NOT_BEGUN ? this.testOf(row) : -1;
    if (test >= 0) return { done: false, value: [test, node] };
    if (guard < 0) frame.truth = this.step(row, node, answer);
    else frame.truth = bdd.or(frame.truth, bdd.and(guard, answer));
    if (edges.length > frame.base && frame.truth !== TRUE) {
      frame.guard = edges.pop();
      return { done: false, value: [this.rowOf(edges.pop(), edges.pop()), edges.pop()] };
    }
    edges.length = frame.base;
    const isFreeze = this.states[row % this.states.length].kind === 'freeze';
    return {
      done: true,
      value: isFreeze && model.frozenAt ? model.frozenAt(frame.truth, node) : frame.truth,
    };
  }

  /** The row of the state's test, or -1. */
  private testOf(row: number): number {
    const index = row % this.states.length;
    const state = this.states[index];
    return state.kind === 'both' ? row - index + state.test : -1;
  }

  /** Adds the state's edges, and returns where it accepts by itself. `tested` is the value of its test, if any. */
  private step(row: number, node: number, tested: Truth): Truth {
    const { states, model, bdd } = this;
    const index = row % states.length;
    const now = (row - index) / states.length - 1;
    const state = states[index];
    this.budget.tick(WORK_PER_CONFIGURATION);
    switch (state.kind) {
      case 'accept':
        return TRUE;
      case 'halt':
        return model.halts(node);
      case 'condition':
        return model.holds(state.condition, node, now);
      case 'either':
        this.addEdge(TRUE, state.second, now, node);
        this.addEdge(TRUE, state.first, now, node);
        return FALSE;
      case 'both':
        this.addEdge(state.dual ? bdd.not(tested) : tested, state.next, now, node);
        return FALSE;
      case 'freeze':
        this.addEdge(TRUE, state.next, model.frozenAt ? now : node, node);
        return FALSE;
      case 'round':
        this.addEdge(TRUE, state.next, now, node);
        return FALSE;
      case 'move': {
        const moves = model.moves(state, node, index);
        let stop = FALSE;
        for (let at = moves.length - 1; at >= 0; at--) {
          const { guard, to } = moves[at];
          if (to === undefined) stop = bdd.or(stop, guard);
          else this.addEdge(guard, state.next, now, to);
        }
        return stop;
      }
    }
  }

  private addEdge(guard: Truth, state: number, now: number, node: number): void {
    if (guard === FALSE) return;
    const { edges } = this;
    edges.push(node);
    edges.push(now);
    edges.push(state);
    edges.push(guard);
  }
}

const NOT_BEGUN = -1;
const TESTING = -2;

/** The value of one configuration, edge by edge. Millions can wait at once, and generators take 70% more time. */
class Disjunction implements Reasoning {
  truth = FALSE;
  /** That of the edge whose end has been asked about, once there is one. */
  guard = NOT_BEGUN;

  /** Its edges lie above `base`. */
  constructor(
    private readonly evaluator: Evaluator,
    readonly row: number,
    readonly node: number,
    readonly base: number,
  ) {}

  next(answer = FALSE): ReturnType<Reasoning['next']> {
    return this.evaluator.resume(this, answer);
  }
}
