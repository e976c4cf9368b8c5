/**
 * Newman's lemma (1942): if rounds cannot go on for ever, and any two that are enabled together can be brought
 * together again, then every order ends in one normal form. It is shown of a relation that contains the rounds, with
 * the priorities of `or` left out where they would spoil it. Takes one proof for each pair of paths through a round.
 */
import { FALSE, TRUE } from '../decision-diagrams/bdd.js';
import { type Formula, VERUM, not } from '../logic/formula.js';
import type { Theorem } from '../logic/smt-lib.js';
import type { Edge, Options, Plan } from '../plan/plan.js';
import { Gap } from './argument.js';
import { proveDisjointSets } from './disjoint-sets.js';
import { type Beginning, type Rounds, type Way, wayText } from './rounds.js';
import type { SymbolicStep } from './symbolic.js';

/** The head also asks tests that say nothing of a round, and on those the prover may never end. */
const EFFORT_PER_LOOK_AHEAD = 200_000;

export interface Confluence {
  readonly kind: 'confluent';
  /** Any round that begins so may be taken for good. */
  readonly beginnings: readonly Beginning[];
  /** It is shown by polarity, and rests on no first-order fact. */
  readonly isMonotone: boolean;
  /** The paths through a round, with the loop's own guards. Null if they are too many. */
  readonly ways: readonly Way[] | null;
  /** Each round changes one of these monitors, which the rounds only fill, or only empty. */
  readonly measures: readonly number[];
  /** The loop may halt before its normal form, but then every order halts. */
  readonly haltsEarly: boolean;
  /**
   * Guards for the first moves such that the first of them that has a round, in their order, is one that the head
   * allows. They spare looking ahead for a round that is then made. Null if that was not shown.
   */
  readonly trials: (Trials & { readonly theorems: readonly Theorem[] }) | null;
}

interface Trials {
  readonly guards: readonly number[];
  /** The guard variables of the head that are false where none of them has a round. */
  readonly lookAheads: readonly number[];
}

/** Rounds with weaker guards. The first moves are in the order of the loop's own. */
export interface Widening {
  readonly firstMoves: readonly Edge[];
  readonly within: (state: number) => Options;
}

/** The widenings worth trying, the likeliest first. Each only drops tests, so it reads nothing that the loop does not. */
export function widenings(rounds: Rounds): Widening[] {
  const { plan } = rounds.prover;
  const { firstMoves } = rounds.loop;
  const withGuards = (guardOf: (guard: number) => number): Edge[] =>
    firstMoves.map((edge) => ({ ...edge, guard: guardOf(edge.guard) }));
  const triesRound = (variable: number): boolean =>
    plan.lookStart(variable) >= 0 &&
    isPrefix(plan.states[plan.lookStart(variable)], { halt: FALSE, edges: firstMoves }, rounds, 0);
  const heads = [
    withGuards(() => TRUE),
    asUnion(
      withGuards((guard) => plan.bdd.exists(guard, triesRound)),
      plan,
    ),
    firstMoves,
  ];
  const unions = new Map(rounds.body.map((state) => [state, asUnion(rounds.within(state).edges, plan)]));
  const bodies = [
    rounds.within,
    (state: number): Options => ({ ...rounds.within(state), edges: unions.get(state)! }),
  ];
  const guardsOf = ({ firstMoves, within }: Widening): string =>
    [firstMoves, ...rounds.body.map((state) => within(state).edges)]
      .flat()
      .map(({ guard }) => guard)
      .join();
  const all = heads.flatMap((firstMoves) => bodies.map((within) => ({ firstMoves, within })));
  return [...new Map(all.map((widening) => [guardsOf(widening), widening])).values()];
}

/** With `byInvariant`, only of the nodes at which the sets that the rounds keep disjoint are so. */
export function proveConfluent(rounds: Rounds, widening: Widening, byInvariant: boolean): Confluence {
  const { prover, start, loop } = rounds;
  const { formulas, symbolic, plan } = prover;
  const ways = rounds.ways(widening.firstMoves, widening.within);
  const beginnings = rounds.beginnings.filter(({ edge, firstMove }) =>
    plan.bdd.implies(edge.guard, widening.firstMoves[loop.firstMoves.indexOf(firstMove)].guard),
  );
  if (byInvariant) prover.assume(proveDisjointSets(rounds, ways, beginnings));
  const [firstPicks, secondPicks] = [0, 1].map(() => ways.map((way) => rounds.picks(way)));
  const [firsts, seconds] = [firstPicks, secondPicks].map((picks) =>
    ways.map((way, at) => rounds.follow(start, way, picks[at])),
  );

  /** `b` is taken after `a`, and `a` after `b`, along one of these ways each and with the choices that they had. */
  const joins = (one: number, other: number, waysOf: (way: Way) => Way[]): Formula => {
    const [a, b] = [firsts[one], seconds[other]];
    const abs = waysOf(ways[other]).map((way) => rounds.follow(a.node, way, secondPicks[other]));
    const bas = waysOf(ways[one]).map((way) => rounds.follow(b.node, way, firstPicks[one]));
    const [lefts, rights] = [
      [{ ...a, condition: VERUM }, ...abs],
      [{ ...b, condition: VERUM }, ...bas],
    ];
    return formulas.or(
      ...lefts.flatMap((left) =>
        rights.map((right) =>
          formulas.and(left.condition, right.condition, rounds.same(left.node, right.node)),
        ),
      ),
    );
  };
  // A round that flips a bit takes another branch once the other round has flipped it.
  const choicesOf = ({ steps }: Way): string =>
    steps.flatMap(({ site }) => (site.choices > 0 ? site.id : [])).join();
  const branchesOf = (way: Way): Way[] => ways.filter((it) => choicesOf(it) === choicesOf(way));
  ways.forEach((way, one) => {
    for (let other = 0; other <= one; other++) {
      const title = `a round by ${wayText(way)} and one by ${wayText(ways[other])} can be taken in either order, to the same effect`;
      const premise = formulas.and(firsts[one].condition, seconds[other].condition);
      if (
        !prover.proves(
          title,
          premise,
          joins(one, other, (it) => [it]),
        )
      )
        prover.require(title, premise, joins(one, other, branchesOf));
    }
  });
  const measures = proveTermination(rounds, ways, firsts);

  const isDue = symbolic.canHalt(start, { halt: FALSE, edges: widening.firstMoves }, widening.within);
  const goesOn = symbolic.canHalt(start, { halt: FALSE, edges: loop.firstMoves }, rounds.within);
  const progress = 'the loop goes on for as long as a round is due';
  const haltsEarly = !prover.proves(progress, isDue, goesOn);
  if (haltsEarly) {
    const halts = symbolic.guard(start, rounds.head.halt);
    prover.require(`${progress}, or halts`, isDue, formulas.or(goesOn, halts));
    firsts.forEach(({ condition, node }, at) => {
      const title = `where the loop may halt, it still may after a round by ${wayText(ways[at])}`;
      prover.require(title, formulas.and(halts, condition), symbolic.guard(node, rounds.head.halt));
    });
  }
  const trials = haltsEarly ? null : prover.attempt(Infinity, () => trialGuards(rounds, widening));
  return {
    kind: 'confluent',
    isMonotone: false,
    measures,
    beginnings,
    ways: rounds.ways(loop.firstMoves),
    haltsEarly,
    trials: trials instanceof Gap ? null : trials,
  };
}

