/**
 * Model-based quantifier instantiation (Ge and de Moura, 2009). A SAT solver guesses the truth of ground atoms and of
 * quantified formulas. The guess is read as a finite structure, and wherever that structure belies it, a clause is
 * added: a law of equality, an instance of a quantifier, or a witness with a new constant. Each such clause keeps a
 * satisfiable formula satisfiable, so a refutation is a proof. The search need not end, and is cut off.
 */
import { Congruence, type Fact } from './congruence.js';
import {
  EQUALS,
  type Formula,
  type FormulaNode,
  type Formulas,
  type Term,
  isNegated,
  not,
} from './formula.js';
import { type Literal, SatSolver } from './sat.js';

const MAX_MODELS = 400;

/** By the number of a bound variable, the constant that it stands for. */
type Binding = readonly Term[];

type Existential = Extract<FormulaNode, { kind: 'exists' }>;

/** What a variable of the SAT solver stands for. */
type Ground =
  | { readonly kind: 'atom'; readonly predicate: number; readonly terms: readonly Term[] }
  | { readonly kind: 'and'; readonly parts: readonly Literal[] }
  | Quantified;

interface Quantified {
  readonly kind: 'exists';
  readonly literal: Literal;
  readonly node: Existential;
  readonly binding: Binding;
  /** The body for each constant tried, and for the one that is a witness if there is any. */
  readonly instances: Map<Term, Literal>;
  witness: Literal | null;
}

/** True if the closed formula holds in every structure. False if it does not, or if that was not found out. */
export function isValid(formula: Formula, formulas: Formulas, spend: () => void): boolean {
  return new Refutation(formulas, spend).refutes(not(formula));
}

class Refutation {
  private readonly sat: SatSolver;
  private readonly grounds: Ground[] = [];
  private readonly literals = new Map<string, Literal>();
  private readonly verum: Literal;
  private nextConstant: Term;

  constructor(
    private readonly formulas: Formulas,
    private readonly spend: () => void,
  ) {
    this.sat = new SatSolver(spend);
    this.nextConstant = formulas.constants.length;
    this.verum = this.conjunction([]);
  }

  refutes(formula: Formula): boolean {
    const root = this.ground(formula, []);
    this.sat.add([root]);
    for (let models = 0; this.sat.solve(); models++) {
      if (models === MAX_MODELS || !this.refine(root)) return false;
    }
    return true;
  }

  /** False if the solver's guess is a true model. */
  private refine(root: Literal): boolean {
    const { facts, constants, claimed, denied } = this.justify(root);
    const structure = new Congruence(facts, constants);
    const conflicts = structure.conflicts();
    for (const clause of conflicts) this.sat.add(clause);
    if (conflicts.length > 0) return true;

    // A structure is not empty.
    if (structure.elements.length === 0) structure.elements.push(this.nextConstant++);
    let isRefined = false;
    for (const quantified of denied) isRefined = this.instantiate(quantified, structure) || isRefined;
    for (const quantified of claimed) {
      if (
        quantified.witness !== null ||
        this.witnessIn(structure, quantified.node, [...quantified.binding]) !== null
      )
        continue;
      this.skolemise(quantified);
      isRefined = true;
    }
    return isRefined;
  }

  /** As little of the guess as makes the root true. */
  private justify(root: Literal): {
    facts: Fact[];
    constants: Set<Term>;
    claimed: Quantified[];
    denied: Quantified[];
  } {
    const { sat } = this;
    const found = {
      facts: [] as Fact[],
      constants: new Set<Term>(),
      claimed: [] as Quantified[],
      denied: [] as Quantified[],
    };
    const needed = new Set([root]);
    for (const literal of needed) {
      this.spend();
      const ground = this.grounds[literal >> 1];
      const holds = (literal & 1) === 0;
      if (ground.kind === 'atom') {
        found.facts.push({ predicate: ground.predicate, terms: ground.terms, literal });
        for (const term of ground.terms) found.constants.add(term);
      } else if (ground.kind === 'and') {
        if (holds) for (const part of ground.parts) needed.add(part);
        else if (!ground.parts.some((part) => needed.has(part ^ 1)))
          needed.add(ground.parts.find((part) => !sat.holds(part))! ^ 1);
      } else {
        (holds ? found.claimed : found.denied).push(ground);
        for (const constant of this.formulas.constantsIn(ground.node.body)) found.constants.add(constant);
        for (const variable of ground.node.free) found.constants.add(ground.binding[~variable]);
        if (!holds) for (const instance of ground.instances.values()) needed.add(instance ^ 1);
        else if (ground.witness !== null) needed.add(ground.witness);
      }
    }
    return found;
  }

