import type { AlternatingAutomaton } from '../../automata/alternating.js';
import type { DeterministicAutomaton } from '../../automata/deterministic.js';
import { inputsRead, searchStructure } from '../../run/run-on-structure.js';
import { Survey } from '../../structures/enumeration/survey.js';
import { type StructureJson, structureToJson } from '../../structures/json.js';
import type { Structure } from '../../structures/structure.js';
import type { Budget } from '../../support/budget.js';
import { explainingLimit } from '../../support/exhaustion.js';
import { counted } from '../../support/wording.js';
import type { Finding, Sides } from '../comparison.js';
import { structureLines } from '../counterexample/structure-text.js';
import type { Question } from '../question.js';
import { sharedInputs } from '../theory/facts.js';
import { claimText, unproved } from '../unknown.js';
import { StructureProver } from './structure-proof.js';

/** Most differences show on a structure this small, and looking there is cheaper than a proof that fails. */
const SIZE_BEFORE_PROOF = 2;

/** `automata` are the `runners` as `2afa`s. */
export function compareOnStructures(
  automata: Sides<AlternatingAutomaton>,
  runners: Sides<DeterministicAutomaton>,
  question: Question<'structures'>,
  budget: Budget,
): Finding<StructureJson> {
  const { subset, upTo } = question;
  const proved = { verdict: subset ? 'subset' : 'equal' } as const;
  const survey = new Survey(sharedInputs(inputsRead(runners.left), inputsRead(runners.right)), upTo, budget);
  const separate = (structure: Structure): Finding<StructureJson> | null => {
    const accepts = (runner: DeterministicAutomaton): boolean =>
      searchStructure(runner, structure, budget) !== null;
    const byLeft = accepts(runners.left);
    if ((subset && !byLeft) || byLeft === accepts(runners.right)) return null;
    const acceptedBy = byLeft ? 'left' : 'right';
    const counterexample = structureToJson(structure);
    const heading = `only the ${acceptedBy} accepts this structure of ${counted(structure.domain.size, 'element')}`;
    const explanation = [heading, ...structureLines(counterexample)].join('\n');
    return { verdict: 'different', acceptedBy, counterexample, explanation };
  };
  const searched = (): string => `${claimText(subset)} on ${survey.coverage()}`;
  return explainingLimit({ shown: () => (survey.size < 0 ? undefined : searched()) }, () => {
    const small = survey.find(separate, Math.min(SIZE_BEFORE_PROOF, survey.quickSize));
    if (small) return small;
    const prover = new StructureProver(automata, question, budget);
    if (prover.proves()) return proved;
    return survey.find(separate) ?? (prover.provesInFirstOrder('full') ? proved : unproved(searched()));
  });
}
