import { transitionTargets } from '../automata/dependencies.js';
import type { Atom, Transition } from '../automata/deterministic.js';
import type { Draft } from '../automata/two-way/draft.js';
import { areDisjoint } from '../automata/two-way/separate-outcomes.js';
import type { Condition, Input, Rule, Vocabulary } from '../core/vocabulary.js';
import { type Bdd, FALSE, TRUE } from '../decision-diagrams/bdd.js';
import { predecessorLists, reachable } from '../support/graph.js';
import { type Mask, maskOf } from './mask.js';
import { definedModules, inputsIn } from './reads.js';

export interface PlannedRule {
  /** Its place among the module's rules. */
  readonly index: number;
  readonly head: number;
  readonly reads: readonly number[];
  /** A `copy` takes its value from a register, and a `plain copy` asks for nothing else. A `label` is its only atom. */
  readonly kind: 'plain copy' | 'copy' | 'label' | 'choice';
  /** The register that a copy takes its value from. */
  readonly from: number;
  readonly source: Rule;
}

/** One way to take a transition: forward by one module, of which `any` has many, or back. */
export interface Site {
  readonly id: number;
  readonly source: number;
  /** Its index among the source's transitions. */
  readonly transition: number;
  readonly target: number;
  readonly round: number;
  readonly promise: string | undefined;
  readonly isBack: boolean;
  readonly action: string | null;
  /** Choices last, so that a real choice is made with the other new values known. None for a move back. */
  readonly rules: readonly PlannedRule[];
  readonly heads: Mask;
  /** How many of the rules choose. */
  readonly choices: number;
}

export interface Edge extends Transition {
  readonly sites: readonly Site[];
}

/** What a run can do next. */
export interface Options {
  readonly halt: number;
  /** The guard of a move back by a module includes that the last step was one of its steps. */
  readonly edges: readonly Edge[];
}

export interface PlannedState extends Options {
  /** At most one edge is enabled at a time. */
  readonly isExclusive: boolean;
  /** `local` has no move forward. From `forward`, no move back can be reached; from `two-way`, one can. */
  readonly kind: 'local' | 'forward' | 'two-way';
  /** Runs branch or meet here, so a search records its visits. Every cycle has such a state. */
  readonly isJunction: boolean;
}

/**
 * What a node of the computation tree keeps of its past: whether a state accepts at its parent, for each
 * value of `now`, or whether the step into it is a step of a module. Nothing else of the past matters.
 */
export type Monitor =
  { readonly kind: 'parent'; readonly state: number } | { readonly kind: 'step'; readonly action: string };

/** An automaton made ready to run on structures. Guard variables past the atoms are monitors. */
export class Plan {
  readonly bdd: Bdd;
  readonly atoms: readonly Atom[];
  readonly start: number;
  /** The inputs that a run may read. */
  readonly inputs: readonly Input[];
  /** Sparse: only the states that a run can meet. */
  readonly states: PlannedState[] = [];
  readonly sites: Site[] = [];
  readonly monitors: Monitor[] = [];
  readonly mainStates: ReadonlySet<number>;
  /**
   * Where a search can begin, with no step forward to say how it came there: at the start, at the start of a
   * look-around, and where a run has moved back to. Every other state is reached only by a step from a predecessor.
   */
  readonly entries: ReadonlySet<number>;
  /** By moves either way. */
  readonly predecessors: readonly (readonly number[])[];
  readonly movesBack: boolean;
  readonly hasPromises: boolean;
  private readonly monitorNumbers = new Map<string, number>();
  private readonly formulas: number[] = [];
  private readonly supports = new Map<number, number[]>();
  private readonly registers: Map<string, number>;
  private readonly modules: Map<string, PlannedRule[]>;

