import { type Bdd, FALSE, TRUE } from '../../decision-diagrams/bdd.js';
import { components, reachable } from '../../support/graph.js';
import { type AlternatingAutomaton, type AlternatingState, continuations } from '../alternating.js';

/**
 * For each state of the run, the guard under which it completes a round before the next move. A way that comes to
 * an iterate from outside and goes through its body has made no step in that pass, so only its exit counts.
 */
export function roundGuards(
  states: readonly AlternatingState[],
  bdd: Bdd,
  testGuard: (test: number) => number,
): (state: number) => number {
  const heads = new Set(states.flatMap((state) => (state.kind === 'round' ? state.next : [])));
  const guards = new Map<number, number>();
  const onwards = (index: number): number[] => {
    const state = states[index];
    if (guards.has(index) || state.kind === 'move' || state.kind === 'round') return [];
    return state.kind === 'either' && heads.has(index) ? [state.second] : continuations(state);
  };
  const guardOf = (index: number): number => {
    const state = states[index];
    if (state.kind === 'round') return TRUE;
    const later = onwards(index).reduce((union, next) => bdd.or(union, guards.get(next) ?? FALSE), FALSE);
    if (state.kind !== 'both' || later === FALSE) return later;
    return bdd.and(state.dual ? bdd.not(testGuard(state.test)) : testGuard(state.test), later);
  };
  return (start) => {
    // Most states are followed by a move at once.
    if (states[start].kind === 'move') return FALSE;
    for (const index of components([start], onwards).flat()) {
      if (!guards.has(index)) guards.set(index, guardOf(index));
    }
    return guards.get(start)!;
  };
}

/** Does some `repeat` mark its first pass as a round? Then the run meets that mark before the iterate itself. */
export function marksFirstPasses({ states, start, runStart = start }: AlternatingAutomaton): boolean {
  const met = new Set<number>();
  return reachable([runStart], (state) => continuations(states[state])).some((index) => {
    const state = states[index];
    met.add(index);
    return state.kind === 'round' && !met.has(state.next);
  });
}
