import type { DeterministicAutomaton } from '../automata/deterministic.js';
import type { Input } from '../core/vocabulary.js';
import type { Structure } from '../structures/structure.js';
import { Budget } from '../support/budget.js';
import { InputError } from '../support/errors.js';
import { explainingLimit } from '../support/exhaustion.js';
import { seededRandom } from '../support/random.js';
import { withPlan } from '../plan/with-plan.js';
import { Engine, isSmall, worldOf } from './search/engine.js';
import { DEFAULT_OPTIMISATIONS, type Optimisations } from './machine/optimisations.js';
import { Work } from './machine/work.js';
import { PackedRun } from './record/packed-run.js';
import type { Plan } from '../plan/plan.js';
import { analysisOf } from '../proofs/analysis.js';
import { ProofsAreDue } from './search/forward-search.js';
import { adviceAtLimit, adviceWhenStuck } from './advice.js';
import type { ChoiceStyle } from './choice/chooser.js';
import { GreedyRuns } from './greedy/greedy-run.js';
import type { Run, RunOptions, RunOutcome } from './record/result.js';
import { checkCountable, countCertificates, hasRivalModules } from './search/count.js';

/** The inputs that a run may read. Throws `InputError` if it would need an abstract action or proposition. */
export function inputsRead(automaton: DeterministicAutomaton): Input[] {
  return withPlan(automaton, new Budget(), ({ inputs }) => [...inputs]);
}

/**
 * The structure's relations must be named as the automaton's inputs are. `onWork` gets the counters before the run.
 * Throws `LimitError`.
 */
export function runOnStructure(
  automaton: DeterministicAutomaton,
  structure: Structure,
  options: RunOptions = {},
  optimisations: Optimisations = DEFAULT_OPTIMISATIONS,
  onWork?: (work: Work) => void,
): RunOutcome {
  const { choice = 'search', count = false } = options;
  if (count && choice !== 'search') throw new InputError('certificates are counted only by the exact search');
  return withPlan(automaton, new Budget(options), (plan) => {
    const work = new Work(plan, plan.bdd.budget);
    onWork?.(work);
    const result = explainingLimit({ advice: (limit) => adviceAtLimit(plan, options, limit) }, () =>
      runPlan(automaton, plan, structure, options, optimisations, options, work),
    );
    return result.verdict === 'stuck' ? { ...result, advice: adviceWhenStuck(plan, result) } : result;
  });
}

/** A run as part of a larger piece of work. `order` is that of the choices, in promised loops too. Throws `LimitError`. */
export function runWithin(
  automaton: DeterministicAutomaton,
  structure: Structure,
  options: RunOptions,
  budget: Budget,
  order = options,
): RunOutcome {
  return withPlan(automaton, budget, (plan) =>
    runPlan(automaton, plan, structure, options, DEFAULT_OPTIMISATIONS, order),
  );
}

/** The exact search, which believes no promise: an accepting run, or null. Throws `LimitError`. */
export function searchStructure(
  automaton: DeterministicAutomaton,
  structure: Structure,
  budget: Budget,
): Run | null {
  const result = runWithin(automaton, structure, { promises: false }, budget);
  return result.verdict === 'accept' ? result.run : null;
}

/** Only whether a greedy run accepts, which spares explaining a stuck one. It believes no promise. */
export function acceptsGreedily(
  automaton: DeterministicAutomaton,
  structure: Structure,
  options: RunOptions,
  budget: Budget,
): boolean {
  return withPlan(automaton, budget, (plan) => {
    const engine = new Engine(plan, worldOf(plan, structure), DEFAULT_OPTIMISATIONS, { isGreedy: true });
    return new GreedyRuns(automaton, engine, styleOf(options)).follow() === null;
  });
}

function styleOf({ choice, seed = 0 }: RunOptions): ChoiceStyle {
  return choice === 'random' ? { random: seededRandom(seed) } : { inDomainOrder: true };
}

function runPlan(
  automaton: DeterministicAutomaton,
  plan: Plan,
  structure: Structure,
  options: RunOptions,
  optimisations: Optimisations,
  order: RunOptions,
  work?: Work,
): RunOutcome {
  const { choice = 'search', count = false, promises = true } = options;
  if (count) checkCountable(plan);
  const style = styleOf(order);
  const deadRegisters = optimisations.deadRegisters && !(count && hasRivalModules(plan));
  const isGreedy = choice !== 'search';
  // A count is of orders, so it can skip none.
  const promised = promises && plan.hasPromises && !count ? style : null;
  const world = worldOf(plan, structure, optimisations.cacheSize);
  const run = (usesProofs: boolean): RunOutcome => {
    const engine = new Engine(
      plan,
      world,
      { ...optimisations, deadRegisters },
      { isGreedy, promised, usesProofs, work },
    );
    return engine.withAssumptions(
      isGreedy ? new GreedyRuns(automaton, engine, style).runOnce() : search(engine, count),
    );
  };
  if (
    !isSmall(world, optimisations) ||
    isGreedy ||
    promised ||
    options.maxStates !== undefined ||
    analysisOf(plan).hasBegun
  )
    return run(true);
  try {
    return run(false);
  } catch (error) {
    if (!(error instanceof ProofsAreDue)) throw error;
    analysisOf(plan).begin();
    return run(true);
  }
}

function search(engine: Engine, counts: boolean): RunOutcome {
  const run = new PackedRun(engine.plan, engine.world);
  if (!engine.search(engine.plan.start, run)) return { verdict: 'reject', ...(counts && { count: 0n }) };
  return { verdict: 'accept', run: run.recorded(), ...(counts && { count: countCertificates(engine) }) };
}
