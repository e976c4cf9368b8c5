import type { DeterministicAutomaton } from '../automata/deterministic.js';
import type { Structure } from '../structures/structure.js';
import type { Budget } from '../support/budget.js';
import { withPlan } from '../plan/with-plan.js';
import { Engine, worldOf } from './search/engine.js';
import { DEFAULT_OPTIMISATIONS, type Optimisations } from './machine/optimisations.js';
import { GreedyRuns, type StuckResult } from './greedy/greedy-run.js';

/** A greedy run that is stuck under some Choice function, or null if there is none. Throws `LimitError`. */
export function findStuckRun(
  automaton: DeterministicAutomaton,
  structure: Structure,
  budget: Budget,
  optimisations: Optimisations = DEFAULT_OPTIMISATIONS,
): StuckResult | null {
  return withPlan(automaton, budget, (plan) => {
    const engine = new Engine(plan, worldOf(plan, structure, optimisations.cacheSize), optimisations, {
      isGreedy: true,
    });
    return new GreedyRuns(automaton, engine, {}).findStuck();
  });
}
