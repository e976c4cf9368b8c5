/**
 * Reads steps and guards as a goal, by the symbolic execution that the proofs use. A goal begins with a step, and is
 * about the node that the machine is leaving: its registers, and its tables with their pending writes made.
 */
import type { Rule } from '../core/vocabulary.js';
import { EQUALS, type Formula, type Term as Name, VERUM, isNegated, not } from '../logic/formula.js';
import { type Counting, countingAt } from '../plan/counting.js';
import { filledRegisters } from '../plan/filled-registers.js';
import { horizonsOf, isFlat } from '../plan/horizon.js';
import { livenessOf } from '../plan/liveness.js';
import { maskOf } from '../plan/mask.js';
import type { Plan, Site } from '../plan/plan.js';
import { readsFrom } from '../plan/reads.js';
import { tablesOf } from '../plan/tables.js';
import { Signature } from '../proofs/signature.js';
import { Symbolic, type SymbolicNode, type SymbolicStep } from '../proofs/symbolic.js';
import type { Count, Goal, Literal, Relation, GoalStep, GoalTerm } from './goal.js';
import { existential, junction, literal, negation } from './goal.js';
import { Simplifier } from './simplifier.js';

/** In formulas made and goals made of them. */
const MAX_EFFORT = 10_000;

class TooLarge extends Error {}

/** The state that the runs leave, if it is always the same, and whether the `round` guards are read. */
export interface Origin {
  readonly state?: number;
  readonly rounds?: boolean;
}

/** What `translate` returns. Null if the goal would be too large to plan. */
export function translated<T>(
  plan: Plan,
  origin: Origin,
  translate: (translation: Translation) => T,
): T | null {
  let effort = 0;
  const spend = (): void => {
    plan.bdd.budget.tick();
    if (++effort > MAX_EFFORT) throw new TooLarge();
  };
  try {
    return translate(new Translation(plan, origin, spend));
  } catch (error) {
    if (error instanceof TooLarge) return null;
    throw error;
  }
}

type Scope = (name: Name) => GoalTerm;

/** Notes what each predicate and constant means, so that a formula can be read back. */
class Meanings extends Signature {
  declare protected readonly formulas: Simplifier;
  readonly predicates = new Map<string, (terms: GoalTerm[]) => Literal | Count>();
  readonly constants = new Map<Name, Omit<GoalTerm, 'index'>>([
    [this.empty, { name: 'empty', constant: null }],
  ]);

  atom(name: string, relation: Relation, names: readonly Name[]): Formula {
    this.predicates.set(name, (terms) => ({ kind: 'atom', relation, terms }));
    return this.formulas.atom(name, names);
  }

  /** Any atom of the rule says more than that the choice is an element. */
  override canBeChosen(pick: Name, { variable, body }: Rule): Formula {
    const isBound = body.some(({ variables }) => variables.includes(variable));
    return isBound ? VERUM : this.atom('domain', { kind: 'domain' }, [pick]);
  }

  override isFilled(held: Name): Formula {
    return this.constants.get(held)?.constant ? VERUM : super.isFilled(held);
  }

  override holds(name: string, names: readonly Name[]): Formula {
    return this.membersOf(name)
      ? super.holds(name, names)
      : this.atom(`input ${name}`, { kind: 'input', name }, names);
  }

  override label(name: string): Name {
    const label = super.label(name);
    this.formulas.labels.add(label);
    return label;
  }

  protected override named(constants: Map<string, Name>, name: string): Name {
    const constant = super.named(constants, name);
    this.constants.set(constant, { name, constant: name });
    return constant;
  }
}

export class Translation extends Symbolic {
  declare readonly signature: Meanings;
  declare readonly formulas: Simplifier;
  readonly root: SymbolicNode;
  /** All that the goals made so far mention. */
  readonly terms: GoalTerm[] = [];
  private readonly known = new Map<Name, GoalTerm>();
  private readonly paths = new Map<SymbolicNode, { site: Site; registers: readonly Name[] }[]>();
  private readonly slots: Name[];

