import type { DeterministicAutomaton } from '../automata/deterministic.js';
import type { Input } from '../core/vocabulary.js';
import type { Structure } from '../structures/structure.js';
import { Budget } from '../support/budget.js';
import { InputError } from '../support/errors.js';
import { explainingLimit } from '../support/exhaustion.js';
import { seededRandom } from '../support/random.js';
import { withPlan } from '../plan/with-plan.js';
import { Engine, worldOf } from './search/engine.js';
import { DEFAULT_OPTIMISATIONS, type Optimisations } from './machine/optimisations.js';
import { PackedRun } from './record/packed-run.js';
import type { Plan } from '../plan/plan.js';
import { GreedyRuns } from './greedy/greedy-run.js';
import type { Run, RunOptions, RunOutcome } from './record/result.js';
import { checkCountable, countCertificates, hasRivalModules } from './search/count.js';

const SEARCH_ADVICE =
  'the exact search can take exponential time: try one greedy run (--choice first), a smaller structure, ' +
  'or a higher --max-states or --timeout';
const GREEDY_ADVICE =
  'the run, or the exact search in one of its tests, is too long: raise --max-states or --timeout';

/** The inputs that a run may read. Throws `InputError` if it would need an abstract action or proposition. */
export function inputsRead(automaton: DeterministicAutomaton): Input[] {
  return withPlan(automaton, new Budget(), ({ inputs }) => [...inputs]);
}

/** The structure's relations must be named as the automaton's inputs are. Throws `LimitError`. */
export function runOnStructure(
  automaton: DeterministicAutomaton,
  structure: Structure,
  options: RunOptions = {},
  optimisations: Optimisations = DEFAULT_OPTIMISATIONS,
): RunOutcome {
  const { choice = 'search', seed = 0, count = false } = options;
  if (count && choice !== 'search') throw new InputError('certificates are counted only by the exact search');
  return explainingLimit({ advice: choice === 'search' ? SEARCH_ADVICE : GREEDY_ADVICE }, () =>
    withPlan(automaton, new Budget(options), (plan) => {
      if (choice === 'search') return search(plan, structure, count, optimisations);
      const style = choice === 'first' ? { inDomainOrder: true } : { random: seededRandom(seed) };
      return new GreedyRuns(
        automaton,
        new Engine(plan, worldOf(plan, structure), optimisations, true),
        style,
      ).runOnce();
    }),
  );
}

/** The exact search as part of a larger piece of work: an accepting run, or null. Throws `LimitError`. */
export function searchStructure(
  automaton: DeterministicAutomaton,
  structure: Structure,
  budget: Budget,
): Run | null {
  const result = withPlan(automaton, budget, (plan) => search(plan, structure, false, DEFAULT_OPTIMISATIONS));
  return result.verdict === 'accept' ? result.run : null;
}

function search(plan: Plan, structure: Structure, counts: boolean, optimisations: Optimisations): RunOutcome {
  if (counts) checkCountable(plan);
  const deadRegisters = optimisations.deadRegisters && !(counts && hasRivalModules(plan));
  const engine = new Engine(plan, worldOf(plan, structure), { ...optimisations, deadRegisters });
  const run = new PackedRun(plan, engine.world);
  if (!engine.search(plan.start, run)) return { verdict: 'reject', ...(counts && { count: 0n }) };
  return { verdict: 'accept', run: run.recorded(), ...(counts && { count: countCertificates(engine) }) };
}
