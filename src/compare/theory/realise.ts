/**
 * The disjunctive chase, for conjunctive queries with equalities and negation.
 * Invariant: every model of the claims is a model of one of the instances still to be tried.
 * Cost: exponential at worst. The problem includes containment of conjunctive queries, which is NP-complete
 * (Chandra and Merlin, 1977).
 */
import type { Budget } from '../../support/budget.js';
import {
  type Constraint,
  type Repairs,
  compareInputs,
  inputIs,
  inputIsNot,
  isOneOf,
  settle,
} from './constraints.js';
import {
  type DefinedFact,
  type ConjunctiveQuery,
  type RelationSymbol,
  type Signature,
  relationKey,
} from './facts.js';
import { Instance, EMPTY } from './instance.js';

/** A fact holds, or fails, in the state `at`. `other` is the state before a step, or the one that `now` means. */
export interface Claim {
  readonly fact: DefinedFact;
  readonly holds: boolean;
  readonly at: number;
  readonly other: number;
}

/** A structure whose elements are 0 to `size` - 1, and the registers of each state. A string is a label. */
export interface Realisation {
  readonly size: number;
  readonly relations: ReadonlyMap<string, readonly (readonly number[])[]>;
  readonly registers: readonly ReadonlyMap<string, number | string>[];
}

/** Is there a structure, of any size, with register states of which all the claims are true? Exact. */
export function isRealisable(claims: readonly Claim[], signature: Signature, budget: Budget): boolean {
  const chase = new Chase(claims, signature, budget);
  return chase.solve(chase.instance) !== null;
}

/** Null if the claims are realisable; else some of them that are not, of which none can be left out. */
export function unrealisableCore<C extends Claim>(
  claims: readonly C[],
  signature: Signature,
  budget: Budget,
): C[] | null {
  if (isRealisable(claims, signature, budget)) return null;
  let core = [...claims];
  for (let chunk = core.length; chunk > 1;) {
    chunk = Math.ceil(chunk / 2);
    for (let at = 0; at < core.length;) {
      const rest = core.toSpliced(at, chunk);
      if (isRealisable(rest, signature, budget)) at += chunk;
      else core = rest;
    }
  }
  return core;
}

/** A structure that realises the claims, with `states` register states that are as empty as they can be. */
export function realise(
  claims: readonly Claim[],
  states: number,
  signature: Signature,
  budget: Budget,
): Realisation | null {
  const chase = new Chase(claims, signature, budget);
  const solution = chase.solve(chase.instance);
  return solution && chase.realisation(chase.emptied(solution), states);
}

/** The terms of some match of a query in the instance, by variable. */
type Matcher = (instance: Instance) => number[] | null;

/** Relations with few rows first. */
const MATCH_ORDER = { register: 0, labels: 1, input: 2, domain: 3 };
const MAX_TERMS_EMPTIED = 200;
const WORK_PER_CLAIM = 8;

/**
 * Positive queries are written into the instance, and everything else is a constraint on it. An instance maps
 * homomorphically into each of its models, so a negative query that matches on settled terms matches in all of
 * them. The search ends because a repair settles or merges terms, or adds the one witness that a claim needs.
 */
class Chase {
  readonly instance: Instance;
  private readonly constraints: Constraint[] = [];
  /** For each register, its term in each state that a claim speaks of. */
  private readonly values = new Map<string, Map<number, number>>();

  constructor(
    claims: readonly Claim[],
    private readonly signature: Signature,
    private readonly budget: Budget,
  ) {
    this.instance = new Instance(1 + signature.labels.length, budget);
    for (const claim of claims) this.add(claim);
  }

  solve(start: Instance): Instance | null {
    const instances = [start];
    for (let instance; (instance = instances.pop());) {
      const repairs = this.repairs(instance);
      if (!repairs) return instance;
      for (const repair of repairs.toReversed()) {
        const mended = repair === repairs[0] ? instance : instance.copy();
        repair(mended);
        instances.push(mended);
      }
    }
    return null;
  }

