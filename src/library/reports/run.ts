import { CHOOSE } from '../../core/rules/private-names.js';
import type { Vocabulary } from '../../core/vocabulary.js';
import type { Run, RunOutcome, RunResult, Stuck } from '../../run/record/result.js';
import { ownRegisters } from '../../run/record/shown-names.js';
import { type ShownStep, shownStep } from '../../render/shown-step.js';
import { elementText } from '../../render/element-text.js';
import type { ElementName } from '../../structures/world.js';
import { printable } from '../../support/printable.js';
import { aligned } from '../../support/table.js';
import { counted } from '../../support/wording.js';
import { type Report, unknownReport } from './report.js';

/** A run of more steps than this is shown by its two ends. */
const MAX_STEPS_SHOWN = 30;
const STEPS_AT_EACH_END = 10;
const MAX_TABLE_WIDTH = 110;
const MAX_CELL_WIDTH = 32;

const STUCK_CAUSES: Record<Stuck['cause'], string> = {
  'dead end': 'the run cannot go on',
  loop: 'the run has come round to where it has been',
  'bad step': "the certificate's next step is not allowed",
};

/** With the run as a table, unless the reader has asked for what it `held`. */
export function runReport(result: RunResult, vocabulary: Vocabulary): Report<RunResult['verdict']> {
  if (result.verdict === 'unknown') return unknownReport(result);
  const table = (): string[] => ('run' in result && !result.held ? runTable(result.run, vocabulary) : []);
  if (result.verdict === 'stuck') {
    const { stuck } = result;
    return {
      verdict: 'stuck',
      summary: stuckText(stuck),
      lines: () => [
        ...table(),
        `in state ${stuck.state} of the 2dfa${stuck.failures.length > 0 ? ':' : ''}`,
        ...stuck.failures.map((failure) => `  ${failure}`),
        ...assumingLines(result),
        result.advice ?? 'This shows only that the certificate is no run of the term.',
      ],
    };
  }
  return {
    verdict: result.verdict,
    summary: assumingLines(result)[0],
    lines: () => [...table(), ...(result.count === undefined ? [] : [`certificates: ${result.count}`])],
  };
}

export function assumingLines({ assuming }: Pick<RunOutcome, 'assuming'>): string[] {
  return assuming ? [`assuming ${assuming.map(printable).join(' and ')}`] : [];
}

/** For a reader who is shown the run, and what fails at its end, in another way. */
export function briefRunReport(result: RunResult): Report<RunResult['verdict']> {
  const { verdict } = result;
  switch (verdict) {
    case 'accept':
      return {
        verdict,
        summary: [
          `a run of ${counted(result.run.length, 'step')} halts and accepts`,
          ...assumingLines(result),
        ].join(', '),
      };
    case 'reject':
      return {
        verdict,
        summary: ['no run accepts, whatever is chosen', ...assumingLines(result)].join(', '),
      };
    case 'stuck':
      return {
        verdict,
        summary: [stuckText(result.stuck, { withState: true }), ...assumingLines(result)].join(', '),
        lines: () => (result.advice ? [result.advice] : []),
      };
    case 'unknown':
      return unknownReport(result);
  }
}

export function stuckText({ step, state, cause }: Stuck, { withState = false } = {}): string {
  return `after ${counted(step, 'step')}, ${withState ? `in state ${state}, ` : ''}${STUCK_CAUSES[cause]}`;
}

/**
 * A row for each step that changes something of the user's, with a column for each register or, if they are too many,
 * with what the step wrote.
 */
export function runTable(run: Run, vocabulary: Vocabulary): string[] {
  const { indices, isWhole } = stepsShown(run);
  if (indices.length === 0) return [run.length === 0 ? '  (no steps)' : '  (no step changes anything)'];
  const rows = indices.map((index) => ({
    index,
    step: shownStep(run.step(index)),
    values: run.registers(index + 1),
  }));
  const move = ({ text, tuple }: ShownStep): string => clipped(printable(text), tuple.length);
  const table = (headings: readonly string[], cells: (row: (typeof rows)[number]) => string[]): string[] =>
    aligned([
      ['step', 'move', ...headings],
      ...rows.map((row) => [String(row.index + 1), move(row.step), ...cells(row)]),
    ]);
  const used = ownRegisters(vocabulary).filter((name) => rows.some(({ values }) => values.has(name)));
  let lines = table(
    used.map((name) => clipped(name)),
    ({ values }) => used.map((name) => cell(values.get(name))),
  );
  if (used.length > 0 && lines.some((line) => line.length > MAX_TABLE_WIDTH)) {
    lines = table(['writes'], ({ step }) => [
      [...step.writes].map(([name, value]) => `${name} = ${cell(value)}`).join(', '),
    ]);
  }
  if (isWhole) return lines;
  const between = indices[STEPS_AT_EACH_END] - indices[STEPS_AT_EACH_END - 1] - 1;
  return lines.toSpliced(1 + STEPS_AT_EACH_END, 0, `  … ${counted(between, 'more step')}`);
}

/** A run that ends with the values of a rule's variables is stuck on them, so that step is shown too. */
function stepsShown(run: Run): { indices: number[]; isWhole: boolean } {
  const some = (count: number, from: number, by: 1 | -1): number[] => {
    const found: number[] = [];
    for (let index = from; index >= 0 && index < run.length && found.length < count; index += by) {
      const { isQuiet, text } = shownStep(run.step(index));
      if (!isQuiet || (index === run.length - 1 && text.startsWith(CHOOSE))) found.push(index);
    }
    return found;
  };
  const first = some(MAX_STEPS_SHOWN + 1, 0, 1);
  if (first.length <= MAX_STEPS_SHOWN) return { indices: first, isWhole: true };
  const last = some(STEPS_AT_EACH_END, run.length - 1, -1).reverse();
  return { indices: [...first.slice(0, STEPS_AT_EACH_END), ...last], isWhole: false };
}

function cell(element: ElementName | undefined): string {
  return clipped(printable(elementText(element)));
}

/** A tuple has the room of a cell for each of its elements. */
function clipped(text: string, elements = 0): string {
  const width = MAX_CELL_WIDTH * (1 + elements);
  return text.length > width ? `${text.slice(0, width - 1)}…` : text;
}
