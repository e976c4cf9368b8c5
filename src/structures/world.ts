import type { Action, Condition, Operand, Proposition, Vocabulary } from '../core/vocabulary.js';
import type { Budget } from '../support/budget.js';
import { InputError } from '../support/errors.js';
import { type Answers, EMPTY, Query, type QueryContext, type Registers } from './query.js';
import { RelationIndex, sortedHas } from './relation-index.js';
import type { Relation, Structure } from './structure.js';

export { EMPTY, type Registers };

/** An element in a file: its name, or `{label}` for a label that an input element's name hides. */
export type ElementName = string | { readonly label: string };

/** What a register would have to hold to equal a relation of two elements or more. */
export const NO_ELEMENT = -2;

/** About how many integers a cache may hold. It is then emptied. */
export const CACHE_SIZE = 1 << 24;

export interface CompiledRule {
  readonly head: number;
  readonly query: Query;
}

/** Decides a condition. `frozen` is the state that `now` refers to. */
export type Test = (registers: Registers, frozen: Registers) => boolean;

/**
 * A vocabulary's meaning on one structure, whose relations are named as the inputs are. Labels are the
 * elements after the input domain. Modules are compiled, and inputs looked for, on first use.
 */
export class World implements QueryContext {
  /** The number of elements, labels included. */
  readonly universe: number;
  private readonly labels: string[];
  private readonly relations = new Map<string, Relation>();
  private readonly registers: Map<string, number>;
  private readonly actions: Map<string, Action>;
  private readonly propositions: Map<string, Proposition>;
  private readonly indexes = new Map<string, RelationIndex>();
  private readonly compiledRules = new Map<string, CompiledRule[]>();
  private readonly tests = new WeakMap<Condition, Test>();
  private readonly soleElements = new Map<string, number>();
  private allElements: Int32Array | undefined;
  private allInputElements: Int32Array | undefined;

  constructor(
    readonly vocabulary: Vocabulary,
    readonly structure: Structure,
    readonly budget: Budget,
    readonly cacheSize = CACHE_SIZE,
  ) {
    this.registers = new Map(vocabulary.registers.map((name, index) => [name, index]));
    this.actions = new Map(vocabulary.actions.map((action) => [action.name, action]));
    this.propositions = new Map(
      vocabulary.propositions.map((proposition) => [proposition.name, proposition]),
    );
    this.labels = vocabulary.labels.flatMap((set) => set.members);
    let element = structure.domain.size;
    for (const { name, members } of vocabulary.labels) {
      const tuples = Int32Array.from(members, () => element++);
      this.relations.set(name, { arity: 1, tuples });
      members.forEach((member, at) =>
        this.relations.set(member, { arity: 1, tuples: tuples.subarray(at, at + 1) }),
      );
    }
    this.universe = element;
  }

  emptyRegisters(): Registers {
    return new Int32Array(this.registers.size).fill(EMPTY);
  }

  registerIndex(relation: string): number | undefined {
    return this.registers.get(relation);
  }

  nameOf(element: number): ElementName {
    const { domain } = this.structure;
    if (element < domain.size) return domain.nameOf(element);
    const label = this.labels[element - domain.size];
    return domain.elementOf(label) === undefined ? label : { label };
  }

  elementOf(name: ElementName): number | undefined {
    const { domain } = this.structure;
    const input = typeof name === 'string' ? domain.elementOf(name) : undefined;
    if (input !== undefined) return input;
    const at = this.labels.indexOf(typeof name === 'string' ? name : name.label);
    return at < 0 ? undefined : domain.size + at;
  }

  /** The input elements, and then the labels. */
  elements(): Int32Array {
    if (!this.allElements) {
      const elements = (this.allElements = new Int32Array(this.universe));
      for (let element = 0; element < elements.length; element++) elements[element] = element;
    }
    return this.allElements;
  }

  inputElements(): Answers {
    return (this.allInputElements ??= this.elements().subarray(0, this.structure.domain.size));
  }

  /** An input, a label set or a label. */
  relation(name: string): Relation {
    let relation = this.relations.get(name);
    if (relation) return relation;
    const { arity } = this.vocabulary.inputs.find((input) => input.name === name)!;
    const given = this.structure.relations.get(name);
    if (!given) throw new InputError(`the structure has no relation ${name}, which the term reads`);
    if (given.arity !== arity && given.tuples.length > 0) {
      throw new InputError(`${name} has arity ${given.arity} in the structure, but ${arity} in the term`);
    }
    this.relations.set(name, (relation = { arity, tuples: given.tuples }));
    return relation;
  }

  tupleCount(name: string): number {
    const { tuples, arity } = this.relation(name);
    return tuples.length / arity;
  }

  index(name: string, order: readonly number[]): RelationIndex {
    const key = `${order.join()} ${name}`;
    let index = this.indexes.get(key);
    if (!index) {
      this.budget.reserve(8 * (this.relation(name).tuples.length + this.universe));
      this.indexes.set(key, (index = new RelationIndex(this.relation(name), order, this.universe)));
    }
    return index;
  }

  /** What a register must hold to equal this fixed unary relation: an element, `EMPTY` or `NO_ELEMENT`. */
  asRegister(name: string): number {
    let sole = this.soleElements.get(name);
    if (sole === undefined) {
      const { tuples } = this.relation(name);
      sole = tuples.every((element) => element === tuples[0]) ? (tuples[0] ?? EMPTY) : NO_ELEMENT;
      this.soleElements.set(name, sole);
    }
    return sole;
  }

  action(name: string): Action {
    return this.actions.get(name)!;
  }

  proposition(name: string): Proposition {
    return this.propositions.get(name)!;
  }

  /** The action must be a defined module. */
  rules(action: string): readonly CompiledRule[] {
    let rules = this.compiledRules.get(action);
    if (!rules) {
      rules = this.action(action).rules!.map(({ head, variable, body }) => ({
        head: this.registerIndex(head)!,
        query: new Query(body, variable, this),
      }));
      this.compiledRules.set(action, rules);
    }
    return rules;
  }

  /** Are the two states a step of this defined module? */
  isStep(action: string, before: Registers, after: Registers): boolean {
    const rules = this.rules(action);
    for (let register = 0; register < before.length; register++) {
      if (before[register] !== after[register] && !rules.some(({ head }) => head === register)) return false;
    }
    return rules.every(({ head, query }) => sortedHas(query.answers(before), after[head]));
  }

  /** The condition must be a comparison or a defined proposition. */
  test(condition: Condition): Test {
    let test = this.tests.get(condition);
    if (test) return test;
    if (condition.kind === 'equal') test = this.comparison(condition.left, condition.right);
    else {
      const query = new Query(this.proposition(condition.name).body!, null, this);
      test = (registers) => query.holds(registers);
    }
    this.tests.set(condition, test);
    return test;
  }

  private comparison(left: Operand, right: Operand): Test {
    const one = this.registerIndex(left.relation);
    const other = this.registerIndex(right.relation);
    if (one === undefined && other === undefined) {
      const [ones, others] = [left, right].map(({ relation }) => this.index(relation, [0]).columns[0]);
      const equal = ones.length === others.length && ones.every((element, at) => element === others[at]);
      return () => equal;
    }
    if (one === undefined) return this.comparison(right, left);
    if (other === undefined) {
      const element = this.asRegister(right.relation);
      return (registers, frozen) => (left.now ? frozen : registers)[one] === element;
    }
    return (registers, frozen) =>
      (left.now ? frozen : registers)[one] === (right.now ? frozen : registers)[other];
  }
}
