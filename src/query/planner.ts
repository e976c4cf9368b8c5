/**
 * Lowers a conjunction of goals to nested loops that bind one variable at a time. The order comes from what is bound,
 * whatever order the term had, and needs no structure. Parts that share no open variable are decided one by one.
 */
import {
  type Atom,
  type Count,
  type Goal,
  type Literal,
  type GoalTerm,
  freeIn,
  isVariable,
  literal,
  opened,
} from './goal.js';

/** The values of `variable` for which the goals can be met, given those of `context`. */
export interface Quantifier {
  readonly variable: GoalTerm;
  readonly context: readonly GoalTerm[];
  readonly goals: readonly Goal[];
  /** All of them are wanted, and not just one. */
  readonly isCounted?: true;
}

/** Each part emits the values of one quantifier, and the numbers of those decide. */
export interface Tally {
  readonly kind: 'tally';
  readonly counting: Count['counting'];
  readonly quantifiers: readonly Quantifier[];
  readonly parts: readonly Operation[];
}

/** True for the first value that makes its body true. The values come from one column, given those before it. */
export interface Scan {
  readonly kind: 'scan';
  readonly atom: Atom;
  /** The atom's columns: those that are bound, the one that is scanned, and the rest. */
  readonly order: readonly number[];
  readonly boundCount: number;
  readonly body: Operation;
  /** Set if the scan only asks whether there is a value. */
  readonly quantifier: Quantifier | null;
}

/** Each is true or false. `let` is true, and `emit` is false, so that the scans around it go on. */
export type Operation =
  | Literal
  | Scan
  | Tally
  | { readonly kind: 'all' | 'any'; readonly parts: readonly Operation[] }
  | { readonly kind: 'not'; readonly body: Operation }
  | { readonly kind: 'let'; readonly variable: GoalTerm; readonly value: GoalTerm }
  | { readonly kind: 'emit' };

/** Is there a way to meet the goals? If so, the variables of their outermost quantifiers are left with one. */
export function planTest(goals: readonly Goal[], bound: readonly GoalTerm[]): Operation {
  return new Planner(false).plan(goals, new Set(bound), null);
}

/**
 * Emits, at least once, each tuple of values for `wanted` with which the goals can be met. If `isLoose`, it emits
 * more, as it tests only literals.
 */
export function planListing(
  goals: readonly Goal[],
  bound: readonly GoalTerm[],
  wanted: readonly GoalTerm[],
  isLoose: boolean,
): Operation {
  return new Planner(isLoose).plan(goals, new Set(bound), wanted);
}

/** Does a listing come to each value of its one variable just once? */
export function emitsOnce(operation: Operation, variable: GoalTerm): boolean {
  if (operation.kind === 'all') return emitsOnce(operation.parts.at(-1)!, variable);
  if (operation.kind !== 'scan') return operation.kind === 'emit';
  return operation.atom.terms[operation.order[operation.boundCount]] === variable;
}

export function partsOf(operation: Operation): readonly Operation[] {
  return 'parts' in operation ? operation.parts : 'body' in operation ? [operation.body] : [];
}

export function hasCall(operation: Operation): boolean {
  return operation.kind === 'call' || partsOf(operation).some(hasCall);
}

/** Does it go through a whole relation, which no variable narrows? */
export function isWhole({ atom, order, boundCount }: Scan): boolean {
  return (
    atom.relation.kind !== 'contexts' && !order.slice(0, boundCount).some((at) => isVariable(atom.terms[at]))
  );
}

/** The most such scans inside one another. With `onlyListings`, those that stop at their first value do not count. */
export function wholeScanDepth(operation: Operation, onlyListings = false): number {
  const inner = Math.max(0, ...partsOf(operation).map((part) => wholeScanDepth(part, onlyListings)));
  return (
    inner + Number(operation.kind === 'scan' && isWhole(operation) && !(onlyListings && operation.quantifier))
  );
}

/** Each split of a disjunction plans the other conjuncts again. */
const MAX_SPLITS = 64;

/** An equality costs 0, and a scan that a variable narrows costs 1 for each column left. */
const COST_OF_WHOLE_SCAN = { contexts: 100, table: 200, input: 300, domain: 400, universe: 500 };

