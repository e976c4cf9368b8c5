import type { DeterministicAutomaton } from '../automata/deterministic.js';
import type { Run, RunOptions, RunOutcome, Stuck } from '../run/record/result.js';
import { acceptsGreedily, runWithin, searchStructure } from '../run/run-on-structure.js';
import { findStuckRun } from '../run/stuck-run.js';
import type { Structure } from '../structures/structure.js';
import type { Budget } from '../support/budget.js';

/** On this structure one greedy run succeeds, and another is stuck. */
export interface Witness {
  readonly structure: Structure;
  readonly acceptingRun: Run;
  readonly stuckRun: Run;
  readonly stuck: Stuck;
  /** The promises under which `run` can give the wrong verdict on this structure. Absent if none was seen to. */
  readonly broken?: readonly string[];
}

/** What setting up one run costs, in steps. */
const WORK_PER_RUN = 150;
const ORDERS_FOR_PROMISES = 8;

/** Domain order, and then seeded ones. */
function orders(count: number): RunOptions[] {
  return Array.from({ length: count }, (_, seed) => ({ choice: seed === 0 ? 'first' : 'random', seed }));
}

/** Looks for witnesses about one automaton. */
export class WitnessSearch {
  private readonly promisesInTests: boolean;
  private readonly hasPromises: boolean;
  /** The first witness that was passed over. */
  blameless: Witness | undefined;

  constructor(
    private readonly automaton: DeterministicAutomaton,
    promises: { readonly any: boolean; readonly inTests: boolean },
  ) {
    this.hasPromises = promises.any;
    this.promisesInTests = promises.inTests;
  }

  /** By going through every greedy run. */
  exactly(structure: Structure, budget: Budget): { isAccepted: boolean; witness: Witness | null } {
    budget.tick(2 * WORK_PER_RUN);
    const acceptingRun = searchStructure(this.automaton, structure, budget);
    const failure = acceptingRun && findStuckRun(this.automaton, structure, budget);
    const witness = failure
      ? { structure, acceptingRun, stuckRun: failure.run, stuck: failure.stuck }
      : this.inTests(structure, acceptingRun, budget);
    return { isAccepted: acceptingRun !== null, witness };
  }

  /** By a few greedy runs, which need no exact search outside tests. */
  bySampling(structure: Structure, count: number, budget: Budget): Witness | null {
    const found = new Map<boolean, RunOptions>();
    for (const order of orders(count)) {
      budget.tick(WORK_PER_RUN);
      found.set(acceptsGreedily(this.automaton, structure, order, budget), order);
      if (found.size < 2) continue;
      const [good, bad] = [true, false].map((accepts) =>
        this.run(structure, { ...found.get(accepts), promises: false }, budget),
      );
      return pair(structure, good, bad);
    }
    return null;
  }

  /** A term with promises is asked above all whether it keeps them, so a witness that breaks none is passed over. */
  preferred(found: Witness | null | undefined, budget: Budget): Witness | null {
    const witness = found && this.withBlame(found, budget);
    if (!witness || !this.hasPromises || witness.broken) return witness ?? null;
    this.blameless ??= witness;
    return null;
  }

  /** Says which promises a witness breaks. The choice that goes wrong may be one that nobody promised. */
  withBlame(witness: Witness, budget: Budget): Witness {
    for (const order of orders(this.hasPromises && !witness.broken ? ORDERS_FOR_PROMISES : 0)) {
      const { verdict, assuming } = this.run(
        witness.structure,
        { ...order, choice: 'search' },
        budget,
        order,
      );
      if (verdict === 'reject') return { ...witness, broken: assuming };
    }
    return witness;
  }

  /** Where no run goes wrong by its own choices, one may by those that a promise lets a test commit to. */
  private inTests(structure: Structure, acceptingRun: Run | null, budget: Budget): Witness | null {
    for (const order of orders(this.promisesInTests ? ORDERS_FOR_PROMISES : 0)) {
      const believing = this.run(structure, order, budget);
      if (!believing.assuming || (believing.verdict === 'accept') === (acceptingRun !== null)) continue;
      const witness = acceptingRun
        ? pair(structure, { verdict: 'accept', run: acceptingRun }, believing)
        : pair(structure, believing, this.run(structure, { ...order, promises: false }, budget));
      return witness && { ...witness, broken: believing.assuming };
    }
    return null;
  }

  private run(structure: Structure, options: RunOptions, budget: Budget, order = options): RunOutcome {
    budget.tick(WORK_PER_RUN);
    return runWithin(this.automaton, structure, options, budget, order);
  }
}

function pair(structure: Structure, good: RunOutcome, bad: RunOutcome): Witness | null {
  if (good.verdict !== 'accept' || bad.verdict !== 'stuck') return null;
  return { structure, acceptingRun: good.run, stuckRun: bad.run, stuck: bad.stuck };
}
