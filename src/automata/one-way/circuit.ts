/**
 * An and-inverter graph with structural hashing, and with gates for time.
 * Invariant: but for loops, no two gates have the same kind and operands.
 * Cost: expected constant time a gate.
 */
import { FALSE, TRUE } from '../../decision-diagrams/bdd.js';
import { ABSENT, PairTable } from '../../decision-diagrams/pair-table.js';
import type { Budget } from '../../support/budget.js';

/** Gate g is 2g, and its negation is 2g + 1. Gate 0 is constant, so `FALSE` and `TRUE` are literals too. */
export type Literal = number;

type GateKind = 'false' | 'atom' | 'and' | 'next' | 'prev' | 'loop';

export const gateOf = (literal: Literal): number => literal >> 1;
export const isNegated = (literal: Literal): boolean => (literal & 1) === 1;
export const not = (literal: Literal): Literal => literal ^ 1;

/**
 * Properties of a position in a word, as a graph of shared gates. `next` and `prev` hold where there is such
 * a position and their operand holds there. A `loop` equals its operand, and every cycle passes through one.
 * Along a cycle the negations cancel from each `loop`, `next` or `prev` to the one after, and these gates
 * take their least fixed point.
 */
export class Circuit {
  readonly kinds: GateKind[] = ['false'];
  /** The only or the first operand; for an atom, its number. */
  readonly first: number[] = [0];
  readonly second: Literal[] = [0];
  /** The gate is a Boolean function of the atoms at its own position. */
  readonly isGuard: boolean[] = [true];
  /** The gate is a loop, or depends on one. */
  readonly isUnbounded: boolean[] = [false];
  /** How many gates have it as an operand. */
  readonly readers: number[] = [0];
  /** The size of the gate written out as a tree, with each loop once. */
  private readonly weights: number[] = [0];
  private readonly known: PairTable;

  constructor(private readonly budget: Budget) {
    this.known = new PairTable(budget);
  }

  atom(atom: number): Literal {
    return this.shared('atom', atom, -1);
  }

  and(one: Literal, other: Literal): Literal {
    if (one === TRUE || one === other) return other;
    if (other === TRUE) return one;
    if (one === FALSE || other === FALSE || one === not(other)) return FALSE;
    if (this.refutes(other, one)) return other;
    if (this.refutes(one, other)) return one;
    return this.shared('and', Math.min(one, other), Math.max(one, other));
  }

  or(one: Literal, other: Literal): Literal {
    return not(this.and(not(one), not(other)));
  }

  next(operand: Literal): Literal {
    return operand === FALSE ? FALSE : this.shared('next', operand, -2);
  }

  prev(operand: Literal): Literal {
    return operand === FALSE ? FALSE : this.shared('prev', operand, -3);
  }

  /** A loop whose operand is yet to be given to `close`. */
  open(): Literal {
    return this.add('loop', FALSE, -1);
  }

  close(loop: Literal, operand: Literal): Literal {
    this.first[gateOf(loop)] = operand;
    this.readers[gateOf(operand)]++;
    this.weights[gateOf(loop)] = this.weights[gateOf(operand)] + 1;
    return loop;
  }

  /** From here on some position has the mark, and `goal` holds at the first that does. */
  atFirst(mark: Literal, goal: Literal): Literal {
    const loop = this.open();
    return this.close(loop, this.or(this.and(mark, goal), this.and(not(mark), this.next(loop))));
  }

  /** The gates that `gate` reads, at any position. */
  operands(gate: number): number[] {
    const kind = this.kinds[gate];
    if (kind === 'and') return [gateOf(this.first[gate]), gateOf(this.second[gate])];
    return kind === 'atom' || kind === 'false' ? [] : [gateOf(this.first[gate])];
  }

  /**
   * The gates that the literals depend on, in an order that suits the variables of a diagram: each part in one
   * stretch, a shared part after all that read it, and an atom straight after the first that does.
   */
  cone(literals: readonly Literal[]): number[] {
    const seen = new Set<number>();
    const finished: number[] = [];
    // Depth first, the heavier operand first; ~g stands for leaving the gate g.
    const pending = literals.map(gateOf);
    while (pending.length > 0) {
      const gate = pending.pop()!;
      if (gate < 0) finished.push(~gate);
      else if (!seen.has(gate)) {
        seen.add(gate);
        pending.push(~gate, ...this.operands(gate));
      }
    }
    const order = new Set<number>();
    for (const gate of finished.reverse()) {
      order.add(gate);
      for (const operand of this.operands(gate)) if (this.kinds[operand] === 'atom') order.add(operand);
    }
    return [...order];
  }

  atomsAmong(gates: readonly number[]): number[] {
    return gates.filter((gate) => this.kinds[gate] === 'atom').map((gate) => this.first[gate]);
  }

  looksBack(gates: readonly number[]): boolean {
    return gates.some((gate) => this.kinds[gate] === 'prev');
  }

  /** Is `denial` the negation of a conjunction that has the opposite of `literal` as an operand? */
  private refutes(literal: Literal, denial: Literal): boolean {
    const gate = gateOf(denial);
    if (!isNegated(denial) || this.kinds[gate] !== 'and') return false;
    return this.first[gate] === not(literal) || this.second[gate] === not(literal);
  }

  /** `second` is a negative tag for each kind that has no second operand. */
  private shared(kind: GateKind, first: number, second: number): Literal {
    let literal = this.known.get(first, second);
    if (literal === ABSENT) {
      literal = this.add(kind, first, second);
      this.known.add(first, second, literal);
    }
    return literal;
  }

  private add(kind: GateKind, first: number, second: number): Literal {
    const gate = this.kinds.push(kind) - 1;
    const one = kind === 'atom' ? 0 : gateOf(first);
    const other = kind === 'and' ? gateOf(second) : 0;
    // The lighter operand comes first. Its atoms are then decided first, where adding them is cheap.
    const swaps = kind === 'and' && this.weights[one] > this.weights[other];
    this.first.push(swaps ? second : first);
    this.second.push(swaps ? first : second);
    this.isGuard.push((kind === 'atom' || kind === 'and') && this.isGuard[one] && this.isGuard[other]);
    this.isUnbounded.push(kind === 'loop' || this.isUnbounded[one] || this.isUnbounded[other]);
    this.weights.push(this.weights[one] + this.weights[other] + 1);
    this.readers.push(0);
    this.readers[one]++;
    this.readers[other]++;
    this.budget.tick();
    return 2 * gate;
  }
}