const RANKS: Partial<Record<Operation['kind'], number>> = { scan: 1, tally: 2, call: 3 };

/** A way to bind a variable: by an equality or an atom, or in each branch of a disjunction. */
interface Move {
  readonly goal: Goal;
  readonly variable?: GoalTerm;
  readonly cost: number;
}

type Bound = ReadonlySet<GoalTerm>;

const isBound = (term: GoalTerm, bound: Bound): boolean => !isVariable(term) || bound.has(term);

class Planner {
  private splits = 0;

  constructor(private readonly isLoose: boolean) {}

  /** `wanted` is null for a test. */
  plan(goals: readonly Goal[], bound: Bound, wanted: readonly GoalTerm[] | null): Operation {
    const open = wanted?.filter((term) => !bound.has(term)) ?? [];
    const groups = connected(withoutImplied(goals.flatMap(opened), bound, open), bound);
    const isWanted = (group: Goal[]): boolean => freeIn(group).some((term) => open.includes(term));
    const tests = groups
      .filter((group) => !isWanted(group))
      .map((group) => this.test(group, bound))
      .filter((test) => !this.isLoose || rank(test) === 0)
      .sort((one, other) => rank(one) - rank(other));
    if (open.length > 0) return all([...tests, this.bind(groups.filter(isWanted).flat(), bound, open)]);
    return all(wanted ? [...tests, { kind: 'emit' }] : tests);
  }

  private test(group: readonly Goal[], bound: Bound): Operation {
    const [goal] = group;
    if (!goal.free.every((term) => bound.has(term))) return this.bind(group, bound, null);
    // Under a negation, to test less would be to emit less.
    const exact = this.isLoose ? new Planner(false) : this;
    if (goal.kind === 'not') return { kind: 'not', body: exact.plan([goal.body], bound, null) };
    if (goal.kind === 'count') return tally(goal);
    if (goal.kind !== 'or') return goal as Literal;
    return { kind: 'any', parts: goal.parts.map((part) => exact.plan([part], bound, null)) };
  }

  private bind(goals: readonly Goal[], bound: Bound, wanted: readonly GoalTerm[] | null): Operation {
    const useful = wanted && linked(goals, wanted);
    // What is bound before them multiplies the work for these.
    const preferred = wanted ?? freeIn(goals.filter(isCall));
    const unbound = wanted?.[0] ?? freeIn(goals).find((term) => !bound.has(term))!;
    const anything = literal({ kind: 'atom', relation: { kind: 'universe' }, terms: [unbound] });
    const { goal, variable } = this.cheapest([...goals, anything], bound, preferred, useful)!;
    const others = goals.filter((other) => other !== goal);
    if (goal.kind === 'or') {
      this.splits += goal.parts.length;
      return { kind: 'any', parts: goal.parts.map((part) => this.plan([part, ...others], bound, wanted)) };
    }

    const { terms } = goal as Literal;
    const known = [...terms.keys()].filter((at) => isBound(terms[at], bound));
    const isMet = known.length === terms.length - 1;
    const body = this.plan(isMet ? others : goals, new Set([...bound, variable!]), wanted);
    if (goal.kind !== 'atom')
      return all([{ kind: 'let', variable: variable!, value: terms[known[0]] }, body]);
    const context = freeIn(goals).filter((term) => bound.has(term));
    return {
      kind: 'scan',
      atom: goal,
      order: [...new Set([...known, terms.indexOf(variable!), ...terms.keys()])],
      boundCount: known.length,
      body,
      quantifier: wanted ? null : { variable: variable!, context, goals },
    };
  }

