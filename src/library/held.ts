import type { DeterministicAutomaton } from '../automata/deterministic.js';
import type { Vocabulary } from '../core/vocabulary.js';
import { HeldTuples, registersNamed } from '../run/record/held.js';
import type { RunOutcome } from '../run/record/result.js';
import { canonicalName } from '../structures/elements.js';
import type { Budget } from '../support/budget.js';

export interface ShowOptions {
  /** Registers. A result that has a run then lists, in `held`, the tuples that they held together. */
  readonly show?: readonly string[];
}

/** From `P,Q`. */
export function shownRegisters(text: string): string[] {
  return text.split(',').map((name) => canonicalName(name.trim()));
}

/** Throws unless the automaton has these registers. */
export function checkShown(show: readonly string[], { vocabulary }: DeterministicAutomaton): void {
  registersNamed(show, vocabulary);
}

/** The names are checked first, since the run may be long. */
export function showing(
  { show }: ShowOptions,
  vocabulary: Vocabulary,
  budget: Budget,
  makeRun: () => RunOutcome,
): RunOutcome {
  const registers = show && registersNamed(show, vocabulary);
  const result = makeRun();
  if (!registers || !('run' in result)) return result;
  return { ...result, held: new HeldTuples(result.run, registers, budget).tuples() };
}
