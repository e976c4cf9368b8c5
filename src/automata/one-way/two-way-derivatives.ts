/**
 * From two-way to one-way, after Shepherdson (1959): a state has a table of what each move back would find.
 * Invariant: the table gives each `prev` gate that can still be asked about, as a function of the rest of the
 * word.
 * Cost: a fixed point over the table for each step. The states are exponentially more than without it, at
 * worst.
 */
import { FALSE, TRUE } from '../../decision-diagrams/bdd.js';
import type { Budget } from '../../support/budget.js';
import { components } from '../../support/graph.js';
import type { Circuit, Literal } from './circuit.js';
import { ATOM, Derivatives, FUTURE, type LetterEncoding, SELECTOR } from './derivatives.js';
import type { Unfolding } from './unfolding.js';

/** A function for each of some `prev` gates, by rank. For the others it is `FALSE`. */
type PastValues = Map<number, number>;

/** Which `prev` gates can hold at the next position, by what holds at this one. */
interface Triggers {
  readonly always: number[];
  readonly after: Map<number, number[]>;
}

/** The derivatives of a cone of gates, with a memory only if they need one. */
export function derivativesOf(circuit: Circuit, gates: readonly number[], budget: Budget): Derivatives {
  return new (circuit.looksBack(gates) ? TwoWayDerivatives : Derivatives)(circuit, gates, budget);
}

/**
 * Derivatives of a circuit that looks back. Beside its verdict on the rest of the word, a state has a memory:
 * for each `prev` gate that the rest can still ask about, the value of its operand at the last position read.
 * That value may itself depend on the rest, so it too is a function of the gates at the next position.
 *
 * The functions of a state hang from a list of selector variables, the verdict last, so a state is one node.
 */
class TwoWayDerivatives extends Derivatives {
  private readonly verdictRank = this.gates.length;
  /** By rank, the gate's strongly connected component. A gate reads no later one. */
  private readonly layers: number[];
  /** By rank, the `prev` gates that the gate leads to, as a disjunction, so that the sets share their tails. */
  private readonly reach: number[];
  private readonly reachSets = new Map<number, Set<number>>();
  private readonly states = new Map<number, number>();
  private triggers?: Triggers;

  constructor(circuit: Circuit, gates: readonly number[], budget: Budget) {
    super(circuit, gates, budget);
    const { bdd, ranks } = this;
    const operands = (rank: number): number[] =>
      circuit.operands(gates[rank]).map((gate) => ranks.get(gate)!);
    this.layers = gates.map(() => 0);
    this.reach = gates.map(() => FALSE);
    components(gates.keys(), operands).forEach((component, layer) => {
      let reach = FALSE;
      for (const operand of component.flatMap(operands)) reach = bdd.or(reach, this.reach[operand]);
      for (const rank of component.toReversed()) {
        if (circuit.kinds[gates[rank]] === 'prev') reach = bdd.or(reach, bdd.variable(rank));
      }
      for (const rank of component) [this.layers[rank], this.reach[rank]] = [layer, reach];
    });
  }

  override start(literal: Literal): number {
    return this.pack(super.start(literal), new Map());
  }

  override accepts(state: number): boolean {
    return super.accepts(this.unpack(state).verdict);
  }

  override step(state: number, { unfolding }: LetterEncoding): number {
    const { verdict, memory } = this.unpack(state);
    const past = this.solve(memory, unfolding);
    const nextVerdict = this.advance(verdict, past, unfolding);
    const wanted = this.asked(nextVerdict);
    const { always, after } = (this.triggers ??= this.findTriggers(unfolding));
    const nextMemory: PastValues = new Map();
    for (const rank of always.concat([...past.keys()].flatMap((held) => after.get(held) ?? []))) {
      this.budget.tick();
      if (!wanted.has(rank) || nextMemory.has(rank)) continue;
      nextMemory.set(rank, this.recall(this.operandOf(rank, unfolding), past));
    }
    return this.pack(nextVerdict, nextMemory);
  }

  /** Forgets what the verdict can no longer ask about. */
  override stateAt(leaf: number): number {
    let state = this.states.get(leaf);
    if (state === undefined) {
      const { verdict, memory } = this.unpack(leaf);
      const wanted = this.asked(verdict);
      state = this.pack(verdict, new Map([...memory].filter(([rank]) => wanted.has(rank))));
      this.states.set(leaf, state);
    }
    return state;
  }

