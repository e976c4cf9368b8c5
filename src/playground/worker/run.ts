import type { CallOptions } from '../../library/calls.js';
import { shownRegisters } from '../../library/held.js';
import { readCertificate, replay } from '../../library/replay.js';
import { briefRunReport } from '../../library/reports/run.js';
import { type Execution, framesAround, heldSets } from '../../library/run-frames.js';
import { run } from '../../library/run.js';
import type { InputOf, Problem, RunView } from '../protocol.js';
import { RUN_KEYS, type RunInput } from '../state.js';
import { readPageStructure } from '../structure-input.js';
import { LIMIT_HINT, problemOf } from './problems.js';
import { automatonOf } from './program.js';
import { remembered } from './remembered.js';
import { verdictView } from './verdict.js';

/** Stepping asks for one window after another of the same run. */
const execute = remembered(
  (input: RunInput) => RUN_KEYS.map((key) => input[key]),
  async (input: RunInput, options: CallOptions) => {
    const automaton = await automatonOf(input, '2dfa', options);
    const { structure } = await readPageStructure(input, { ...options, source: automaton });
    const { choice, seed, promises, certificate } = input;
    const result =
      choice === 'replay'
        ? replay(automaton, structure, readCertificate(certificate), { ...options, promises })
        : run(automaton, structure, { ...options, choice, seed, promises });
    return { automaton, structure, result };
  },
);

/** `show` has relations and lists of registers, as in `Pt; P,Q`. A wrong name does not take the run from the screen. */
const setsOf = remembered(
  ({ run, show }: Execution & { show: string }) => [run, show],
  (input, options: CallOptions): { sets: ReturnType<typeof heldSets>; problem?: Problem } => {
    const lists = input.show.split(';').filter((list) => list.trim() !== '');
    try {
      return { sets: heldSets(lists.map(shownRegisters), input, options) };
    } catch (error) {
      const problem = problemOf(error);
      return { sets: [], problem: { ...problem, message: problem.message.replace('--show', 'Show') } };
    }
  },
);

export async function runTerm(input: InputOf<'run'>, options: CallOptions): Promise<RunView> {
  const { automaton, structure, result } = await execute(input, options);
  const view = {
    ...verdictView(briefRunReport(result), LIMIT_HINT),
    assumes: 'assuming' in result,
    failures: result.verdict === 'stuck' ? result.stuck.failures : [],
  };
  if (!('run' in result)) return view;
  const execution = { automaton, structure, run: result.run };
  const { sets, problem } = setsOf({ ...execution, show: input.show }, options);
  return { ...view, window: framesAround(input.step, execution, sets, options), problem };
}
