/** The planned queries of an automaton: of a test, of a way through some steps, and of the candidates for a choice. */
import { FALSE, TRUE } from '../decision-diagrams/bdd.js';
import { type Formula, VERUM } from '../logic/formula.js';
import { countingAt } from '../plan/counting.js';
import { horizonsOf, isFlat, isJoin } from '../plan/horizon.js';
import type { Options, Plan, Site } from '../plan/plan.js';
import { tablesOf } from '../plan/tables.js';
import type { Way } from '../proofs/rounds.js';
import type { SymbolicNode } from '../proofs/symbolic.js';
import { type Goal, type GoalStep, type GoalTerm, freeIn, opened } from './goal.js';
import { type Operation, type Quantifier, connected, planTest, wholeScanDepth } from './planner.js';
import { type Origin, type Translation, translated } from './translation.js';

/** With more scans of whole relations inside one another, the search does better, by symmetry and by remembering. */
const MAX_WHOLE_SCANS = 2;

export interface PlannedQuery {
  /** The step that it begins with. */
  readonly site: Site;
  readonly terms: readonly GoalTerm[];
  readonly parameters: readonly GoalTerm[];
  /** A term for each column of the widest table. */
  readonly spare: readonly GoalTerm[];
}

/** Can these steps be made? If so, `test` leaves a value in each of the picks. */
export interface WayQuery extends PlannedQuery {
  readonly steps: readonly GoalStep[];
  readonly picks: readonly GoalTerm[];
  readonly goals: readonly Goal[];
  readonly test: Operation;
}

/** The values for one head of a module, without some that lead nowhere. */
export interface ChoiceQuery extends PlannedQuery {
  /** The picks for the heads before it. */
  readonly earlier: readonly { readonly term: GoalTerm; readonly head: number }[];
  /** What does not depend on the value. */
  readonly precondition: Operation;
  readonly quantifier: Quantifier;
}

/** The first guard of the way is left to the caller. */
export function wayQuery(plan: Plan, { steps, end }: Way, origin: Origin): WayQuery | null {
  return queryOfSteps(plan, steps, origin, (translation, node) => translation.guard(node, end));
}

/** By site, whether a test succeeds that begins with that step. Null if the test is better left to the search. */
export function testQueries(plan: Plan, start: number): Map<Site, WayQuery> | null {
  const { kind, edges } = plan.states[start];
  const counting = countingAt(plan, start);
  if (counting) {
    const [site] = edges[0].sites;
    const query = queryOfSteps(
      plan,
      [],
      { state: start },
      (translation, node) => translation.count(node, counting),
      site,
    );
    return query && new Map([[site, query]]);
  }
  if (kind !== 'forward' || !isFlat(horizonsOf(plan)[start])) return null;
  const queries = new Map<Site, WayQuery>();
  for (const site of edges.flatMap(({ sites }) => sites)) {
    const query = queryOfSteps(plan, [{ guard: TRUE, site }], { state: start }, (translation, node) =>
      translation.canHalt(node, plan.states[site.target], (state) => plan.states[state]),
    );
    if (!query || wholeScanDepth(query.test) > MAX_WHOLE_SCANS) return null;
    queries.set(site, query);
  }
  return queries;
}

/**
 * Looks as far as the horizon if it `looksFar` and that is a join, and else at the next guards. With `rounds`, a step
 * that ends a round is of use whatever follows. Null if it would rule nothing out, or cost too much.
 */
export function choiceQuery(
  plan: Plan,
  site: Site,
  level: number,
  looksFar: boolean,
  rounds: boolean,
): ChoiceQuery | null {
  const horizons = horizonsOf(plan);
  const isFar = looksFar && plan.states[site.source].kind === 'forward' && isJoin(horizons[site.target]);
  const ahead = (state: number, { round }: Site): Options => {
    const { options } = horizons[state];
    const halt = plan.bdd.or(isFar ? options.halt : plan.goesOn(options), rounds ? round : FALSE);
    return { halt, edges: isFar ? options.edges : [] };
  };
  let isTrivial = false;
  const query = queryOfSteps(
    plan,
    [{ guard: TRUE, site }],
    { state: site.source, rounds },
    (translation, node) => {
      const onwards = translation.canHalt(node, ahead(site.target, site), ahead);
      isTrivial = onwards === VERUM;
      return onwards;
    },
  );
  if (isTrivial) return null;
  if (query) {
    const { values } = query.steps[0];
    const firstChoice = site.rules.length - site.choices;
    const earlier = site.rules
      .slice(firstChoice, level)
      .map(({ head }, at) => ({ head, term: values[firstChoice + at] }));
    const bound = [...query.parameters, ...earlier.map(({ term }) => term)];
    const variable = values[level];
    const goals =
      connected(query.goals, new Set(bound)).find((group) => freeIn(group).includes(variable)) ?? [];
    const context = freeIn(goals).filter((term) => bound.includes(term));
    const precondition = planTest(
      query.goals.filter((goal) => !goals.includes(goal)),
      bound,
    );
    if (wholeScanDepth(query.test) <= MAX_WHOLE_SCANS)
      return { ...query, earlier, precondition, quantifier: { variable, context, goals } };
  }
  return isFar ? choiceQuery(plan, site, level, false, rounds) : null;
}

function queryOfSteps(
  plan: Plan,
  steps: Way['steps'],
  origin: Origin,
  ending: (translation: Translation, node: SymbolicNode) => Formula,
  first = steps[0].site,
): WayQuery | null {
  return translated(plan, origin, (translation) => {
    const conditions: Formula[] = [];
    const picks: GoalTerm[] = [];
    let node = translation.root;
    for (const { guard, site } of steps) {
      if (node !== translation.root) conditions.push(translation.guard(node, guard));
      const chosen = translation.picks(site);
      const step = translation.step(node, site, chosen);
      picks.push(...chosen.map(translation.termOf));
      conditions.push(step.condition);
      node = step.node;
    }
    // Not one formula, which could turn out false and so lose the atoms that say where the picks come from.
    const formulas = [...conditions, ending(translation, node)].flatMap((it) =>
      translation.formulas.conjuncts(it),
    );
    const goals = [...new Set(formulas)].flatMap((formula) => opened(translation.goalOf(formula)));
    const made = translation.stepsTo(node);
    const { terms } = translation;
    const parameters = terms.filter(({ slot }) => slot !== undefined);
    const width = Math.max(0, ...tablesOf(plan).sets.map(({ sources }) => sources.length));
    const spare = Array.from({ length: width }, () => translation.newTerm({ name: '_' }));
    return {
      site: first,
      terms,
      parameters,
      spare,
      steps: made,
      picks,
      goals,
      test: planTest(goals, parameters),
    };
  });
}
