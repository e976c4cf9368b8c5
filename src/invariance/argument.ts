import { placeOfLoop } from '../core/term-places.js';
import { subterms } from '../core/subterms.js';
import type { Term } from '../core/term.js';
import type { Loop } from '../plan/loops.js';
import type { Plan } from '../plan/plan.js';
import { type Part, invarianceArgument } from '../proofs/choice-invariance.js';
import type { Place } from '../support/errors.js';

/** A part of the term: in words, and by the place of its loop in the source if that is known. */
export interface Subject {
  readonly subject: string;
  readonly place?: Place;
}

/** Why the order of a loop's rounds, or the value of a choice, does not matter. */
export interface Lemma extends Subject {
  readonly property: 'confluent' | 'keyed' | 'swappable' | 'symmetric';
  /** The first-order facts that were proved for it, on every structure and whatever the run has done before. */
  readonly facts: readonly string[];
}

export interface Obstacle extends Subject {
  /** What could not be shown. */
  readonly unshown: string;
}

export interface Argument {
  readonly lemmas: readonly Lemma[];
  /** Absent if the lemmas make a proof. */
  readonly obstacle?: Obstacle;
}

/** `term` is the source of the plan's automaton, if there is one. */
export function argumentFor(plan: Plan, term: Term | undefined): Argument {
  const { lemmas, obstacle } = invarianceArgument(plan);
  const subjectOf = ({ loop, site }: Part): Subject => {
    const place = loop && term && placeOf(loop, plan, term);
    const ofLoop =
      loop &&
      (place
        ? 'the loop'
        : `the loop through state ${loop.exitStates[0] ?? [...loop.states][0]} of the 2dfa`);
    const subject = site
      ? `the choice of ${site.action} ${ofLoop ? `in ${ofLoop}` : 'before a loop'}`
      : (ofLoop ?? 'the term');
    return { subject, ...(place && { place }) };
  };
  const worded = lemmas.map((lemma): Lemma => ({
    ...subjectOf(lemma),
    property: lemma.proof.kind,
    facts: [...new Set(lemma.proof.theorems.map(({ title }) => title))],
  }));
  return {
    lemmas: [...new Map(worded.map((lemma) => [JSON.stringify(lemma), lemma])).values()],
    ...(obstacle && { obstacle: { ...subjectOf(obstacle), unshown: obstacle.gap.message } }),
  };
}

/** A compiled loop is known by the modules of its rounds. Undefined unless just one loop of the source has those. */
function placeOf(loop: Loop, plan: Plan, root: Term): Place | undefined {
  const actions = new Set(
    [...loop.states].flatMap((state) =>
      plan.states[state].edges
        .filter((edge) => loop.states.has(edge.target) && !loop.outer?.beginsRound(state, edge))
        .map(({ action }) => action),
    ),
  );
  const actionsOf = (term: Term): Set<string | null> =>
    new Set(outsideTests(term).flatMap((it) => (it.kind === 'step' ? [it.action] : [])));
  const matches = subterms(root).filter((term) => {
    const own = term.kind === 'iterate' ? actionsOf(term) : null;
    return own?.size === actions.size && [...own].every((action) => actions.has(action));
  });
  return matches.length === 1 ? placeOfLoop(matches[0]) : undefined;
}

function outsideTests(root: Term): Term[] {
  return subterms(root, (term) => !term.isTest);
}