  constructor(
    readonly draft: Draft,
    readonly vocabulary: Vocabulary,
    /** Look-around states to plan besides those that the start leads to. */
    roots: readonly number[] = [],
  ) {
    const { states } = draft;
    this.bdd = draft.bdd;
    this.atoms = draft.atoms;
    [this.start] = draft.starts;
    this.inputs = inputsIn(draft, vocabulary);
    this.registers = new Map(vocabulary.registers.map((name, index) => [name, index]));
    this.modules = new Map(
      vocabulary.actions.map(({ name, rules = [] }) => [name, this.plannedRules(rules)]),
    );
    const targets = transitionTargets(draft);
    this.mainStates = new Set(reachable([this.start], targets));
    const predecessors = (this.predecessors = predecessorLists(states.length, targets));
    const goingBack = [...states.keys()].filter((at) => states[at].transitions.some(isBack));
    const leadingBack = new Set(reachable(goingBack, (state) => predecessors[state]));
    this.movesBack = leadingBack.has(this.start);
    const entries = new Set([
      this.start,
      ...roots,
      ...this.atoms.flatMap((atom) => (atom.kind === 'look' ? atom.start : [])),
      ...goingBack.flatMap((at) => states[at].transitions.filter(isBack).map(({ target }) => target)),
    ]);

    reachable([this.start, ...roots], (index) => {
      const { halt, transitions } = states[index];
      const edges = transitions.map((transition, at) => this.edge(index, at, transition));
      const isExclusive = areDisjoint(
        this.bdd,
        edges.map(({ guard }) => guard),
      );
      const branches = !isExclusive || edges.some(({ sites }) => sites.length > 1 || sites[0]?.choices > 0);
      this.states[index] = {
        halt,
        edges,
        isExclusive,
        kind: transitions.every(isBack) ? 'local' : leadingBack.has(index) ? 'two-way' : 'forward',
        isJunction:
          edges.length > 0 && (branches || predecessors[index].length + Number(entries.has(index)) > 1),
      };
      return this.dependencies(index);
    });
    this.entries = new Set([...entries].filter((state) => this.states[state]));
    this.hasPromises = this.sites.some(({ promise }) => promise !== undefined);
  }

  /** The targets of a state, and the starts of the look-arounds that it asks. */
  dependencies(state: number): number[] {
    return [...this.states[state].edges.map(({ target }) => target), ...this.looksOf(state)];
  }

  looksOf(state: number): number[] {
    const { halt, edges } = this.states[state];
    const variables = this.variablesIn([halt, ...edges.flatMap(({ guard, round }) => [guard, round])]);
    const looks = variables.map((variable) => this.atoms[variable]).filter((atom) => atom?.kind === 'look');
    return looks.map(({ start }) => start);
  }

  /** Undefined for a relation that is not a register. */
  registerIndex(relation: string): number | undefined {
    return this.registers.get(relation);
  }

  /** The registers that a condition reads in the state where it is evaluated, and those it reads as `now`. */
  registersOf(condition: Condition): { here: number[]; now: number[] } {
    const operands =
      condition.kind === 'equal'
        ? [condition.left, condition.right]
        : this.vocabulary.propositions
            .find(({ name }) => name === condition.name)!
            .body!.map(({ relation }) => ({ relation, now: false }));
    const registers = (now: boolean): number[] =>
      operands.flatMap((operand) =>
        operand.now === now ? (this.registerIndex(operand.relation) ?? []) : [],
      );
    return { here: registers(false), now: registers(true) };
  }

  /** The monitor that a guard variable stands for, or -1 for an atom. */
  monitorOf(variable: number): number {
    return Math.max(-1, variable - this.atoms.length);
  }

  /** The guard under which the state, which must be a look-around's, accepts at the parent. */
  acceptsAtParent(state: number): number {
    return this.recall(`<${state}`, { kind: 'parent', state });
  }

  /** The guard under which a `local` state of a look-around accepts. */
  formula(state: number): number {
    const { bdd } = this;
    const { halt, edges } = this.states[state];
    return (this.formulas[state] ??= edges.reduce(
      (formula, { guard, target }) => bdd.or(formula, bdd.and(guard, this.acceptsAtParent(target))),
      halt,
    ));
  }

