import type { DeterministicAutomaton } from '../automata/deterministic.js';
import type { Vocabulary } from '../core/vocabulary.js';
import type { Run, Step } from '../run/record/result.js';
import { ownRegisters } from '../run/record/shown-names.js';
import type { Structure } from '../structures/structure.js';
import type { ElementName } from '../structures/world.js';
import type { Budget } from '../support/budget.js';
import { elementText } from './element-text.js';
import { type HeldSet, type SetWindow, setWindow } from './run-sets.js';
import { shownStep } from './shown-step.js';
import { marksOfRun } from './structure-marks.js';

/** A register that is not empty. */
export interface RegisterValue {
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
  /** It changes none of the user's registers or relations. */
  readonly isQuiet?: boolean;
  readonly state: number;
  readonly transitionId?: string;
  readonly edgeIds: readonly string[];
  /** The elements of the tuple that the step adds or removes. */
  readonly tupleIds: readonly string[];
  readonly cells: readonly RegisterValue[];
}

/** A run may have millions of steps, so the page gets only those around the one that it shows. */
export interface RunWindow {
  /** The steps of the whole run. */
  readonly length: number;
  readonly registers: readonly string[];
  readonly frames: readonly Frame[];
  readonly sets: readonly SetWindow[];
}

type Registers = ReadonlyMap<string, ElementName>;

/** A window begins at a multiple of this, and reaches a little into its neighbours for context. */
const WINDOW_LENGTH = 100;
const OVERLAP = 20;

/** A step past the end stands for the last. */
export function windowAround(
  step: number,
  run: Run,
  { vocabulary, start, runStart = start }: DeterministicAutomaton,
  structure: Structure,
  sets: readonly HeldSet[],
  budget: Budget,
): RunWindow {
  const base = WINDOW_LENGTH * Math.floor(Math.min(step, run.length) / WINDOW_LENGTH);
  const first = Math.max(0, base - OVERLAP);
  const last = Math.min(run.length, base + WINDOW_LENGTH + OVERLAP);
  const frames: Frame[] = [];
  const own = new Set(ownRegisters(vocabulary));
  let before = run.registers(Math.max(0, first - 1));
  if (first === 0) frames.push({ step: 0, move: '', state: runStart, edgeIds: [], tupleIds: [], cells: [] });
  for (let made = Math.max(first, 1); made <= last; made++) {
    const latest = run.step(made - 1);
    const after = run.registers(made);
    const { text, isQuiet, tuple } = shownStep(latest);
    frames.push({
      step: made,
      move: text,
      isQuiet,
      state: latest.target,
      transitionId: `s${latest.source}t${latest.transition}`,
      edgeIds: edgesFollowed(latest, before, vocabulary, structure, budget),
      tupleIds: tuple.flatMap((element) => idOf(element, structure) ?? []),
      cells: valuesOf(after, latest, structure).filter(({ register }) => own.has(register)),
    });
    before = after;
  }
  const used = new Set(frames.flatMap(({ cells }) => cells.map(({ register }) => register)));
  return {
    length: run.length,
    registers: vocabulary.registers.filter((name) => used.has(name)),
    frames,
    sets: sets.map((set) => setWindow(set, first, last)),
  };
}

function valuesOf(registers: Registers, { writes }: Step, structure: Structure): RegisterValue[] {
  return [...registers].map(([register, element]) => ({
    register,
    text: elementText(element),
    isWritten: writes.has(register),
    elementId: idOf(element, structure),
  }));
}

function idOf(element: ElementName, { domain }: Structure): string | undefined {
  const number = typeof element === 'string' ? domain.elementOf(element) : undefined;
  return number === undefined ? undefined : `e${number}`;
}

/** The ids that `structureDot` gives them. */
function edgesFollowed(
  step: Step,
  before: Registers,
  vocabulary: Vocabulary,
  { domain, relations }: Structure,
  budget: Budget,
): string[] {
  const drawn = [...relations]
    .filter(([, { arity, tuples }]) => arity === 2 && tuples.length > 0)
    .map(([name]) => name);
  const setUp = { direction: 'forward', action: null, writes: before } as const;
  return [...marksOfRun([setUp, step], domain, vocabulary, budget).edges].map((key) => {
    const [from, to, relation] = key.split(',');
    return `r${drawn.indexOf(relation)}e${from}e${to}`;
  });
}
