import type { CallOptions } from '../../library/calls.js';
import { briefRunReport } from '../../library/reports/run.js';
import { framesAround } from '../../library/run-frames.js';
import { run } from '../../library/run.js';
import type { InputOf, RunView } from '../protocol.js';
import { RUN_KEYS, type RunInput } from '../state.js';
import { readPageStructure } from '../structure-input.js';
import { LIMIT_HINT } from './problems.js';
import { automatonOf } from './program.js';
import { remembered } from './remembered.js';
import { verdictView } from './verdict.js';

/** Stepping asks for one window after another of the same run. */
const execute = remembered(
  (input: RunInput) => RUN_KEYS.map((key) => input[key]),
  async (input: RunInput, options: CallOptions) => {
    const automaton = await automatonOf(input, '2dfa', options);
    const { structure } = await readPageStructure(input, { ...options, source: automaton });
    const { choice, seed } = input;
    return { automaton, structure, result: run(automaton, structure, { ...options, choice, seed }) };
  },
);

export async function runTerm(input: InputOf<'run'>, options: CallOptions): Promise<RunView> {
  const { automaton, structure, result } = await execute(input, options);
  const view = verdictView(briefRunReport(result), LIMIT_HINT);
  if (!('run' in result)) return view;
  return { ...view, window: framesAround(input.step, { automaton, structure, run: result.run }, options) };
}
