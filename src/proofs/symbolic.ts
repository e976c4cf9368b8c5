/**
 * Symbolic execution (J. C. King, 1976) of an automaton from an arbitrary node of an arbitrary structure. A register
 * holds a term, a table is a formula over the values of `now`, and a guard becomes a first-order formula. Every real
 * node gives a model in which these formulas have their real values, so what is valid holds on every structure.
 */
import type { Condition, Operand, QueryAtom } from '../core/vocabulary.js';
import { FALSE, TRUE } from '../decision-diagrams/bdd.js';
import { FALSUM, type Formula, type Formulas, type Term, VERUM, not } from '../logic/formula.js';
import { type History, historyOf } from '../plan/history.js';
import { type Liveness, type Observable, livenessOf } from '../plan/liveness.js';
import type { Mask } from '../plan/mask.js';
import { type Options, type Plan, type Site, oncePerPlan } from '../plan/plan.js';
import { components } from '../support/graph.js';
import { Signature } from './signature.js';

/** A look-around that unfolds into more states than this is a predicate of which nothing is known. */
const MAX_UNFOLDED_STATES = 300;

/** A monitor's value. Values with one id are the same. */
export interface Table {
  readonly id: number;
  /** The bound variables that it may depend on. */
  readonly variables: readonly Term[];
  /** `now` is by register. */
  at(now: readonly Term[]): Formula;
}

export interface SymbolicNode {
  readonly registers: readonly Term[];
  /** The choices on the way here that are bound variables. */
  readonly variables: readonly Term[];
  here(monitor: number): Table;
  /** As it is at the children. */
  later(monitor: number): Table;
  readonly looks: Map<number, Formula>;
}

export interface SymbolicStep {
  readonly condition: Formula;
  readonly node: SymbolicNode;
}

export class Symbolic {
  readonly history: History;
  private tableCount = 0;

  constructor(
    readonly plan: Plan,
    readonly formulas: Formulas,
    readonly signature: Signature = new Signature(plan.vocabulary, formulas),
    readonly liveness: Liveness = livenessOf(plan),
  ) {
    this.history = historyOf(plan);
  }

  /** Any node at which no writes but these are pending, and whose registers hold what is `known`. */
  arbitrary(pending: Mask, known: ReadonlyMap<number, Term> = new Map()): SymbolicNode {
    const { history, formulas } = this;
    const registers = this.plan.vocabulary.registers.map(
      (name, at) => known.get(at) ?? formulas.constant(`${name} at first`),
    );
    const base = remembered((monitor) => this.table([], (now) => this.baseAt(monitor, now)));
    const node: SymbolicNode = {
      registers,
      variables: [],
      looks: new Map(),
      here: remembered((monitor) =>
        history.among(monitor, pending).length > 0 ? this.unknown(monitor, []) : base(monitor),
      ),
      later: remembered((monitor) =>
        history.monitors[monitor].writes ? base(monitor) : this.updated(node, monitor, 0n),
      ),
    };
    return node;
  }

  /** `picks` has a term for each rule that chooses. */
  step(parent: SymbolicNode, site: Site, picks: readonly Term[]): SymbolicStep {
    const registers = [...parent.registers];
    const firstChoice = site.rules.length - site.choices;
    const conditions = site.rules.map(({ head, kind, from, source }, at) => {
      if (kind === 'label') {
        registers[head] = this.signature.soleElement(source.body[0].relation);
        return VERUM;
      }
      if (at < firstChoice) {
        registers[head] = parent.registers[from];
        return this.query(source.body, parent.registers);
      }
      const pick = (registers[head] = picks[at - firstChoice]);
      const isAnswer = this.query(source.body, parent.registers, new Map([[source.variable, pick]]));
      return this.formulas.and(this.signature.canBeChosen(pick, source), isAnswer);
    });
    const variables = [...parent.variables, ...picks.filter((pick) => pick < 0)];
    const node: SymbolicNode = {
      registers,
      variables,
      looks: new Map(),
      here: remembered((monitor) =>
        this.plan.monitors[monitor].kind === 'step'
          ? this.unknown(monitor, variables)
          : parent.later(monitor),
      ),
      later: remembered((monitor) => this.updated(node, monitor, this.history.triggered(site))),
    };
    return { condition: this.formulas.and(...conditions), node };
  }

  /** New constants for the choices of a step. */
  picks({ rules, choices, action }: Site): Term[] {
    const chosen = rules.slice(rules.length - choices);
    return chosen.map(({ source }) => this.signature.pick(`${source.head} as ${action} chooses it`));
  }

