import type { RunOptions, RunOutcome, RunResult } from '../run/record/result.js';
import { runOnStructure } from '../run/run-on-structure.js';
import type { StructureJson } from '../structures/json.js';
import type { Structure } from '../structures/structure.js';
import { automatonOf } from './automata.js';
import { type CallOptions, withinOrUnknown } from './calls.js';
import { copyableResult } from './copies.js';
import { type ShowOptions, showing } from './held.js';
import type { Source } from './sources.js';
import { type InputOptions, structureFor } from './structures.js';

/** Is the structure accepted? The exact search by default, or one greedy run. */
export function run(
  source: Source,
  structure: Structure | StructureJson,
  options: RunOptions & ShowOptions & InputOptions & CallOptions = {},
): RunResult {
  return withinOrUnknown(options, (budget) => {
    const automaton = automatonOf(source, '2dfa', budget);
    const bound = structureFor(automaton, structure, options);
    // The budget's limits are these options, with the time at which the call began.
    const makeRun = (): RunOutcome => runOnStructure(automaton, bound, budget.limits as RunOptions);
    return copyableResult(showing(options, automaton.vocabulary, budget, makeRun));
  });
}
