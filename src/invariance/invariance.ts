import { type Automaton, compile } from '../automata/automaton.js';
import type { DeterministicAutomaton } from '../automata/deterministic.js';
import type { Program } from '../core/term.js';
import type { Run, Stuck } from '../run/result.js';
import { inputsRead, searchStructure } from '../run/run-on-structure.js';
import { findStuckRun } from '../run/stuck-run.js';
import type { Structure } from '../structures/structure.js';
import { Budget, type Limits } from '../support/budget.js';
import { Survey } from '../structures/enumeration/survey.js';
import { type Unknown, unknownAtLimit } from '../compare/unknown.js';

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
  let survey: Survey | undefined;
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
  try {
    const automaton = compile(source, '2dfa', budget);
    if (structure) {
      const dependence = dependenceOn(automaton, structure);
      const covered = `this structure, ${accepted > 0 ? 'which every greedy run accepts' : 'which is rejected'}`;
      return dependence ?? { verdict: 'invariant', covered, structures: 1, accepted };
    }
    survey = new Survey(inputsRead(automaton), upTo, budget);
    const dependence = survey.find((candidate) => dependenceOn(automaton, candidate));
    return (
      dependence ?? {
        verdict: 'invariant',
        covered: survey.coverage(),
        structures: survey.covered,
        accepted,
        upTo: survey.size,
      }
    );
  } catch (error) {
    return unknownAtLimit(
      error,
      survey && survey.size >= 0 ? `the term is invariant on ${survey.coverage()}` : undefined,
    );
  }
}
