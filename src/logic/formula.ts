/** A constant, from 0 on, or the complement of a bound variable's number. */
export type Term = number;

/** A node's number times two, plus one for its negation. Equal formulas are equal integers. */
export type Formula = number;

export type FormulaNode = { readonly free: readonly Term[] } & (
  | { readonly kind: 'atom'; readonly predicate: number; readonly terms: readonly Term[] }
  | { readonly kind: 'and'; readonly parts: readonly Formula[] }
  | { readonly kind: 'exists'; readonly variable: Term; readonly body: Formula }
);

export const VERUM: Formula = 0;
export const FALSUM: Formula = 1;

/** The predicate of equality. */
export const EQUALS = 0;

export const not = (formula: Formula): Formula => formula ^ 1;
export const isNegated = (formula: Formula): boolean => (formula & 1) === 1;

/** Makes first-order formulas with equality and no functions, over one sort, as a shared graph. */
export class Formulas {
  readonly predicates: { readonly name: string; readonly arity: number }[] = [{ name: '=', arity: 2 }];
  readonly constants: string[] = [];
  private readonly nodes: FormulaNode[] = [{ kind: 'and', parts: [], free: [] }];
  private readonly numbers = new Map<string, number>();
  private readonly mentioned: Term[][] = [];
  private readonly predicateNumbers = new Map<string, number>();
  /** A variable is named by its depth, so that one formula built twice is the same integer. */
  private depth = 0;

  /** `spend` is called for each formula made. */
  constructor(private readonly spend: () => void) {}

  node(formula: Formula): FormulaNode {
    return this.nodes[formula >> 1];
  }

  /** A new constant. The name is only for readers. */
  constant(name: string): Term {
    return this.constants.push(name) - 1;
  }

  /** The name and the number of terms identify the predicate. */
  atom(name: string, terms: readonly Term[]): Formula {
    const key = `${terms.length} ${name}`;
    if (!this.predicateNumbers.has(key))
      this.predicateNumbers.set(key, this.predicates.push({ name, arity: terms.length }) - 1);
    return this.applied(this.predicateNumbers.get(key)!, terms);
  }

  equal(one: Term, other: Term): Formula {
    return one === other ? VERUM : this.applied(EQUALS, one < other ? [one, other] : [other, one]);
  }

  and(...conjuncts: Formula[]): Formula {
    const flat = new Set<Formula>();
    for (const conjunct of conjuncts) for (const part of this.conjuncts(conjunct)) flat.add(part);
    const parts = [...flat].sort((a, b) => a - b);
    if (parts.some((part) => part === FALSUM || flat.has(not(part)))) return FALSUM;
    if (parts.length <= 1) return parts[0] ?? VERUM;
    return this.intern(`&${parts.join()}`, () => ({
      kind: 'and',
      parts,
      free: [...new Set(parts.flatMap((part) => this.node(part).free))],
    }));
  }

  or(...disjuncts: Formula[]): Formula {
    return not(this.and(...disjuncts.map(not)));
  }

  implies(premise: Formula, conclusion: Formula): Formula {
    return this.or(not(premise), conclusion);
  }

  ite(condition: Formula, then: Formula, otherwise: Formula): Formula {
    if (then === otherwise) return then;
    if (then === VERUM) return this.or(condition, otherwise);
    if (otherwise === VERUM) return this.implies(condition, then);
    return this.or(this.and(condition, then), this.and(not(condition), otherwise));
  }

  iff(one: Formula, other: Formula): Formula {
    return one === other ? VERUM : this.ite(one, other, not(other));
  }

  /** Each quantifier is given only the conjuncts that need it, which lets a search for witnesses fail early. */
  exists(count: number, bodyOf: (variables: Term[]) => Formula): Formula {
    const outer = this.depth;
    const variables = Array.from({ length: count }, (_, at) => ~(outer + at));
    this.depth += count;
    try {
      return variables.reduceRight((body, variable) => this.bind(variable, body), bodyOf(variables));
    } finally {
      this.depth = outer;
    }
  }

  forAll(count: number, bodyOf: (variables: Term[]) => Formula): Formula {
    return not(this.exists(count, (variables) => not(bodyOf(variables))));
  }

  constantsIn(formula: Formula): readonly Term[] {
    const node = this.node(formula);
    if (node.kind === 'atom') return node.terms.filter((term) => term >= 0);
    const parts = node.kind === 'and' ? node.parts : [node.body];
    return (this.mentioned[formula >> 1] ??= [...new Set(parts.flatMap((part) => this.constantsIn(part)))]);
  }

  conjuncts(formula: Formula): readonly Formula[] {
    const node = this.node(formula);
    return node.kind === 'and' && !isNegated(formula) ? node.parts : [formula];
  }

  protected bind(variable: Term, formula: Formula): Formula {
    const parts = this.conjuncts(formula);
    const mentions = (part: Formula): boolean => this.node(part).free.includes(variable);
    if (!parts.some(mentions)) return formula;
    const body = this.and(...parts.filter(mentions));
    const free = this.node(body).free.filter((other) => other !== variable);
    const bound = this.intern(`?${variable},${body}`, () => ({ kind: 'exists', variable, body, free }));
    return this.and(bound, ...parts.filter((part) => !mentions(part)));
  }

  private applied(predicate: number, terms: readonly Term[]): Formula {
    return this.intern(`${predicate}:${terms.join()}`, () => ({
      kind: 'atom',
      predicate,
      terms,
      free: [...new Set(terms.filter((term) => term < 0))],
    }));
  }

  private intern(key: string, make: () => FormulaNode): Formula {
    this.spend();
    let number = this.numbers.get(key);
    if (number === undefined) this.numbers.set(key, (number = this.nodes.push(make()) - 1));
    return 2 * number;
  }
}
