/**
 * The expansion laws of temporal logic, as diagrams. A cycle that makes no move is solved by iteration from
 * false.
 * Invariant: outside `solve`, every stored value is final.
 * Cost: one diagram operation for each gate, and more for a gate on a cycle.
 */
import { type Bdd, FALSE } from '../../decision-diagrams/bdd.js';
import type { Budget } from '../../support/budget.js';
import { components } from '../../support/graph.js';
import { type Circuit, type Literal, gateOf, isNegated, not } from './circuit.js';

/** Twice a diagram, plus 1 if it stands for its negation: a negation then costs nothing until the end. */
export type Signed = number;

export interface UnfoldingOptions {
  /** Whole guards are inputs, and are not unfolded into their atoms. */
  readonly keepsGuards?: boolean;
  /** If it is given, a long conjunction is not built as it is written, but in the order of these keys. */
  readonly keyOf?: (diagram: number) => number;
}

/** Fewer conjuncts are not worth putting in order. */
const LONG_CONJUNCTION = 8;

/** Each gate as a diagram over what it reads at its own position: atoms, `next` gates and `prev` gates. */
export class Unfolding {
  private readonly values = new Map<number, Signed>([[0, FALSE]]);
  /** For some `and` gates, operands that are cheaper to conjoin than their own. */
  private readonly conjuncts = new Map<number, Literal[]>();

  constructor(
    private readonly circuit: Circuit,
    private readonly bdd: Bdd,
    /** The diagram that stands for an input gate. Asked once for each, depth first. */
    private readonly input: (gate: number) => number,
    private readonly budget: Budget,
    private readonly options: UnfoldingOptions = {},
  ) {}

  of(literal: Literal): number {
    return this.plain(this.signedOf(literal));
  }

  signedOf(literal: Literal): Signed {
    const { circuit, values } = this;
    if (!values.has(gateOf(literal))) {
      const missing = (gate: number): number[] => {
        if (this.isInput(gate)) return [];
        if (this.options.keyOf && circuit.kinds[gate] === 'and') this.findConjuncts(gate);
        return this.operands(gate).filter((operand) => !values.has(operand));
      };
      for (const component of components([gateOf(literal)], missing)) {
        const [gate] = component;
        const isLoop = circuit.kinds[gate] === 'loop';
        if (component.length > 1 || (isLoop && gateOf(circuit.first[gate]) === gate)) this.solve(component);
        else values.set(gate, isLoop ? this.signed(circuit.first[gate]) : this.evaluate(gate));
      }
    }
    return this.signed(literal);
  }

  private operands(gate: number): number[] {
    return this.conjuncts.get(gate)?.map(gateOf) ?? this.circuit.operands(gate);
  }

  /** Takes an `and` apart, and in turn each `and` among its operands that nothing else reads. */
  private findConjuncts(gate: number): void {
    const { circuit } = this;
    const found: Literal[] = [];
    // A loop tests its guard twice, and `p and not (p and q)` is `p and not q`.
    for (const [one, other] of [
      [circuit.first[gate], circuit.second[gate]],
      [circuit.second[gate], circuit.first[gate]],
    ]) {
      const inner = gateOf(other);
      if (!isNegated(other) || circuit.kinds[inner] !== 'and') continue;
      const [p, q] = [circuit.first[inner], circuit.second[inner]];
      if (p === one || q === one) return void this.conjuncts.set(gate, [one, not(p === one ? q : p)]);
    }
    for (const open = [circuit.second[gate], circuit.first[gate]]; open.length > 0;) {
      const literal = open.pop()!;
      const inner = gateOf(literal);
      const isPart = !isNegated(literal) && circuit.kinds[inner] === 'and' && circuit.readers[inner] === 1;
      if (isPart) open.push(circuit.second[inner], circuit.first[inner]);
      else found.push(literal);
    }
    if (found.length >= LONG_CONJUNCTION) this.conjuncts.set(gate, found);
  }

  private isInput(gate: number): boolean {
    const kind = this.circuit.kinds[gate];
    return kind === 'and' ? this.options.keepsGuards === true && this.circuit.isGuard[gate] : kind !== 'loop';
  }

  /** The least fixed point of a cycle that makes no move. In its first turn, a gate reads no unset `and`. */
  private solve(component: number[]): void {
    const { circuit, values } = this;
    const isLoop = (gate: number): boolean => circuit.kinds[gate] === 'loop';
    const turn = (gate: number): number => (isLoop(gate) ? gateOf(circuit.first[gate]) + 0.5 : gate);
    component.sort((one, other) => turn(one) - turn(other));
    const readers = new Map(component.map((gate): [number, number[]] => [gate, []]));
    for (const gate of component) {
      values.set(gate, FALSE);
      for (const operand of this.operands(gate)) readers.get(operand)?.push(gate);
    }
    try {
      const stale = new Set(component);
      for (const gate of stale) {
        stale.delete(gate);
        const value = this.evaluate(gate);
        if (value === values.get(gate)) continue;
        values.set(gate, value);
        for (const reader of readers.get(gate)!) stale.add(reader);
      }
    } catch (error) {
      // Work that was cut short may be taken up again, and must not find approximations here.
      for (const gate of component) values.delete(gate);
      throw error;
    }
  }

  private evaluate(gate: number): Signed {
    const { circuit } = this;
    this.budget.tick();
    if (this.isInput(gate)) return 2 * this.input(gate);
    const conjuncts = this.conjuncts.get(gate);
    if (conjuncts) return this.all(conjuncts.map((literal) => this.signed(literal)));
    const one = this.signed(circuit.first[gate]);
    if (circuit.kinds[gate] === 'loop') return 2 * this.plain(one);
    return this.both(one, this.signed(circuit.second[gate]));
  }

  /** Neighbours in pairs, and so on, so that only the last few operations are on large diagrams. */
  private all(conjuncts: readonly Signed[]): Signed {
    if (conjuncts.length === 2) return this.both(conjuncts[0], conjuncts[1]);
    const keys = new Map(conjuncts.map((value) => [value, this.options.keyOf!(value >> 1)]));
    const values = [...keys.keys()].sort((one, other) => keys.get(one)! - keys.get(other)!);
    for (let stride = 1; stride < values.length; stride *= 2) {
      for (let at = 0; at + stride < values.length; at += 2 * stride)
        values[at] = this.both(values[at], values[at + stride]);
    }
    return values[0];
  }

  private both(one: Signed, other: Signed): Signed {
    const { bdd } = this;
    const f = one >> 1;
    const g = other >> 1;
    if (isNegated(one)) return isNegated(other) ? not(2 * bdd.or(f, g)) : 2 * bdd.ite(f, FALSE, g);
    return 2 * (isNegated(other) ? bdd.ite(g, FALSE, f) : bdd.and(f, g));
  }

  private signed(literal: Literal): Signed {
    return this.values.get(gateOf(literal))! ^ (literal & 1);
  }

  private plain(value: Signed): number {
    return isNegated(value) ? this.bdd.not(value >> 1) : value >> 1;
  }
}
