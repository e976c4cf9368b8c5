/**
 * The expansion rule of the tableau, as a cover of a decision diagram by cubes.
 * Invariant: in any model of the node, the children meet the obligations of one of its expansions.
 * Cost: exponentially many cubes at worst, so they are made lazily.
 */
import { type AlternatingState, references } from '../../automata/alternating.js';
import type { Move } from '../../automata/move.js';
import { conditionKey } from '../../core/vocabulary.js';
import { Bdd, FALSE, TRUE } from '../../decision-diagrams/bdd.js';
import { type Cube, cubeDiagram, cubeImplies, someCube } from '../../decision-diagrams/cubes.js';
import { Evaluator, NO_NODE, type Configuration } from '../../paths/evaluator.js';
import type { Budget } from '../../support/budget.js';
import { reachable } from '../../support/graph.js';

/** What a node asks of one child. All numbers are states, in ascending order. */
export interface Obligation {
  /** This move must succeed through the child. */
  readonly move: number;
  /** These must not. */
  readonly forbidden: readonly number[];
  /** For each state that the child can come back to: s if it accepts at the parent, and ~s if not. */
  readonly past: readonly number[];
}

export function obligationKey({ move, forbidden, past }: Obligation): string {
  return `${move} ${forbidden} ${past}`;
}

/** One way to label a node and the step into it, and what that leaves to its children. */
export interface Expansion {
  readonly propositions: readonly string[];
  readonly via: readonly string[];
  readonly obligations: readonly Obligation[];
  /** The walk that the node was asked for does not end here, but goes on in the first obligation. */
  readonly goesOn: boolean;
}

/** What a variable says of the node. Those with a `state` are about its neighbours. */
type NodeVariable =
  | { readonly kind: 'proposition' | 'via'; readonly name: string }
  | { readonly kind: 'end' | 'has parent' }
  /** The move of this state succeeds; this state accepts at the parent; this state accepts here. */
  | { readonly kind: 'move' | 'past' | 'present'; readonly state: number };

const WORK_PER_OBLIGATION = 16;

type MoveState = AlternatingState & { kind: 'move' };

/** Solves all that happens at one node, with decision diagrams, so that no labelling is enumerated. */
export class ExpansionFinder {
  private readonly bdd: Bdd;
  private readonly evaluator: Evaluator;
  private readonly unknowns: NodeVariable[] = [];
  private readonly variables = new Map<string, number>();
  private readonly returns = new Map<number, number[]>();
  /** The actions of the moves back, null included. */
  private readonly askedBack = new Set<string | null>();

  constructor(
    private readonly states: readonly AlternatingState[],
    private readonly budget: Budget,
  ) {
    const bdd = (this.bdd = new Bdd(budget));
    const guardOf = (move: Move, state: number): number => {
      if (move.direction === 'forward') return this.unknown({ kind: 'move', state });
      const step = bdd.and(this.unknown({ kind: 'has parent' }), this.via(move));
      return bdd.and(step, this.unknown({ kind: 'past', state: this.move(state).next }));
    };
    this.evaluator = new Evaluator(
      states,
      {
        holds: (condition) => this.unknown({ kind: 'proposition', name: conditionKey(condition) }),
        halts: () => this.unknown({ kind: 'end' }),
        moves: (move, _, state) => [{ guard: guardOf(move, state) }],
      },
      bdd,
      budget,
    );
    for (const state of states) {
      if (state.kind === 'move' && state.direction === 'back') this.askedBack.add(state.action);
    }
  }

  forRoot(goal: number): Iterable<Expansion>[] {
    return this.expansions(goal, this.bdd.not(this.unknown({ kind: 'has parent' })));
  }

  forChild({ move, forbidden, past }: Obligation): Iterable<Expansion>[] {
    const { bdd } = this;
    let given = bdd.and(this.unknown({ kind: 'has parent' }), this.via(this.move(move)));
    for (const state of past) {
      const accepts = this.unknown({ kind: 'past', state: state < 0 ? ~state : state });
      given = bdd.and(given, state < 0 ? bdd.not(accepts) : accepts);
    }
    for (const other of forbidden.map(this.move, this)) {
      given = bdd.ite(bdd.and(this.via(other), this.accepts(other.next)), FALSE, given);
    }
    return this.expansions(this.move(move).next, given);
  }

  /** One list for each way in which the walk can leave the node. A list can be very long, and is made lazily. */
  private expansions(walk: number, given: number): Iterable<Expansion>[] {
    return [...this.exits(walk)].map(([exit, guard]) => this.expansionsBy(exit, this.bdd.and(given, guard)));
  }

  private *expansionsBy(exit: number | null, formula: number): Generator<Expansion> {
    for (const cube of this.cover(this.withPresentNamed(formula))) yield this.expansion(cube, exit);
  }

