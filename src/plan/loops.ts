/**
 * The loops of an automaton, as a nesting forest (B. Steensgaard, 1993): a strongly connected component is a loop,
 * and without its first moves it falls into the inner ones. Look-arounds mark no rounds, and compiling folds the
 * head of a loop into every state that leads to it without a step, so the head is recovered here from the exits.
 * Whatever is recovered, `endAt` is exact: where it holds, a state has just the options of `head`.
 */
import { areDisjoint } from '../automata/two-way/separate-outcomes.js';
import { FALSE } from '../decision-diagrams/bdd.js';
import { components, isCyclic, predecessorLists } from '../support/graph.js';
import { type Edge, type Options, type Plan, oncePerPlan } from './plan.js';

/** Each level takes a pass over its component. Deeper cycles are left to the plain search. */
const MAX_NESTING = 8;

const HALTING = 'halt';

/** Edges with one name do the same, whatever their guards. */
const moveOf = ({ target, action }: Edge): string => `${target} ${action ?? ''}`;

export class Loop {
  /** The options between two rounds, which need not be those of any one state. Null if none were found. */
  readonly head: Options | null = null;
  /** The edges of the head that begin a round. */
  readonly firstMoves: readonly Edge[] = [];
  /** The states that a run can leave it from. */
  readonly exitStates: readonly number[];
  /** The moves that the exit states share, and which of those begin a round. */
  private readonly moves: Set<string>;
  private readonly beginning: Set<string>;
  private readonly ends: number[] = [];
  private readonly options: Options[] = [];

  constructor(
    private readonly plan: Plan,
    readonly states: ReadonlySet<number>,
    readonly outer: Loop | null,
    predecessors: readonly (readonly number[])[],
  ) {
    const isExit = (state: number, edge: Edge): boolean =>
      !states.has(edge.target) || this.isOuterMove(state, edge);
    this.exitStates = [...states].filter(
      (state) =>
        plan.states[state].halt !== FALSE || plan.states[state].edges.some((edge) => isExit(state, edge)),
    );
    const [first] = this.exitStates;
    const inside = new Set(plan.states[first]?.edges.filter((edge) => !isExit(first, edge)).map(moveOf));
    let shared = [...this.guardsByMove(first).keys()];
    for (const guards of this.exitStates.map((state) => this.guardsByMove(state)))
      shared = shared.filter((move) => guards.has(move));

    // Where a round ends in an inner loop, only the way in from outside shows which moves are the head's.
    const entries: number[] = [];
    for (const state of new Set([...states].flatMap((member) => predecessors[member]))) {
      if (states.has(state)) continue;
      const guards = this.guardsByMove(state);
      const common = shared.filter((move) => guards.has(move));
      if (
        !common.some((move) => inside.has(move)) ||
        !shared.every((move) => inside.has(move) || guards.has(move))
      )
        continue;
      shared = common;
      entries.push(state);
    }
    this.moves = new Set(shared);
    this.beginning = new Set(shared.filter((move) => inside.has(move)));
    if (this.beginning.size === 0) return;
    const leavesOnlyAtHead = (state: number): boolean =>
      plan.states[state].edges.every((edge) => this.moves.has(moveOf(edge)) || !isExit(state, edge)) &&
      (plan.states[state].halt === FALSE || this.moves.has(HALTING));
    if (this.exitStates.every(leavesOnlyAtHead)) this.head = this.findHead([...this.exitStates, ...entries]);
    this.firstMoves = this.head?.edges.filter((edge) => this.beginning.has(moveOf(edge))) ?? [];
  }

  /** Where a run in this state stands at the head. */
  endAt(state: number): number {
    return (this.ends[state] ??= this.head ? this.guardOfHead(this.head, state) : FALSE);
  }

  /** The options of a state within a round. To halt is to complete the round. */
  within(state: number): Options {
    return (this.options[state] ??= this.optionsWithin(state));
  }

  private optionsWithin(state: number): Options {
    const end = this.endAt(state);
    const { edges } = this.plan.states[state];
    return {
      halt: end,
      edges: end === FALSE ? edges : edges.filter((edge) => !this.moves.has(moveOf(edge))),
    };
  }

  /** Are those all its options, and is at most one enabled at a time? */
  isOrderly(state: number): boolean {
    const { halt, edges, kind } = this.plan.states[state];
    const haltsOnlyAtHead = halt === FALSE || (this.moves.has(HALTING) && this.endAt(state) !== FALSE);
    return (
      kind !== 'two-way' &&
      haltsOnlyAtHead &&
      areDisjoint(this.plan.bdd, [halt, ...edges.map(({ guard }) => guard)])
    );
  }

