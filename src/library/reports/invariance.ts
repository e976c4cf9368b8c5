import { structureLines } from '../../compare/counterexample/structure-text.js';
import type { Vocabulary } from '../../core/vocabulary.js';
import type { Invariance } from '../../invariance/invariance.js';
import { structureToJson } from '../../structures/json.js';
import { counted } from '../../support/wording.js';
import { type Report, unknownReport } from './report.js';
import { runTable, stuckText } from './run.js';

/** If the structure `isGiven`, the reader has it, and it may be huge. */
export function invarianceReport(
  result: Invariance,
  vocabulary: Vocabulary,
  isGiven: boolean,
): Report<Invariance['verdict']> {
  if (result.verdict === 'unknown') return unknownReport(result);
  if (result.verdict === 'invariant') {
    const line = `It accepts ${result.accepted} of them, and no greedy run is stuck on those. Larger structures were not checked.`;
    return { verdict: 'invariant', summary: `on ${result.covered}`, lines: () => (isGiven ? [] : [line]) };
  }
  const { structure, acceptingRun, stuckRun, stuck } = result;
  const size = counted(structure.domain.size, 'element');
  return {
    verdict: 'dependent',
    summary: `the choices matter on this structure${isGiven ? '' : ` of ${size}, and on none that is smaller`}`,
    lines: () => [
      ...(isGiven ? [] : structureLines(structureToJson(structure))),
      'this run succeeds:',
      ...runTable(acceptingRun, vocabulary),
      `this one is stuck: ${stuckText(stuck)}`,
      ...runTable(stuckRun, vocabulary),
      ...stuck.failures.map((failure) => `  ${failure}`),
    ],
  };
}
