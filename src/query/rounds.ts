/** The queries by which a confluent loop is evaluated semi-naively. */
import { historyOf } from '../plan/history.js';
import { livenessOf } from '../plan/liveness.js';
import type { Plan, Site } from '../plan/plan.js';
import { type TupleSet, tablesOf } from '../plan/tables.js';
import type { Way } from '../proofs/rounds.js';
import { freeIn } from './goal.js';
import { type Operation, planListing, planTest, wholeScanDepth } from './planner.js';
import { type WayQuery, wayQuery } from './queries.js';
import { type Version, falls, planVersions } from './versions.js';

/** One way through a round. */
export interface RoundQuery extends WayQuery {
  /** Emits the picks of the rounds that are due, though of those that differ only in what `recheck` ignores, maybe just one. */
  readonly listing: Operation;
  readonly versions: readonly Version[];
  /** Can the rounds change this table? The versions of the others serve a run that comes back to the loop. */
  readonly changes: (set: TupleSet) => boolean;
  /** Whether picks that were due still are, after other rounds. It tests only what those can undo. */
  readonly recheck: Operation;
  /** The whole test, for what a version emits that is not exact. It finds the picks that `recheck` ignores. */
  readonly check: Operation;
}

/**
 * Null if a way reads something other than a table that the rounds change, or is too large to plan. If `isOrdered`, all
 * picks are listed, unless that would take scans which the rounds do not need.
 */
export function roundQueries(plan: Plan, ways: readonly Way[], isOrdered: boolean): RoundQuery[] | null {
  const sites = ways.flatMap(({ steps }) => steps.map(({ site }) => site));
  if (sites.some(({ target }) => livenessOf(plan).of(target).steps.length > 0)) return null;
  const written = new Set(sites.flatMap(({ rules }) => rules.map(({ head }) => head)));
  const canChange = changesBy(plan, sites);

  const queries: RoundQuery[] = [];
  for (const way of ways) {
    const query = wayQuery(plan, way, {});
    const isFixed = (slot: number): boolean => slot < plan.vocabulary.registers.length && !written.has(slot);
    if (!query?.parameters.every(({ slot }) => isFixed(slot!))) return null;
    const { goals, parameters, picks, spare } = query;
    const fragile = goals.filter((goal) => falls(goal).some(({ set, isAdded }) => canChange(set, isAdded)));
    const isOpen = (term: (typeof picks)[number]): boolean =>
      !parameters.includes(term) && !picks.includes(term);
    // A variable that is no pick is not kept, so all that it is tied to must be tested again with it.
    for (const goal of fragile)
      fragile.push(
        ...goals.filter(
          (it) => !fragile.includes(it) && it.free.some((term) => isOpen(term) && goal.free.includes(term)),
        ),
      );
    const needed = freeIn(fragile).filter((term) => picks.includes(term));
    const wanted = isOrdered ? picks : needed;
    const listing = planListing(goals, parameters, wanted, false);
    if (
      isOrdered &&
      wholeScanDepth(listing, true) > wholeScanDepth(planListing(goals, parameters, needed, false), true)
    )
      return null;
    queries.push({
      ...query,
      listing,
      versions: planVersions(goals, { bound: parameters, wanted, spare, isLoose: false }),
      changes: (set) => canChange(set, true),
      recheck: planTest(fragile, [...parameters, ...wanted]),
      check: planTest(goals, [...parameters, ...wanted]),
    });
  }
  return queries;
}

/** Can these steps add a tuple to a set, or remove one? */
export function changesBy(plan: Plan, sites: readonly Site[]): (set: TupleSet, isAdded: boolean) => boolean {
  const history = historyOf(plan);
  const triggered = sites.reduce((mask, site) => mask | history.triggered(site), 0n);
  return (set, isAdded) => {
    const monitor = tablesOf(plan).parts.findIndex((parts) => parts?.some((part) => part.set === set));
    const { writes, onlyGrows } = history.monitors[monitor];
    return (isAdded || !onlyGrows) && (!writes || history.among(monitor, triggered).length > 0);
  };
}
