import type { DeterministicAutomaton } from '../automata/deterministic.js';
import { type RunWindow, windowAround } from '../render/run-frames.js';
import { type HeldSet, rememberedSets } from '../render/run-sets.js';
import { HeldTuples } from '../run/record/held.js';
import type { Run } from '../run/record/result.js';
import { shownBy } from '../run/record/shown-names.js';
import type { Structure } from '../structures/structure.js';
import { type CallOptions, within } from './calls.js';

export type { Frame, RegisterValue, RunWindow } from '../render/run-frames.js';
export type { SetWindow } from '../render/run-sets.js';

export interface Execution {
  readonly automaton: DeterministicAutomaton;
  readonly structure: Structure;
  readonly run: Run;
}

/** What each relation or list of registers held during the run. With no lists, the sets that the term looks back at. */
export function heldSets(
  lists: readonly (readonly string[])[],
  { run, automaton }: Execution,
  options: CallOptions,
): HeldSet[] {
  return within(options, (budget) =>
    (lists.length > 0 ? lists : rememberedSets(automaton)).map((names) => ({
      names,
      held: new HeldTuples(run, shownBy(names, automaton.vocabulary), budget),
    })),
  );
}

/** What to mark on the pictures of the automaton and of the structure, and what the sets hold, for each step near `step`. */
export function framesAround(
  step: number,
  { run, automaton, structure }: Execution,
  sets: readonly HeldSet[],
  options: CallOptions,
): RunWindow {
  return within(options, (budget) => windowAround(step, run, automaton, structure, sets, budget));
}
