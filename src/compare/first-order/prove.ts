import { Formulas } from '../../logic/formula.js';
import { isValid } from '../../logic/prover.js';
import { attempt } from '../../support/allowance.js';
import type { Budget } from '../../support/budget.js';
import { type CombinedAutomaton, factsAskedBy } from '../abstraction/combined.js';
import type { Comparison } from '../comparison.js';
import type { Question } from '../question.js';
import { isDefined } from '../theory/facts.js';
import { computationTrees } from './computation-trees.js';
import { FactFormulas } from './fact-formulas.js';
import { FreeModels } from './free-models.js';
import { TooDeep, Translation } from './translation.js';

/** A `brief` try comes before a search that may well find a difference, and a `full` one before giving up. */
const WORK = { brief: 30_000, full: 8_000_000 };

export type Effort = keyof typeof WORK;

/**
 * Does the first-order prover show that the sides agree? On structures, `any` must have been spelt out in the
 * forward moves.
 */
export function provesInFirstOrder(
  combined: CombinedAutomaton,
  { on, subset }: Question<Comparison['on']>,
  effort: Effort,
  budget: Budget,
): boolean {
  const { states, facts: table } = combined;
  if (on === 'structures' && !factsAskedBy(states).every((name) => isDefined(table.fact(name)))) return false;
  const prove = (share: Budget): boolean => {
    const spend = (): void => share.tick();
    const formulas = new Formulas(spend);
    const facts = new FactFormulas(table.signature, formulas);
    const models = on === 'structures' ? computationTrees(facts) : new FreeModels(on, facts);
    const translation = new Translation(combined, facts, share);
    const [left, right] = [combined.left, combined.right].map((it) => translation.accepts(it, models.start));
    const axioms = formulas.and(models.axioms(), facts.axioms());
    const claims = [formulas.implies(left, right), ...(subset ? [] : [formulas.implies(right, left)])];
    return claims.every((claim) => isValid(formulas.implies(axioms, claim), formulas, spend));
  };
  try {
    return attempt(budget, WORK[effort], prove) ?? false;
  } catch (error) {
    if (error instanceof TooDeep) return false;
    throw error;
  }
}
