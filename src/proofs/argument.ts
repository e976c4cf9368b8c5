import { type Formula, Formulas, VERUM } from '../logic/formula.js';
import { isValid } from '../logic/prover.js';
import type { Theorem } from '../logic/smt-lib.js';
import type { Plan } from '../plan/plan.js';
import { Symbolic } from './symbolic.js';

/** Why an argument does not go through, in words that follow "it could not be shown that". */
export class Gap extends Error {}

const TOO_LONG = 'this holds, within the effort that the analysis may take';

/** Collects the first-order facts that one argument rests on, and bounds the effort, in steps and not in time. */
export class Prover {
  readonly formulas: Formulas;
  readonly symbolic: Symbolic;
  private theorems: Theorem[] = [];
  private assumed = VERUM;
  private spent = 0;
  private limit = Infinity;
  private readonly verdicts = new Map<Formula, boolean>();

  constructor(
    readonly plan: Plan,
    private readonly maxEffort: number,
  ) {
    this.formulas = new Formulas(() => this.spend());
    this.symbolic = new Symbolic(plan, this.formulas);
  }

  /**
   * What `argue` returns, with the theorems that it proved on the way, or the gap that stopped it. An argument that
   * `isLinear` in the size of its loop is made even after others have used up the effort for the whole automaton.
   */
  attempt<T extends object>(
    effort: number,
    argue: () => T,
    isLinear = false,
  ): (T & { readonly theorems: readonly Theorem[] }) | Gap {
    const { theorems, limit, assumed } = this;
    this.theorems = [];
    this.limit = Math.min(limit, isLinear ? Infinity : this.maxEffort, this.spent + effort);
    try {
      this.spend();
      return { ...argue(), theorems: this.theorems };
    } catch (error) {
      if (error instanceof Gap) return error;
      throw error;
    } finally {
      this.theorems = theorems;
      this.limit = limit;
      this.assumed = assumed;
    }
  }

  /** Makes a fact a premise of all that the present attempt goes on to prove. */
  assume(fact: Formula): void {
    this.assumed = this.formulas.and(this.assumed, fact);
  }

  proves(title: string, premise: Formula, conclusion: Formula): boolean {
    const { formulas } = this;
    const formula = formulas.implies(
      formulas.and(this.symbolic.signature.axioms(), this.assumed, premise),
      conclusion,
    );
    if (!this.verdicts.has(formula))
      this.verdicts.set(formula, formula === VERUM || isValid(formula, formulas, () => this.spend()));
    if (this.verdicts.get(formula)) this.theorems.push({ title, formula });
    return this.verdicts.get(formula)!;
  }

  /** For a fact that the argument can do without. */
  provesWithin(effort: number, title: string, premise: Formula, conclusion: Formula): boolean {
    const proof = this.attempt(effort, () => ({ holds: this.proves(title, premise, conclusion) }));
    if (proof instanceof Gap) return false;
    this.theorems.push(...proof.theorems);
    return proof.holds;
  }

  /** The title says what must hold. */
  require(title: string, premise: Formula, conclusion: Formula): void {
    if (!this.proves(title, premise, conclusion)) throw new Gap(title);
  }

  spend(steps = 1): void {
    this.plan.bdd.budget.tick(steps);
    if ((this.spent += steps) > this.limit) throw new Gap(TOO_LONG);
  }
}
