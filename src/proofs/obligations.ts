import { type Theorem, smtLibText } from '../logic/smt-lib.js';
import { loopsOf } from '../plan/loops.js';
import type { Plan } from '../plan/plan.js';
import { type ChoiceProof, type LoopProof, analysisOf } from './analysis.js';
import { Gap } from './argument.js';
import { type Part, invarianceArgument } from './choice-invariance.js';
import type { PolynomialArgument } from './polynomial.js';

/** The first-order facts on which the proofs about an automaton's loops and choices rest, for another prover. */
export function obligationsText(plan: Plan, { bounds }: PolynomialArgument): string {
  const analysis = analysisOf(plan);
  const choices = plan.sites.filter(
    ({ choices, source }) => choices > 0 && plan.states[source].kind === 'forward',
  );
  const proofs = new Map<LoopProof | ChoiceProof | Gap, Part>([
    ...invarianceArgument(plan).lemmas.map((lemma) => [lemma.proof, lemma] as const),
    ...loopsOf(plan).loops.map((loop) => [analysis.ofLoop(loop), { loop }] as const),
    ...choices.map((site) => [analysis.ofChoice(site), { site }] as const),
  ]);
  const theorems = [...proofs].flatMap(([found, { loop, site }]): Theorem[] => {
    // A proof by polarity has no such facts, so the prover is asked for one that has.
    const proof = 'isMonotone' in found && found.isMonotone ? analysis.byProver(found.rounds) : found;
    if (proof instanceof Gap) return [];
    const subject = site
      ? `The choice in state ${site.source}`
      : `The loop through state ${loop!.exitStates[0]}`;
    const ofTrials = proof.kind === 'confluent' ? (proof.trials?.theorems ?? []) : [];
    return [...proof.theorems, ...ofTrials].map(({ title, formula }) => ({
      title: `${subject} is ${proof.kind}: ${title}`,
      formula,
    }));
  });
  const ofBounds = bounds.flatMap(({ loop, theorems }) =>
    theorems.map(({ title, formula }) => ({
      title: `The loop through state ${loop.exitStates[0]} makes polynomially many rounds: ${title}`,
      formula,
    })),
  );
  return smtLibText([...theorems, ...ofBounds], analysis.prover.formulas);
}
