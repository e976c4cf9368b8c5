import { continuations, references } from '../../automata/alternating.js';
import { components } from '../../support/graph.js';
import type { CombinedAutomaton } from '../abstraction/combined.js';
import { mentionsNow } from '../theory/facts.js';

/** A strongly connected component of a `2afa`. */
export interface Layer {
  /** `dead` has no way out. Each cycle of a `walk back` moves back, and none moves forward. */
  readonly kind: 'no cycle' | 'dead' | 'walk back' | 'loop';
  /** Its moves that lead to its own states. */
  readonly moves: readonly number[];
  /** These two also count the states that it refers to. */
  readonly readsNow: boolean;
  readonly looksBack: boolean;
}

/** By state. */
export function layersOf({ states, facts, left, right }: CombinedAutomaton): Layer[] {
  const layers: Layer[] = [];
  const hasCycle = (component: number[], successors: (state: number) => number[]): boolean =>
    component.length > 1 || successors(component[0]).includes(component[0]);
  const referredTo = (index: number): number[] => references(states[index]);
  const goesBack = (index: number): boolean => {
    const state = states[index];
    return state.kind === 'move' && state.direction === 'back';
  };
  const readsNow = (index: number): boolean => {
    const state = states[index];
    if (state.kind === 'condition' && state.condition.kind === 'proposition')
      return mentionsNow(facts.fact(state.condition.name));
    return state.kind !== 'freeze' && referredTo(index).some((next) => layers[next]?.readsNow);
  };
  const kindOf = (members: number[], moves: number[]): Layer['kind'] => {
    const isInside = (index: number): boolean => !layers[index];
    if (members.every((index) => continuations(states[index]).every(isInside))) return 'dead';
    const inPlace = (index: number): number[] =>
      states[index].kind === 'move' ? [] : referredTo(index).filter(isInside);
    const canStandStill = components(members, inPlace).some((part) => hasCycle(part, inPlace));
    return moves.every(goesBack) && !canStandStill ? 'walk back' : 'loop';
  };
  for (const members of components([left, right], referredTo)) {
    const isCyclic = hasCycle(members, referredTo);
    const moves = isCyclic ? members.filter((index) => states[index].kind === 'move') : [];
    const layer: Layer = {
      kind: isCyclic ? kindOf(members, moves) : 'no cycle',
      moves,
      readsNow: members.some(readsNow),
      looksBack: members.some((it) => goesBack(it) || referredTo(it).some((next) => layers[next]?.looksBack)),
    };
    for (const index of members) layers[index] = layer;
  }
  return layers;
}
