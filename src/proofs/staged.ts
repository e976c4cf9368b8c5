/**
 * A loop around others makes polynomially many rounds if each of them has a round of a confluent inner loop, and no
 * step of the whole takes anything out of the tables that the inner one fills.
 */
import { FALSE } from '../decision-diagrams/bdd.js';
import { FALSUM } from '../logic/formula.js';
import { historyOf } from '../plan/history.js';
import { loopsOf } from '../plan/loops.js';
import type { Edge, Options, Site } from '../plan/plan.js';
import type { Confluence } from './confluent.js';
import type { Rounds } from './rounds.js';

export function proveStaged(
  { prover, loop, start, within }: Rounds,
  inner: readonly Confluence[],
  sites: readonly Site[],
): void {
  const { plan, symbolic } = prover;
  const history = historyOf(plan);
  const { loopOf } = loopsOf(plan);
  const fills = ({ measures }: Confluence): boolean =>
    !measures.some((monitor) => sites.some((site) => history.mayRemove(monitor, site)));
  const adding = new Set(
    inner.filter(fills).flatMap(({ beginnings }) => beginnings.map(({ edge }) => edge.sites[0])),
  );
  /** To halt is to end the round, or to go into some other loop, with nothing added. */
  const idly = ({ halt, edges }: Options, state?: number): Options => {
    const others = edges.filter(({ sites }) => !adding.has(sites[0]));
    const isLost = ({ target }: Edge): boolean => {
      for (let around = loopOf[target] ?? null; around && around !== loop; around = around.outer)
        if (around.states.has(state!)) return true;
      return false;
    };
    return {
      halt: plan.goesOn({ halt, edges: others.filter(isLost) }),
      edges: others.filter((it) => !isLost(it)),
    };
  };
  prover.require(
    'each round adds to a set for good, in a loop inside it',
    symbolic.canHalt(start, idly({ halt: FALSE, edges: loop.firstMoves }), (state) =>
      idly(within(state), state),
    ),
    FALSUM,
  );
}