  guard(
    node: SymbolicNode,
    guard: number,
    now = node.registers,
    self?: readonly [monitor: number, Table],
  ): Formula {
    const { bdd } = this.plan;
    const known = new Map([
      [FALSE, FALSUM],
      [TRUE, VERUM],
    ]);
    const visit = (part: number): Formula => {
      if (!known.has(part)) {
        const variable = bdd.variableOf(part);
        const holds =
          this.plan.monitorOf(variable) === self?.[0] ? self[1].at(now) : this.variable(node, variable, now);
        known.set(part, this.formulas.ite(holds, visit(bdd.high(part)), visit(bdd.low(part))));
      }
      return known.get(part)!;
    };
    return visit(guard);
  }

  /** That some run halts, going on in each state with the options that `optionsOf` gives. They must have no cycle. */
  canHalt(
    node: SymbolicNode,
    { halt, edges }: Options,
    optionsOf: (state: number, by: Site) => Options,
  ): Formula {
    const { formulas } = this;
    const onwards = (site: Site): Formula =>
      formulas.exists(site.choices, (picks) => {
        const { condition, node: child } = this.step(node, site, picks);
        return formulas.and(condition, this.canHalt(child, optionsOf(site.target, site), optionsOf));
      });
    const moves = edges.map(({ guard, sites }) =>
      formulas.and(this.guard(node, guard), formulas.or(...sites.map(onwards))),
    );
    return formulas.or(this.guard(node, halt), ...moves);
  }

  /** That the two nodes agree on all that is observable. */
  same(one: SymbolicNode, other: SymbolicNode, { registers, here, later }: Observable): Formula {
    const { formulas } = this;
    return formulas.and(
      ...registers.map((at) => formulas.equal(one.registers[at], other.registers[at])),
      ...here.map((at) => this.sameTable(at, one.here(at), other.here(at))),
      ...later.map((at) => this.sameTable(at, one.later(at), other.later(at))),
    );
  }

  sameTable(monitor: number, one: Table, other: Table): Formula {
    return one === other
      ? VERUM
      : this.forAllRows(monitor, (now) => this.formulas.iff(one.at(now), other.at(now)));
  }

  forAllRows(monitor: number, bodyOf: (now: Term[]) => Formula): Formula {
    const { columns } = this.history.monitors[monitor];
    return this.formulas.forAll(columns.length, (values) => {
      const now: Term[] = [];
      columns.forEach((column, at) => (now[column] = values[at]));
      return bodyOf(now);
    });
  }

  /** A conjunctive query, with values for some of its variables. */
  query(body: readonly QueryAtom[], registers: readonly Term[], given = new Map<string, Term>()): Formula {
    const { formulas, signature } = this;
    const values = new Map(given);
    const fixed: QueryAtom[] = [];
    const conditions: Formula[] = [];
    for (const atom of body) {
      const register = this.plan.registerIndex(atom.relation);
      if (register === undefined) {
        fixed.push(atom);
        continue;
      }
      const [held, [variable]] = [registers[register], atom.variables];
      if (!values.has(variable)) values.set(variable, held);
      conditions.push(signature.isFilled(held), formulas.equal(held, values.get(variable)!));
    }
    const open = [...new Set(fixed.flatMap(({ variables }) => variables))].filter(
      (name) => !values.has(name),
    );
    const rest = formulas.exists(open.length, (terms) => {
      open.forEach((name, at) => values.set(name, terms[at]));
      return formulas.and(
        ...fixed.map((it) =>
          signature.holds(
            it.relation,
            it.variables.map((name) => values.get(name)!),
          ),
        ),
      );
    });
    return formulas.and(...conditions, rest);
  }

  protected variable(node: SymbolicNode, variable: number, now: readonly Term[]): Formula {
    const { plan } = this;
    const atom = plan.atoms[variable];
    if (!atom) return node.here(plan.monitorOf(variable)).at(now);
    if (atom.kind !== 'look') return this.condition(node, atom, now);
    const settled = this.history.settledBy(variable);
    if (settled >= 0) return node.later(settled).at(node.registers);
    // Only a look-around that moves back alone can share the `now` of its asker.
    if (plan.states[atom.start].kind === 'local' && !atom.freezes)
      return this.guard(node, plan.formula(atom.start), now);
    if (!node.looks.has(variable)) node.looks.set(variable, this.look(node, atom.start));
    return node.looks.get(variable)!;
  }