  constructor(
    plan: Plan,
    { state = -1, rounds = false }: Origin,
    private readonly spend: () => void,
  ) {
    const formulas = new Simplifier(spend);
    super(
      plan,
      formulas,
      new Meanings(plan.vocabulary, formulas),
      livenessOf(plan, { allRegisters: false, rounds }),
    );
    const { registers } = plan.vocabulary;
    const { signature } = this;
    const filled = filledRegisters(plan)[state] ?? 0n;
    this.slots = [...registers, ...plan.monitors.map((_, at) => `past ${at}`)].map((name, slot) => {
      const constant = (filled & maskOf([slot])) !== 0n ? signature.pick(name) : formulas.constant(name);
      signature.constants.set(constant, { name, slot });
      return constant;
    });
    const later: SymbolicNode['later'] = (monitor) =>
      this.table([], (now) =>
        formulas.or(
          ...tablesOf(plan).parts[monitor]!.map(({ set, columns }) =>
            signature.atom(
              `table ${set.id}`,
              { kind: 'table', set },
              columns.map((column) => now[column]),
            ),
          ),
        ),
      );
    this.root = {
      registers: this.slots.slice(0, registers.length),
      variables: [],
      looks: new Map(),
      here: later,
      later,
    };
    this.paths.set(this.root, []);
  }

  /** Variables for the choices of a step, which stay free. */
  override picks({ rules, choices }: Site): Name[] {
    return rules.slice(rules.length - choices).map(({ source: { head } }) => {
      const pick = this.signature.pick(head);
      this.signature.constants.set(pick, { name: head });
      return pick;
    });
  }

  override step(parent: SymbolicNode, site: Site, picks: readonly Name[]): SymbolicStep {
    const step = super.step(parent, site, picks);
    picks.forEach((pick, at) =>
      this.formulas.registers.set(pick, site.rules.at(at - picks.length)!.source.head),
    );
    this.paths.set(step.node, [...this.paths.get(parent)!, { site, registers: step.node.registers }]);
    return step;
  }

  goalOf(formula: Formula, scope: Scope = this.termOf): Goal {
    this.spend();
    const { formulas } = this;
    const node = formulas.node(formula);
    if (node.kind === 'and') {
      const parts = isNegated(formula) ? formulas.disjuncts(formula) : node.parts;
      return junction(
        isNegated(formula) ? 'or' : 'and',
        parts.map((part) => this.goalOf(part, scope)),
      );
    }
    if (isNegated(formula)) return negation(this.goalOf(not(formula), scope));
    if (node.kind === 'exists') {
      const variable = this.newTerm({ name: formulas.names.get(formula)!, isAnonymous: true });
      const inner: Scope = (name) => (name === node.variable ? variable : scope(name));
      return existential(variable, this.goalOf(node.body, inner));
    }
    const terms = node.terms.map(scope);
    if (node.predicate === EQUALS) return literal({ kind: 'equal', terms });
    return literal(this.signature.predicates.get(formulas.predicates[node.predicate].name)!(terms));
  }

  stepsTo(node: SymbolicNode, scope: Scope = this.termOf): GoalStep[] {
    return this.paths
      .get(node)!
      .map(({ site, registers }) => ({ site, values: site.rules.map(({ head }) => scope(registers[head])) }));
  }

  count(node: SymbolicNode, counting: Counting): Formula {
    const { formulas, signature, plan } = this;
    const [{ id, source }] = plan.states[counting.start].edges[0].sites;
    const piles = counting.piles.map(({ site, guard }) => {
      const [{ head, source: rule }] = site.rules;
      const value = signature.pick(rule.head);
      // Each pile is as it would be for the first step of the test.
      const { condition, node: child } = this.step(
        node,
        { ...site, id, source },
        site.choices > 0 ? [value] : [],
      );
      const body = formulas.and(
        condition,
        formulas.equal(value, child.registers[head]),
        this.guard(child, guard),
      );
      return { value, name: rule.head, body };
    });
    const names = [
      ...new Set(
        piles.flatMap(({ value, body }) => [
          ...formulas.node(body).free,
          ...formulas.constantsIn(body).filter((it) => it !== value),
        ]),
      ),
    ];
    const name = `count ${piles[0].value}`;
    signature.predicates.set(name, (terms) => ({
      kind: 'count',
      counting,
      terms,
      piles: piles.map(({ value, name, body }) => {
        const variable = this.newTerm({ name });
        return {
          variable,
          body: this.goalOf(body, (it) => (it === value ? variable : terms[names.indexOf(it)])),
        };
      }),
    }));
    return formulas.atom(name, names);
  }

