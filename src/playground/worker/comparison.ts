import type { CallOptions } from '../../library/calls.js';
import { counterexampleDot } from '../../library/counterexample-dot.js';
import { equiv } from '../../library/equiv.js';
import { comparisonReport } from '../../library/reports/comparison.js';
import { namesText } from '../../library/reports/names.js';
import { loadTerms } from '../../library/sources.js';
import { InputError } from '../../support/errors.js';
import type { ComparisonView } from '../protocol.js';
import type { CompareInput } from '../state.js';
import { layOut } from './layout.js';
import { verdictView } from './verdict.js';

export async function compareTerms(input: CompareInput, options: CallOptions): Promise<ComparisonView> {
  const { programs, names } = loadSides(input, options);
  const comparison = equiv(programs[0], programs[1], { ...options, on: input.on, subset: input.subset });
  const report = comparisonReport(comparison, 'a comparison on trees');
  const view = verdictView(report, 'The detldl command can search further.');
  if (comparison.verdict === 'unknown') return view;
  const details = [...view.details, ...(names ? [namesText(names)] : [])];
  if (comparison.verdict !== 'different') return { ...view, details };
  return {
    ...view,
    details,
    svg: await layOut(counterexampleDot(comparison, programs, options)),
    counterexample: `${JSON.stringify(comparison.counterexample)}\n`,
  };
}

function loadSides(
  { program, left, right, declared }: CompareInput,
  options: CallOptions,
): ReturnType<typeof loadTerms> {
  try {
    return loadTerms([left, right], {
      ...options,
      declarations: declared ? program : undefined,
      file: 'program',
    });
  } catch (error) {
    if (!(error instanceof InputError) || error.place?.line === undefined || error.place.file) throw error;
    // The two are read together, so only the line that the error quotes tells whose it is.
    const file = left.split('\n')[error.place.line - 1] === error.place.lineText ? 'left' : 'right';
    throw new InputError(error.message, { ...error.place, file }, error.hint);
  }
}
