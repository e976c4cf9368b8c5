import type { Rule, Vocabulary } from '../core/vocabulary.js';
import { type Formula, type Formulas, type Term, VERUM, not } from '../logic/formula.js';

/** A vocabulary in first-order terms. The universe has the input elements, the labels, and a value for "empty". */
export class Signature {
  private readonly empty: Term;
  private readonly labels = new Map<string, Term>();
  private readonly soleElements = new Map<string, Term>();
  private readonly picks = new Set<Term>();

  constructor(
    private readonly vocabulary: Vocabulary,
    private readonly formulas: Formulas,
  ) {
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

  /** A constant for a choice. Every claim about it must assume `canBeChosen`. */
  pick(name: string): Term {
    const pick = this.formulas.constant(name);
    this.picks.add(pick);
    return pick;
  }

  canBeChosen(pick: Term, { variable, body }: Rule): Formula {
    const sources = body.filter(({ variables }) => variables.includes(variable));
    const isFromLabels = sources.length > 0 && sources.every(({ relation }) => this.membersOf(relation));
    return this.formulas.and(
      not(this.formulas.equal(pick, this.empty)),
      isFromLabels ? VERUM : this.isInputElement(pick),
    );
  }

  /** Of what a register holds, where a bound variable is always a choice. */
  isFilled(held: Term): Formula {
    return held < 0 || this.picks.has(held) ? VERUM : not(this.formulas.equal(held, this.empty));
  }

  isInputElement(term: Term): Formula {
    return this.formulas.atom('is an input element', [term]);
  }

  /** Of an input, a set of labels or a label. */
  holds(relation: string, terms: readonly Term[]): Formula {
    const { formulas } = this;
    const members = this.membersOf(relation);
    if (!members) return formulas.atom(`input ${relation}`, terms);
    return formulas.or(...members.map((member) => formulas.equal(terms[0], this.named(this.labels, member))));
  }

  /** What a register must hold to equal a unary relation, which may be a value that none ever holds. */
  soleElement(relation: string): Term {
    const members = this.membersOf(relation);
    return members?.length === 1
      ? this.named(this.labels, members[0])
      : this.named(this.soleElements, relation);
  }

  private membersOf(relation: string): readonly string[] | undefined {
    const { labels } = this.vocabulary;
    if (labels.some(({ members }) => members.includes(relation))) return [relation];
    return labels.find(({ name }) => name === relation)?.members;
  }

  private named(constants: Map<string, Term>, name: string): Term {
    if (!constants.has(name)) constants.set(name, this.formulas.constant(name));
    return constants.get(name)!;
  }
}