  protected look(node: SymbolicNode, start: number): Formula {
    const { plan, liveness } = this;
    const state = plan.states[start];
    if (state.kind === 'local') return this.guard(node, plan.formula(start));
    if (unfoldedSizes(plan)[start] <= MAX_UNFOLDED_STATES)
      return this.canHalt(node, state, (next) => plan.states[next]);
    const live = liveness.of(start);
    const { registers, here, later } =
      state.kind === 'forward'
        ? liveness.observable(state)
        : { ...live, here: [...live.parents, ...live.steps], later: [] };
    const tables = [...here.map(node.here), ...later.map(node.later)];
    return this.formulas.atom(`look-around ${start} on the tables [${tables.map(({ id }) => id)}]`, [
      ...registers.map((at) => node.registers[at]),
      ...tables.flatMap(({ variables }) => variables),
    ]);
  }

  private condition(node: SymbolicNode, condition: Condition, now: readonly Term[]): Formula {
    const { plan, signature, formulas } = this;
    if (condition.kind === 'proposition')
      return this.query(
        plan.vocabulary.propositions.find(({ name }) => name === condition.name)!.body!,
        node.registers,
      );
    const { left, right } = condition;
    if ([left, right].every(({ relation }) => plan.registerIndex(relation) === undefined))
      return formulas.atom(`the sets ${JSON.stringify([left.relation, right.relation])} are equal`, []);
    const valueOf = (side: Operand): Term => {
      const register = plan.registerIndex(side.relation);
      return register === undefined
        ? signature.soleElement(side.relation)
        : (side.now ? now : node.registers)[register];
    };
    return formulas.equal(valueOf(left), valueOf(right));
  }

  private updated(node: SymbolicNode, monitor: number, pending: Mask): Table {
    const { update, writes } = this.history.monitors[monitor];
    if (!update) return this.unknown(monitor, node.variables);
    return (writes ? this.history.among(monitor, pending) : [update]).reduce(
      (table, { formula }) =>
        this.table(node.variables, (now) => this.guard(node, formula, now, [monitor, table])),
      node.here(monitor),
    );
  }

  /** Tests that ask for the same past under other names, or in another order, share their predicates. */
  private baseAt(monitor: number, now: readonly Term[]): Formula {
    const { formulas } = this;
    const { columns, layout, writes } = this.history.monitors[monitor];
    if (layout && writes?.every(({ event }) => event)) {
      const held = layout.sets.map(({ condition, matches }) => {
        const sorted = matches.toSorted(
          (a, b) => Number(a.relation > b.relation) - Number(a.relation < b.relation),
        );
        const name = `${JSON.stringify(sorted.map(({ relation }) => relation))} have held`;
        return formulas.atom(
          condition === TRUE ? name : `${name} under guard ${condition}`,
          sorted.map(({ frozen }) => now[frozen]),
        );
      });
      return formulas.or(...held);
    }
    if (layout)
      return formulas.atom(
        `table ${layout.contents}`,
        [...new Set(layout.parts.flat())].map((at) => now[at]),
      );
    return formulas.atom(
      `monitor ${monitor}`,
      columns.map((at) => now[at]),
    );
  }

  private unknown(monitor: number, variables: readonly Term[]): Table {
    const { columns } = this.history.monitors[monitor];
    const table: Table = this.table(variables, (now) =>
      this.formulas.atom(`unknown table ${table.id}`, [...variables, ...columns.map((at) => now[at])]),
    );
    return table;
  }

  protected table(variables: readonly Term[], at: Table['at']): Table {
    return { id: this.tableCount++, variables, at };
  }
}

export const differ = (formulas: Formulas, ones: readonly Term[], others: readonly Term[]): Formula =>
  not(formulas.and(...ones.map((term, at) => formulas.equal(term, others[at]))));

function remembered(make: (monitor: number) => Table): (monitor: number) => Table {
  const known: Table[] = [];
  return (monitor) => (known[monitor] ??= make(monitor));
}

/** How many states the formula of each state goes through. Infinite on a cycle, and for runs that turn round. */
const unfoldedSizes = oncePerPlan((plan): number[] => {
  const sizes: number[] = [];
  const planned = Object.keys(plan.states).map(Number);
  for (const index of components(planned, (state) => plan.dependencies(state)).flat()) {
    const state = plan.states[index];
    const looks = plan.variablesOf(state).map((variable) => sizes[plan.lookStart(variable)] ?? 0);
    const sites = state.kind === 'local' ? [] : state.edges.flatMap(({ sites }) => sites);
    const parts = [
      ...looks.filter((size) => size <= MAX_UNFOLDED_STATES),
      ...sites.map(({ target }) => sizes[target] ?? Infinity),
    ];
    sizes[index] = state.kind === 'two-way' ? Infinity : parts.reduce((sum, size) => sum + size, 1);
  }
  return sizes;
});
