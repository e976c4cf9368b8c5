/**
 * A loop invariant, found as in Houdini (C. Flanagan and K. R. M. Leino, 2001): suppose that two sets are disjoint
 * wherever one of them is empty when the loop is entered, and drop each pair that a round may bring to overlap, until
 * the rest are kept. Takes a proof for each pair and each path through a round, at most once for each pair dropped.
 */
import { TRUE } from '../decision-diagrams/bdd.js';
import { type Formula, type Term, not } from '../logic/formula.js';
import type { Mask } from '../plan/mask.js';
import type { Edge } from '../plan/plan.js';
import { predecessorLists, reachable } from '../support/graph.js';
import { Gap } from './argument.js';
import { type Beginning, type Rounds, type Way, wayText } from './rounds.js';
import type { SymbolicNode } from './symbolic.js';

/** A table of all the tuples that some registers have held. */
interface HeldTuples {
  readonly monitor: number;
  readonly name: string;
  /** For each of those registers, the `now` register that asks about it. */
  readonly columns: readonly number[];
  readonly sources: readonly Mask[];
}

type Pair = readonly [HeldTuples, HeldTuples];

/** What holds at the head whenever a run is there, if all its rounds are among `ways` and begin at `beginnings`. */
export function proveDisjointSets(
  rounds: Rounds,
  ways: readonly Way[],
  beginnings: readonly Beginning[],
): Formula {
  const { prover, start } = rounds;
  const { formulas } = prover;
  const sets = setsOf(rounds);
  const alike = sets.flatMap((one, at) =>
    sets
      .slice(0, at)
      .flatMap((other): Pair[] => (one.columns.length === other.columns.length ? [[other, one]] : [])),
  );
  const written = alike.length > 0 ? writtenBefore(rounds, beginnings) : null;
  const startsEmpty = ({ sources }: HeldTuples): boolean =>
    written !== null && sources.some((source) => (source & written) === 0n);
  const areDisjoint = (pair: Pair, node: SymbolicNode): Formula =>
    formulas.forAll(pair[0].columns.length, (values) => {
      const isFilled = values.map((value) => not(formulas.equal(value, prover.symbolic.signature.empty)));
      const isMember = pair.map(({ monitor, columns }) => {
        const now: Term[] = [];
        columns.forEach((column, at) => (now[column] = values[at]));
        return node.later(monitor).at(now);
      });
      return not(formulas.and(...isFilled, ...isMember));
    });

  let pairs = alike.filter((pair) => pair.some(startsEmpty));
  const steps = pairs.length > 0 ? ways.map((way) => rounds.follow(start, way, rounds.picks(way))) : [];
  while (pairs.length > 0) {
    const invariant = formulas.and(...pairs.map((pair) => areDisjoint(pair, start)));
    const kept = pairs.filter((pair) =>
      steps.every(({ condition, node }, at) =>
        prover.proves(
          `a round by ${wayText(ways[at])} keeps the sets of ${pair[0].name} and of ${pair[1].name} disjoint`,
          formulas.and(invariant, condition),
          areDisjoint(pair, node),
        ),
      ),
    );
    if (kept.length === pairs.length) return invariant;
    pairs = kept;
  }
  throw new Gap('two of its sets stay disjoint');
}

/** One for each set that is read from the head on, however many tests ask about it. */
function setsOf({ prover, observable }: Rounds): HeldTuples[] {
  const sets = observable.later.flatMap((monitor): HeldTuples[] => {
    const { writes, columns } = prover.symbolic.history.monitors[monitor];
    const event = writes?.length === 1 ? writes[0].event : null;
    if (event?.condition !== TRUE || event.matches.length !== columns.length) return [];
    if (event.fixed.length !== columns.length || event.matches.some(({ register }) => register === undefined))
      return [];
    const matches = event.matches.toSorted((a, b) => a.register! - b.register!);
    return [
      {
        monitor,
        name: matches.map(({ relation }) => relation).join(', '),
        columns: matches.map(({ frozen }) => frozen),
        sources: matches.map(({ register }) => 1n << BigInt(register!)),
      },
    ];
  });
  return [...new Map(sets.map((set) => [set.sources.join(), set])).values()];
}

/**
 * The registers that a run may have written before its first round. Null if it may come to the loop in any other way
 * than forwards from the root, once, and at the head.
 */
function writtenBefore({ prover, loop }: Rounds, beginnings: readonly Beginning[]): Mask | null {
  const { plan } = prover;
  if (loop.outer) return null;
  prover.spend(plan.states.length);
  const askers = predecessorLists(plan.states.length, (at) => (plan.states[at] ? plan.dependencies(at) : []));
  const leading = new Set(reachable([...loop.states], (at) => askers[at]));
  const first = new Set(beginnings.map(({ edge }) => edge));
  const edgesOn = (at: number): Edge[] =>
    plan.states[at].edges.filter((edge) => leading.has(edge.target) && !first.has(edge));
  const before = reachable([plan.start], (at) => [
    ...edgesOn(at).map(({ target }) => target),
    ...plan.looksOf(at).filter((start) => leading.has(start)),
  ]);
  const isPlain = (at: number): boolean =>
    plan.states[at].edges.every(({ direction }) => direction === 'forward') &&
    (!loop.states.has(at) || loop.endAt(at) === TRUE);
  if (!before.every(isPlain)) return null;
  return before
    .flatMap((at) => edgesOn(at).flatMap(({ sites }) => sites))
    .reduce((mask, { heads }) => mask | heads, 0n);
}
