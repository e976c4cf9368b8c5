import { type Automaton, compile } from '../automata/automaton.js';
import type { DeterministicAutomaton } from '../automata/deterministic.js';
import type { Program } from '../core/term.js';
import type { Run, Stuck } from '../run/record/result.js';
import { inputsRead, searchStructure } from '../run/run-on-structure.js';
import { findStuckRun } from '../run/stuck-run.js';
import type { Structure } from '../structures/structure.js';
import { Budget, type Limits } from '../support/budget.js';
import { Survey } from '../structures/enumeration/survey.js';
import type { Unknown } from '../support/errors.js';
import { explainingLimit } from '../support/exhaustion.js';

export interface InvarianceOptions extends Limits {
  /** The one structure to check. Without it, all of up to `upTo` elements are checked, up to isomorphism. */
  readonly structure?: Structure;
  /** By default 6, or less if the inputs allow too many structures. */
  readonly upTo?: number;
}

/** On this structure one greedy run succeeds, and another is stuck. */
export interface Dependence {
  readonly verdict: 'dependent';
  readonly structure: Structure;
  readonly acceptingRun: Run;
  readonly stuckRun: Run;
  readonly stuck: Stuck;
}

export type Invariance =
  | {
      readonly verdict: 'invariant';
      /** Exactly what was checked, in words. */
      readonly covered: string;
      /** How many structures that is, and how many of them the term accepts. */
      readonly structures: number;
      readonly accepted: number;
      /** Absent for a given structure. */
      readonly upTo?: number;
    }
  | Dependence
  | Unknown;

/** Does the Choice function matter? It does on a structure that is accepted, and on which some greedy run is stuck. */
export function checkInvariance(
  source: Program | Automaton,
  options: InvarianceOptions = {},
  budget = new Budget(options),
): Invariance {
  const { structure, upTo } = options;
  let accepted = 0;
  const dependenceOn = (automaton: DeterministicAutomaton, structure: Structure): Dependence | null => {
    const acceptingRun = searchStructure(automaton, structure, budget);
    if (!acceptingRun) return null;
    accepted++;
    const failure = findStuckRun(automaton, structure, budget);
    return (
      failure && {
        verdict: 'dependent',
        structure,
        acceptingRun,
        stuckRun: failure.run,
        stuck: failure.stuck,
      }
    );
  };
  const automaton = compile(source, '2dfa', budget);
  if (structure) {
    const dependence = dependenceOn(automaton, structure);
    const covered = `this structure, ${accepted > 0 ? 'which every greedy run accepts' : 'which is rejected'}`;
    return dependence ?? { verdict: 'invariant', covered, structures: 1, accepted };
  }
  const survey = new Survey(inputsRead(automaton), upTo, budget);
  const shown = (): string | undefined =>
    survey.size < 0 ? undefined : `the term is invariant on ${survey.coverage()}`;
  const dependence = explainingLimit({ shown }, () =>
    survey.find((candidate) => dependenceOn(automaton, candidate)),
  );
  if (dependence) return dependence;
  return {
    verdict: 'invariant',
    covered: survey.coverage(),
    structures: survey.covered,
    accepted,
    upTo: survey.size,
  };
}
