import { type Theorem, smtLibText } from '../logic/smt-lib.js';
import { loopsOf } from '../plan/loops.js';
import type { Plan } from '../plan/plan.js';
import { analysisOf } from './analysis.js';
import { Gap } from './argument.js';

/** The first-order facts on which the proofs about an automaton's loops and choices rest, for another prover. */
export function obligationsText(plan: Plan): string {
  const analysis = analysisOf(plan);
  const choices = plan.sites.filter(
    ({ choices, source }) => choices > 0 && plan.states[source].kind === 'forward',
  );
  const proofs = [
    ...loopsOf(plan).loops.map(
      (loop) => [`The loop through state ${loop.exitStates[0]}`, analysis.ofLoop(loop)] as const,
    ),
    ...choices.map((site) => [`The choice in state ${site.source}`, analysis.ofChoice(site)] as const),
  ];
  const theorems = proofs.flatMap(([subject, proof]): Theorem[] =>
    proof instanceof Gap
      ? []
      : proof.theorems.map(({ title, formula }) => ({
          title: `${subject} is ${proof.kind}: ${title}`,
          formula,
        })),
  );
  return smtLibText(theorems, analysis.prover.formulas);
}
