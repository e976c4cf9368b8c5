import type { DeterministicAutomaton } from '../../automata/deterministic.js';
import { moveText } from '../../automata/move.js';
import type { Vocabulary } from '../../core/vocabulary.js';
import { marksOfRun } from '../../render/structure-marks.js';
import type { Run, Step } from '../../run/result.js';
import { elementText } from '../../render/run-text.js';
import type { Structure } from '../../structures/structure.js';
import type { ElementName } from '../../structures/world.js';
import type { Budget } from '../../support/budget.js';
import type { Cell, Frame, Stretch } from '../protocol.js';

type Registers = ReadonlyMap<string, ElementName>;

/** A stretch begins at a multiple of this, and reaches a little into its neighbours for context. */
const STRETCH_LENGTH = 100;
const OVERLAP = 20;

/** A step past the end stands for the last. */
export function stretchAround(
  step: number,
  run: Run,
  { vocabulary, start, runStart = start }: DeterministicAutomaton,
  structure: Structure,
  budget: Budget,
): Stretch {
  const base = STRETCH_LENGTH * Math.floor(Math.min(step, run.length) / STRETCH_LENGTH);
  const first = Math.max(0, base - OVERLAP);
  const last = Math.min(run.length, base + STRETCH_LENGTH + OVERLAP);
  const frames: Frame[] = [];
  let before = run.registers(Math.max(0, first - 1));
  if (first === 0) frames.push({ step: 0, move: '', state: runStart, edgeIds: [], cells: [] });
  for (let made = Math.max(first, 1); made <= last; made++) {
    const latest = run.step(made - 1);
    const after = run.registers(made);
    frames.push({
      step: made,
      move: moveText(latest),
      state: latest.target,
      transitionId: `s${latest.source}t${latest.transition}`,
      edgeIds: edgesFollowed(latest, before, vocabulary, structure, budget),
      cells: cellsOf(after, latest, structure),
    });
    before = after;
  }
  const used = new Set(frames.flatMap(({ cells }) => cells.map(({ register }) => register)));
  return { length: run.length, registers: vocabulary.registers.filter((name) => used.has(name)), frames };
}

function cellsOf(registers: Registers, { writes }: Step, { domain }: Structure): Cell[] {
  return [...registers].map(([register, element]) => ({
    register,
    text: elementText(element),
    isWritten: writes.has(register),
    elementId: typeof element === 'string' ? `e${domain.elementOf(element)}` : undefined,
  }));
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
