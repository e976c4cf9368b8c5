/**
 * Brzozowski's derivatives (1964), for all letters at once, with states as decision diagrams.
 * Invariant: a state is a Boolean function of the gates, so states that are equal as such functions are one
 * node.
 * Cost: a substitution for each state. There can be doubly exponentially many in the number of gates.
 */
import { Bdd, FALSE } from '../../decision-diagrams/bdd.js';
import type { Budget } from '../../support/budget.js';
import { type Circuit, type Literal, gateOf, isNegated } from './circuit.js';
import { Unfolding, type UnfoldingOptions } from './unfolding.js';

// The variables, from the root down. Each range has one for each gate, or for each level of an atom.
/** The value here of a `prev` gate. */
const PAST = 0;
export const ATOM = 1 << 27;
/** Picks one of the functions that make up a state of a two-way circuit. From here on, nodes are states. */
export const SELECTOR = 2 << 27;
/** The word goes on. */
const GOES_ON = 3 << 27;
/** The value of a gate at the next position. */
export const FUTURE = GOES_ON + 1;

/** One way of putting letters into diagrams, and what is known under it. States hold no atoms, and outlive it. */
export interface LetterEncoding {
  readonly unfolding: Unfolding;
  /** For each node below `GOES_ON`, its diagram after a letter. */
  readonly stepped: Map<number, number>;
}

/**
 * The deterministic automaton of a circuit, one state at a time. A state says what the rest of the word must
 * be like, as a Boolean function of the gates' values at its first position. Reading a letter puts each gate's
 * unfolding in its place. As atoms are decided first, the result is a multi-terminal diagram as it stands:
 * the nodes below the atoms are the next states. This class is for circuits with no `prev`.
 */
export class Derivatives {
  readonly bdd: Bdd;
  protected readonly ranks = new Map<number, number>();
  private readonly standIns = new Map<number, number>();

  constructor(
    protected readonly circuit: Circuit,
    /** All the gates that will be needed. A gate's *rank* is its place here, and orders its variables. */
    protected readonly gates: readonly number[],
    protected readonly budget: Budget,
  ) {
    this.bdd = new Bdd(budget);
    gates.forEach((gate, rank) => this.ranks.set(gate, rank));
  }

  /** Lets `f` stand for the gate at the next position. They must agree on every word. Call it before any step. */
  replace(gate: number, f: number): void {
    this.standIns.set(gate, f);
  }

  /** Decides each atom at the level, from 0 at the root, that `levelOf` gives when the atom is first met. */
  readAtoms(levelOf: (atom: number) => number, options: UnfoldingOptions = {}): LetterEncoding {
    return this.encoding((gate) => this.bdd.variable(ATOM + levelOf(this.circuit.first[gate])), options);
  }

  /** Puts `diagramOf` each whole guard, over variables from `ATOM` on, in its place. */
  readGuards(diagramOf: (gate: number) => number): LetterEncoding {
    return this.encoding(diagramOf, { keepsGuards: true });
  }

  /** The state that accepts the words at whose first position the literal holds. */
  start(literal: Literal): number {
    return this.promise(literal);
  }

  accepts(state: number): boolean {
    return this.bdd.evaluate(state, () => false);
  }

  /** The diagram of all the transitions of `state`. */
  step(state: number, encoding: LetterEncoding): number {
    return this.substitute(this.ifGoesOn(state), encoding);
  }

  /** The state that a leaf of such a diagram stands for. */
  stateAt(leaf: number): number {
    return leaf;
  }

  protected ifGoesOn(state: number): number {
    return this.bdd.variableOf(state) === GOES_ON ? this.bdd.high(state) : state;
  }

  private encoding(diagramOf: (guard: number) => number, options: UnfoldingOptions): LetterEncoding {
    const { circuit, bdd } = this;
    const input = (gate: number): number => {
      if (circuit.isGuard[gate]) return diagramOf(gate);
      if (circuit.kinds[gate] === 'next') return this.promise(circuit.first[gate]);
      return bdd.variable(PAST + this.ranks.get(gate)!);
    };
    return { unfolding: new Unfolding(circuit, bdd, input, this.budget, options), stepped: new Map() };
  }

  /** There is a next position, and the literal holds there. */
  private promise(literal: Literal): number {
    const { bdd } = this;
    const gate = gateOf(literal);
    const value =
      gate === 0 ? FALSE : (this.standIns.get(gate) ?? bdd.variable(FUTURE + this.ranks.get(gate)!));
    return bdd.node(GOES_ON, FALSE, isNegated(literal) ? bdd.not(value) : value);
  }

  private substitute(f: number, encoding: LetterEncoding): number {
    const { bdd } = this;
    let result = bdd.isConstant(f) ? f : encoding.stepped.get(f);
    if (result === undefined) {
      const value = encoding.unfolding.signedOf(2 * this.gates[bdd.variableOf(f) - FUTURE]);
      const high = this.substitute(bdd.high(f), encoding);
      const low = this.substitute(bdd.low(f), encoding);
      result = isNegated(value) ? bdd.ite(value >> 1, low, high) : bdd.ite(value >> 1, high, low);
      encoding.stepped.set(f, result);
    }
    return result;
  }
}