  readonly termOf: Scope = (name) => {
    if (!this.known.has(name)) this.known.set(name, this.newTerm(this.signature.constants.get(name)!));
    return this.known.get(name)!;
  };

  newTerm(role: Omit<GoalTerm, 'index'>): GoalTerm {
    const term = { ...role, index: this.terms.length };
    this.terms.push(term);
    return term;
  }

  protected override variable(node: SymbolicNode, variable: number, now: readonly Name[]): Formula {
    const { plan } = this;
    const atom = plan.atoms[variable];
    const counting = atom?.kind === 'look' ? countingAt(plan, atom.start) : null;
    if (counting) {
      if (!node.looks.has(variable)) node.looks.set(variable, this.count(node, counting));
      return node.looks.get(variable)!;
    }
    const monitor = Math.max(plan.monitorOf(variable), this.history.settledBy(variable));
    const isFormula =
      monitor >= 0
        ? tablesOf(plan).parts[monitor] !== undefined
        : atom.kind === 'look'
          ? plan.states[atom.start].kind === 'local' || isFlat(horizonsOf(plan)[atom.start])
          : atom.kind === 'proposition' || Object.values(plan.registersOf(atom)).flat().length > 0;
    return isFormula ? super.variable(node, variable, now) : this.call(node, variable);
  }

  protected override look(node: SymbolicNode, start: number): Formula {
    const { plan } = this;
    return plan.states[start].kind === 'local'
      ? this.guard(node, plan.formula(start))
      : this.canHalt(node, plan.states[start], (state) => plan.states[state]);
  }

  private call(node: SymbolicNode, variable: number): Formula {
    const { plan, history, liveness, slots } = this;
    const { parts } = tablesOf(plan);
    const path = this.paths.get(node)!;
    const live = liveness.of(path[0].site.target);
    const names = [
      ...live.registers.map((register) => path[0].registers[register]),
      ...live.parents.flatMap((monitor) => (parts[monitor] ? [] : slots[node.registers.length + monitor])),
      ...path.flatMap(({ site, registers }) => site.rules.map(({ head }) => registers[head])),
    ];

    // A table that only steps write is asked only about what the registers hold, and some of them never change.
    const { here, later } = liveness.observable({ halt: plan.bdd.variable(variable), edges: [] });
    const isDirect = [...here, ...later].every((monitor) => history.monitors[monitor].writes);
    const start = plan.lookStart(variable);
    const written = start < 0 ? new Set() : readsFrom(start, plan.draft, plan.vocabulary).written;
    const asked = (isDirect ? [...new Set([...here, ...later])] : live.parents).flatMap(
      (at) => parts[at] ?? [],
    );
    const isFixed = (column: number): boolean =>
      isDirect && !written.has(plan.vocabulary.registers[column]) && names.includes(node.registers[column]);

    const name = `call ${variable} after ${path.map(({ site }) => `${site.id} to ${site.target}`).join()}`;
    // One predicate may be met under several names for its terms, so they are found by their places.
    this.signature.predicates.set(name, (terms) => {
      const scope: Scope = (it) => terms[names.indexOf(it)];
      const reads = asked.map(({ set, columns }) => ({
        set,
        terms: columns.map((column) => (isFixed(column) ? scope(node.registers[column]) : null)),
      }));
      return { kind: 'call', steps: this.stepsTo(node, scope), variable, terms, reads };
    });
    return this.formulas.atom(name, names);
  }
}