  /** Does the edge begin a round of this loop, or of one around it? */
  beginsRound(state: number, edge: Edge): boolean {
    return (
      (this.beginning.has(moveOf(edge)) && this.exitStates.includes(state)) || this.isOuterMove(state, edge)
    );
  }

  get hasFirstMoves(): boolean {
    return this.beginning.size > 0;
  }

  private isOuterMove(state: number, edge: Edge): boolean {
    return this.outer?.beginsRound(state, edge) ?? false;
  }

  private guardsByMove(state: number | undefined): Map<string, number> {
    const { halt, edges } = state === undefined ? { halt: FALSE, edges: [] } : this.plan.states[state];
    return guardsByMove({ halt, edges }, this.plan);
  }

  /** The head is some state's share of the moves, without the tests that came before it there. */
  private findHead(states: readonly number[]): Options | null {
    const { plan } = this;
    const candidates = states.map((state): Options => {
      const { halt, edges } = plan.states[state];
      return {
        halt: this.moves.has(HALTING) ? halt : FALSE,
        edges: edges.filter((it) => this.moves.has(moveOf(it))),
      };
    });
    const supports = candidates.map((it) => plan.variablesOf(it));
    const abstracted = (guard: number): number =>
      plan.bdd.exists(guard, (variable) => !supports.every((support) => support.includes(variable)));
    const [{ halt, edges }] = candidates;
    const common = {
      halt: abstracted(halt),
      edges: edges.map((edge) => ({ ...edge, guard: abstracted(edge.guard) })),
    };
    const suits = (head: Options): boolean =>
      this.exitStates.every((state) => this.guardOfHead(head, state) !== FALSE);
    return [common, ...candidates].find(suits) ?? null;
  }

  private guardOfHead(head: Options, state: number): number {
    const { plan } = this;
    const { bdd } = plan;
    const guards = this.guardsByMove(state);
    if (head.edges.some((edge) => !guards.has(moveOf(edge)))) return FALSE;
    const wanted = guardsByMove(head, plan);
    if (wanted.has(HALTING) && !guards.has(HALTING)) return FALSE;
    const support = plan.variablesOf(head);
    const someMove = [...wanted.keys()].reduce((union, move) => bdd.or(union, guards.get(move)!), FALSE);
    const end = bdd.exists(someMove, (variable) => support.includes(variable));
    const agrees = ([move, guard]: [string, number]): boolean =>
      wanted.has(move) ? guard === bdd.and(end, wanted.get(move)!) : bdd.and(guard, end) === FALSE;
    return [...guards].every(agrees) ? end : FALSE;
  }
}

function guardsByMove({ halt, edges }: Options, { bdd }: Plan): Map<string, number> {
  const guards = new Map(halt === FALSE ? [] : [[HALTING, halt]]);
  for (const edge of edges) guards.set(moveOf(edge), bdd.or(guards.get(moveOf(edge)) ?? FALSE, edge.guard));
  return guards;
}

export interface LoopForest {
  /** Each comes before those inside it. */
  readonly loops: readonly Loop[];
  /** The innermost loop of each state that has one. */
  readonly loopOf: readonly (Loop | undefined)[];
  /** Only those that never move back. For all the ways into a state, ask the plan. */
  readonly predecessors: readonly (readonly number[])[];
}

/** Of the states that never move back. */
export const loopsOf = oncePerPlan((plan): LoopForest => {
  const forward = (state: number): readonly Edge[] =>
    plan.states[state]?.kind === 'forward' ? plan.states[state].edges : [];
  const predecessors = predecessorLists(plan.states.length, (state) =>
    forward(state).map(({ target }) => target),
  );
  const loops: Loop[] = [];
  const loopOf: Loop[] = [];
  const find = (states: Iterable<number>, outer: Loop | null, depth: number): void => {
    const targets = (state: number): number[] =>
      forward(state)
        .filter((edge) => !outer || (outer.states.has(edge.target) && !outer.beginsRound(state, edge)))
        .map(({ target }) => target);
    for (const component of components(states, targets).reverse()) {
      plan.bdd.budget.tick(component.length);
      if (!isCyclic(component, targets)) continue;
      const loop = new Loop(plan, new Set(component), outer, predecessors);
      loops.push(loop);
      for (const state of component) loopOf[state] = loop;
      if (loop.hasFirstMoves && depth < MAX_NESTING) find(component, loop, depth + 1);
    }
  };
  find(Object.keys(plan.states).map(Number), null, 1);
  return { loops, loopOf, predecessors };
});
