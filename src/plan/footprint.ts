import type { QueryAtom } from '../core/vocabulary.js';
import { Query, connectedParts } from '../structures/query.js';
import type { Registers, World } from '../structures/world.js';
import type { Plan } from './plan.js';
import { readsFrom, relationsIn } from './reads.js';
import type { View } from '../run/symmetry/twins.js';

/** A relation that a run reads, which may depend on the constant registers, and a sort for each column. */
interface Reading {
  readonly columns: readonly number[];
  readonly cost: number;
  tuples(registers: Registers): Int32Array;
}

/**
 * What a run can observe of the structure from one state on. Registers and variables that are never compared,
 * however indirectly, are of different sorts, and the elements of each sort can be permuted by themselves.
 * A register that is not written again is a constant, so a relation is read only in the rows that match it.
 */
export class Region {
  readonly constants: readonly number[];
  /** Union-find over the registers, and then the variables of each query. */
  private readonly parents: number[];
  private readonly readings: Reading[] = [];

  constructor(
    state: number,
    { draft }: Plan,
    private readonly world: World,
  ) {
    const { registers } = world.vocabulary;
    const reads = readsFrom(state, draft, world.vocabulary);
    const relations = relationsIn(reads);
    this.parents = [...registers.keys()];
    this.constants = this.parents.filter(
      (at) => relations.has(registers[at]) && !reads.written.has(registers[at]),
    );
    for (const body of reads.propositions) this.readQuery(body, null);
    for (const { head, variable, body } of reads.rules) this.readQuery(body, { register: head, variable });
    for (const { left, right } of reads.comparisons) this.readComparison(left.relation, right.relation);
  }

  sortOf(node: number): number {
    const { parents } = this;
    while (parents[node] !== node) node = parents[node] = parents[parents[node]];
    return node;
  }

  /** About how long it takes to list and index the views of a sort. */
  cost(sort: number): number {
    return this.readingsOf(sort).reduce(
      (sum, { cost }) => sum + cost + this.world.universe,
      this.world.universe,
    );
  }

  views(sort: number, registers: Registers): View[] {
    return this.readingsOf(sort).map(({ columns, tuples }) => ({
      arity: columns.length,
      tuples: tuples(registers),
      exchanged: columns.map((column) => this.sortOf(column) === sort),
    }));
  }

  private readingsOf(sort: number): Reading[] {
    return this.readings.filter(({ columns }) => columns.some((column) => this.sortOf(column) === sort));
  }

  private unite(one: number, other: number): void {
    this.parents[this.sortOf(one)] = this.sortOf(other);
  }

  private readComparison(left: string, right: string): void {
    const { world } = this;
    const [one, other] = [world.registerIndex(left), world.registerIndex(right)];
    if (one === undefined) return other === undefined ? undefined : this.readComparison(right, left);
    if (other !== undefined) return this.unite(one, other);
    const element = world.asRegister(right);
    if (element >= 0) this.readings.push({ columns: [one], cost: 1, tuples: () => Int32Array.of(element) });
  }

  private readQuery(body: readonly QueryAtom[], head: { register: string; variable: string } | null): void {
    const { world } = this;
    const nodes = new Map<string, number>();
    const nodeOf = (variable: string): number => {
      if (!nodes.has(variable)) nodes.set(variable, this.parents.push(this.parents.length) - 1);
      return nodes.get(variable)!;
    };
    if (head) this.unite(nodeOf(head.variable), world.registerIndex(head.register)!);

    const bound = new Set<string>();
    const constantAtoms = new Map<string, QueryAtom>();
    const fixed: QueryAtom[] = [];
    for (const atom of body) {
      const register = world.registerIndex(atom.relation);
      if (register === undefined) {
        fixed.push(atom);
        continue;
      }
      const [variable] = atom.variables;
      this.unite(nodeOf(variable), register);
      bound.add(variable);
      if (this.constants.includes(register)) constantAtoms.set(variable, atom);
    }

    for (const part of connectedParts(fixed, (variable) => !bound.has(variable))) {
      const variables = [...new Set(part.flatMap((atom) => atom.variables))];
      if (variables.some((variable) => bound.has(variable) && !constantAtoms.has(variable))) {
        for (const atom of part) this.readAtom(atom, constantAtoms, nodeOf);
      } else if (head && !bound.has(head.variable) && variables.includes(head.variable)) {
        // No register that changes has a say here, so only the set of answers shows.
        const query = new Query(
          [...part, ...variables.flatMap((it) => constantAtoms.get(it) ?? [])],
          head.variable,
          world,
        );
        const tuples = (registers: Registers): Int32Array => Int32Array.from(query.answers(registers));
        this.readings.push({ columns: [nodeOf(head.variable)], cost: 0, tuples });
      }
    }
  }

  private readAtom(
    { relation, variables }: QueryAtom,
    constantAtoms: ReadonlyMap<string, QueryAtom>,
    nodeOf: (variable: string) => number,
  ): void {
    const { world } = this;
    const all = world.relation(relation).tuples;
    const constants = variables
      .map((it) => constantAtoms.get(it))
      .map((it) => it && world.registerIndex(it.relation));
    const kept = [...variables.keys()].filter((column) => constants[column] === undefined);
    const tuples = (registers: Registers): Int32Array => {
      if (kept.length === variables.length) return all;
      const matching: number[] = [];
      for (let row = 0; row < all.length; row += variables.length) {
        if (
          !constants.every((register, at) => register === undefined || registers[register] === all[row + at])
        )
          continue;
        for (const column of kept) matching.push(all[row + column]);
      }
      return Int32Array.from(matching);
    };
    this.readings.push({
      columns: kept.map((column) => nodeOf(variables[column])),
      cost: all.length,
      tuples,
    });
  }
}
