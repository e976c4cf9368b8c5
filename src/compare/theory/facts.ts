import type { Condition, Input, QueryAtom, Vocabulary } from '../../core/vocabulary.js';
import { InputError } from '../../support/errors.js';

/** A relation by what it is, not by what a file calls it. */
export type RelationSymbol =
  | { readonly kind: 'register'; readonly name: string; readonly now?: true }
  | { readonly kind: 'input'; readonly name: string }
  | { readonly kind: 'labels'; readonly members: readonly string[] };

export const NOTHING: RelationSymbol = { kind: 'labels', members: [] };

/** A conjunction. `domain` holds the input elements. In a rule, variable 0 is that of the head. */
export type ConjunctiveQuery = readonly {
  readonly relation: RelationSymbol | { readonly kind: 'domain' };
  readonly variables: readonly number[];
}[];

export interface Equality {
  readonly kind: 'equal';
  readonly left: RelationSymbol;
  readonly right: RelationSymbol;
}

/** The step into a state is one of the module with these rules. */
export interface StepFact {
  readonly kind: 'step';
  readonly rules: readonly { readonly head: string; readonly body: ConjunctiveQuery }[];
}

/** A fact that follows from the structure and the registers. */
export type DefinedFact = Equality | StepFact | { readonly kind: 'query'; readonly body: ConjunctiveQuery };

/** What an atom of an automaton means. A `frozen` fact stands for a test with `now`. */
export type Fact =
  DefinedFact | { readonly kind: 'proposition' | 'action' | 'frozen'; readonly name: string };

export function isDefined(fact: Fact): fact is DefinedFact {
  return fact.kind === 'equal' || fact.kind === 'step' || fact.kind === 'query';
}

export function mentionsNow(fact: Fact): boolean {
  return (
    fact.kind === 'equal' && [fact.left, fact.right].some((side) => side.kind === 'register' && side.now)
  );
}

export function relationKey(relation: ConjunctiveQuery[number]['relation']): string {
  return JSON.stringify(relation);
}

export function equality(one: RelationSymbol, other: RelationSymbol): Equality {
  const [left, right] = relationKey(one) <= relationKey(other) ? [one, other] : [other, one];
  return { kind: 'equal', left, right };
}

/** The relations that the states of a model are made of. */
export interface Signature {
  readonly inputs: readonly Input[];
  readonly labels: readonly string[];
  readonly registers: readonly string[];
}

/** The inputs of both lists, once each. */
export function sharedInputs(left: readonly Input[], right: readonly Input[]): Input[] {
  const inputs = new Map(left.map((input) => [input.name, input]));
  for (const input of right) {
    const { name, arity } = inputs.get(input.name) ?? input;
    if (arity !== input.arity) {
      const message = `the input ${name} has arity ${arity} on the left, but ${input.arity} on the right`;
      throw new InputError(message, undefined, 'no structure suits both');
    }
    inputs.set(name, input);
  }
  return [...inputs.values()];
}

/** Translates the names of one vocabulary into facts. */
export class Meanings {
  readonly signature: Signature;
  private readonly relations = new Map<string, RelationSymbol>();
  private readonly actions;
  private readonly propositions;

  constructor(
    { inputs, labels, registers, actions, propositions }: Vocabulary,
    registerName = (register: string): string => register,
  ) {
    this.signature = {
      inputs,
      labels: labels.flatMap(({ members }) => members),
      registers: registers.map(registerName),
    };
    for (const { name } of inputs) this.relations.set(name, { kind: 'input', name });
    for (const name of registers) this.relations.set(name, { kind: 'register', name: registerName(name) });
    for (const { name, members } of labels) {
      this.relations.set(name, { kind: 'labels', members: members.toSorted() });
      for (const member of members) this.relations.set(member, { kind: 'labels', members: [member] });
    }
    this.actions = new Map(actions.map(({ name, rules }) => [name, rules]));
    this.propositions = new Map(propositions.map(({ name, body }) => [name, body]));
  }

  ofCondition(condition: Condition): Fact {
    if (condition.kind === 'proposition') {
      const body = this.propositions.get(condition.name);
      return body
        ? { kind: 'query', body: this.query(body, []) }
        : { kind: 'proposition', name: condition.name };
    }
    const [left, right] = [condition.left, condition.right].map(({ relation, now }): RelationSymbol => {
      const meaning = this.relations.get(relation)!;
      return now && meaning.kind === 'register' ? { ...meaning, now } : meaning;
    });
    return equality(left, right);
  }

  ofAction(name: string): Fact {
    const rules = this.actions.get(name)?.map(({ head, variable, body }) => {
      const isFree = !body.some(({ variables }) => variables.includes(variable));
      const range: ConjunctiveQuery = isFree ? [{ relation: { kind: 'domain' }, variables: [0] }] : [];
      const register = this.relations.get(head) as RelationSymbol & { kind: 'register' };
      return { head: register.name, body: [...this.query(body, [variable]), ...range] };
    });
    if (!rules) return { kind: 'action', name };
    return { kind: 'step', rules: rules.sort((one, other) => (one.head < other.head ? -1 : 1)) };
  }

  private query(body: readonly QueryAtom[], first: readonly string[]): ConjunctiveQuery {
    const names = new Set([...first, ...body.flatMap(({ variables }) => variables)]);
    const numbers = new Map([...names].map((name, number) => [name, number]));
    return body.map(({ relation, variables }) => ({
      relation: this.relations.get(relation)!,
      variables: variables.map((name) => numbers.get(name)!),
    }));
  }
}

/** The relations that a fact reads. */
export function relationsOf(fact: DefinedFact): ConjunctiveQuery[number]['relation'][] {
  if (fact.kind === 'equal') return [fact.left, fact.right];
  const atoms = fact.kind === 'query' ? fact.body : fact.rules.flatMap(({ body }) => body);
  return atoms.map(({ relation }) => relation);
}