  /** The values of the `prev` gates at the position being read: a least fixed point for each layer in turn. */
  private solve(memory: PastValues, unfolding: Unfolding): PastValues {
    const { layers } = this;
    const ranks = [...memory.keys()].sort((one, other) => layers[one] - layers[other]);
    const past: PastValues = new Map();
    for (let begin = 0, end = 0; begin < ranks.length; begin = end) {
      while (end < ranks.length && layers[ranks[end]] === layers[ranks[begin]]) end++;
      for (let changed = true; changed;) {
        changed = false;
        for (const rank of ranks.slice(begin, end)) {
          const value = this.advance(memory.get(rank)!, past, unfolding);
          if (value === (past.get(rank) ?? FALSE)) continue;
          past.set(rank, value);
          changed = true;
        }
      }
    }
    return past;
  }

  /** A function of the gates at the position being read, in terms of the letter and the position after it. */
  private advance(f: number, past: PastValues, unfolding: Unfolding): number {
    return this.bdd.substitute(this.ifGoesOn(f), (variable) =>
      this.recall(unfolding.of(2 * this.gates[variable - FUTURE]), past),
    );
  }

  /** Puts their values in place of the `prev` gates, which are decided above all else. */
  private recall(f: number, past: PastValues, done = new Map<number, number>()): number {
    const { bdd } = this;
    const rank = bdd.variableOf(f);
    if (rank >= ATOM) return f;
    if (!done.has(f)) {
      this.budget.tick();
      const value = past.get(rank) ?? FALSE;
      const high = value === FALSE ? FALSE : this.recall(bdd.high(f), past, done);
      const low = value === TRUE ? FALSE : this.recall(bdd.low(f), past, done);
      done.set(f, bdd.ite(value, high, low));
    }
    return done.get(f)!;
  }

  private operandOf(rank: number, unfolding: Unfolding): number {
    return unfolding.of(this.circuit.first[this.gates[rank]]);
  }

  /** With these, a step along a long chain of moves back looks only at the few that are under way. */
  private findTriggers(unfolding: Unfolding): Triggers {
    const triggers: Triggers = { always: [], after: new Map() };
    this.gates.forEach((gate, rank) => {
      if (this.circuit.kinds[gate] !== 'prev') return;
      // Unless one of the gates on its all-false branch holds, the operand has the value at that branch's end.
      let f = this.operandOf(rank, unfolding);
      for (; this.bdd.variableOf(f) < ATOM; f = this.bdd.low(f)) {
        const held = this.bdd.variableOf(f);
        if (!triggers.after.get(held)?.push(rank)) triggers.after.set(held, [rank]);
      }
      if (f !== FALSE) triggers.always.push(rank);
    });
    return triggers;
  }

  /** The `prev` gates on which a verdict may come to depend. */
  private asked(verdict: number): Set<number> {
    const { bdd } = this;
    let reach = FALSE;
    for (const variable of bdd.support(verdict)) {
      if (variable >= FUTURE) reach = bdd.or(reach, this.reach[variable - FUTURE]);
    }
    if (!this.reachSets.has(reach)) {
      const ranks = new Set<number>();
      for (let f = reach; f !== FALSE; f = bdd.low(f)) ranks.add(bdd.variableOf(f));
      this.budget.tick(ranks.size);
      this.reachSets.set(reach, ranks);
    }
    return this.reachSets.get(reach)!;
  }

  private pack(verdict: number, memory: PastValues): number {
    const { bdd } = this;
    let packed = bdd.and(bdd.variable(SELECTOR + this.verdictRank), verdict);
    for (const [rank, f] of [...memory].sort(([one], [other]) => other - one)) {
      if (f !== FALSE) packed = bdd.ite(bdd.variable(SELECTOR + rank), f, packed);
    }
    return packed;
  }

  private unpack(packed: number): { verdict: number; memory: PastValues } {
    const { bdd } = this;
    const memory: PastValues = new Map();
    for (let f = packed; f !== FALSE; f = bdd.low(f)) memory.set(bdd.variableOf(f) - SELECTOR, bdd.high(f));
    const verdict = memory.get(this.verdictRank) ?? FALSE;
    memory.delete(this.verdictRank);
    return { verdict, memory };
  }
}
