import type { QueryAtom } from '../core/vocabulary.js';
import { reachable } from '../support/graph.js';
import { type FixedRelations, Join } from './join.js';

/** What each register holds, by its index in the vocabulary: an element, or `EMPTY`. */
export type Registers = Int32Array;

export const EMPTY = -1;

/** Distinct elements, ascending. */
export type Answers = ArrayLike<number>;

/** From this length on, the same answers are the same object, so that work on a list can be kept with it. */
export const LONG_LIST = 16;

const NO_ANSWERS: Answers = [];
const ELEMENTS_PER_ENTRY = 32;

export interface QueryContext extends FixedRelations {
  /** Undefined for a relation that is not a register. */
  registerIndex(relation: string): number | undefined;
  inputElements(): Answers;
  readonly cacheSize: number;
}

/** Atoms over fixed relations that hang together through variables which no register binds. */
class Part {
  private readonly join: Join;
  private readonly registers: number[];
  private readonly values: number[];
  private readonly isCheap: boolean;
  private readonly remembered = new Map<number | string, Answers>();
  private rememberedElements = 0;
  private constant: Answers | undefined;

  constructor(
    readonly atoms: readonly QueryAtom[],
    bindings: ReadonlyMap<string, number>,
    private readonly head: string | null,
    private readonly context: QueryContext,
  ) {
    const variables = [...new Set(atoms.flatMap((atom) => atom.variables))];
    const given = variables.filter((variable) => bindings.has(variable));
    this.join = new Join(atoms, given, head, context);
    this.registers = given.map((variable) => bindings.get(variable)!);
    this.values = given.map(() => EMPTY);
    this.isCheap = this.join.isSlice || this.join.isLookup;
  }

  /** With no head, a part that holds has one dummy answer. */
  answers(registers: Registers): Answers {
    const { isCheap } = this;
    const values = this.valuesIn(registers);
    if (values.length === 0) return (this.constant ??= this.evaluate());
    const fresh = isCheap ? this.evaluate() : null;
    if (fresh && fresh.length < LONG_LIST) return fresh;
    const key = values.length === 1 ? values[0] : values.join();
    return this.remembered.get(key) ?? this.remember(key, fresh ?? this.evaluate());
  }

  private valuesIn(registers: Registers): number[] {
    const { values } = this;
    for (let at = 0; at < values.length; at++) values[at] = registers[this.registers[at]];
    return values;
  }

  private evaluate(): Answers {
    if (this.head !== null) return this.join.answers(this.values);
    return this.join.holds(this.values) ? HOLDS : NO_ANSWERS;
  }

  private remember(key: number | string, answers: Answers): Answers {
    if (this.rememberedElements > this.context.cacheSize) {
      this.remembered.clear();
      this.rememberedElements = 0;
    }
    this.remembered.set(key, answers);
    this.rememberedElements += answers.length + ELEMENTS_PER_ENTRY;
    return answers;
  }
}

const HOLDS: Answers = [0];

/** A conjunctive query, planned once: the body of a rule, or of a proposition if `head` is null. */
export class Query {
  /** The registers that it reads. */
  private readonly reads: readonly number[];
  /** For each of `reads`, the register that must hold the same element, as both bind one variable. */
  private readonly mustEqual: number[] = [];
  private readonly checks: Part[] = [];
  private readonly source: Part | null = null;
  /** The register that gives the head its value, if there is one. */
  private readonly copies: number | undefined;

  constructor(
    body: readonly QueryAtom[],
    head: string | null,
    private readonly context: QueryContext,
  ) {
    const bindings = new Map<string, number>();
    const fixed: QueryAtom[] = [];
    const reads: number[] = [];
    for (const atom of body) {
      const register = context.registerIndex(atom.relation);
      if (register === undefined) {
        fixed.push(atom);
        continue;
      }
      const [variable] = atom.variables;
      if (!bindings.has(variable)) bindings.set(variable, register);
      reads.push(register);
      this.mustEqual.push(bindings.get(variable)!);
    }
    this.reads = reads;
    this.copies = head === null ? undefined : bindings.get(head);
    for (const atoms of connectedParts(fixed, (variable) => !bindings.has(variable))) {
      const givesHead = this.copies === undefined && atoms.some((atom) => atom.variables.includes(head!));
      if (givesHead) this.source = new Part(atoms, bindings, head, context);
      else this.checks.push(new Part(atoms, bindings, null, context));
    }
  }

  /** For a proposition, its truth; for a rule, whether all that does not concern the head holds. */
  holds(registers: Registers): boolean {
    const { reads, mustEqual, checks } = this;
    for (let at = 0; at < reads.length; at++) {
      const value = registers[reads[at]];
      if (value === EMPTY || value !== registers[mustEqual[at]]) return false;
    }
    for (let at = 0; at < checks.length; at++) if (checks[at].answers(registers).length === 0) return false;
    return true;
  }

  answers(registers: Registers): Answers {
    if (!this.holds(registers)) return NO_ANSWERS;
    if (this.copies !== undefined) return [registers[this.copies]];
    return this.source ? this.source.answers(registers) : this.context.inputElements();
  }
}

/** Groups atoms that are linked, directly or not, by variables for which `links` holds. */
export function connectedParts(
  atoms: readonly QueryAtom[],
  links: (variable: string) => boolean,
): QueryAtom[][] {
  const atomsWith = new Map<string, number[]>();
  atoms.forEach((atom, index) => {
    for (const variable of atom.variables.filter(links)) {
      if (!atomsWith.get(variable)?.push(index)) atomsWith.set(variable, [index]);
    }
  });
  const placed = new Set<number>();
  const parts: QueryAtom[][] = [];
  for (const first of atoms.keys()) {
    if (placed.has(first)) continue;
    const part = reachable([first], (index) =>
      atoms[index].variables.flatMap((name) => atomsWith.get(name) ?? []),
    );
    for (const index of part) placed.add(index);
    parts.push(part.map((index) => atoms[index]));
  }
  return parts;
}
