import { FALSUM, type Formula, Formulas, type Term, VERUM, not } from '../logic/formula.js';

/**
 * Decision diagrams and the priority of `or` spell `a ∨ b` as `a ∨ (¬a ∧ b)`, and repeat what branches share. This
 * takes that back as formulas are made, since a planner sees only conjuncts, and a negation costs it a version.
 */
export class Simplifier extends Formulas {
  /** The register that each bound variable was last chosen for, and the same for each quantifier as it was made. */
  readonly registers = new Map<Term, string>();
  readonly names = new Map<Formula, string>();
  /** No two of these constants are equal. */
  readonly labels = new Set<Term>();

  override equal(one: Term, other: Term): Formula {
    return one !== other && this.labels.has(one) && this.labels.has(other) ? FALSUM : super.equal(one, other);
  }

  override or(...disjuncts: Formula[]): Formula {
    const whole = super.or(...disjuncts);
    const parts = this.disjuncts(whole);
    if (parts.length <= 1) return whole;
    const needless = new Set([...parts, ...disjuncts].map(not));
    const shared = this.conjuncts(parts[0]).filter((it) =>
      parts.every((part) => this.conjuncts(part).includes(it)),
    );
    const isAbsorbed = parts.some((part) => this.conjuncts(part).some((it) => needless.has(it)));
    if (!isAbsorbed && shared.length === 0) return whole;
    const rests = parts.map((part) =>
      this.and(
        ...this.conjuncts(part).filter((it) => (isAbsorbed ? !needless.has(it) : !shared.includes(it))),
      ),
    );
    return this.and(this.or(...rests), isAbsorbed ? VERUM : this.and(...shared));
  }

  override ite(condition: Formula, then: Formula, otherwise: Formula): Formula {
    const shared = this.disjuncts(then).filter((it) => this.disjuncts(otherwise).includes(it));
    if (shared.length === 0) return super.ite(condition, then, otherwise);
    const rest = (branch: Formula): Formula =>
      super.or(...this.disjuncts(branch).filter((it) => !shared.includes(it)));
    return this.or(...shared, super.ite(condition, rest(then), rest(otherwise)));
  }

  disjuncts(formula: Formula): Formula[] {
    return this.conjuncts(not(formula)).map(not);
  }

  protected override bind(variable: Term, formula: Formula): Formula {
    const bound = super.bind(variable, formula);
    for (const part of this.conjuncts(bound)) {
      const node = this.node(part);
      if (node.kind === 'exists' && node.variable === variable && !this.names.has(part))
        this.names.set(part, this.registers.get(variable) ?? 'x');
    }
    this.registers.delete(variable);
    return bound;
  }
}
