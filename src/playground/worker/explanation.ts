import type { CallOptions } from '../../library/calls.js';
import { explain } from '../../library/explain.js';
import { explanationReport, strategyLines } from '../../library/reports/explanation.js';
import type { ExplanationView, InputOf } from '../protocol.js';
import { readPageStructure } from '../structure-input.js';
import { loopsInEditors } from './loops.js';
import { LIMIT_HINT } from './problems.js';
import { sourceOf } from './program.js';
import { verdictView } from './verdict.js';

/** The work is shown only when the run ends, and Cancel would lose it. */
const SECONDS_TO_RUN = 10;

export async function explainTerm(input: InputOf<'explain'>, options: CallOptions): Promise<ExplanationView> {
  const { runs, seed, promises } = input;
  const choice = input.choice === 'replay' ? 'search' : input.choice;
  const source = await sourceOf(input, options);
  const structure = runs ? (await readPageStructure(input, { ...options, source })).structure : undefined;
  const result = explain(source, {
    ...options,
    timeoutSeconds: SECONDS_TO_RUN,
    structure,
    choice,
    seed,
    promises,
  });
  const view = verdictView(explanationReport(result), LIMIT_HINT);
  if (!('parts' in result)) return { ...view, loops: [] };
  const { parts, polynomialObstacle } = result;
  return {
    ...view,
    details: strategyLines(result),
    loops: loopsInEditors(
      parts.filter(({ method }) => method !== 'promise'),
      [
        ...parts.map((part) => part.obstacle ?? (part.method === 'promise' ? part : undefined)),
        polynomialObstacle,
      ],
      input,
    ),
  };
}
