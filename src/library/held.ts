import type { DeterministicAutomaton } from '../automata/deterministic.js';
import type { Vocabulary } from '../core/vocabulary.js';
import { HeldTuples } from '../run/record/held.js';
import type { RunOutcome } from '../run/record/result.js';
import { shownBy } from '../run/record/shown-names.js';
import { canonicalName } from '../structures/elements.js';
import type { Budget } from '../support/budget.js';

export interface ShowOptions {
  /**
   * Registers, or one relation. A result that has a run then lists, in `held`, the tuples that the registers held
   * together, or that the relation has at the end.
   */
  readonly show?: readonly string[];
}

/** From `P,Q`. */
export function shownRegisters(text: string): string[] {
  return text.split(',').map((name) => canonicalName(name.trim()));
}

/** Throws unless the automaton has these names. */
export function checkShown(show: readonly string[], { vocabulary }: DeterministicAutomaton): void {
  shownBy(show, vocabulary);
}

/** The names are checked first, since the run may be long. */
export function showing(
  { show }: ShowOptions,
  vocabulary: Vocabulary,
  budget: Budget,
  makeRun: () => RunOutcome,
): RunOutcome {
  const shown = show && shownBy(show, vocabulary);
  const result = makeRun();
  if (!shown || !('run' in result)) return result;
  return { ...result, held: new HeldTuples(result.run, shown, budget).tuples() };
}
