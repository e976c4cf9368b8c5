/** What the page asks of its workers, and what they answer. All of it is plain data. */
import type { Stage } from '../automata/automaton.js';
import type { Side } from '../compare/comparison.js';
import type { Progress } from '../support/budget.js';
import type { Diagnostic } from '../support/errors.js';
import type { CompareInput, ProgramInput, RunInput, StructureInput } from './state.js';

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
}

export interface AutomatonInput extends ProgramInput {
  readonly stage: Stage;
  /** The automaton that a run follows differs for a main query `|a> Last`. */
  readonly forRun: boolean;
}

export interface Verdict {
  readonly verdict: string;
  readonly summary: string;
  readonly details: readonly string[];
}

/** A register that is not empty. */
export interface Cell {
  readonly register: string;
  readonly text: string;
  /** Whether the latest step wrote it. */
  readonly isWritten: boolean;
  /** Its element in the picture of the structure. A label has none. */
  readonly elementId?: string;
}

/** A run after some number of steps. The ids are those of the two pictures. */
export interface Frame {
  readonly step: number;
  /** Empty before the first step. */
  readonly move: string;
  readonly state: number;
  readonly transitionId?: string;
  readonly edgeIds: readonly string[];
  readonly cells: readonly Cell[];
}

/** A run may have millions of steps, so the page gets only those around the one that it shows. */
export interface Stretch {
  /** The steps of the whole run. */
  readonly length: number;
  readonly registers: readonly string[];
  readonly frames: readonly Frame[];
}

export interface RunView extends Verdict {
  readonly stretch?: Stretch;
}

export interface ComparisonView extends Verdict {
  readonly svg?: string;
  /** As a file. */
  readonly counterexample?: string;
}

export interface Jobs {
  /** The warnings; an error ends the job. A program that only declares names for a comparison needs no term. */
  check(input: ProgramInput & { needsTerm: boolean }): Problem[];
  drawAutomaton(input: AutomatonInput): Drawing;
  automatonFile(input: AutomatonInput & { format: 'dot' | 'json' }): string;
  drawStructure(input: ProgramInput & StructureInput): Drawing & { notes: Problem[] };
  run(input: RunInput & { step: number }): RunView;
  compare(input: CompareInput): ComparisonView;
}

export type Job = keyof Jobs;
export type InputOf<J extends Job> = Parameters<Jobs[J]>[0];
export type OutputOf<J extends Job> = ReturnType<Jobs[J]>;

export interface Request {
  readonly job: Job;
  readonly input: InputOf<Job>;
}

export type Outcome<T> = { readonly value: T } | { readonly problem: Problem };
export type Reply = Outcome<unknown> | { readonly progress: Progress };
