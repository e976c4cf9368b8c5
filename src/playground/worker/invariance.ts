import type { CallOptions } from '../../library/calls.js';
import { certificateOf, certificateText } from '../../library/certificates.js';
import { invariance } from '../../library/invariance.js';
import { replay } from '../../library/replay.js';
import { invarianceReport } from '../../library/reports/invariance.js';
import type { LoadedSource } from '../../library/source-files.js';
import { structureDot } from '../../library/structure-dot.js';
import { structureToJson } from '../../library/structures.js';
import type { Dependence, Invariant, Run } from '../../library/types.js';
import type { InvarianceView, Loop, WitnessView } from '../protocol.js';
import type { PageState, ProgramInput } from '../state.js';
import { layOut } from './layout.js';
import { loopsInEditors } from './loops.js';
import { LIMIT_HINT } from './problems.js';
import { sourceOf } from './program.js';
import { verdictView } from './verdict.js';

export async function checkInvariance(input: ProgramInput, options: CallOptions): Promise<InvarianceView> {
  const source = await sourceOf(input, options);
  const result = invariance(source, options);
  return {
    ...verdictView(invarianceReport(result, source.vocabulary, false), LIMIT_HINT),
    isProved: result.verdict === 'invariant' && result.proved,
    loops: result.verdict === 'invariant' ? loopsOf(result, input) : [],
    witness: result.verdict === 'dependent' ? await witnessView(result, source, options) : undefined,
  };
}

function loopsOf({ lemmas = [], obstacle, polynomialObstacle }: Invariant, input: ProgramInput): Loop[] {
  return loopsInEditors(lemmas, [obstacle, polynomialObstacle], input);
}

async function witnessView(
  { structure, acceptingRun, stuckRun, broken }: Dependence,
  source: LoadedSource,
  options: CallOptions,
): Promise<WitnessView> {
  const replaying = (run: Run, verdict: string): Partial<PageState> => {
    const certificate = certificateOf(run);
    // Where a promise is broken inside a test, one of the runs goes its way only by believing it.
    const promises =
      !broken || replay(source, structure, certificate, { ...options, promises: false }).verdict !== verdict;
    return {
      tab: 'run',
      stage: '2dfa',
      structure: JSON.stringify(structureToJson(structure)),
      options: '',
      choice: 'replay',
      certificate: certificateText(certificate),
      promises,
      step: 0,
    };
  };
  return {
    svg: await layOut(structureDot(structure, options)),
    runs: [
      { title: 'Step through the run that succeeds', state: replaying(acceptingRun, 'accept') },
      { title: 'Step through the stuck run', state: replaying(stuckRun, 'stuck') },
    ],
  };
}
