/**
 * Tests that count. A *draw* picks a value that passes a guard and is not in a set, and adds it to that set. Suppose
 * that a test does nothing but draw, and ask whether some draws are possible, and that no draw can affect another's
 * guard. Then each draw takes one from a pile of its own, whichever value it picks, so the test is an automaton over
 * the sizes of the piles.
 */
import { FALSE, TRUE } from '../decision-diagrams/bdd.js';
import { components, isCyclic, reachable } from '../support/graph.js';
import { historyOf } from './history.js';
import { livenessOf, readByRules } from './liveness.js';
import { type Mask, maskOf } from './mask.js';
import { type Edge, type Plan, type Site, oncePerPlan } from './plan.js';

/** The values that the site's one rule can choose, and with which the guard holds after it. */
export interface Pile {
  readonly site: Site;
  readonly guard: number;
}

/** A draw, or with no pile a step that changes nothing. With no target, the test then halts. */
interface Move {
  readonly guard: number;
  readonly pile?: number;
  readonly target?: number;
}

/** Verdicts are kept for sizes below this. */
const SMALL = 64;

export class Counting {
  private readonly verdicts = new Map<number, boolean>();

  constructor(
    private readonly plan: Plan,
    readonly start: number,
    readonly piles: readonly Pile[],
    private readonly moves: ReadonlyMap<number, readonly Move[]>,
  ) {}

  accepts(sizes: readonly number[]): boolean {
    let key = 0;
    for (let at = 0; at < sizes.length; at++) key = sizes[at] < SMALL ? key * SMALL + sizes[at] : NaN;
    if (!Number.isSafeInteger(key)) return this.run(this.start, [...sizes]);
    let verdict = this.verdicts.get(key);
    if (verdict === undefined) this.verdicts.set(key, (verdict = this.run(this.start, [...sizes])));
    return verdict;
  }

  private run(state: number, sizes: number[]): boolean {
    const { plan, moves } = this;
    const holds = (guard: number): boolean =>
      plan.bdd.evaluate(guard, (variable) => this.run(plan.lookStart(variable), [...sizes]));
    const visits = new Map<number, readonly number[]>();
    for (;;) {
      plan.bdd.budget.tick();
      const before = visits.get(state);
      if (before) {
        // No guard looks farther than there are states, so until a pile is that low, the cycle goes the same way again.
        const taken = before.map((size, at) => size - sizes[at]);
        const laps = Math.min(
          ...taken.map((it, at) => (it > 0 ? Math.floor((sizes[at] - moves.size) / it) : Infinity)),
        );
        if (laps === Infinity) return false;
        if (laps > 0) taken.forEach((it, at) => (sizes[at] -= laps * it));
        visits.clear();
      }
      visits.set(state, [...sizes]);
      if (holds(plan.states[state].halt)) return true;
      const move = moves.get(state)!.find(({ guard }) => holds(guard));
      if (!move || (move.pile !== undefined && sizes[move.pile]-- === 0)) return false;
      if (move.target === undefined) return true;
      state = move.target;
    }
  }
}

const knownFor = oncePerPlan(() => new Map<number, Counting | null>());

/** Null unless the test that begins in this state counts, and asks more than whether a pile is empty. */
export function countingAt(plan: Plan, start: number): Counting | null {
  const known = knownFor(plan);
  if (!known.has(start)) known.set(start, new Reader(plan).read(start));
  return known.get(start)!;
}

const afterWrites = oncePerPlan(() => new Map<number, Set<number>>());

class Reader {
  /** `mark` is the register whose past is the set. A pile of which a test only asks whether it is empty needs none. */
  private readonly piles: (Pile & { mark?: number })[] = [];
  private readonly moves = new Map<number, Move[]>();
  private written: Mask = 0n;

  constructor(private readonly plan: Plan) {}

