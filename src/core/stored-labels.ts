/**
 * `std` finds a member of a set by guessing it, and no module can guess both an element and a label. So it has a word
 * of its own: `orStored(guess, Pick(R; X), a)` is `a`, or else `a` with `Pick(L; X)` in place of `guess`, for each set
 * of labels `L` of which `R` may have held one. Where there is none, it is just `a`.
 */
import { LabelFlow } from './label-flow.js';
import { samePlaceAs } from './term-places.js';
import type { Program, Term, TermPool } from './term.js';
import type { LabelSet } from './vocabulary.js';

export const OR_STORED = 'orStored';

/** What is known to be stored, and the uses of the word in one expansion that knew it. */
export class StoredLabels {
  readonly lookups: { readonly term: Term; readonly register: string }[] = [];

  constructor(private readonly known: ReadonlyMap<string, ReadonlySet<string>> = new Map()) {}

  in(register: string): string[] {
    return [...(this.known.get(register) ?? [])].sort();
  }

  /** What to expand with next, or null if the programs store no more of these `labels` than was known. */
  grownBy(programs: readonly Program[], labels: readonly LabelSet[]): StoredLabels | null {
    if (labels.length === 0 || this.lookups.length === 0) return null;
    const watched = new Set(this.lookups.map(({ register }) => register));
    const flows = programs.map((program) => new LabelFlow(program, labels, watched));
    const known = new Map(this.known);
    for (const { term, register } of this.lookups) {
      const held = flows.flatMap((flow) => flow.heldBefore(term, register));
      known.set(register, new Set([...(known.get(register) ?? []), ...held]));
    }
    const hasGrown = [...known].some(([register, sets]) => sets.size > this.in(register).length);
    return hasGrown ? new StoredLabels(known) : null;
  }
}

/** With `other` in place of `step`, where that first stands in each alternative. */
export function withFirstStep(term: Term, step: Term, other: Term, pool: TermPool): Term {
  if (term === step) return other;
  if (term.kind !== 'seq' && term.kind !== 'or') return term;
  const left = withFirstStep(term.left, step, other, pool);
  const goesOn = term.kind === 'or' || (left === term.left && term.right === step);
  const right = goesOn ? withFirstStep(term.right, step, other, pool) : term.right;
  return samePlaceAs(term, pool.binary(term.kind, left, right));
}
