/**
 * Lipton's movers (1975). If a run cannot leave the loop before a key has had a round, and rounds of different keys
 * can be exchanged, then that key's first round moves to the front of any accepting run. So one key's rounds suffice.
 */
import { TRUE } from '../decision-diagrams/bdd.js';
import { type Rounds, type Way, wayText } from './rounds.js';
import { differ } from './symbolic.js';

export interface Swappable {
  readonly kind: 'swappable';
  /** The steps that choose the key. */
  readonly opening: Way;
}

export const UNAVOIDABLE = 'the loop goes on for as long as a key is due';

export function proveSwappable(rounds: Rounds, opening: Way): Swappable {
  const { prover, start } = rounds;
  const { formulas, symbolic } = prover;
  const [firstMove] = rounds.loop.firstMoves;
  const ways = rounds.ways([{ ...firstMove, guard: TRUE }]);
  const key = rounds.picks(opening);
  const isDue = rounds.follow(start, opening, key).condition;
  prover.require(UNAVOIDABLE, isDue, symbolic.guard(start, firstMove.guard));

  for (const way of ways) {
    const picks = rounds.picks(way);
    const a = rounds.follow(start, way, picks);
    const hasOtherKey = differ(formulas, key, picks);
    prover.require(
      `a key stays due through another key's round by ${wayText(way)}`,
      formulas.and(isDue, a.condition, hasOtherKey),
      rounds.follow(a.node, opening, key).condition,
    );
    for (const next of ways) {
      const nextPicks = [...key, ...rounds.picks(next).slice(key.length)];
      const [ab, b] = [a.node, start].map((node) => rounds.follow(node, next, nextPicks));
      const ba = rounds.follow(b.node, way, picks);
      prover.require(
        `a round by ${wayText(way)} and the next by ${wayText(next)} can be exchanged, to the same effect`,
        formulas.and(a.condition, ab.condition, hasOtherKey),
        formulas.and(b.condition, ba.condition, rounds.same(ab.node, ba.node)),
      );
    }
  }
  return { kind: 'swappable', opening };
}
