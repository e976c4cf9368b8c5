/** The queries by which a confluent loop is evaluated semi-naively. */
import { FALSE, TRUE } from '../decision-diagrams/bdd.js';
import { historyOf } from '../plan/history.js';
import type { Loop } from '../plan/loops.js';
import type { Plan, Site } from '../plan/plan.js';
import type { TupleSet } from '../plan/tables.js';
import type { Confluence } from '../proofs/confluent.js';
import type { Rounds, Way } from '../proofs/rounds.js';
import { once } from '../support/once.js';
import { freeIn } from './goal.js';
import { type Operation, connected, planListing, planTest, wholeScanDepth } from './planner.js';
import { type WayQuery, wayQuery } from './queries.js';
import { type Version, falls, planVersions } from './versions.js';

/** One way through a round. */
export interface RoundQuery extends WayQuery {
  /** Emits the picks of the rounds that are due. Of those that differ only in what `recheck` ignores, one is enough. */
  readonly listing: Operation;
  readonly versions: readonly Version[];
  /** Whether picks that were due still are, after other rounds. It tests only what those can undo. */
  readonly recheck: Operation;
  /** The whole test, for what a version emits that is not exact. It finds the picks that `recheck` ignores. */
  readonly check: () => Operation;
}

export interface Saturated {
  readonly loop: Loop;
  /** The states from which the rounds begin as they do at the head, each with the guard under which they do. */
  readonly entries: ReadonlyMap<number, number>;
  /** The first that has a round under its guard is the one to take. */
  readonly ways: readonly {
    /** Which of the loop's first moves it begins with, and by entry, that move's site. */
    readonly move: number;
    readonly firstSites: ReadonlyMap<number, Site>;
    readonly guard: number;
    readonly query: RoundQuery;
    /** The ways that its round can make due. */
    readonly wakes: number[];
  }[];
  /** The guard variables that are false once no way has a round. */
  readonly lookAheads: readonly number[];
  /** Can the rounds add to this table, or remove from it? */
  readonly canChange: (set: TupleSet, isAdded: boolean) => boolean;
}

/**
 * Null if a way is too large to plan, or reads something that the rounds change and that is no table. If `isOrdered`,
 * the rounds must be found in the order of a greedy run.
 */
export function asSaturated(
  plan: Plan,
  proof: Confluence & { rounds: Rounds },
  isOrdered: boolean,
): Saturated | null {
  const { loop } = proof.rounds;
  const history = historyOf(plan);
  if (!proof.ways) return null;
  const sites = proof.ways.flatMap(({ steps }) => steps.map(({ site }) => site));
  const written = new Set(sites.flatMap(({ rules }) => rules.map(({ head }) => head)));
  const isFixed = (slot: number): boolean => slot < plan.vocabulary.registers.length && !written.has(slot);
  const canChange = changesBy(plan, sites);
  const movesAs = (state: number): boolean => {
    const { halt, edges } = plan.states[state];
    return loop.firstMoves.every(
      ({ target, action, guard }) =>
        plan.bdd.and(halt, guard) === FALSE &&
        edges.some((it) => it.target === target && it.action === action && it.guard === guard),
    );
  };
  const entries = new Map<number, number>();
  for (const state of new Set(proof.beginnings.flatMap(({ edge }) => edge.sites.map(({ source }) => source))))
    if (loop.endAt(state) !== FALSE) entries.set(state, loop.endAt(state));
    else if (movesAs(state)) entries.set(state, TRUE);
  const heads = [...entries.keys()];

  const ways: Saturated['ways'][number][] = [];
  for (const way of proof.ways) {
    const [{ site }] = way.steps;
    const move = loop.firstMoves.findIndex(({ sites }) => sites.includes(site));
    const { action, target, guard, sites } = loop.firstMoves[move];
    const siteIn = (state: number): Site =>
      plan.states[state].edges.find((it) => it.target === target && it.action === action)!.sites[
        sites.indexOf(site)
      ];
    const firstSites = new Map(heads.map((state) => [state, siteIn(state)]));
    const ofWay = wayQuery(plan, way, {});
    if (!ofWay?.parameters.every(({ slot }) => isFixed(slot!))) return null;
    if (isOrdered && ![...firstSites.values()].every((first) => isOneRound(plan, way, first))) return null;
    const query = roundQuery(ofWay, canChange, isOrdered);
    if (!query) return null;
    ways.push({ move, firstSites, guard: proof.trials?.guards[move] ?? guard, query, wakes: [] });
  }
  const readers = new Map<TupleSet, Set<number>>();
  for (const [at, { query }] of ways.entries())
    for (const { set } of query.versions) readers.set(set, (readers.get(set) ?? new Set<number>()).add(at));
  for (const { query, wakes } of ways) {
    const writes = history.triggeredByAny(query.steps.map(({ site }) => site));
    wakes.push(
      ...new Set(
        [...readers].flatMap(([set, its]) => (history.mayChange(set.monitor, writes) ? [...its] : [])),
      ),
    );
  }
  return ways.length > 0
    ? { loop, entries, ways, lookAheads: proof.trials?.lookAheads ?? [], canChange }
    : null;
}

export function changesBy(plan: Plan, sites: readonly Site[]): Saturated['canChange'] {
  const history = historyOf(plan);
  const triggered = history.triggeredByAny(sites);
  return ({ monitor }, isAdded) =>
    history.mayChange(monitor, triggered) &&
    (isAdded ||
      (!history.monitors[monitor].onlyGrows && sites.some((site) => history.mayRemove(monitor, site))));
}

/** Does a greedy run commit just where the way ends, and have no module of `any` to choose on it? */
function isOneRound({ bdd, states }: Plan, { steps, end }: Way, first: Site): boolean {
  return steps.every(({ site }, at) => {
    const { round, source, transition } = at === 0 ? first : site;
    const commitsAtEnd =
      at === steps.length - 1 ? bdd.implies(end, round) : bdd.and(round, steps[at + 1].guard) === FALSE;
    return commitsAtEnd && states[source].edges[transition].sites.length === 1;
  });
}

/** If `isOrdered`, all picks are listed. Null if that would take scans which the rounds do not need. */
function roundQuery(
  query: WayQuery,
  canChange: Saturated['canChange'],
  isOrdered: boolean,
): RoundQuery | null {
  const { goals, parameters, picks, spare } = query;
  // Only picks are kept, so what another variable ties together is tested again together.
  const fragile = connected(goals, new Set([...parameters, ...picks]))
    .filter((group) => group.flatMap(falls).some(({ set, isAdded }) => canChange(set, isAdded)))
    .flat();
  const needed = freeIn(fragile).filter((term) => picks.includes(term));
  const wanted = isOrdered ? picks : needed;
  const listing = planListing(goals, parameters, wanted, false);
  if (
    isOrdered &&
    wholeScanDepth(listing, true) > wholeScanDepth(planListing(goals, parameters, needed, false), true)
  )
    return null;
  return {
    ...query,
    listing,
    versions: planVersions(goals, { bound: parameters, wanted, spare, isLoose: false }),
    recheck: planTest(fragile, [...parameters, ...wanted]),
    check: once(() => planTest(goals, [...parameters, ...wanted])),
  };
}
