import type { DeterministicAutomaton } from '../automata/deterministic.js';
import { type RunWindow, windowAround } from '../render/run-frames.js';
import type { Run } from '../run/record/result.js';
import type { Structure } from '../structures/structure.js';
import { type CallOptions, within } from './calls.js';

export type { Frame, RegisterValue, RunWindow } from '../render/run-frames.js';

export interface Execution {
  readonly automaton: DeterministicAutomaton;
  readonly structure: Structure;
  readonly run: Run;
}

/** What to mark on the pictures of the automaton and of the structure, for each step near `step`. */
export function framesAround(
  step: number,
  { run, automaton, structure }: Execution,
  options: CallOptions,
): RunWindow {
  return within(options, (budget) => windowAround(step, run, automaton, structure, budget));
}
