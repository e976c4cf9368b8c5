/** `E(x, y)` in a rule's body. The relation is an input, a label set, a label or a register. */
export interface QueryAtom {
  readonly relation: string;
  /** Each `_` has become a name that occurs nowhere else in the rule. */
  readonly variables: readonly string[];
}

/** `head(variable) <- body`. */
export interface Rule {
  readonly head: string;
  readonly variable: string;
  readonly body: readonly QueryAtom[];
}

/** A module, with its parameters filled in. Abstract if it has no `rules`. */
export interface Action {
  /** As the user would write it: `Step`, `Copy(Reach'; Reach)`. One instance has one name. */
  readonly name: string;
  readonly rules?: readonly Rule[];
}

/** A proposition module, with its parameters filled in. Abstract if it has no `body`. */
export interface Proposition {
  readonly name: string;
  readonly body?: readonly QueryAtom[];
}

export interface Input {
  readonly name: string;
  readonly arity: number;
}

/** `labels Bit { Zero, One }`. */
export interface LabelSet {
  readonly name: string;
  readonly members: readonly string[];
}

/** What the names in a term or an automaton stand for. Plain data, stored as it is in automaton files. */
export interface Vocabulary {
  readonly inputs: readonly Input[];
  readonly labels: readonly LabelSet[];
  readonly registers: readonly string[];
  /** Every action declared without parameters, and the instances that the term uses: what `any` ranges over. */
  readonly actions: readonly Action[];
  /** Every proposition declared without parameters, and the instances that the term uses. */
  readonly propositions: readonly Proposition[];
}

/** One side of a comparison: a unary relation. Only a register is ever marked `now`. */
export interface Operand {
  readonly relation: string;
  readonly now: boolean;
}

/** A fact about one state. */
export type Condition =
  | { readonly kind: 'proposition'; readonly name: string }
  | { readonly kind: 'equal'; readonly left: Operand; readonly right: Operand };

/** The condition, or its negation, as the user would write it. */
export function conditionText(condition: Condition, negated = false): string {
  if (condition.kind === 'proposition') return (negated ? '~' : '') + condition.name;
  const side = ({ relation, now }: Operand): string => (now ? `now ${relation}` : relation);
  return `${side(condition.left)} ${negated ? '!=' : '='} ${side(condition.right)}`;
}

/**
 * The same text for just those conditions that differ at most in the order of their sides. That of a proposition
 * is its name, in which ` = ` cannot occur. The sides are quoted, as a name in a file may begin or end with `=`.
 */
export function conditionKey(condition: Condition): string {
  if (condition.kind === 'proposition') return condition.name;
  const side = ({ relation, now }: Operand): string => (now ? 'now ' : '') + JSON.stringify(relation);
  return [side(condition.left), side(condition.right)].sort().join(' = ');
}

export function readsNow(condition: Condition): boolean {
  return condition.kind === 'equal' && (condition.left.now || condition.right.now);
}
