/**
 * Greedy reduction of a counterexample, one step or proposition at a time.
 * Invariant: `system` separates the sides.
 * Cost: both sides are run on each candidate, for at most `WORK` ticks in all.
 */
import { attempt } from '../../support/allowance.js';
import type { Budget } from '../../support/budget.js';
import { components, reachable } from '../../support/graph.js';
import type { TransitionSystem } from '../comparison.js';
import { listed } from './partial-model.js';

const WORK = 1_000_000;

/** The system with a `to` on which the sides disagree, or null if they agree from its state 0. */
export type Separate = (system: TransitionSystem, budget: Budget) => TransitionSystem | null;

/** Leaves out of an abstract counterexample whatever it can do without. */
export function shrink(system: TransitionSystem, separate: Separate, budget: Budget): TransitionSystem {
  attempt(budget, WORK, (share) => {
    for (let smaller: TransitionSystem | null = system; smaller;) {
      system = smaller;
      smaller = null;
      for (const candidate of simpler(system)) if ((smaller = separate(trimmed(candidate), share))) break;
    }
  });
  return system;
}

function* simpler(system: TransitionSystem): Generator<TransitionSystem> {
  const { states, steps } = system;
  for (const at of steps.keys()) yield { ...system, steps: steps.toSpliced(at, 1) };
  // A finite tree reads best as it is, so only a system with a cycle is folded further.
  for (const [at, step] of hasCycle(system) ? steps.entries() : []) {
    for (let to = 0; to < step.to; to++) yield { ...system, steps: steps.with(at, { ...step, to }) };
  }
  for (const [at, { props = [] }] of states.entries()) {
    for (const index of props.keys()) {
      yield { ...system, states: states.with(at, listed('props', props.toSpliced(index, 1))) };
    }
  }
}

function successorsIn({ states, steps }: TransitionSystem): (state: number) => number[] {
  const successors = states.map((): number[] => []);
  for (const { from, to } of steps) successors[from].push(to);
  return (state) => successors[state];
}

function hasCycle(system: TransitionSystem): boolean {
  const isLoop = system.steps.some(({ from, to }) => from === to);
  return isLoop || components([0], successorsIn(system)).some((component) => component.length > 1);
}

/** Without the states that state 0 does not lead to. The others keep their order. */
function trimmed(system: TransitionSystem): TransitionSystem {
  const kept = reachable([0], successorsIn(system)).sort((one, other) => one - other);
  const numbers = new Map(kept.map((state, number) => [state, number]));
  const steps = system.steps
    .filter(({ from }) => numbers.has(from))
    .map((step) => ({ ...step, from: numbers.get(step.from)!, to: numbers.get(step.to)! }));
  return { ...system, states: kept.map((state) => system.states[state]), steps };
}
