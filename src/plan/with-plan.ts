import type { DeterministicAutomaton } from '../automata/deterministic.js';
import type { Budget } from '../support/budget.js';
import { asLimitError } from '../support/exhaustion.js';
import { Plan } from './plan.js';
import { asDraft } from './reads.js';
import { withSettledGuards } from './settled-guards.js';

const PLANS = new WeakMap<DeterministicAutomaton, Plan>();

/**
 * Lends `use` the automaton's plan, which is made once and grows as it is used. Work that is stopped from
 * outside, or by a full stack, could leave it half changed, so it is not kept then. Refuses abstract names.
 */
export function withPlan<T>(automaton: DeterministicAutomaton, budget: Budget, use: (plan: Plan) => T): T {
  const plan = PLANS.get(automaton) ?? planOf(automaton, budget);
  PLANS.delete(automaton);
  plan.bdd.budget = budget;
  try {
    const result = use(plan);
    PLANS.set(automaton, plan);
    return result;
  } catch (error) {
    if (asLimitError(error) === error) PLANS.set(automaton, plan);
    throw error;
  }
}

function planOf(automaton: DeterministicAutomaton, budget: Budget): Plan {
  const plan = new Plan(asDraft(automaton, budget), automaton.vocabulary);
  const settled = withSettledGuards(plan);
  return settled ? new Plan(settled, automaton.vocabulary) : plan;
}
