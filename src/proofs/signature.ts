import type { Rule, Vocabulary } from '../core/vocabulary.js';
import { type Formula, type Formulas, type Term, VERUM, not } from '../logic/formula.js';
import { Universe } from './universe.js';

/** A vocabulary in first-order terms. */
export class Signature extends Universe {
  private readonly soleElements = new Map<string, Term>();
  private readonly picks = new Set<Term>();

  constructor(
    private readonly vocabulary: Vocabulary,
    formulas: Formulas,
  ) {
    super(formulas);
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

  /** Of an input, a set of labels or a label. */
  holds(relation: string, terms: readonly Term[]): Formula {
    const members = this.membersOf(relation);
    return members ? this.isAmong(terms[0], members) : this.formulas.atom(`input ${relation}`, terms);
  }

  /** What a register must hold to equal a unary relation, which may be a value that none ever holds. */
  soleElement(relation: string): Term {
    const members = this.membersOf(relation);
    return members?.length === 1 ? this.label(members[0]) : this.named(this.soleElements, relation);
  }

  protected membersOf(relation: string): readonly string[] | undefined {
    const { labels } = this.vocabulary;
    if (labels.some(({ members }) => members.includes(relation))) return [relation];
    return labels.find(({ name }) => name === relation)?.members;
  }
}