  /** Where a state does not fail at once. */
  goesOn({ halt, edges }: Options): number {
    return edges.reduce((union, { guard }) => this.bdd.or(union, guard), halt);
  }

  /** The guard variables that deciding among these options may read. */
  variablesOf({ halt, edges }: Options): number[] {
    return this.variablesIn([halt, ...edges.map(({ guard }) => guard)]);
  }

  /** The start of the look-around that a guard variable asks, or -1. */
  lookStart(variable: number): number {
    const atom = this.atoms[variable];
    return atom?.kind === 'look' ? atom.start : -1;
  }

  /** The monitor that a guard variable does no more than look up, or -1. */
  monitorAskedBy(variable: number): number {
    const start = this.lookStart(variable);
    if (this.states[start]?.kind !== 'local') return -1;
    const formula = this.formula(start);
    const asked = this.bdd.variableOf(formula);
    return !this.bdd.isConstant(formula) && formula === this.bdd.variable(asked) ? this.monitorOf(asked) : -1;
  }

  private variablesIn(guards: readonly number[]): number[] {
    const variables = new Set<number>();
    for (const guard of guards) {
      if (!this.supports.has(guard)) this.supports.set(guard, this.bdd.support(guard));
      for (const variable of this.supports.get(guard)!) variables.add(variable);
    }
    return [...variables];
  }

  private plannedRules(rules: readonly Rule[]): PlannedRule[] {
    const planned = rules.map((source, index): PlannedRule => {
      const { head, variable, body } = source;
      const atoms = body.filter(({ relation }) => this.registers.has(relation));
      const copied = atoms.find(({ variables }) => variables[0] === variable);
      const isLabel =
        body.length === 1 &&
        body[0].variables[0] === variable &&
        this.vocabulary.labels.some(({ members }) => members.includes(body[0].relation));
      return {
        index,
        head: this.registerIndex(head)!,
        reads: atoms.map(({ relation }) => this.registerIndex(relation)!),
        kind: isLabel ? 'label' : !copied ? 'choice' : body.length === 1 ? 'plain copy' : 'copy',
        from: copied ? this.registerIndex(copied.relation)! : -1,
        source,
      };
    });
    return planned.sort((a, b) => Number(a.kind === 'choice') - Number(b.kind === 'choice'));
  }

  private edge(source: number, index: number, transition: Transition): Edge {
    const { action, target, round, promise } = transition;
    const back = isBack(transition);
    const modules = back || action !== null ? [action] : definedModules(this.vocabulary);
    const sites = modules.map((name): Site => {
      const rules = back ? [] : this.modules.get(name!)!;
      const id = this.sites.length;
      return (this.sites[id] = {
        id,
        source,
        transition: index,
        target,
        round,
        promise,
        isBack: back,
        action: name,
        rules,
        heads: maskOf(rules.map(({ head }) => head)),
        choices: rules.filter(({ kind }) => kind === 'choice').length,
      });
    });
    if (back && !this.mainStates.has(source)) this.acceptsAtParent(target);
    const step = back && action !== null ? this.recall(`>${action}`, { kind: 'step', action }) : TRUE;
    return { ...transition, guard: sites.length === 0 ? FALSE : this.bdd.and(transition.guard, step), sites };
  }

  private recall(key: string, monitor: Monitor): number {
    if (!this.monitorNumbers.has(key)) this.monitorNumbers.set(key, this.monitors.push(monitor) - 1);
    return this.bdd.variable(this.atoms.length + this.monitorNumbers.get(key)!);
  }
}

/** Makes `work` happen once for each plan, however many structures it runs on. */
export function oncePerPlan<T>(work: (plan: Plan) => T): (plan: Plan) => T {
  const known = new WeakMap<Plan, T>();
  return (plan) => {
    if (!known.has(plan)) known.set(plan, work(plan));
    return known.get(plan)!;
  };
}

function isBack({ direction }: Transition): boolean {
  return direction === 'back';
}