  /** Adds the instance for a witness in the structure, and those for the witnesses inside it. False if none is new. */
  private instantiate(quantified: Quantified, structure: Congruence): boolean {
    const { node, binding, instances, literal } = quantified;
    const witness = this.witnessIn(structure, node, [...binding]);
    if (witness === null) return false;
    const isNew = !instances.has(witness);
    if (isNew) {
      instances.set(witness, this.ground(node.body, bound(binding, node.variable, witness)));
      this.sat.add([literal, instances.get(witness)! ^ 1]);
    }
    const inner = this.existentialsIn(instances.get(witness)!).map((it) => this.instantiate(it, structure));
    return isNew || inner.includes(true);
  }

  private skolemise(quantified: Quantified): void {
    const { node, binding, literal } = quantified;
    quantified.witness = this.ground(node.body, bound(binding, node.variable, this.nextConstant++));
    this.sat.add([literal ^ 1, quantified.witness]);
    for (const inner of this.existentialsIn(quantified.witness))
      if (inner.witness === null) this.skolemise(inner);
  }

  /** Those that are conjuncts of it. */
  private existentialsIn(literal: Literal): Quantified[] {
    const ground = this.grounds[literal >> 1];
    if ((literal & 1) === 1 || ground.kind === 'atom') return [];
    return ground.kind === 'exists' ? [ground] : ground.parts.flatMap((part) => this.existentialsIn(part));
  }

  private witnessIn(structure: Congruence, { variable, body }: Existential, binding: Term[]): Term | null {
    const outer = binding[~variable];
    const witness = structure.elements.find((element) => {
      binding[~variable] = element;
      return this.holdsIn(structure, body, binding);
    });
    binding[~variable] = outer;
    return witness ?? null;
  }

  private holdsIn(structure: Congruence, formula: Formula, binding: Term[]): boolean {
    this.spend();
    const node = this.formulas.node(formula);
    const holds =
      node.kind === 'atom'
        ? structure.holds(node.predicate, substituted(node.terms, binding))
        : node.kind === 'and'
          ? node.parts.every((part) => this.holdsIn(structure, part, binding))
          : this.witnessIn(structure, node, binding) !== null;
    return holds !== isNegated(formula);
  }

  private ground(formula: Formula, binding: Binding): Literal {
    this.spend();
    const node = this.formulas.node(formula);
    const sign = formula & 1;
    if (node.kind === 'atom') return this.atom(node.predicate, substituted(node.terms, binding)) ^ sign;
    const key = `${formula >> 1}@${substituted(node.free, binding).join()}`;
    let literal = this.literals.get(key);
    if (literal === undefined) {
      if (node.kind === 'and')
        literal = this.conjunction(node.parts.map((part) => this.ground(part, binding)));
      else {
        literal = this.sat.variable();
        this.grounds.push({ kind: 'exists', literal, node, binding, instances: new Map(), witness: null });
      }
      this.literals.set(key, literal);
    }
    return literal ^ sign;
  }

  private atom(predicate: number, terms: Term[]): Literal {
    if (predicate === EQUALS && terms[0] === terms[1]) return this.verum;
    if (predicate === EQUALS && terms[0] > terms[1]) terms.reverse();
    const key = `${predicate}:${terms.join()}`;
    if (!this.literals.has(key)) {
      this.literals.set(key, this.sat.variable());
      this.grounds.push({ kind: 'atom', predicate, terms });
    }
    return this.literals.get(key)!;
  }

  /** Tseitin's encoding. */
  private conjunction(parts: readonly Literal[]): Literal {
    const literal = this.sat.variable();
    this.grounds.push({ kind: 'and', parts });
    for (const part of parts) this.sat.add([literal ^ 1, part]);
    this.sat.add([literal, ...parts.map((part) => part ^ 1)]);
    return literal;
  }
}

function substituted(terms: readonly Term[], binding: Binding): Term[] {
  return terms.map((term) => (term < 0 ? binding[~term] : term));
}

function bound(binding: Binding, variable: Term, constant: Term): Binding {
  const extended = [...binding];
  extended[~variable] = constant;
  return extended;
}
