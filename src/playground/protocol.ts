/** What the page asks of its workers, and what they answer. All of it is plain data. */
import type { LookArounds } from '../library/automaton-dot.js';
import type { RunWindow } from '../library/run-frames.js';
import type { Diagnostic, Place, Progress, Side } from '../library/types.js';
import type { CompareInput, PageState, ProgramInput, RunInput, StructureInput } from './state.js';

/** The text that a problem is in. */
export type Field = 'program' | 'term' | 'structure' | Side;

export interface Problem extends Diagnostic {
  readonly severity: 'error' | 'warning' | 'note';
  readonly field?: Field;
}

export interface Drawing {
  /** Its sizes, in words. */
  readonly summary: string;
  /** Left out if it is too large to lay out. */
  readonly svg?: string;
  /** Of a `2dfa`: a title for each, and which of them the picture has. */
  readonly lookArounds?: { readonly titles: readonly string[]; readonly drawn: LookArounds };
}

export interface AutomatonInput extends ProgramInput, Pick<PageState, 'stage' | 'lookArounds'> {
  /** The automaton that a run follows differs for a main query `|a> Last`. */
  readonly forRun: boolean;
}

export interface VerdictView {
  readonly verdict: string;
  readonly summary: string;
  readonly details: readonly string[];
}

export interface RunView extends VerdictView {
  /** Whether the verdict rests on a promise. */
  readonly assumes: boolean;
  readonly failures: readonly string[];
  readonly window?: RunWindow;
  /** With the sets to show. */
  readonly problem?: Problem;
}

/** A loop that a proof covers, or that stands in the way of one. */
export interface Loop {
  readonly field: Field;
  readonly place: Place;
  /** How the lines of the proof write its place. */
  readonly mention: string;
  readonly isProved: boolean;
}

export interface WitnessView {
  readonly svg?: string;
  /** Each with the state of the page that steps through it. */
  readonly runs: readonly { readonly title: string; readonly state: Partial<PageState> }[];
}

export interface InvarianceView extends VerdictView {
  readonly isProved: boolean;
  readonly loops: readonly Loop[];
  readonly witness?: WitnessView;
}

export interface ExplanationView extends VerdictView {
  readonly loops: readonly Loop[];
}

export interface ComparisonView extends VerdictView {
  readonly svg?: string;
  /** As a file. */
  readonly counterexample?: string;
}

export interface Jobs {
  /** The warnings; an error ends the job. A program that only declares names for a comparison needs no term. */
  check(input: ProgramInput & { needsTerm: boolean }): Problem[];
  drawAutomaton(input: AutomatonInput): Drawing;
  automatonFile(input: AutomatonInput & { format: 'dot' | 'hoa' | 'json' }): string;
  drawStructure(input: ProgramInput & StructureInput): Drawing & { notes: Problem[] };
  run(input: RunInput & { step: number; show: string }): RunView;
  invariance(input: ProgramInput): InvarianceView;
  /** Of a run on the structure if `runs`. */
  explain(input: RunInput & { runs: boolean }): ExplanationView;
  compare(input: CompareInput): ComparisonView;
}

export type Job = keyof Jobs;
export type InputOf<J extends Job> = Parameters<Jobs[J]>[0];
export type OutputOf<J extends Job> = ReturnType<Jobs[J]>;

export interface Request {
  readonly job: Job;
  readonly input: InputOf<Job>;
}

export type JobResult<T> = { readonly value: T } | { readonly problem: Problem };
export type Reply = JobResult<unknown> | { readonly progress: Progress };