function trialGuards(rounds: Rounds, { firstMoves }: Widening): Trials {
  const { prover, start, loop, within } = rounds;
  const { formulas, symbolic, plan } = prover;
  const hasRound = firstMoves.map((edge) => symbolic.canHalt(start, { halt: FALSE, edges: [edge] }, within));
  loop.firstMoves.forEach(({ guard, action }, at) =>
    prover.require(
      `a round may begin with ${action ?? 'any'} if it can, and no earlier kind can`,
      formulas.and(hasRound[at], ...hasRound.slice(0, at).map(not)),
      symbolic.guard(start, guard),
    ),
  );
  const isVain = (variable: number): boolean =>
    prover.provesWithin(
      EFFORT_PER_LOOK_AHEAD,
      'the head looks ahead in vain where there is no round',
      symbolic.guard(start, plan.bdd.variable(variable)),
      formulas.or(...hasRound),
    );
  const lookAheads = plan
    .variablesOf({ halt: FALSE, edges: loop.firstMoves })
    .filter((variable) => plan.states[plan.lookStart(variable)]?.kind === 'forward' && isVain(variable));
  return { guards: firstMoves.map(({ guard }) => guard), lookAheads };
}

/** Each round changes a table that all rounds only fill, or only empty. Returns those tables. */
export function proveTermination(
  { prover, start, observable }: Rounds,
  ways: readonly Way[],
  steps: readonly SymbolicStep[],
): number[] {
  const { formulas, symbolic } = prover;
  const isOneWay = (monitor: number, direction: 'fills' | 'empties'): boolean =>
    steps.every(({ condition, node }, at) => {
      const [before, after] = [start.later(monitor), node.later(monitor)];
      const [less, more] = direction === 'fills' ? [before, after] : [after, before];
      const isWithin = symbolic.forAllRows(monitor, (now) => formulas.implies(less.at(now), more.at(now)));
      return prover.proves(
        `a round by ${wayText(ways[at])} only ${direction} table ${monitor}`,
        condition,
        isWithin,
      );
    });
  const measures = observable.later.filter(
    (monitor) =>
      symbolic.history.monitors[monitor].onlyGrows ||
      isOneWay(monitor, 'fills') ||
      isOneWay(monitor, 'empties'),
  );
  if (measures.length === 0) throw new Gap('each round adds to a set');
  steps.forEach(({ condition, node }, at) => {
    const changes = not(symbolic.same(start, node, { registers: [], here: [], later: measures }));
    prover.require(`each round by ${wayText(ways[at])} changes a set for good`, condition, changes);
  });
  return measures;
}

/** Each edge without the tests that only leave a case to another edge. */
function asUnion(edges: readonly Edge[], plan: Plan): Edge[] {
  const { bdd } = plan;
  const union = plan.goesOn({ halt: FALSE, edges });
  return edges.map((edge) => {
    const guard = bdd.support(edge.guard).reduce((narrower, variable) => {
      const wider = bdd.exists(narrower, (it) => it === variable);
      return bdd.implies(wider, union) ? wider : narrower;
    }, edge.guard);
    return { ...edge, guard };
  });
}

/** Does a look-around seem to try out the beginning of a round? */
function isPrefix(look: Options, round: Options, rounds: Rounds, depth: number): boolean {
  const { plan } = rounds.prover;
  rounds.prover.spend();
  if (depth > 0 && !plan.bdd.implies(plan.goesOn(round), plan.goesOn(look))) return false;
  return (
    depth < rounds.body.length + 1 &&
    look.edges.every(({ action, target, direction }) =>
      round.edges.some(
        (it) =>
          direction === 'forward' &&
          it.action === action &&
          isPrefix(plan.states[target], rounds.within(it.target), rounds, depth + 1),
      ),
    )
  );
}
