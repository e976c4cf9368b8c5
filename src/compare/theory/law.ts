import type { StateList, StateTest } from '../../automata/state-list.js';
import type { FactTable } from './fact-table.js';

/** A fact holds, or fails, so many states ago. */
export interface FactLiteral {
  readonly name: string;
  readonly holds: boolean;
  readonly ago: number;
}

/**
 * Literals that no structure and no states make true together. No law is written down by hand: candidates are
 * put to a decision procedure, so a proof is as sound as that is.
 */
export type Law = readonly FactLiteral[];

/** A test that no law is broken, here or later. */
export function lawsHold(laws: readonly Law[], facts: FactTable, list: StateList): StateTest {
  const back = (state: number, ago: number): number => {
    for (; ago > 0; ago--) state = list.move({ direction: 'back', action: null }, state);
    return state;
  };
  const breaches = laws.map((law) => {
    let depth = 0;
    const tests = law.map(({ name, holds, ago }) => {
      const isStep = facts.fact(name).kind === 'step';
      depth = Math.max(depth, ago + Number(isStep));
      const here = isStep ? list.stepInto(name) : list.proposition(name);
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

/** A fact, and how many states ago it is asked about. */
type Slot = readonly [name: string, ago: number];

/** Keeps those of the proposed combinations of literals that are laws, and that no smaller law covers. */
export class LawSieve {
  readonly laws: Law[] = [];
  private readonly found = new Set<string>();

  constructor(private readonly isImpossible: (literals: Law) => boolean) {}

  /** Tries each way of giving truth values to the slots. */
  propose(...slots: Slot[]): void {
    this.proposeWith([], slots);
  }

  /** The same where the first slot is true. */
  proposeUnder([name, ago]: Slot, ...slots: Slot[]): void {
    this.proposeWith([{ name, holds: true, ago }], slots);
  }

  private proposeWith(literals: Law, [[name, ago], ...slots]: readonly Slot[]): void {
    for (const holds of [true, false]) {
      const law = [...literals, { name, holds, ago }];
      if (this.isKnown(law)) continue;
      if (slots.length > 0) this.proposeWith(law, slots);
      else if (this.isImpossible(law)) {
        this.laws.push(law);
        this.found.add(lawKey(law));
      }
    }
  }

  /** Does a law that was found already rule out the last literal, with some of the others? */
  private isKnown(law: Law): boolean {
    let parts: Law[] = [law.slice(-1)];
    for (const literal of law.slice(0, -1)) parts = parts.flatMap((part) => [part, [literal, ...part]]);
    return parts.some((part) => this.found.has(lawKey(part)));
  }
}

export function* pairs<T>(items: readonly T[]): Generator<[T, T]> {
  for (const [index, one] of items.entries()) for (const other of items.slice(index + 1)) yield [one, other];
}
