/**
 * Eager generation of theory lemmas: candidates of up to three literals, some from weakest preconditions.
 * Invariant: a candidate is kept only if the chase refutes it.
 * Cost: cubically many candidates in the number of facts, with at most one chase each.
 */
import type { Budget } from '../../support/budget.js';
import { reachable } from '../../support/graph.js';
import type { FactTable } from './fact-table.js';
import {
  NOTHING,
  type DefinedFact,
  type Equality,
  type RelationSymbol,
  type StepFact,
  equality,
  isDefined,
  mentionsNow,
  relationKey,
  relationsOf,
} from './facts.js';
import { type Law, LawSieve, type FactLiteral, pairs } from './law.js';
import { type Claim, isRealisable } from './realise.js';

/** The laws about one state and the step into it, among the given facts alone. They are cheap to assume. */
export function localLaws(names: readonly string[], facts: FactTable, budget: Budget): Law[] {
  const finder = new LawFinder(names, facts, budget);
  finder.findLocalLaws();
  return finder.sieve.laws;
}

/**
 * Also the laws that link two states. They bring in the facts that a chain of reasoning passes through: all
 * comparisons among relations that are linked, and what a condition says before a copy.
 */
export function allLaws(names: readonly string[], facts: FactTable, budget: Budget): Law[] {
  const finder = new LawFinder(names, facts, budget);
  finder.addIntermediateFacts();
  finder.findLocalLaws();
  finder.findLawsAcrossSteps();
  return finder.sieve.laws;
}

class LawFinder {
  readonly sieve = new LawSieve(
    (law) => !isRealisable(law.map(this.claim, this), this.facts.signature, this.budget),
  );
  private readonly steps: string[];
  private readonly conditions: Set<string>;

  constructor(
    names: readonly string[],
    private readonly facts: FactTable,
    private readonly budget: Budget,
  ) {
    const defined = names.filter((name) => isDefined(facts.fact(name)) && !mentionsNow(facts.fact(name)));
    this.steps = defined.filter((name) => facts.fact(name).kind === 'step');
    this.conditions = new Set(defined.filter((name) => facts.fact(name).kind !== 'step'));
  }

  addIntermediateFacts(): void {
    const steps = this.steps.map((name) => this.fact(name) as StepFact);
    for (const condition of this.conditions) {
      for (const step of steps) {
        const before = weakestPrecondition(this.fact(condition), step);
        if (before) this.conditions.add(this.facts.nameOf(before));
        this.budget.tick();
      }
    }
    const copies = steps.flatMap((step) =>
      [...copiesOf(step)].flatMap(([name, from]) =>
        from ? [equality({ kind: 'register', name }, from)] : [],
      ),
    );
    for (const group of linkedRelations([
      ...this.equalities().map((name) => this.fact(name) as Equality),
      ...copies,
    ])) {
      this.budget.tick(group.length ** 2);
      for (const [one, other] of pairs(group)) this.conditions.add(this.facts.nameOf(equality(one, other)));
    }
  }

  findLocalLaws(): void {
    const all = [...this.conditions, ...this.steps];
    for (const name of all) this.sieve.propose([name, 0]);
    for (const [one, other] of pairs(all)) this.sieve.propose([one, 0], [other, 0]);
    // Transitivity, and equal relations in two propositions.
    for (const link of this.equalities()) {
      for (const [one, other] of pairs([...this.conditions])) {
        if (this.differAtMostBy(link, one, other)) this.sieve.proposeUnder([link, 0], [one, 0], [other, 0]);
      }
    }
  }

  findLawsAcrossSteps(): void {
    for (const condition of this.conditions) {
      // What reads no register never changes.
      this.sieve.propose([condition, 1], [condition, 0]);
      for (const step of this.steps) {
        this.sieve.propose([step, 0], [condition, 1]);
        // Inertia, and what a copy establishes.
        const before = weakestPrecondition(this.fact(condition), this.fact(step) as StepFact);
        if (before) this.sieve.proposeUnder([step, 0], [this.facts.nameOf(before), 1], [condition, 0]);
      }
    }
    for (const link of this.equalities()) {
      for (const [one, other] of pairs(this.steps)) {
        if (this.differAtMostBy(link, one, other)) this.sieve.proposeUnder([link, 1], [one, 0], [other, 0]);
      }
    }
  }

  private fact(name: string): DefinedFact {
    return this.facts.fact(name) as DefinedFact;
  }

  private equalities(): string[] {
    return [...this.conditions].filter((name) => this.fact(name).kind === 'equal');
  }

  /** Do the two read the same relations, once the sides of the equality `link` are taken as one? */
  private differAtMostBy(link: string, one: string, other: string): boolean {
    this.budget.tick(4);
    if (this.fact(one).kind !== this.fact(other).kind) return false;
    const [left, right] = relationsOf(this.fact(link)).map(relationKey);
    const [ones, others] = [one, other].map((name) => {
      const keys = relationsOf(this.fact(name)).map(relationKey);
      return [...new Set(keys.map((key) => (key === left ? right : key)))].sort();
    });
    return ones.includes(right) && ones.join() === others.join();
  }

  private claim({ name, holds, ago }: FactLiteral): Claim {
    return { fact: this.fact(name), holds, at: 2 - ago, other: 1 - ago };
  }
}

/** For each head of a step, the register or label whose one element it gets, or null if it has a choice. */
function copiesOf({ rules }: StepFact): Map<string, RelationSymbol | null> {
  const source = (body: StepFact['rules'][number]['body']): RelationSymbol | null => {
    for (const { relation, variables } of body) {
      const isSingle =
        relation.kind === 'register' || (relation.kind === 'labels' && relation.members.length === 1);
      if (isSingle && variables[0] === 0) return relation;
    }
    return null;
  };
  return new Map(rules.map(({ head, body }) => [head, source(body)]));
}

/** What holds before the step exactly if the condition holds after it. Null if that depends on a choice. */
function weakestPrecondition(condition: DefinedFact, step: StepFact): DefinedFact | null {
  const copies = copiesOf(step);
  const relations = relationsOf(condition);
  if (relations.some((relation) => relation.kind === 'register' && copies.get(relation.name) === null))
    return null;
  const before = relations.map(
    (relation) => (relation.kind === 'register' && copies.get(relation.name)) || relation,
  );
  if (condition.kind !== 'query') return equality(before[0] as RelationSymbol, before[1] as RelationSymbol);
  return {
    kind: 'query',
    body: condition.body.map(({ variables }, at) => ({ relation: before[at], variables })),
  };
}

/** The groups of relations that chains of equalities link. The empty relation joins groups but does not link them. */
function linkedRelations(equalities: readonly Equality[]): RelationSymbol[][] {
  const relations = equalities.flatMap(({ left, right }) => [left, right]);
  const keys = relations.map(relationKey);
  const isEmpty = (at: number): boolean => keys[at] === relationKey(NOTHING);
  const linked = (at: number): number[] =>
    isEmpty(at) ? [] : [at ^ 1, ...[...keys.keys()].filter((other) => keys[other] === keys[at])];
  const seen = new Set<number>();
  return [...keys.keys()].flatMap((start) => {
    if (seen.has(start)) return [];
    const group = reachable([start], linked);
    for (const at of group) seen.add(at);
    return [[...new Map(group.map((at) => [keys[at], relations[at]])).values()]];
  });
}