  private cheapest(
    goals: readonly Goal[],
    bound: Bound,
    preferred: readonly GoalTerm[],
    useful: Bound | null,
  ): Move | null {
    const movesOf = (goal: Goal): Move[] => {
      const open = goal.free.filter((term) => !bound.has(term));
      if (goal.kind === 'or' && open.length > 0 && this.splits < MAX_SPLITS) {
        const costs = goal.parts.map(
          (part) => this.cheapest(opened(part), bound, preferred, useful)?.cost ?? Infinity,
        );
        const cost = Math.max(...costs) + 0.01;
        // Each branch would make the calls again, which is worse than to scan the domain for one variable.
        return open.length === 1 && cost >= COST_OF_WHOLE_SCAN.table && goals.some(isCall)
          ? []
          : [{ goal, cost }];
      }
      if (goal.kind === 'equal' && open.length === 1) return [{ goal, variable: open[0], cost: 0 }];
      if (goal.kind !== 'atom') return [];
      const { kind } = goal.relation;
      const isNarrowed = open.length < goal.free.length;
      // An input has its rows side by side, and needs no index to be kept up to date.
      const cost = isNarrowed ? open.length + (kind === 'input' ? 0 : 0.2) : COST_OF_WHOLE_SCAN[kind];
      return open
        .filter((variable) => !useful || useful.has(variable))
        .map((variable) => ({ goal, variable, cost: cost - (preferred.includes(variable) ? 0.1 : 0) }));
    };
    return goals
      .flatMap(movesOf)
      .reduce<Move | null>((best, it) => (!best || it.cost < best.cost ? it : best), null);
  }
}

function tally({ counting, piles }: Count): Tally {
  const quantifiers = piles.map(({ variable, body }): Quantifier => {
    const context = body.free.filter((term) => term !== variable);
    return { variable, context, goals: opened(body), isCounted: true };
  });
  const parts = quantifiers.map(({ goals, context, variable }) =>
    planListing(goals, context, [variable], false),
  );
  return { kind: 'tally', counting, quantifiers, parts };
}

function isCall(goal: Goal): boolean {
  return goal.kind === 'call' || (goal.kind === 'not' && isCall(goal.body));
}

function all(operations: readonly Operation[]): Operation {
  const parts = operations.flatMap((it) => (it.kind === 'all' ? it.parts : [it]));
  return parts.length === 1 ? parts[0] : { kind: 'all', parts };
}

/** Literals are tested first, and counts and calls last. */
function rank(operation: Operation): number {
  return Math.max(RANKS[operation.kind] ?? 0, ...partsOf(operation).map(rank));
}

/** Groups the goals that open variables link. */
export function connected(goals: readonly Goal[], bound: Bound): Goal[][] {
  let groups: Goal[][] = [];
  for (const goal of goals) {
    const touches = (group: Goal[]): boolean =>
      group.some(({ free }) => free.some((term) => !bound.has(term) && goal.free.includes(term)));
    groups = [...groups.filter((group) => !touches(group)), [...groups.filter(touches).flat(), goal]];
  }
  return groups;
}

/** The variables that can help to find `wanted`, as atoms and equalities lead from them to those. */
function linked(goals: readonly Goal[], wanted: readonly GoalTerm[]): Set<GoalTerm> {
  const linksOf = (goal: Goal): (readonly GoalTerm[])[] =>
    goal.kind === 'or'
      ? goal.parts.flatMap(opened).flatMap(linksOf)
      : goal.kind === 'atom' || goal.kind === 'equal'
        ? [goal.free]
        : [];
  const links = goals.flatMap(linksOf);
  const found = new Set(wanted);
  for (const term of found)
    for (const link of links) if (link.includes(term)) link.forEach((it) => found.add(it));
  return found;
}

/** An input's elements are in the domain, and `E(x, _)` says nothing beside `E(x, y)`. */
function withoutImplied(goals: readonly Goal[], bound: Bound, wanted: readonly GoalTerm[]): Goal[] {
  const kept = [...goals];
  const isIdle = (term: GoalTerm): boolean =>
    term.isAnonymous === true &&
    !bound.has(term) &&
    !wanted.includes(term) &&
    kept.flatMap((goal) => ('terms' in goal ? goal.terms : goal.free)).filter((it) => it === term).length ===
      1;
  const implies = (one: Goal, other: Goal): boolean => {
    if (one === other || one.kind !== 'atom' || other.kind !== 'atom' || one.relation.kind !== 'input')
      return false;
    if (other.relation.kind === 'domain') return one.terms.includes(other.terms[0]);
    const isAlike = other.relation.kind === 'input' && other.relation.name === one.relation.name;
    return isAlike && other.terms.every((term, at) => term === one.terms[at] || isIdle(term));
  };
  for (const goal of goals)
    if (kept.some((other) => implies(other, goal))) kept.splice(kept.indexOf(goal), 1);
  return kept;
}
