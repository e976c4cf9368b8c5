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
type Signed = number;

/** Each gate as a diagram over what it reads at its own position: atoms, `next` gates and `prev` gates. */
export class Unfolding {
  private readonly values = new Map<number, Signed>([[0, FALSE]]);

  constructor(
    private readonly circuit: Circuit,
    private readonly bdd: Bdd,
    /** The diagram that stands for an input gate. Asked once for each, depth first. */
    private readonly input: (gate: number) => number,
    private readonly budget: Budget,
    /** Whole guards are inputs, and are not unfolded into their atoms. */
    private readonly keepsGuards = false,
  ) {}

  of(literal: Literal): number {
    const { circuit, values } = this;
    if (!values.has(gateOf(literal))) {
      const missing = (gate: number): number[] =>
        this.isInput(gate) ? [] : circuit.operands(gate).filter((operand) => !values.has(operand));
      for (const component of components([gateOf(literal)], missing)) {
        if (component.length > 1 || circuit.kinds[component[0]] === 'loop') this.solve(component);
        else values.set(component[0], this.evaluate(component[0]));
      }
    }
    return this.plain(this.signed(literal));
  }

  private isInput(gate: number): boolean {
    const kind = this.circuit.kinds[gate];
    return kind === 'and' ? this.keepsGuards && this.circuit.isGuard[gate] : kind !== 'loop';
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
      for (const operand of circuit.operands(gate)) readers.get(operand)?.push(gate);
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
    const { circuit, bdd } = this;
    this.budget.tick();
    if (this.isInput(gate)) return 2 * this.input(gate);
    const one = this.signed(circuit.first[gate]);
    if (circuit.kinds[gate] === 'loop') return 2 * this.plain(one);
    const other = this.signed(circuit.second[gate]);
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
