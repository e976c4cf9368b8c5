import type { DeterministicAutomaton } from '../../automata/deterministic.js';
import { orUnknown } from '../../library/calls.js';
import type { RunResult } from '../../run/result.js';
import { runOnStructure } from '../../run/run-on-structure.js';
import { STUCK_CAUSES } from '../../render/run-text.js';
import type { Structure } from '../../structures/structure.js';
import type { Budget } from '../../support/budget.js';
import { counted } from '../../support/wording.js';
import type { InputOf, RunView, Verdict } from '../protocol.js';
import { RUN_KEYS, type RunInput } from '../state.js';
import { inputsOf, readPageStructure } from '../structure-input.js';
import { stretchAround } from './frames.js';
import { LIMIT_HINT } from './problems.js';
import { automatonOf } from './program.js';
import { remembered } from './remembered.js';

interface Execution {
  readonly automaton: DeterministicAutomaton;
  readonly structure: Structure;
  readonly result: RunResult;
}

/** Stepping asks for one stretch after another of the same run. */
const execute = remembered<[RunInput, Budget], Promise<Execution>>(
  (input) => RUN_KEYS.map((key) => input[key]),
  async (input, budget) => {
    const automaton = automatonOf(input, '2dfa', budget);
    const { structure } = await readPageStructure(input, inputsOf(automaton), budget);
    const { choice, seed } = input;
    return {
      automaton,
      structure,
      result: orUnknown(() => runOnStructure(automaton, structure, { ...budget.limits, choice, seed })),
    };
  },
);

export async function run(input: InputOf<'run'>, budget: Budget): Promise<RunView> {
  const { automaton, structure, result } = await execute(input, budget);
  const stretch =
    'run' in result ? stretchAround(input.step, result.run, automaton, structure, budget) : undefined;
  return { ...verdictOf(result), stretch };
}

function verdictOf(result: RunResult): Verdict {
  const { verdict } = result;
  switch (verdict) {
    case 'accept':
      return {
        verdict,
        summary: `a run of ${counted(result.run.length, 'step')} halts and accepts`,
        details: [],
      };
    case 'reject':
      return { verdict, summary: 'no run accepts, whatever is chosen', details: [] };
    case 'stuck': {
      const { step, state, cause, failures } = result.stuck;
      const summary = `after ${counted(step, 'step')}, in state ${state}, ${STUCK_CAUSES[cause]}`;
      return { verdict, summary, details: failures };
    }
    case 'unknown':
      return { verdict, summary: result.reason, details: [LIMIT_HINT] };
  }
}
