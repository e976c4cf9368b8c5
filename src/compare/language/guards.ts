/**
 * A depth-first walk of two transition diagrams under predicate abstraction, with the guards as predicates.
 * Invariant: some letter takes all the decisions on the trail.
 * Cost: each triple of two nodes and a requirement once; exponential in the guards at worst.
 */
import type { Circuit } from '../../automata/one-way/circuit.js';
import { ATOM, type Derivatives, SELECTOR } from '../../automata/one-way/derivatives.js';
import { Unfolding } from '../../automata/one-way/unfolding.js';
import { Bdd, FALSE, TRUE } from '../../decision-diagrams/bdd.js';
import { someCube } from '../../decision-diagrams/cubes.js';
import type { Budget } from '../../support/budget.js';

/** The values of the atoms that matter at one position, as a list that shares its tail with others. */
export type Letter = { readonly atom: number; readonly holds: boolean; readonly rest: Letter } | null;

/** Told of two leaves that one letter leads to. Such a letter is only worked out if it is asked for. */
export type LeafPairHandler = (left: number, right: number, letter: () => Letter) => void;

/**
 * The joint transitions of two states, found with whole guards as the variables.
 *
 * A row of loops that may each be skipped tests many guards at one position. Its diagram over atoms must
 * remember each atom that a later guard tests again, and grows exponentially. Its diagram over guards is a
 * chain, but has branches that no letter takes. So the walk down carries what the guards so far demand of the
 * atoms that are still to come, which is mostly nothing, since a guard can be met by its other atoms.
 */
export class GuardWalk {
  /** For functions of the atoms. The diagrams over guards are in the store of the states. */
  private readonly bdd: Bdd;
  private readonly atoms: number[] = [];
  /** The function at each level. Guards that are equivalent or opposite share one. */
  private readonly guards: number[] = [];
  private readonly levels = new Map<number, number>();
  /** By variable, the last level that depends on it. */
  private readonly lastUses: number[] = [];
  private readonly seen = new Set<string>();
  /** For each decision on the way down: its outcome, and what was demanded before it. */
  private readonly trail: number[] = [];

  constructor(
    private readonly circuit: Circuit,
    private readonly derivatives: Derivatives,
    private readonly visit: LeafPairHandler,
    private readonly budget: Budget,
  ) {
    this.bdd = new Bdd(budget);
  }

  run(left: number, right: number): void {
    const { circuit, derivatives, bdd } = this;
    const variable = (gate: number): number => bdd.variable(this.atoms.push(circuit.first[gate]) - 1);
    const unfolding = new Unfolding(circuit, bdd, variable, this.budget);
    const encoding = derivatives.readGuards((gate) => this.abstract(unfolding.of(2 * gate)));
    this.walk(derivatives.step(left, encoding), derivatives.step(right, encoding), TRUE);
  }

  private abstract(guard: number): number {
    const { bdd, levels } = this;
    if (bdd.isConstant(guard)) return guard;
    if (bdd.evaluate(guard, () => false)) return this.derivatives.bdd.not(this.abstract(bdd.not(guard)));
    if (!levels.has(guard)) {
      levels.set(guard, this.guards.push(guard) - 1);
      for (const variable of bdd.support(guard)) this.lastUses[variable] = this.guards.length - 1;
    }
    return this.derivatives.bdd.variable(ATOM + levels.get(guard)!);
  }

  private walk(left: number, right: number, before: number): void {
    if (left === right || before === FALSE) return;
    const { bdd } = this;
    const states = this.derivatives.bdd;
    const top = Math.min(states.variableOf(left), states.variableOf(right));
    if (top >= SELECTOR) return this.visit(left, right, () => this.letter());
    const required = bdd.exists(before, (variable) => this.lastUses[variable] < top - ATOM);
    const key = `${left},${right},${required}`;
    if (this.seen.has(key)) return;
    this.seen.add(key);
    this.budget.tick();
    const guard = this.guards[top - ATOM];
    for (const holds of [false, true]) {
      const after = holds ? bdd.and(guard, required) : bdd.ite(guard, FALSE, required);
      this.trail.push(after);
      this.walk(
        this.derivatives.bdd.branch(left, top, holds),
        this.derivatives.bdd.branch(right, top, holds),
        after,
      );
      this.trail.pop();
    }
  }

  /** Satisfies the trail from its end. Each choice can be extended, as it meets all that came before demands. */
  private letter(): Letter {
    const { bdd } = this;
    const values = new Map<number, boolean>();
    for (const required of this.trail.toReversed()) {
      const f = bdd.fold(required, (variable, low, high) =>
        values.has(variable) ? (values.get(variable) ? high : low) : bdd.node(variable, low, high),
      );
      for (const [variable, holds] of someCube(bdd, f)) values.set(variable, holds);
    }
    return [...values].reduce(
      (rest: Letter, [variable, holds]) => ({ atom: this.atoms[variable], holds, rest }),
      null,
    );
  }
}
