import { FALSUM, type Formula, type Term, not } from '../../logic/formula.js';
import type { FactFormulas, Registers } from './fact-formulas.js';
import type { Claim, Models, Node } from './model.js';

/** A node at a known distance from the start. If the model has none there, it is a spare node with no steps. */
interface Position {
  readonly term: Term;
  readonly node: Node;
  readonly held: (register: string) => Term;
}

/**
 * All paths, words or trees: any states, on any structure. Nodes are elements of the universe too. Those at a known
 * distance from the start are constants, as is what their registers hold, so most formulas need no quantifier.
 * The others are variables, and only they bring in the axioms of a tree.
 */
export class FreeModels implements Models {
  readonly start: Node;
  private readonly positions = new Map<number, Position>();
  private readonly contents: Term[] = [];
  /** The relatives that have been quantified over, and the registers that were read there. */
  private readonly quantified = new Set<'child' | 'parent' | 'ancestor'>();
  private readonly registersRead = new Set<string>();

  constructor(
    private readonly kind: 'paths' | 'words' | 'trees',
    private readonly facts: FactFormulas,
  ) {
    this.start = this.position(0).node;
  }

  axioms(): Formula {
    const { facts, quantified } = this;
    return facts.formulas.and(
      ...(quantified.size > 0 ? [...this.ofPositions(), ...this.ofRegisters(), ...this.ofParents()] : []),
      ...(quantified.has('ancestor') ? this.ofAncestors() : []),
      ...this.contents.map((term) => facts.canBeHeld(term)),
    );
  }

  private position(offset: number): Position {
    if (this.positions.has(offset)) return this.positions.get(offset)!;
    const { formulas } = this.facts;
    const term = formulas.constant(`position ${offset}`);
    const constants = new Map<string, Term>();
    const held = (register: string): Term => {
      if (!constants.has(register)) {
        constants.set(register, formulas.constant(`${register} at position ${offset}`));
        this.contents.push(constants.get(register)!);
      }
      return constants.get(register)!;
    };
    const move = (to: number, claim: Claim): Formula => {
      const isThere = this.hasStepInto(Math.max(offset, to));
      return isThere === FALSUM ? FALSUM : formulas.and(isThere, claim(this.position(to).node));
    };
    const node = this.nodeOf(term, held, {
      someParent: (claim) => move(offset - 1, claim),
      ...(this.kind !== 'trees' && { someChild: (_, claim) => move(offset + 1, claim) }),
      ...(this.kind === 'words' && { halts: () => not(this.hasStepInto(offset + 1)) }),
      ...((this.kind === 'words' || offset > 0) && { someAncestor: undefined }),
    });
    this.positions.set(offset, { term, node, held });
    return { term, node, held };
  }

  private hasStepInto(offset: number): Formula {
    return this.kind === 'words' && offset === 0 ? FALSUM : this.facts.formulas.atom(`step ${offset}`, []);
  }

  /** `known` has the answers that need no quantifier. */
  private nodeOf(term: Term, registers: Registers, known: Partial<Node>): Node {
    const { formulas } = this.facts;
    const node: Node = {
      registers,
      identity: () => [term],
      halts: () => formulas.atom('is an end', [term]),
      someChild: (_, claim) =>
        this.some('child', (it) => this.isParent(term, it), claim, {
          someParent: (ofParent) => ofParent(node),
          someAncestor: undefined,
        }),
      someParent: (claim) => this.some('parent', (it) => this.isParent(it, term), claim),
      someAncestor: (goal, between) =>
        this.some(
          'ancestor',
          (it) => this.isAncestor(it, term),
          (ancestor) => {
            const [first] = ancestor.identity(true);
            const isBetween = (it: Term): Formula =>
              formulas.and(this.isAncestor(first, it), this.isAncestor(it, term));
            const exception = this.some('ancestor', isBetween, (it) => not(between(it)));
            return formulas.and(goal(ancestor), not(exception));
          },
        ),
      ...known,
    };
    return node;
  }

  private some(
    relative: 'child' | 'parent' | 'ancestor',
    isRelative: (term: Term) => Formula,
    claim: Claim,
    known: Partial<Node> = {},
  ): Formula {
    const { formulas } = this.facts;
    this.quantified.add(relative);
    return formulas.exists(1, ([term]) => {
      const registers: Registers = (name) => {
        this.registersRead.add(name);
        return (value) => this.holds(term, name, value);
      };
      return formulas.and(isRelative(term), claim(this.nodeOf(term, registers, known)));
    });
  }