  /** Empties the registers whose content does not matter, so that a reader sees only what does. */
  emptied(solution: Instance): Instance {
    const settled = new Set(solution.inDomain.map((term) => solution.find(term)));
    const open = solution.elements().filter((term) => !settled.has(term));
    for (const term of open.slice(0, MAX_TERMS_EMPTIED)) {
      const trial = solution.copy();
      trial.merge(term, EMPTY);
      if (!this.repairs(trial)) solution = trial;
    }
    return solution;
  }

  realisation(instance: Instance, states: number): Realisation {
    const numbers = new Map<number, number>();
    const element = (term: number): number => {
      const root = instance.find(term);
      if (!numbers.has(root)) numbers.set(root, numbers.size);
      return numbers.get(root)!;
    };
    const registers = Array.from({ length: states }, (_, state) => {
      const contents = new Map<string, number | string>();
      for (const register of this.signature.registers) {
        const root = instance.find(this.values.get(register)?.get(state) ?? EMPTY);
        if (root >= instance.constants) contents.set(register, element(root));
        else if (root !== EMPTY) contents.set(register, this.signature.labels[root - 1]);
      }
      return contents;
    });
    instance.elements().forEach(element);
    const relations = this.signature.inputs.map(
      ({ name }) => [name, (instance.tuples.get(name) ?? []).map((tuple) => tuple.map(element))] as const,
    );
    return { size: numbers.size, relations: new Map(relations), registers };
  }

  /** The fewest repairs that some unmet constraint allows, so that a dead end is seen before any branching. */
  private repairs(instance: Instance): Repairs | null {
    this.budget.tick(instance.size + this.constraints.length);
    const settled = new Set(instance.inDomain.map((term) => instance.find(term)));
    const isBroken =
      instance.contradictory ||
      [...settled].some((term) => term < instance.constants) ||
      instance.apart.some(([one, other]) => instance.find(one) === instance.find(other)) ||
      instance.absent.some(([input, term]) => instance.elementsOf(input).has(instance.find(term)));
    if (isBroken) return [];
    const isOpen = (term: number): boolean => term >= instance.constants && !settled.has(term);
    const forced: Repairs[number][] = [];
    let fewest: Repairs | null = null;
    for (const constraint of this.constraints) {
      const repairs = constraint(instance, isOpen);
      if (repairs?.length === 0) return repairs;
      if (repairs?.length === 1) forced.push(repairs[0]);
      else if (repairs && repairs.length < (fewest?.length ?? Infinity)) fewest = repairs;
    }
    return forced.length > 0 ? [(mended) => forced.forEach((repair) => repair(mended))] : fewest;
  }

  private add(claim: Claim): void {
    const { fact, holds, at, other } = claim;
    this.budget.tick(WORK_PER_CLAIM);
    if (fact.kind === 'equal') {
      const [left, right] = [fact.left, fact.right].map((side) => this.operand(side, claim));
      if (left === null || right === null || left === right) {
        const equal = left === right && (left !== null || relationKey(fact.left) === relationKey(fact.right));
        if (equal !== holds) this.instance.contradictory = true;
      } else this.addEquality(left, right, holds);
    } else if (fact.kind === 'query') {
      if (holds) this.assume(fact.body, at);
      else this.forbid([], [this.matcher(fact.body, at)]);
    } else {
      const heads = new Set(fact.rules.map(({ head }) => head));
      const kept = this.signature.registers
        .filter((register) => !heads.has(register))
        .map((register) => [this.value(register, other), this.value(register, at)] as const);
      if (holds) {
        for (const [before, after] of kept) this.instance.merge(before, after);
        for (const { head, body } of fact.rules) this.assume(body, other, this.value(head, at));
      } else {
        const matchers = fact.rules.map(({ head, body }) => this.matcher(body, other, this.value(head, at)));
        this.forbid(kept, matchers);
      }
    }
  }