  read(start: number): Counting | null {
    const { plan, moves } = this;
    const { halt, edges } = plan.states[start];
    if (halt !== FALSE || edges.length !== 1 || edges[0].guard !== TRUE) return null;
    const looksOf = (state: number): number[] =>
      plan.variablesOf(plan.states[state]).map((it) => plan.lookStart(it));
    const targetsOf = (state: number): number[] => moves.get(state)!.flatMap(({ target }) => target ?? []);
    const states = new Set([start]);
    for (const state of states) {
      const ofState = plan.states[state]?.isExclusive
        ? plan.states[state].edges.map((edge) => this.move(edge))
        : [null];
      if (ofState.includes(null)) return null;
      moves.set(state, ofState as Move[]);
      for (const next of [...targetsOf(state), ...looksOf(state)]) states.add(next);
    }
    const goesOn = ({ pile, target }: Move): boolean =>
      pile !== undefined && target !== undefined && plan.states[target].halt !== TRUE;
    const hasCycle = components([...states].flatMap(looksOf), targetsOf).some((it) =>
      isCyclic(it, targetsOf),
    );
    const marks = this.piles.flatMap(({ mark }) => mark ?? []);
    if (hasCycle || ![...moves.values()].flat().some(goesOn) || new Set(marks).size < marks.length)
      return null;
    const piles = this.piles.map((pile) => this.alone(pile, marks, start));
    return piles.includes(null) ? null : new Counting(plan, start, piles as Pile[], moves);
  }

  private move({ guard, sites: [site, other] }: Edge): Move | null {
    const { states } = this.plan;
    if (!site || other || site.isBack || site.rules.length > 1) return null;
    if (site.rules.length === 0) return { guard, target: site.target };
    const { halt, edges } = states[site.target];
    if (edges.length === 0) return { guard, pile: this.pileOf(site, halt) };
    const [marking] = edges[0].sites;
    const [rule] = marking?.rules ?? [];
    const isMarking = edges[0].sites.length === 1 && marking.rules.length === 1 && rule.kind === 'plain copy';
    if (halt !== FALSE || edges.length > 1 || !isMarking || rule.from !== site.rules[0].head) return null;
    const pile = this.pileOf(site, edges[0].guard);
    if ((this.piles[pile].mark ??= rule.head) !== rule.head) return null;
    this.written |= marking.heads;
    // To add to a set is often to copy twice.
    const after = states[marking.target];
    const [again] = after.edges;
    const isTwice =
      after.halt === FALSE &&
      after.edges.length === 1 &&
      again.guard === TRUE &&
      again.sites[0]?.rules === marking.rules &&
      again.sites.length === 1;
    return { guard, pile, target: isTwice ? again.target : marking.target };
  }

  private pileOf(site: Site, guard: number): number {
    this.written |= site.heads;
    const known = this.piles.findIndex((it) => it.site.action === site.action && it.guard === guard);
    return known >= 0 ? known : this.piles.push({ site, guard }) - 1;
  }

  /** Null if anything but its own marks can change the pile, or they do not take their value off it. */
  private alone(
    { site, guard, mark }: Reader['piles'][number],
    marks: readonly number[],
    start: number,
  ): Pile | null {
    const { plan, written } = this;
    const { bdd } = plan;
    const history = historyOf(plan);
    const [{ head }] = site.rules;
    const asksSet = (variable: number): boolean => {
      const { layout, writes } = history.monitors[history.askedBy(variable)] ?? {};
      const [match, other] =
        layout?.sets.length === 1 && layout.sets[0].condition === TRUE ? layout.sets[0].matches : [];
      return !!writes?.[0].event && !other && match?.frozen === head && match.register === mark;
    };
    const asked = mark === undefined ? undefined : bdd.support(guard).find(asksSet);
    if (mark !== undefined && (asked === undefined || bdd.restrict(guard, asked, true) !== FALSE))
      return null;
    const rest = asked === undefined ? guard : bdd.restrict(guard, asked, false);
    const { registers, here, later } = livenessOf(plan).observable({ halt: rest, edges: [] });
    const read = (maskOf(registers) & ~site.heads) | readByRules(site);
    const isSteady = (monitor: number): boolean =>
      history.monitors[monitor].writes?.every(({ sources }) => (sources & written) === 0n) ?? false;
    if ((read & written) !== 0n || marks.includes(head) || ![...here, ...later].every(isSteady)) return null;
    return { site, guard: mark === undefined || this.statesAfterWriting(mark).has(start) ? guard : rest };
  }

  /** Anywhere else, the set is empty. */
  private statesAfterWriting(register: number): Set<number> {
    const { plan } = this;
    const known = afterWrites(plan);
    if (!known.has(register)) {
      const writing = plan.sites.filter(({ rules }) => rules.some(({ head }) => head === register));
      known.set(
        register,
        new Set(
          reachable(
            writing.map(({ target }) => target),
            (state) => plan.dependencies(state),
          ),
        ),
      );
    }
    return known.get(register)!;
  }
}