  private isParent(one: Term, other: Term): Formula {
    return this.facts.formulas.atom('is the parent of', [one, other]);
  }

  private isAncestor(one: Term, other: Term): Formula {
    return this.facts.formulas.atom('is an ancestor of', [one, other]);
  }

  private holds(node: Term, register: string, value: Term): Formula {
    return this.facts.formulas.atom(`register ${register}`, [node, value]);
  }

  /** For all values of `count` variables, the premises imply one of the conclusions. */
  private rule(count: number, parts: (...terms: Term[]) => [Formula[], Formula[]]): Formula {
    const { formulas } = this.facts;
    return formulas.forAll(count, (terms) => {
      const [premises, conclusions] = parts(...terms);
      return formulas.implies(formulas.and(...premises), formulas.or(...conclusions));
    });
  }

  /** Ties the constants to the variables, which reach past the start only by a move forward. */
  private ofPositions(): Formula[] {
    const { formulas } = this.facts;
    const inReach = [...this.positions].filter(([offset]) => offset <= 0 || this.quantified.has('child'));
    return inReach.flatMap(([offset, { term, held }]) => {
      const axioms = [...this.registersRead].map((name) => this.holds(term, name, held(name)));
      const parent = this.positions.get(offset - 1)?.term;
      if (parent === undefined) return axioms;
      const hasStep = this.hasStepInto(offset);
      axioms.push(
        formulas.implies(hasStep, this.isParent(parent, term)),
        this.rule(1, (x) => [[this.isParent(x, term)], [hasStep]]),
      );
      if (this.kind !== 'trees') axioms.push(this.rule(1, (x) => [[this.isParent(parent, x)], [hasStep]]));
      return axioms;
    });
  }

  /** At each node, a register holds just one value. */
  private ofRegisters(): Formula[] {
    const { facts } = this;
    const { formulas } = facts;
    return [...this.registersRead].flatMap((name) => [
      this.rule(3, (x, one, other) => [
        [this.holds(x, name, one), this.holds(x, name, other)],
        [formulas.equal(one, other)],
      ]),
      this.rule(2, (x, y) => [
        [formulas.or(this.isParent(x, y), this.isParent(y, x), this.isAncestor(x, y))],
        [formulas.exists(1, ([value]) => formulas.and(this.holds(x, name, value), facts.canBeHeld(value)))],
      ]),
    ]);
  }

  private ofParents(): Formula[] {
    const { formulas } = this.facts;
    const oneParent = this.rule(3, (x, y, z) => [
      [this.isParent(y, x), this.isParent(z, x)],
      [formulas.equal(y, z)],
    ]);
    const oneChild = this.rule(3, (x, y, z) => [
      [this.isParent(x, y), this.isParent(x, z)],
      [formulas.equal(y, z)],
    ]);
    return this.kind === 'trees' ? [oneParent] : [oneParent, oneChild];
  }

  /** The ancestors of a node are in a line, from the root to its parent. */
  private ofAncestors(): Formula[] {
    const { formulas } = this.facts;
    const root = formulas.constant('the root');
    const before = (one: Term, other: Term): Formula => this.isAncestor(one, other);
    const upTo = (one: Term, other: Term): Formula[] => [formulas.equal(one, other), before(one, other)];
    const axioms = [
      this.rule(1, (x) => [[before(x, x)], []]),
      this.rule(3, (x, y, z) => [[before(x, y), before(y, z)], [before(x, z)]]),
      this.rule(3, (x, y, z) => [
        [before(y, x), before(z, x)],
        [...upTo(y, z), before(z, y)],
      ]),
      this.rule(2, (x, y) => [[before(x, y)], upTo(root, x)]),
    ];
    if (this.quantified.size === 1 && !this.positions.has(-1)) return axioms;
    return [
      ...axioms,
      this.rule(2, (x, y) => [[this.isParent(x, y)], [before(x, y)]]),
      this.rule(3, (x, y, z) => [[this.isParent(x, y), before(z, y)], upTo(z, x)]),
      this.rule(2, (x, y) => [[before(y, x)], [formulas.exists(1, ([z]) => this.isParent(z, x))]]),
      ...(this.kind === 'trees'
        ? []
        : [this.rule(3, (x, y, z) => [[this.isParent(x, y), before(x, z)], upTo(y, z)])]),
    ];
  }
}
