import { EQUALS, type Term } from './formula.js';
import type { Literal } from './sat.js';

/** A ground atom, and the literal about it that is true. */
export interface Fact {
  readonly predicate: number;
  readonly terms: readonly Term[];
  readonly literal: Literal;
}

/**
 * The least structure in which some facts hold: its elements are the classes of constants that they make equal.
 * With no functions, congruence closure is just this.
 */
export class Congruence {
  /** The oldest constant of each class. */
  readonly elements: Term[] = [];
  /** For each constant, its element, and the equality that leads a step towards that. */
  private readonly links = new Map<Term, { readonly element: Term; readonly via: Fact | null }>();
  private readonly truths = new Map<string, Fact>();

  constructor(
    private readonly facts: readonly Fact[],
    constants: ReadonlySet<Term>,
  ) {
    const equalities = new Map<Term, Fact[]>();
    const holding = facts.filter(({ literal }) => (literal & 1) === 0);
    for (const fact of holding) {
      if (fact.predicate !== EQUALS) continue;
      for (const term of fact.terms) if (!equalities.get(term)?.push(fact)) equalities.set(term, [fact]);
    }
    for (const element of [...constants].sort((a, b) => a - b)) {
      if (this.links.has(element)) continue;
      this.elements.push(element);
      this.links.set(element, { element, via: null });
      const members = [element];
      for (const member of members) {
        for (const via of equalities.get(member) ?? []) {
          const other = otherSide(via, member);
          if (this.links.has(other)) continue;
          this.links.set(other, { element, via });
          members.push(other);
        }
      }
    }
    for (const fact of holding)
      if (fact.predicate !== EQUALS) this.truths.set(this.keyOf(fact.predicate, fact.terms), fact);
  }

  holds(predicate: number, terms: readonly Term[]): boolean {
    if (predicate === EQUALS) return this.elementOf(terms[0]) === this.elementOf(terms[1]);
    return this.truths.has(this.keyOf(predicate, terms));
  }

  /** A valid clause against each negative fact that this structure breaks. */
  conflicts(): Literal[][] {
    const broken = this.facts.filter(
      ({ literal, predicate, terms }) => (literal & 1) === 1 && this.holds(predicate, terms),
    );
    return broken.map(({ literal, predicate, terms }) => {
      const truth = this.truths.get(this.keyOf(predicate, terms));
      const reasons = truth
        ? [truth.literal, ...terms.flatMap((term, at) => this.between(term, truth.terms[at]))]
        : this.between(terms[0], terms[1]);
      return [literal, ...reasons].map((reason) => reason ^ 1);
    });
  }

  private elementOf(term: Term): Term {
    return this.links.get(term)?.element ?? term;
  }

  private keyOf(predicate: number, terms: readonly Term[]): string {
    let key = String(predicate);
    for (const term of terms) key += `,${this.elementOf(term)}`;
    return key;
  }

  /** The equalities on the way from one member of a class to another. */
  private between(one: Term, other: Term): Literal[] {
    const way = new Set<Literal>();
    for (let term of [one, other]) {
      for (let via; (via = this.links.get(term)!.via); term = otherSide(via, term)) {
        if (!way.delete(via.literal)) way.add(via.literal);
      }
    }
    return [...way];
  }
}

function otherSide({ terms }: Fact, term: Term): Term {
  return terms[0] === term ? terms[1] : terms[0];
}
