import type { QueryAtom, Vocabulary } from '../core/vocabulary.js';
import { connectedParts } from '../structures/query.js';
import { type Reads, relationsIn } from './reads.js';

/** A relation that a run reads, which may depend on the constant registers. Its columns are nodes with a sort. */
export type Observation = { readonly columns: readonly number[] } &
  /** The element that a register must hold to equal a unary relation. */
  (
    | { readonly kind: 'sole element'; readonly relation: string }
    /** The answers of a query in which no register that changes has a say. */
    | { readonly kind: 'answers'; readonly body: readonly QueryAtom[]; readonly variable: string }
    /** The rows of a relation that match the constant registers, without those columns. */
    | {
        readonly kind: 'rows';
        readonly relation: string;
        readonly constants: readonly (number | undefined)[];
      }
  );

/**
 * What a run can observe of the structure from one state on. Registers and variables that are never compared,
 * however indirectly, are of different sorts, and the elements of each sort can be permuted by themselves.
 * A register that is not written again is a constant, so a relation is read only in the rows that match it.
 */
export class Footprint {
  readonly constants: readonly number[];
  /** Union-find over the registers, and then the variables of each query. */
  private readonly parents: number[];
  private readonly registers: Map<string, number>;
  private readonly observations: Observation[] = [];

  /** Only `comparisons` join sorts. The caller answers for the others. */
  constructor(reads: Reads, { registers }: Vocabulary, comparisons = reads.comparisons) {
    const relations = relationsIn(reads);
    this.registers = new Map(registers.map((name, index) => [name, index]));
    this.parents = [...registers.keys()];
    this.constants = this.parents.filter(
      (at) => relations.has(registers[at]) && !reads.written.has(registers[at]),
    );
    for (const body of reads.propositions) this.readQuery(body, null);
    for (const { head, variable, body } of reads.rules) this.readQuery(body, { register: head, variable });
    for (const { left, right } of comparisons) this.readComparison(left.relation, right.relation);
  }

  sortOf(node: number): number {
    const { parents } = this;
    while (parents[node] !== node) node = parents[node] = parents[parents[node]];
    return node;
  }

  observationsOf(sort: number): Observation[] {
    return this.observations.filter(({ columns }) => columns.some((column) => this.sortOf(column) === sort));
  }

  private unite(one: number, other: number): void {
    this.parents[this.sortOf(one)] = this.sortOf(other);
  }

  private readComparison(left: string, right: string): void {
    const [one, other] = [this.registers.get(left), this.registers.get(right)];
    if (one === undefined) return other === undefined ? undefined : this.readComparison(right, left);
    if (other !== undefined) this.unite(one, other);
    else this.observations.push({ kind: 'sole element', relation: right, columns: [one] });
  }

  private readQuery(body: readonly QueryAtom[], head: { register: string; variable: string } | null): void {
    const nodes = new Map<string, number>();
    const nodeOf = (variable: string): number => {
      if (!nodes.has(variable)) nodes.set(variable, this.parents.push(this.parents.length) - 1);
      return nodes.get(variable)!;
    };
    if (head) this.unite(nodeOf(head.variable), this.registers.get(head.register)!);

    const bound = new Set<string>();
    const constantAtoms = new Map<string, QueryAtom>();
    const fixed: QueryAtom[] = [];
    for (const atom of body) {
      const register = this.registers.get(atom.relation);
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
        for (const { relation, variables } of part) {
          const constants = variables.map((it) => this.registers.get(constantAtoms.get(it)?.relation ?? ''));
          const columns = variables.filter((it) => !constantAtoms.has(it)).map(nodeOf);
          this.observations.push({ kind: 'rows', relation, constants, columns });
        }
      } else if (head && !bound.has(head.variable) && variables.includes(head.variable)) {
        const { variable } = head;
        const body = [...part, ...variables.flatMap((it) => constantAtoms.get(it) ?? [])];
        this.observations.push({ kind: 'answers', body, variable, columns: [nodeOf(variable)] });
      }
    }
  }
}
