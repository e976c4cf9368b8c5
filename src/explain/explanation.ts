import type { DeterministicAutomaton } from '../automata/deterministic.js';
import { messagePrinter } from '../automata/guard-text.js';
import type { Term } from '../core/term.js';
import { type Cost, Wording } from '../invariance/argument.js';
import { withPlan } from '../plan/with-plan.js';
import { analysisOf } from '../proofs/analysis.js';
import { DEFAULT_OPTIMISATIONS } from '../run/machine/optimisations.js';
import type { Work } from '../run/machine/work.js';
import type { RunOptions } from '../run/record/result.js';
import { isSmall, worldOf } from '../run/search/engine.js';
import { strategyOf } from '../run/strategy.js';
import type { Structure } from '../structures/structure.js';
import type { Budget } from '../support/budget.js';
import { type TermPart, Tour } from './tour.js';

export interface WorkDone {
  /** The steps that were tried, and the values that queries read. */
  readonly steps: number;
  readonly rows: number;
}

export interface ExplainedPart extends TermPart {
  /** With a structure. It leaves out the work of other parts. */
  readonly work?: WorkDone;
}

export interface Explanation extends Cost {
  readonly parts: readonly ExplainedPart[];
}

/** The explanation as a function of the work of a run on `structure`, if there is one. `term` is the automaton's source. */
export function explanationOf(
  automaton: DeterministicAutomaton,
  term: Term | undefined,
  { choice = 'search', promises = true }: RunOptions,
  structure: Structure | undefined,
  budget: Budget,
): (work?: Work) => Explanation {
  return withPlan(automaton, budget, (plan) => {
    analysisOf(plan).begin();
    const mode = { isGreedy: choice !== 'search', believes: promises && plan.hasPromises, usesProofs: true };
    const wording = new Wording(plan, term);
    const { parts, owners } = new Tour(
      plan,
      strategyOf(plan, { ...DEFAULT_OPTIMISATIONS, ...mode }),
      mode.isGreedy && structure !== undefined && isSmall(worldOf(plan, structure), DEFAULT_OPTIMISATIONS),
      wording,
      messagePrinter(automaton),
    );
    const cost = wording.cost();
    const total = (counts: Float64Array, part: TermPart): number =>
      owners.reduce((sum, owner, site) => (owner === part ? sum + counts[site] : sum), 0);
    return (work) => ({
      parts: parts.map((part) => ({
        ...part,
        ...(work && { work: { steps: total(work.stepsAt, part), rows: total(work.rowsAt, part) } }),
      })),
      ...cost,
    });
  });
}
