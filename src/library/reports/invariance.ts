import { structureLines } from '../../compare/counterexample/structure-text.js';
import type { Vocabulary } from '../../core/vocabulary.js';
import type { Lemma } from '../../invariance/argument.js';
import type { Invariance, Invariant } from '../../invariance/invariance.js';
import { structureToJson } from '../../structures/json.js';
import { printable } from '../../support/printable.js';
import { counted } from '../../support/wording.js';
import { costLines, obstacleLines, sourceLines, subjectText } from './argument.js';
import { type Report, unknownReport } from './report.js';
import { runTable, stuckText } from './run.js';

const CONSEQUENCES: Record<Lemma['property'], string> = {
  confluent: 'every order of its rounds leads to the same verdict',
  keyed: 'the rounds of different keys do not affect each other, so any key may come next',
  swappable: 'the round of any key that is due can be moved to the front',
  symmetric: 'what follows goes the same way for each value that passes the next test',
};

/** If the structure `isGiven`, the reader has it, and it may be huge. */
export function invarianceReport(
  result: Invariance,
  vocabulary: Vocabulary,
  isGiven: boolean,
): Report<Invariance['verdict']> {
  if (result.verdict === 'unknown') return unknownReport(result);
  if (result.verdict === 'invariant')
    return isGiven ? { verdict: 'invariant', summary: `on ${result.covered}` } : invariantReport(result);
  const { structure, acceptingRun, stuckRun, stuck, isSmallest, broken, undirected } = result;
  const size = counted(structure.domain.size, 'element');
  return {
    verdict: 'dependent',
    summary: `the choices matter on this ${undirected ? 'undirected ' : ''}structure${isGiven ? '' : ` of ${size}${isSmallest ? ', and on none that is smaller' : ''}`}`,
    lines: () => [
      ...(broken ?? []).map(
        (promise) => `This breaks ${printable(promise)}: a verdict that assumes it may be wrong.`,
      ),
      ...(isGiven ? [] : structureLines(structureToJson(structure))),
      'this run succeeds:',
      ...runTable(acceptingRun, vocabulary),
      `this one is stuck: ${stuckText(stuck)}`,
      ...runTable(stuckRun, vocabulary),
      ...stuck.failures.map((failure) => `  ${failure}`),
      ...costLines(result).slice(0, 1),
    ],
  };
}

function invariantReport({
  proved,
  lemmas = [],
  obstacle,
  covered,
  accepted,
  hunted,
  undirected,
  ...cost
}: Invariant & Invariance): Report<'invariant'> {
  const lemmaLines = lemmas.flatMap((lemma) => [
    `${subjectText(lemma)} is ${lemma.property}: ${CONSEQUENCES[lemma.property]}.`,
    ...sourceLines(lemma),
    ...lemma.facts.map((fact) => `  - ${printable(fact)}`),
  ]);
  if (proved) {
    const conclusion = `No ${lemmas.length > 0 ? 'other ' : ''}choice comes before the end of a round, so a greedy run loses nothing by committing.`;
    return {
      verdict: 'invariant',
      summary: `proved for every structure${undirected ? ', undirected or not' : ''}`,
      lines: () => [...lemmaLines, conclusion, ...costLines(cost)],
    };
  }
  const sampled = hunted
    ? `, nor did a few greedy runs on each of ${counted(hunted.structures, `random ${undirected ? 'undirected ' : ''}structure`)} of up to ${hunted.upTo} elements differ`
    : '';
  return {
    verdict: 'invariant',
    summary: `not proved, only checked on ${covered}`,
    lines: () => [
      `It accepts ${accepted} of them. No greedy run is stuck on those${sampled}.`,
      'The choices may still matter on another structure.',
      ...lemmaLines,
      ...obstacleLines(obstacle!),
      ...costLines(cost, obstacle),
    ],
  };
}