  /** Where the walk from `start` leaves by each move forward, and (under null) where it needs no child. */
  private exits(start: number): Map<number | null, number> {
    const { bdd } = this;
    const exits = new Map<number | null, number>([[null, FALSE]]);
    const reached = new Map([[start, TRUE]]);
    const pending = new Set([start]);
    for (const index of pending) {
      pending.delete(index);
      const { stop, edges } = this.evaluator.successors(configurationOf(index));
      const state = this.states[index];
      const exit = state.kind === 'move' && state.direction === 'forward' ? index : null;
      exits.set(exit, bdd.or(exits.get(exit) ?? FALSE, bdd.and(reached.get(index)!, stop)));
      for (const { guard, state: next } of edges) {
        const before = reached.get(next) ?? FALSE;
        reached.set(next, bdd.or(before, bdd.and(reached.get(index)!, guard)));
        if (reached.get(next) !== before) pending.add(next);
      }
    }
    return exits;
  }

  /** Adds a variable for each state that a child may come back to, so that an expansion must say if it accepts. */
  private withPresentNamed(formula: number): number {
    if (this.askedBack.size === 0) return formula;
    const { bdd } = this;
    const moves = bdd.support(formula).flatMap((variable) => {
      const unknown = this.unknowns[variable];
      return unknown.kind === 'move' ? [unknown.state] : [];
    });
    for (const state of new Set(moves.flatMap(this.returnsOf, this))) {
      const accepts = this.accepts(state);
      const named = this.unknown({ kind: 'present', state });
      formula = bdd.and(formula, bdd.ite(named, accepts, bdd.not(accepts)));
    }
    return formula;
  }

  /**
   * Cubes that imply the formula. Whatever the children do in a model of it, they do in one of the cubes too.
   * The node's own labels that a cube leaves out are false.
   */
  private *cover(formula: number): Generator<Cube> {
    const { bdd } = this;
    const isOwn = (variable: number): boolean => !['move', 'present'].includes(this.unknowns[variable].kind);
    for (let left = formula; left !== FALSE;) {
      const cube = someCube(bdd, left);
      const labelled = bdd.fold(formula, (variable, low, high) =>
        !isOwn(variable) ? bdd.node(variable, low, high) : cube.get(variable) ? high : low,
      );
      const asked = new Map([...cube].filter(([variable]) => !isOwn(variable)));
      const moves = [...asked].filter(([variable]) => this.unknowns[variable].kind === 'move');
      // What must succeed costs a child, so that goes first.
      for (const [variable, value] of moves.sort((one, other) => Number(other[1]) - Number(one[1]))) {
        asked.delete(variable);
        if (cubeImplies(bdd, asked, labelled, this.budget)) cube.delete(variable);
        else asked.set(variable, value);
      }
      yield cube;
      left = bdd.ite(cubeDiagram(bdd, asked), FALSE, left);
    }
  }

  private expansion(cube: Cube, exit: number | null): Expansion {
    const labels = { proposition: [] as string[], via: [] as string[] };
    const wanted = new Set(exit === null ? [] : [exit]);
    const failing: number[] = [];
    const present = new Map<number, boolean>();
    for (const [variable, value] of cube) {
      const unknown = this.unknowns[variable];
      if (unknown.kind === 'present') present.set(unknown.state, value);
      else if (unknown.kind === 'move' && value) wanted.add(unknown.state);
      else if (unknown.kind === 'move') failing.push(unknown.state);
      else if ('name' in unknown && value) labels[unknown.kind].push(unknown.name);
    }
    const obligations = [...wanted].map((move): Obligation => {
      // The step has no more actions than it must, so a move by another action cannot use it.
      const mayUse = (action: string | null): boolean =>
        action === null || action === this.move(move).action || this.askedBack.has(action);
      const forbidden = failing.filter((other) => mayUse(this.move(other).action)).sort(ascending);
      const returns = [...new Set([move, ...forbidden].flatMap(this.returnsOf, this))].sort(ascending);
      this.budget.tick(WORK_PER_OBLIGATION + failing.length + returns.length);
      const past = returns.flatMap((state) =>
        present.has(state) ? [present.get(state) ? state : ~state] : [],
      );
      return { move, forbidden, past };
    });
    return { propositions: labels.proposition, via: labels.via, obligations, goesOn: exit !== null };
  }

  /** The states that a move back can enter, at any time after this move. */
  private returnsOf(move: number): number[] {
    if (this.askedBack.size === 0) return [];
    if (!this.returns.has(move)) {
      const later = reachable([move], (state) => references(this.states[state])).map(
        (index) => this.states[index],
      );
      this.budget.tick(later.length);
      const entered = later.flatMap((state) =>
        state.kind === 'move' && state.direction === 'back' ? [state.next] : [],
      );
      this.returns.set(move, [...new Set(entered)]);
    }
    return this.returns.get(move)!;
  }

  private move(state: number): MoveState {
    return this.states[state] as MoveState;
  }

  private accepts(state: number): number {
    return this.evaluator.value(configurationOf(state));
  }

  private via({ action }: Move): number {
    return action === null ? TRUE : this.unknown({ kind: 'via', name: action });
  }

  /** Variables are ordered by first use, which keeps a guard next to the move that it guards. */
  private unknown(unknown: NodeVariable): number {
    const key = Object.values(unknown).join();
    if (!this.variables.has(key)) this.variables.set(key, this.unknowns.push(unknown) - 1);
    return this.bdd.variable(this.variables.get(key)!);
  }
}

function configurationOf(state: number): Configuration {
  return { state, node: 0, now: NO_NODE };
}

function ascending(one: number, other: number): number {
  return one - other;
}
