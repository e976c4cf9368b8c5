import { FALSE, TRUE } from '../decision-diagrams/bdd.js';
import type { Formula, Term } from '../logic/formula.js';
import type { Observable } from '../plan/liveness.js';
import { type Loop, loopsOf } from '../plan/loops.js';
import type { Mask } from '../plan/mask.js';
import type { Edge, Options, Site } from '../plan/plan.js';
import { reachable } from '../support/graph.js';
import { Gap, type Prover } from './argument.js';
import type { SymbolicNode, SymbolicStep } from './symbolic.js';

/** Beyond this many for each state of the loop, paths have multiplied. */
const MAX_WAYS_FOR_A_STATE = 16;
const MIN_WAYS_ALLOWED = 256;
/** A formula is as deep as its way is long, and is built by recursion. */
const MAX_STEPS_OF_A_WAY = 250;
const MAX_STATES_BEFORE = 200;

/** A path of the automaton, with the guard before each step and the guard at its end. */
export interface Way {
  readonly steps: readonly { readonly guard: number; readonly site: Site }[];
  readonly end: number;
}

/** An edge that begins a round: of the head, or of a state before the loop, as for the first pass of a `repeat`. */
export interface Beginning {
  readonly edge: Edge;
  readonly firstMove: Edge;
  readonly isAtHead: boolean;
}

/** The rounds of one loop, as all arguments about it see them. */
export class Rounds {
  readonly head: Options;
  /** The states within a round. */
  readonly body: readonly number[];
  readonly beginnings: readonly Beginning[];
  readonly observable: Observable;
  readonly pending: Mask;
  /** An arbitrary node at the head. */
  readonly start: SymbolicNode;
  readonly within = (state: number): Options => this.loop.within(state);

  constructor(
    readonly loop: Loop,
    readonly prover: Prover,
  ) {
    const { plan, symbolic } = prover;
    prover.spend(loop.states.size);
    if (!loop.head || ![...loop.states].every((state) => loop.isOrderly(state)))
      throw new Gap('its rounds all begin and end at one place');
    this.head = loop.head;
    this.body = reachable(targetsOf(loop.firstMoves), (state) => targetsOf(this.within(state).edges));

    const { predecessors } = loopsOf(plan);
    const before = new Set(loop.states);
    for (const state of before)
      if (before.size < loop.states.size + MAX_STATES_BEFORE)
        for (const it of predecessors[state]) before.add(it);
    this.beginnings = [...before].flatMap((state) => {
      const isAtHead = loop.states.has(state);
      return plan.states[state].edges.flatMap((edge) => {
        if (isAtHead ? loop.endAt(state) === FALSE : !plan.states[state].isExclusive) return [];
        const alike = loop.firstMoves.filter(({ action }) => action === edge.action);
        const firstMove =
          alike.find(({ target }) => target === edge.target) ??
          alike.find(
            ({ target }) => !isAtHead && this.goesAlike(edge.target, target, (it) => this.ofFirstPass(it)),
          );
        return firstMove ? [{ edge, firstMove, isAtHead }] : [];
      });
    });
    this.observable = symbolic.liveness.observable(this.head);
    const sources = this.beginnings.map(({ edge }) => edge.sites[0]?.source ?? loop.exitStates[0]);
    this.pending = [...sources, ...loop.exitStates].reduce(
      (mask, at) => mask | symbolic.history.pending(at),
      0n,
    );
    this.start = symbolic.arbitrary(this.pending);
  }

  /** Every path through a round. Throws `Gap` if a round has a loop. */
  ways(firstMoves: readonly Edge[], optionsOf = this.within): Way[] {
    const ways: Way[] = [];
    const { size } = this.loop.states;
    const extend = ({ halt, edges }: Options, steps: Way['steps']): void => {
      this.prover.spend();
      if (
        steps.length > Math.min(size, MAX_STEPS_OF_A_WAY) ||
        ways.length > MIN_WAYS_ALLOWED + MAX_WAYS_FOR_A_STATE * size
      )
        throw new Gap('a round has few paths, all short, and no loop of its own');
      if (halt !== FALSE) ways.push({ steps, end: halt });
      for (const { guard, sites } of edges)
        for (const site of sites) extend(optionsOf(site.target), [...steps, { guard, site }]);
    };
    extend({ halt: FALSE, edges: firstMoves }, []);
    return ways;
  }

