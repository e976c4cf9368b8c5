import { type Bdd, FALSE, TRUE } from '../diagrams/bdd.js';
import type { Decision, Guard } from './deterministic.js';

export function guardHolds(
  guards: readonly Decision[],
  guard: Guard,
  holds: (atom: number) => boolean,
): boolean {
  while (guard > TRUE) {
    const decision = guards[guard - 2];
    guard = decision[holds(decision[0]) ? 2 : 1];
  }
  return guard === TRUE;
}

/** The diagram of each guard, by its number. Atom i is variable i. */
export function guardDiagrams(guards: readonly Decision[], bdd: Bdd): number[] {
  const diagrams = [FALSE, TRUE];
  for (const [atom, low, high] of guards) diagrams.push(bdd.node(atom, diagrams[low], diagrams[high]));
  return diagrams;
}
