import { type Formula, type Formulas, type Term, not } from '../../logic/formula.js';
import { Universe } from '../../proofs/universe.js';
import type { ConjunctiveQuery, Equality, RelationSymbol, Signature, StepFact } from '../theory/facts.js';

/** What a register holds, which may be `empty`: a term for it, or a formula that is true of it alone. */
export type Content = Term | ((value: Term) => Formula);

export type Registers = (name: string) => Content;

/** Says in first-order logic exactly what a defined fact means. */
export class FactFormulas extends Universe {
  constructor(
    readonly signature: Signature,
    override readonly formulas: Formulas,
  ) {
    super(formulas);
  }

  canBeHeld(term: Term): Formula {
    const { formulas, signature } = this;
    return formulas.or(
      this.isInputElement(term),
      formulas.equal(term, this.empty),
      this.isAmong(term, signature.labels),
    );
  }

  equality({ left, right }: Equality, here: Registers, now: Registers): Formula {
    const { formulas } = this;
    const [one, other] = [left, right].map((side) => this.contentOf(side, here, now));
    if (one !== null && other !== null) return this.same(one, other);
    const content = one ?? other;
    if (content === null)
      return formulas.forAll(1, (row) => formulas.iff(this.has(left, row), this.has(right, row)));
    const set = one === null ? left : right;
    return this.ofValue(content, (value) =>
      formulas.and(
        formulas.or(formulas.equal(value, this.empty), this.has(set, [value])),
        formulas.forAll(1, (row) => formulas.implies(this.has(set, row), formulas.equal(row[0], value))),
      ),
    );
  }

  /** `head` is the value of variable 0, if that is given. */
  query(body: ConjunctiveQuery, registers: Registers, head?: Term): Formula {
    const { formulas } = this;
    const values = new Map(head === undefined ? [] : [[0, head]]);
    for (const variable of body.flatMap(({ variables }) => variables)) {
      const value = values.get(variable) ?? this.forcedValue(body, variable, registers);
      if (value !== undefined) values.set(variable, value);
    }
    const open = [...new Set(body.flatMap(({ variables }) => variables))].filter((it) => !values.has(it));
    return formulas.exists(open.length, (terms) => {
      open.forEach((variable, at) => values.set(variable, terms[at]));
      const atoms = body.map(({ relation, variables }) => {
        const row = variables.map((variable) => values.get(variable)!);
        if (relation.kind !== 'register') return this.has(relation, row);
        const isFilled = not(formulas.equal(row[0], this.empty));
        return formulas.and(isFilled, this.same(row[0], registers(relation.name)));
      });
      return formulas.and(...atoms);
    });
  }

  /** The term that a variable equals in every match of the query, if one of its atoms shows it. */
  forcedValue(body: ConjunctiveQuery, variable: number, registers: Registers): Term | undefined {
    return body
      .map(({ relation, variables }) =>
        relation.kind !== 'domain' && variables[0] === variable ? this.contentOf(relation, registers) : null,
      )
      .find((content) => typeof content === 'number');
  }

  step({ rules }: StepFact, before: Registers, after: Registers): Formula {
    const changes = this.signature.registers.map((name) => {
      const rule = rules.find(({ head }) => head === name);
      return rule
        ? this.ofValue(after(name), (value) => this.query(rule.body, before, value))
        : this.same(before(name), after(name));
    });
    return this.formulas.and(...changes);
  }

  /** Null for a relation that may have several rows. */
  private contentOf(relation: RelationSymbol, here: Registers, now = here): Content | null {
    if (relation.kind === 'register') return (relation.now ? now : here)(relation.name);
    return relation.kind === 'labels' && relation.members.length === 1
      ? this.label(relation.members[0])
      : null;
  }

  /** Of any relation but a register. An input is cut down to the input elements, which spares an axiom. */
  private has(relation: ConjunctiveQuery[number]['relation'], row: readonly Term[]): Formula {
    if (relation.kind === 'labels') return this.isAmong(row[0], relation.members);
    const inDomain = this.formulas.and(...row.map((term) => this.isInputElement(term)));
    if (relation.kind === 'domain') return inDomain;
    return this.formulas.and(inDomain, this.formulas.atom(`input ${relation.name}`, row));
  }

  private same(one: Content, other: Content): Formula {
    if (typeof other !== 'number') return this.ofValue(one, other);
    return typeof one === 'number' ? this.formulas.equal(one, other) : one(other);
  }

  private ofValue(content: Content, claim: (value: Term) => Formula): Formula {
    if (typeof content === 'number') return claim(content);
    return this.formulas.exists(1, ([value]) => this.formulas.and(content(value), claim(value)));
  }
}
