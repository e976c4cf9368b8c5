/** Reads the guards of a loop's head as statements about which first moves have a round, by comparing automata. */
import { FALSE, TRUE } from '../decision-diagrams/bdd.js';
import { filledRegisters } from '../plan/filled-registers.js';
import { maskOf } from '../plan/mask.js';
import type { Edge, Options } from '../plan/plan.js';
import { reachable } from '../support/graph.js';
import { type Rounds, targetsOf } from './rounds.js';

/** The first moves in the order of `or`, which compiling does not keep: each is guarded by the failure of those before. */
export function byPriority({ loop, prover }: Rounds): Edge[] {
  const tests = new Map(
    loop.firstMoves.map((edge) => [edge, prover.plan.variablesOf({ halt: edge.guard, edges: [] }).length]),
  );
  return loop.firstMoves.toSorted((one, other) => tests.get(one)! - tests.get(other)!);
}

/**
 * The guard variables of the head that are false where there is no round. Null unless the head allows the first of the
 * moves, in this order, that has a round.
 */
export function lookAheadsOf(rounds: Rounds, firstMoves: readonly Edge[]): number[] | null {
  const { plan } = rounds.prover;
  const { bdd } = plan;
  const hasRound = firstMoves.map((_, at) => bdd.variable(plan.atoms.length + plan.monitors.length + at));
  const moveTriedBy = moveFinder(rounds, firstMoves);
  const meanings: number[] = [];
  const meaningOf = (variable: number): number => {
    const look = plan.states[plan.lookStart(variable)];
    const moves = look?.kind === 'forward' ? look.edges.map(moveTriedBy) : [-1];
    if (moves.includes(-1)) return bdd.variable(variable);
    return look.edges.reduce(
      (union, { guard }, at) => bdd.or(union, bdd.and(read(guard), hasRound[moves[at]])),
      read(look.halt),
    );
  };
  const read = (guard: number): number =>
    bdd.substitute(guard, (variable) => (meanings[variable] ??= meaningOf(variable)));
  let none = TRUE;
  for (const [at, { guard }] of firstMoves.entries()) {
    if (!bdd.implies(bdd.and(none, hasRound[at]), read(guard))) return null;
    none = bdd.and(none, bdd.not(hasRound[at]));
  }
  return plan
    .variablesOf(rounds.head)
    .filter((variable) => bdd.and(none, read(bdd.variable(variable))) === FALSE);
}

/** For an edge of a test, the first move that has a round just where the test halts by that edge, or -1. */
function moveFinder(rounds: Rounds, firstMoves: readonly Edge[]): (edge: Edge) => number {
  const { plan } = rounds.prover;
  const filled = filledRegisters(plan);
  const isSure = ({ sites: [site] }: Edge): boolean =>
    site?.rules.every(
      ({ kind, reads }) =>
        kind === 'label' || (kind === 'plain copy' && (maskOf(reads) & ~filled[site.source]) === 0n),
    );
  const cannotFail = (edge: Edge): boolean =>
    isSure(edge) &&
    reachable([edge.target], (state) => targetsOf(rounds.within(state).edges))
      .map(rounds.within)
      .every((options) => plan.goesOn(options) === TRUE && options.edges.every(isSure));
  const keyOf = ({ action }: Edge, onwards: Options): string => `${plan.goesOn(onwards)} ${action}`;
  const byKey = new Map<string, number[]>();
  for (const [at, move] of firstMoves.entries()) {
    const key = keyOf(move, rounds.within(move.target));
    byKey.set(key, [...(byKey.get(key) ?? []), at]);
  }
  return (edge) =>
    byKey
      .get(keyOf(edge, plan.states[edge.target]))
      ?.find((at) =>
        rounds.goesAlike(edge.target, firstMoves[at].target, (state) => plan.states[state], cannotFail),
      ) ?? -1;
}
