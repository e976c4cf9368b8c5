/**
 * Semi-naive evaluation (F. Bancilhon, 1985), for any first-order goal. There is a version for each occurrence of a
 * table, which starts from one changed tuple.
 *
 * The invariant of all who use them: if the goals were false for some values and have become true, then some tuple has
 * changed whose version emits those values. That holds even if further tuples change before a version is run, as long
 * as the goals stay true and the version is the one for the direction of the change.
 */
import { once } from '../support/once.js';
import { type Goal, type Pattern, type GoalTerm, isVariable, literal, opened } from './goal.js';
import { type Operation, planListing } from './planner.js';

interface Delta extends Pattern {
  readonly isAdded: boolean;
  /** What else holds, of the tables as they are now. */
  readonly goals: readonly Goal[];
  /** While the tuple is as it says, those imply the goal. */
  readonly isExact: boolean;
}

export interface Version extends Pick<Delta, 'set' | 'isAdded' | 'isExact'> {
  /** Where the changed tuple is to be put. */
  readonly row: readonly GoalTerm[];
  /** Most versions are never run, as their tables do not change in that way. */
  readonly listing: () => Operation;
}

/** Lists the versions of a conjunction. `spare` has a term for each column of the widest table. */
export function planVersions(
  goals: readonly Goal[],
  {
    bound,
    wanted,
    spare,
    isLoose,
  }: {
    bound: readonly GoalTerm[];
    wanted: readonly GoalTerm[];
    spare: readonly GoalTerm[];
    isLoose: boolean;
  },
): Version[] {
  return rises({ kind: 'and', parts: goals, free: [] }).map(({ set, terms, isAdded, goals, isExact }) => {
    const isFresh = (term: GoalTerm | null, at: number): term is GoalTerm =>
      term !== null && isVariable(term) && !bound.includes(term) && terms.indexOf(term) === at;
    const row = terms.map((term, at) => (isFresh(term, at) ? term : spare[at]));
    const matches = terms.flatMap((term, at) =>
      term && term !== row[at] ? literal({ kind: 'equal', terms: [row[at], term] }) : [],
    );
    const listing = once(() =>
      planListing([...matches, ...goals], [...bound, ...row], wanted, isLoose || !isExact),
    );
    return { set, isAdded, isExact: isExact && !isLoose, row, listing };
  });
}

/** The changes that can make a goal true. */
function rises(goal: Goal): Delta[] {
  if (goal.kind === 'and')
    return goal.parts.flatMap((part) =>
      beside(
        rises(part),
        goal.parts.filter((other) => other !== part),
      ),
    );
  if (goal.kind === 'or') return goal.parts.flatMap(rises);
  if (goal.kind === 'exists') return rises(goal.body);
  if (goal.kind !== 'not') return changesOf(goal, true);
  return falls(goal.body).map((delta) => ({ ...delta, isExact: goal.body.kind === 'atom' }));
}

/** The changes that can make a goal false. */
export function falls(goal: Goal): Delta[] {
  if (goal.kind === 'or') return goal.parts.flatMap(falls);
  if (goal.kind === 'not') return rises(goal.body);
  if (goal.kind !== 'and' && goal.kind !== 'exists') return changesOf(goal, false);
  // The other conjuncts held before, but only the atoms that come earlier than the first to fall are known to hold still.
  const parts = opened(goal);
  const isFixed = (part: Goal): boolean =>
    part.kind === 'equal' || (part.kind === 'atom' && part.relation.kind !== 'table');
  return parts.flatMap((part, at) => {
    const guards = parts.filter(
      (it, place) => isFixed(it) || (it.kind === 'atom' && (place < at || part.kind !== 'atom')),
    );
    return beside(falls(part), guards);
  });
}

function changesOf(goal: Goal, isAdded: boolean): Delta[] {
  if (goal.kind === 'count')
    return goal.piles
      .flatMap(({ body }) => [...rises(body), ...falls(body)])
      .map((delta) => ({ ...delta, isExact: false }));
  if (goal.kind === 'call')
    return goal.reads.flatMap((pattern) =>
      [true, false].map((isAdded) => ({ ...pattern, isAdded, goals: [], isExact: false })),
    );
  if (goal.kind !== 'atom' || goal.relation.kind !== 'table') return [];
  return [{ set: goal.relation.set, terms: goal.terms, isAdded, goals: [], isExact: true }];
}

function beside(deltas: readonly Delta[], goals: readonly Goal[]): Delta[] {
  return deltas.map((delta) => ({ ...delta, goals: [...delta.goals, ...goals] }));
}
