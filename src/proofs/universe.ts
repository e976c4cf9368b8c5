import { type Formula, type Formulas, type Term, not } from '../logic/formula.js';

/** What the variables of a formula range over: the input elements, the labels, and a value for "empty". */
export class Universe {
  readonly empty: Term;
  private readonly labels = new Map<string, Term>();

  constructor(protected readonly formulas: Formulas) {
    this.empty = formulas.constant('what an empty register holds');
  }

  /** What is true of the constants named so far. */
  axioms(): Formula {
    const { formulas } = this;
    const special = [this.empty, ...this.labels.values()];
    return formulas.and(
      ...special
        .flatMap((term, at) => [
          this.isInputElement(term),
          ...special.slice(0, at).map((other) => formulas.equal(term, other)),
        ])
        .map(not),
    );
  }

  isInputElement(term: Term): Formula {
    return this.formulas.atom('is an input element', [term]);
  }

  label(name: string): Term {
    return this.named(this.labels, name);
  }

  isAmong(term: Term, labels: readonly string[]): Formula {
    return this.formulas.or(...labels.map((name) => this.formulas.equal(term, this.label(name))));
  }

  protected named(constants: Map<string, Term>, name: string): Term {
    if (!constants.has(name)) constants.set(name, this.formulas.constant(name));
    return constants.get(name)!;
  }
}
