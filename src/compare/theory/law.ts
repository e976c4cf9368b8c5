import type { StateList, Test } from '../state-list.js';
import type { FactTable } from './fact-table.js';

/** A fact holds, or fails, so many states ago. */
export interface Literal {
  readonly name: string;
  readonly holds: boolean;
  readonly ago: number;
}

/**
 * Literals that no structure and no states make true together. Every law has been put to `isRealisable`, so a
 * proof is as sound as that one function.
 */
export type Law = readonly Literal[];

/** A test that no law is broken, here or later. */
export function lawsHold(laws: readonly Law[], facts: FactTable, list: StateList): Test {
  const back = (state: number, ago: number): number => {
    for (; ago > 0; ago--) state = list.move({ direction: 'back', action: null }, state);
    return state;
  };
  const breaches = laws.map((law) => {
    let depth = 0;
    const tests = law.map(({ name, holds, ago }) => {
      const isStep = facts.fact(name).kind === 'step';
      depth = Math.max(depth, ago + Number(isStep));
      const here = isStep
        ? list.stepInto(name)
        : list.add({ kind: 'condition', condition: { kind: 'proposition', name } });
      return { test: back(here, ago), dual: !holds };
    });
    // A law says nothing where the states that it speaks of do not exist.
    return list.all([{ test: back(list.accept(), depth), dual: false }, ...tests]);
  });
  return { test: list.eventually(list.some(breaches)), dual: true };
}

/** The same for laws that differ only in their order, or in how long ago they lie. */
export function lawKey(law: Law): string {
  const latest = law.reduce((least, { ago }) => Math.min(least, ago), Infinity);
  return law
    .map(({ name, holds, ago }) => `${holds ? '+' : '-'}${name}@${ago - latest}`)
    .sort()
    .join();
}
