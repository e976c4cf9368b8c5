/**
 * `std` finds a member of a set by guessing it, and no module can guess both an element and a label. So it has two
 * words of its own, which add a way for each set of labels that can be there, and nothing where none can.
 *
 * - `stores(R, a)` is `a`. The labels that `a` can leave in `R` are stored in `R`.
 * - `orStored(guess, Pick(R; X), a)` is `a`, or else `a` with `Pick(L; X)` in place of `guess`, for each set of
 *   labels `L` that is stored in `R`.
 */
import type { Diagnostic } from '../support/errors.js';
import { type Span, warningAt } from '../syntax/source.js';
import { LabelFlow } from './label-flow.js';
import { samePlaceAs } from './term-places.js';
import type { Program, Term, TermPool } from './term.js';
import type { LabelSet } from './vocabulary.js';

export const STORES = 'stores';
export const OR_STORED = 'orStored';

/** One use of either word. */
interface Use {
  readonly term: Term;
  readonly register: string;
  readonly span: Span;
}

/** What is known to be stored, and the uses of the two words in one expansion that knew it. */
export class StoredLabels {
  readonly stores: Use[] = [];
  readonly lookups: Use[] = [];
  readonly warnings: Diagnostic[] = [];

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
    for (const { term, register } of this.stores.filter((it) => watched.has(it.register))) {
      const left = flows.flatMap((flow) => flow.leftBy(term, register));
      known.set(register, new Set([...(known.get(register) ?? []), ...left]));
    }
    if ([...known].some(([register, sets]) => sets.size > this.in(register).length))
      return new StoredLabels(known);
    for (const { term, register, span } of this.lookups) {
      const held = flows.flatMap((flow) => flow.heldBefore(term, register));
      const missed = held.find((name) => !known.get(register)?.has(name));
      if (missed === undefined) continue;
      const message = `'${register}' may have been given a label of '${missed}' beforehand, which is passed over here`;
      this.warnings.push(
        warningAt(span, message, "let the seed yield that label, or write a map with 'Put'"),
      );
    }
    return null;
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
