/** Where a proof about a loop fails for the sake of another loop. */
import { historyOf } from '../plan/history.js';
import { livenessOf } from '../plan/liveness.js';
import { type Loop, loopsOf } from '../plan/loops.js';
import type { Plan } from '../plan/plan.js';
import { reachable } from '../support/graph.js';
import { analysisOf } from './analysis.js';
import type { Gap } from './argument.js';

export interface Cause {
  readonly loop: Loop;
  /** Where it is, and why that matters. */
  readonly reason: string;
}

/**
 * Null unless the gap is why the loop has no proof, and it has another loop within its rounds, or in a test that
 * they affect.
 */
export function causeOf(plan: Plan, loop: Loop, gap: Gap): Cause | null {
  const analysis = analysisOf(plan);
  if (gap !== analysis.ofLoop(loop)) return null;
  const inner = loopsOf(plan).loops.find(({ outer }) => outer === loop);
  if (inner)
    return {
      loop: inner,
      reason:
        'inside its rounds: a loop that chooses, and has another inside, has a proof only if it is keyed',
    };

  const history = historyOf(plan);
  const sites = analysis.sitesIn(loop);
  const triggered = history.triggeredByAny(sites);
  const isChanged = (monitor: number): boolean => history.mayChange(monitor, triggered);
  const asked = sites
    .flatMap(({ source, transition }) => plan.bdd.support(plan.states[source].edges[transition].guard))
    .map((variable) => plan.lookStart(variable))
    .filter((start) => start >= 0);
  // Tests within tests count too.
  const [found] = reachable(asked, (state) => plan.dependencies(state)).flatMap((state) => {
    const met = loopsOf(plan).loopOf[state];
    return met && livenessOf(plan).of(state).parents.some(isChanged) ? [met] : [];
  });
  const reason =
    'inside a test: the prover knows nothing of such a test, and this one reads a table that the rounds change';
  return found ? { loop: found, reason } : null;
}
