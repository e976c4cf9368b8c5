import { type Bdd, FALSE, TRUE } from '../decision-diagrams/bdd.js';
import type { Decision } from './deterministic.js';

/** The diagram of each guard, by its number. Atom i is variable i. */
export function guardDiagrams(guards: readonly Decision[], bdd: Bdd): number[] {
  const diagrams = [FALSE, TRUE];
  for (const [atom, low, high] of guards) diagrams.push(bdd.node(atom, diagrams[low], diagrams[high]));
  return diagrams;
}