  private value(register: string, state: number): number {
    if (!this.values.has(register)) this.values.set(register, new Map());
    const terms = this.values.get(register)!;
    if (!terms.has(state)) terms.set(state, this.instance.fresh());
    return terms.get(state)!;
  }

  private label(name: string): number {
    return 1 + this.signature.labels.indexOf(name);
  }

  /** A term, the name of an input, or null for several labels, which no register or input equals. */
  private operand(relation: RelationSymbol, { at, other }: Claim): number | string | null {
    if (relation.kind === 'register') return this.value(relation.name, relation.now ? other : at);
    if (relation.kind === 'input') return relation.name;
    const { members } = relation;
    return members.length > 1 ? null : members.length === 1 ? this.label(members[0]) : EMPTY;
  }

  private addEquality(left: number | string, right: number | string, holds: boolean): void {
    if (typeof left === 'number' && typeof right === 'number') {
      if (holds) this.instance.merge(left, right);
      else this.instance.apart.push([left, right]);
    } else if (typeof left === 'number') this.addEquality(right, left, holds);
    else if (typeof right === 'string') this.constraints.push(compareInputs(left, right, holds));
    else this.constraints.push(holds ? inputIs(left, right) : inputIsNot(left, right));
  }

  /** Writes a match of `body` into the instance. */
  private assume(body: ConjunctiveQuery, state: number, head?: number): void {
    const { instance } = this;
    const terms = head === undefined ? [] : [head];
    for (const { relation, variables } of body) {
      const tuple = variables.map((variable) => (terms[variable] ??= instance.fresh()));
      const [term] = tuple;
      if (relation.kind === 'input') instance.add(relation.name, tuple);
      else if (relation.kind === 'domain') instance.inDomain.push(term);
      else if (relation.kind === 'register') {
        instance.merge(term, this.value(relation.name, state));
        instance.apart.push([term, EMPTY]);
      } else this.constraints.push(isOneOf(term, relation.members.map(this.label, this)));
    }
  }

  /** Requires that some pair differs, or some matcher finds nothing. */
  private forbid(pairs: readonly (readonly [number, number])[], matchers: readonly Matcher[]): void {
    this.constraints.push((instance, isOpen) => {
      if (pairs.some(([one, other]) => instance.find(one) !== instance.find(other))) return null;
      let open: number | undefined;
      for (const matcher of matchers) {
        const match = matcher(instance);
        if (!match) return null;
        open ??= match.find(isOpen);
      }
      return open === undefined ? [] : settle(open, instance);
    });
  }

  private matcher(body: ConjunctiveQuery, state: number, head?: number): Matcher {
    const atoms = body
      .toSorted((one, other) => MATCH_ORDER[one.relation.kind] - MATCH_ORDER[other.relation.kind])
      .map(({ relation, variables }) => ({ variables, rows: this.rows(relation, state) }));
    return (instance) => {
      const extend = (index: number, match: number[]): number[] | null => {
        if (index === atoms.length) return match;
        const { variables, rows } = atoms[index];
        for (const row of rows(instance)) {
          this.budget.tick();
          const extended = [...match];
          const fits = variables.every((variable, column) => {
            const term = instance.find(row[column]);
            return term !== EMPTY && (extended[variable] ??= term) === term;
          });
          const found = fits && extend(index + 1, extended);
          if (found) return found;
        }
        return null;
      };
      return extend(0, head === undefined ? [] : [instance.find(head)]);
    };
  }

  private rows(
    relation: ConjunctiveQuery[number]['relation'],
    state: number,
  ): (instance: Instance) => readonly (readonly number[])[] {
    if (relation.kind === 'input') return (instance) => instance.tuples.get(relation.name) ?? [];
    if (relation.kind === 'domain') return (instance) => instance.elements().map((term) => [term]);
    const terms =
      relation.kind === 'register'
        ? [this.value(relation.name, state)]
        : relation.members.map(this.label, this);
    const rows = terms.map((term) => [term]);
    return () => rows;
  }
}
