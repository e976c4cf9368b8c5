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
import { noting } from './problems.js';
import { formulaIn } from './program.js';
import { verdictView } from './verdict.js';

export async function compareTerms(input: CompareInput, options: CallOptions): Promise<ComparisonView> {
  const notes: string[] = [];
  const ofFormulas = input.notation !== 'dldl';
  const listening = noting(notes, options);
  const { programs, names } = ofFormulas ? loadFormulas(input, listening) : loadSides(input, options);
  const on = ofFormulas ? 'words' : input.on;
  const comparison = equiv(programs[0], programs[1], { ...listening, on, subset: input.subset });
  const report = comparisonReport(comparison, 'a comparison on trees', ofFormulas);
  const view = verdictView(report, 'The detldl command can search further.');
  if (comparison.verdict === 'unknown') return view;
  const details = [...view.details, ...notes, ...(names ? [namesText(names)] : [])];
  if (comparison.verdict !== 'different') return { ...view, details };
  return {
    ...view,
    details,
    svg: await layOut(counterexampleDot(comparison, programs, options)),
    counterexample: `${JSON.stringify(comparison.counterexample)}\n`,
  };
}

function loadFormulas(input: CompareInput, options: CallOptions): ReturnType<typeof loadTerms> {
  const sides = ['left', 'right'] as const;
  return { programs: sides.map((side) => formulaIn(side, input[side], input.notation, options)) };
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
