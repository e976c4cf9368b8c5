import type { AlternatingAutomaton } from '../../automata/alternating.js';
import type { Move } from '../../automata/move.js';
import { type Usage, inputsUsed, usageOf } from '../../automata/usage.js';
import type { Condition } from '../../core/vocabulary.js';
import { Bdd, FALSE, TRUE } from '../../decision-diagrams/bdd.js';
import { Evaluator, NO_NODE, type Configuration, type Model } from '../../paths/evaluator.js';
import { PathWorld } from '../../paths/path-world.js';
import type { Budget } from '../../support/budget.js';
import { components } from '../../support/graph.js';
import type { TransitionSystem } from '../comparison.js';

type SystemStep = TransitionSystem['steps'][number];

/** A configuration that a walk reaches, and how. */
export interface Reached extends Configuration {
  readonly previous: Reached | null;
  readonly moves: number;
  /** `stuck`: it neither accepts nor leads on. */
  outcome: 'accepts' | 'goes on' | 'stuck';
}

/** One side on one concrete transition system, under the side's own names. */
export class ModelChecker implements Model {
  readonly usage: Usage;
  private readonly states: PathWorld;
  private readonly evaluator: Evaluator;
  private readonly steps: Record<Move['direction'], SystemStep[][]>;
  private readonly rows = new Map<number, number>();

  constructor(
    readonly automaton: AlternatingAutomaton,
    readonly system: TransitionSystem,
    budget: Budget,
  ) {
    const { vocabulary, states } = automaton;
    budget.tick(states.length + system.states.length);
    this.usage = usageOf(automaton);
    this.states = new PathWorld(vocabulary, inputsUsed(vocabulary, this.usage), system, budget);
    this.evaluator = new Evaluator(states, this, new Bdd(budget), budget);
    this.steps = { forward: system.states.map(() => []), back: system.states.map(() => []) };
    for (const step of system.steps) {
      this.steps.forward[step.from].push(step);
      this.steps.back[step.to].push(step);
    }
  }

  holds(condition: Condition, node: number, now = node): number {
    return this.states.holds(condition, node, now === NO_NODE ? node : now) ? TRUE : FALSE;
  }

  halts(): number {
    return TRUE;
  }

  moves({ direction, action }: Move, node: number): { guard: number; to: number }[] {
    return this.steps[direction][node]
      .filter((step) => this.isStep(action, step))
      .map(({ from, to }) => ({ guard: TRUE, to: direction === 'forward' ? to : from }));
  }

  isStep(action: string | null, { from, to, via = [] }: SystemStep): boolean {
    const { states } = this;
    if (action === null) return true;
    if (!states.world.action(action).rules) return via.includes(action);
    return states.world.isStep(action, states.registersAt(from), states.registersAt(to));
  }

  /** All that the term reaches from the system's `from`. */
  run(): Reached[] {
    return this.reached({ state: this.automaton.start, node: this.system.from, now: NO_NODE });
  }

  /** All that a walk from `start` reaches, breadth first. Tests are decided, and not entered. */
  reached(start: Configuration): Reached[] {
    const { evaluator } = this;
    const seen = new Set([this.keyOf(start)]);
    const entry = (
      { state, node, now }: Configuration,
      previous: Reached | null,
      moves: number,
    ): Reached => ({
      state,
      node,
      now,
      previous,
      moves,
      outcome: 'stuck',
    });
    const reached = [entry(start, null, 0)];
    for (const here of reached) {
      const { stop, edges } = evaluator.successors(here);
      if (stop === TRUE) here.outcome = 'accepts';
      else if (edges.length > 0) here.outcome = 'goes on';
      const moves = here.moves + Number(this.automaton.states[here.state].kind === 'move');
      for (const to of edges) {
        const key = this.keyOf(to);
        if (!seen.has(key)) reached.push(entry(to, here, moves));
        seen.add(key);
      }
    }
    return reached;
  }

  /** Can a walk among these configurations come round to where it has been? */
  loops(reached: readonly Reached[]): boolean {
    const { evaluator } = this;
    const configurations = new Map(reached.map((entry) => [this.keyOf(entry), entry]));
    const next = (key: number): number[] =>
      evaluator.successors(configurations.get(key)!).edges.map((to) => this.keyOf(to));
    return components(configurations.keys(), next).some(
      ([key, other]) => other !== undefined || next(key).includes(key),
    );
  }

  /** Rows are numbered as they are met, which keeps the product exact however large the automaton and the system. */
  private keyOf({ state, node, now }: Configuration): number {
    const row = this.evaluator.rowOf(state, now);
    if (!this.rows.has(row)) this.rows.set(row, this.rows.size);
    return this.rows.get(row)! * this.system.states.length + node;
  }
}

/** The nodes at which these configurations accept. */
export function endsOf(reached: readonly Reached[]): Set<number> {
  return new Set(reached.filter(({ outcome }) => outcome === 'accepts').map(({ node }) => node));
}
