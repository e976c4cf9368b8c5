/** First-order formulas over inputs and tables, in the form that the planner takes. No variable is bound twice. */
import type { Counting } from '../plan/counting.js';
import type { Site } from '../plan/plan.js';
import type { TupleSet } from '../plan/tables.js';

export interface GoalTerm {
  /** Its place among the values of one query. */
  readonly index: number;
  readonly name: string;
  /** For a parameter: the register that gives it, or past the registers, the monitor. */
  readonly slot?: number;
  /** For a constant: the label or the unary input that it equals, or null for what an empty register holds. */
  readonly constant?: string | null;
  /** For the variable of a quantifier, whose value nobody reads. */
  readonly isAnonymous?: boolean;
}

/** `universe` is the domain and the labels. `contexts` are those for which one quantifier has agendas. */
export type Relation =
  | { readonly kind: 'input'; readonly name: string }
  | { readonly kind: 'table'; readonly set: TupleSet }
  | { readonly kind: 'domain' | 'universe' | 'contexts' };

/** A step of the automaton, with what it writes, in the order of its rules. */
export interface GoalStep {
  readonly site: Site;
  readonly values: readonly GoalTerm[];
}

/** The tuples of a table that match some terms. Null matches any element. */
export interface Pattern {
  readonly set: TupleSet;
  readonly terms: readonly (GoalTerm | null)[];
}

export interface Atom {
  readonly kind: 'atom';
  readonly relation: Relation;
  readonly terms: readonly GoalTerm[];
}

/** A guard variable that is no formula, such as a test with a loop. The machine makes the steps and asks it. */
export interface Call {
  readonly kind: 'call';
  readonly steps: readonly GoalStep[];
  readonly variable: number;
  /** Its answer depends on nothing but these terms and these tuples. */
  readonly terms: readonly GoalTerm[];
  readonly reads: readonly Pattern[];
}

/** A test that depends only on how many values meet each of some goals. */
export interface Count {
  readonly kind: 'count';
  readonly counting: Counting;
  readonly piles: readonly { readonly variable: GoalTerm; readonly body: Goal }[];
  readonly terms: readonly GoalTerm[];
}

export type Literal = Atom | Call | { readonly kind: 'equal'; readonly terms: readonly GoalTerm[] };

export type Goal = { readonly free: readonly GoalTerm[] } & (
  | Literal
  | Count
  | { readonly kind: 'and' | 'or'; readonly parts: readonly Goal[] }
  | { readonly kind: 'not' | 'exists'; readonly body: Goal }
);

export const isVariable = ({ constant }: GoalTerm): boolean => constant === undefined;

export function freeIn(goals: readonly Goal[]): GoalTerm[] {
  return [...new Set(goals.flatMap(({ free }) => free))];
}

export function literal(shape: Literal | Count): Goal {
  return { ...shape, free: [...new Set(shape.terms.filter(isVariable))] };
}

export function junction(kind: 'and' | 'or', parts: readonly Goal[]): Goal {
  return parts.length === 1 ? parts[0] : { kind, parts, free: freeIn(parts) };
}

export function negation(body: Goal): Goal {
  return { kind: 'not', body, free: body.free };
}

export function existential(variable: GoalTerm, body: Goal): Goal {
  return { kind: 'exists', body, free: body.free.filter((other) => other !== variable) };
}

/** The conjuncts, with the variables of their outermost quantifiers set free. */
export function opened(goal: Goal): Goal[] {
  return goal.kind === 'and'
    ? goal.parts.flatMap(opened)
    : goal.kind === 'exists'
      ? opened(goal.body)
      : [goal];
}
