import { type Automaton, compile } from '../automata/automaton.js';
import type { Program, Term } from '../core/term.js';
import { withPlan } from '../plan/with-plan.js';
import { inputsRead } from '../run/run-on-structure.js';
import { Survey } from '../structures/enumeration/survey.js';
import type { Structure } from '../structures/structure.js';
import { attempt } from '../support/allowance.js';
import { Budget, type Limits } from '../support/budget.js';
import type { Unknown } from '../support/errors.js';
import { explainingLimit } from '../support/exhaustion.js';
import { type Argument, type Cost, Wording } from './argument.js';
import { type Hunted, hunt } from './hunt.js';
import { type Witness, WitnessSearch } from './witness.js';

/** Beside a proof, small structures are only a check on it. */
const WORK_TO_SURVEY = { proved: 150_000, unproved: 6_000_000 };

export interface InvarianceOptions extends Limits {
  /** The one structure to check. Without it, a proof is sought for all, and then a witness. */
  readonly structure?: Structure;
  /** Check all structures of up to this size, and no others. By default 6, or less if they are too many. */
  readonly upTo?: number;
  /** Without a `structure`: look only at those whose binary inputs are symmetric. */
  readonly undirected?: boolean;
  /** What the automaton was compiled from, for the places of its loops. */
  readonly term?: Term;
}

export interface Dependence extends Witness, Partial<Cost> {
  readonly verdict: 'dependent';
  readonly proved: false;
  /** Every structure with fewer elements has been checked. */
  readonly isSmallest: boolean;
}

export interface Invariant extends Partial<Argument & Cost> {
  readonly verdict: 'invariant';
  /** On every structure. If false, only what `covered` says is known. */
  readonly proved: boolean;
  /** Exactly what was checked one by one, in words. */
  readonly covered: string;
  /** How many structures that is, and how many of them the term accepts. */
  readonly structures: number;
  readonly accepted: number;
  /** Absent for a given structure. */
  readonly upTo?: number;
  readonly hunted?: Hunted;
}

export type Invariance = (Invariant | Dependence | Unknown) & {
  /** Only undirected structures were looked at. A proof holds for the others too. */
  readonly undirected?: true;
};

/** Does the Choice function matter? It does on a structure that is accepted, and on which some greedy run is stuck. */
export function checkInvariance(
  source: Program | Automaton,
  options: InvarianceOptions = {},
  budget = new Budget(options),
): Invariance {
  const { structure, upTo, undirected } = options;
  const automaton = compile(source, '2dfa', budget);
  const search = withPlan(automaton, budget, ({ sites, mainStates }) => {
    const promised = sites.filter(({ promise }) => promise !== undefined);
    return new WitnessSearch(automaton, {
      any: promised.length > 0,
      inTests: promised.some(({ source }) => !mainStates.has(source)),
    });
  });
  const dependence = (witness: Witness, isSmallest: boolean): Dependence => ({
    verdict: 'dependent',
    proved: false,
    ...witness,
    isSmallest,
  });
  if (structure) {
    const { isAccepted, witness } = search.exactly(structure, budget);
    const covered = `this structure, ${isAccepted ? 'which every greedy run accepts' : 'which is rejected'}`;
    return witness
      ? dependence(search.withBlame(witness, budget), false)
      : { verdict: 'invariant', proved: false, covered, structures: 1, accepted: Number(isAccepted) };
  }

  const inputs = inputsRead(automaton).map((input) => ({
    ...input,
    isSymmetric: undirected && input.arity === 2,
  }));
  const survey = new Survey(inputs, upTo, budget);
  const [argument, cost] = withPlan(automaton, budget, (plan) => {
    const wording = new Wording(plan, 'term' in source ? source.term : options.term);
    return [wording.argument(), wording.cost()];
  });
  const proved = argument.obstacle === undefined;
  const shown = (): string | undefined =>
    survey.size < 0 ? undefined : `the term is invariant on ${survey.coverage()}`;
  const verdict = explainingLimit({ shown }, (): Invariant | Dependence => {
    const acceptedBySize: number[] = [];
    const work = upTo === undefined ? WORK_TO_SURVEY[proved ? 'proved' : 'unproved'] : Infinity;
    const small = attempt(budget, work, (share) =>
      survey.find((candidate) => {
        const { size } = candidate.domain;
        const { isAccepted, witness } = search.exactly(candidate, size === 0 ? budget : share);
        acceptedBySize[size] = (acceptedBySize[size] ?? 0) + Number(isAccepted);
        return search.preferred(witness, size === 0 ? budget : share);
      }),
    );
    if (small) return dependence(small, !search.blameless);
    const found = proved || upTo !== undefined ? undefined : hunt(search, inputs, survey.size, budget);
    if (found && 'stuck' in found)
      return dependence(found, !search.blameless && found.structure.domain.size <= survey.size + 1);
    if (search.blameless) return dependence(search.blameless, false);
    return {
      verdict: 'invariant',
      proved,
      covered: survey.coverage({ isWhole: true }),
      structures: survey.covered,
      accepted: acceptedBySize.slice(0, survey.size + 1).reduce((sum, count) => sum + count, 0),
      upTo: survey.size,
      ...argument,
      ...(found && { hunted: found }),
    };
  });
  return { ...verdict, ...cost };
}