  /** New constants for the choices along the way. */
  picks({ steps }: Way): Term[] {
    return steps.flatMap(({ site }) => this.prover.symbolic.picks(site));
  }

  follow(from: SymbolicNode, { steps, end }: Way, picks: readonly Term[]): SymbolicStep {
    const { symbolic, formulas } = this.prover;
    const conditions: Formula[] = [];
    let node = from;
    let used = 0;
    for (const { guard, site } of steps) {
      const step = symbolic.step(node, site, picks.slice(used, (used += site.choices)));
      conditions.push(symbolic.guard(node, guard), step.condition);
      node = step.node;
    }
    return { condition: formulas.and(...conditions, symbolic.guard(node, end)), node };
  }

  same(one: SymbolicNode, other: SymbolicNode): Formula {
    return this.prover.symbolic.same(one, other, this.observable);
  }

  /**
   * The first `length` steps of the rounds that begin with this edge, if they do not branch, and the guard under
   * which a round goes on after them. What they choose can serve as the key of a round.
   */
  opening(first: Edge, length: number): Way | null {
    const steps: Way['steps'][number][] = [];
    let options: Options = { halt: FALSE, edges: [{ ...first, guard: TRUE }] };
    while (steps.length < length) {
      const [edge] = options.edges;
      if (options.halt !== FALSE || options.edges.length !== 1 || edge.sites.length !== 1) return null;
      steps.push({ guard: edge.guard, site: edge.sites[0] });
      options = this.within(edge.target);
    }
    return steps[length - 1].site.choices > 0 ? { steps, end: this.prover.plan.goesOn(options) } : null;
  }

  /**
   * Does `state`, with the options that `optionsOf` gives, halt by just the steps by which `member` ends its round? It
   * may leave out last steps that `cannotFail`.
   */
  goesAlike(
    state: number,
    member: number,
    optionsOf: (state: number) => Options | null,
    cannotFail?: (edge: Edge) => boolean,
  ): boolean {
    const pairs = new Map([[`${state} ${member}`, [state, member]]]);
    for (const [one, other] of pairs.values()) {
      this.prover.spend();
      const [ones, others] = [optionsOf(one), this.within(other)];
      if (
        cannotFail &&
        ones?.edges.length === 0 &&
        ones.halt === this.prover.plan.goesOn(others) &&
        others.edges.every(cannotFail)
      )
        continue;
      if (ones?.halt !== others.halt || ones.edges.length !== others.edges.length) return false;
      for (const { action, guard, target, direction } of ones.edges) {
        const twin = others.edges.find(
          (it) => it.action === action && it.guard === guard && it.direction === direction,
        );
        if (!twin) return false;
        pairs.set(`${target} ${twin.target}`, [target, twin.target]);
      }
    }
    return true;
  }

  /** Is every run within a round there by having begun that round? Compiling can merge other states into it. */
  isEnteredOnlyAtHead(): boolean {
    const { loop, beginnings } = this;
    const { plan } = this.prover;
    const comesInAtHead = (source: number, target: number): boolean =>
      loop.states.has(source) ||
      !plan.states[source] ||
      plan.states[source].edges.every(
        (edge) => edge.target !== target || beginnings.some((it) => it.edge === edge),
      );
    return this.body.every(
      (state) =>
        loop.endAt(state) === TRUE ||
        (!plan.entries.has(state) &&
          plan.predecessors[state].every((source) => comesInAtHead(source, state))),
    );
  }

  private ofFirstPass(state: number): Options | null {
    return this.loop.isOrderly(state) ? this.within(state) : null;
  }
}

/** The way as a term: `Guess ; Mark`. */
export function wayText({ steps }: { readonly steps: readonly { readonly site: Site }[] }): string {
  return steps.map(({ site }) => site.action).join(' ; ');
}

export function targetsOf(edges: readonly Edge[]): number[] {
  return edges.map(({ target }) => target);
}
