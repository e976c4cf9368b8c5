import type { Bdd } from '../../decision-diagrams/bdd.js';
import type { Atom, DeterministicState } from '../deterministic.js';

/** A `2dfa` under construction: its guards are diagrams of `bdd`, in which atom i is variable i. */
export interface Draft {
  readonly bdd: Bdd;
  readonly atoms: readonly Atom[];
  readonly states: readonly DeterministicState[];
  /** `start`, and `runStart` if there is one. */
  readonly starts: readonly number[];
}

export function guardsOf({ halt, transitions }: DeterministicState): number[] {
  return [halt, ...transitions.flatMap(({ guard, round }) => [guard, round])];
}

/** Lists the variables of diagrams, each diagram node only the first time it is met. */
export function newVariableLister(bdd: Bdd): (diagrams: readonly number[]) => number[] {
  const seen = new Set<number>();
  return (diagrams) => {
    const variables: number[] = [];
    const open = diagrams.toReversed();
    for (let node; (node = open.pop()) !== undefined;) {
      if (bdd.isConstant(node) || seen.has(node)) continue;
      seen.add(node);
      variables.push(bdd.variableOf(node));
      open.push(bdd.low(node), bdd.high(node));
    }
    return variables;
  };
}
