import { placeOfLoop } from '../core/term-places.js';
import type { Term } from '../core/term.js';
import type { Loop } from '../plan/loops.js';
import type { Plan } from '../plan/plan.js';
import type { Gap } from '../proofs/argument.js';
import { causeOf } from '../proofs/cause.js';
import { type Part, invarianceArgument } from '../proofs/choice-invariance.js';
import { type PolynomialArgument, polynomialArgument } from '../proofs/polynomial.js';
import { DEFAULT_OPTIMISATIONS } from '../run/machine/optimisations.js';
import { strategyOf } from '../run/strategy.js';
import type { Place } from '../support/errors.js';
import { iteratesIn, mentionsOf } from './places.js';
import { blocksOf, purposeOf } from './rule-wording.js';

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
  /** Another loop that is the reason: one inside its rounds, or inside one of their tests. */
  readonly cause?: Subject & { readonly reason: string };
}

export interface Cost {
  /** Whether the exact search is proved to take polynomial time on every structure, with or without promises. */
  readonly polynomial: boolean;
  /** If not, what stands in the way. */
  readonly polynomialObstacle?: Obstacle;
}

export interface Argument {
  readonly lemmas: readonly Lemma[];
  /** Absent if the lemmas make a proof. */
  readonly obstacle?: Obstacle;
}

/** Puts the arguments about a plan into words. */
export class Wording {
  private readonly iterateOf?: (loop: Loop) => Term | undefined;
  private readonly blockOf: (iterate: Term) => string | undefined;

  /** `term` is the source of the plan's automaton, if there is one. */
  constructor(
    private readonly plan: Plan,
    term: Term | undefined,
  ) {
    this.iterateOf = term && iteratesIn(term, plan);
    this.blockOf = blocksOf(plan.vocabulary);
  }

  argument(): Argument {
    const { lemmas, obstacle } = invarianceArgument(this.plan);
    const worded = lemmas.map((lemma): Lemma => ({
      ...this.subject(lemma),
      property: lemma.proof.kind,
      facts: [...new Set(lemma.proof.theorems.map(({ title }) => title))],
    }));
    return {
      lemmas: [...new Map(worded.map((lemma) => [JSON.stringify(lemma), lemma])).values()],
      ...(obstacle && { obstacle: this.obstacle(obstacle) }),
    };
  }

  cost(): Cost {
    const { obstacle } = costArgument(this.plan);
    return { polynomial: !obstacle, ...(obstacle && { polynomialObstacle: this.obstacle(obstacle) }) };
  }

  obstacle({ loop, site, gap }: Part & { readonly gap: Gap }): Obstacle {
    const cause = loop && causeOf(this.plan, loop, gap);
    return {
      ...this.subject({ loop, site }),
      unshown: gap.message,
      ...(cause && { cause: { ...this.subject(cause), reason: cause.reason } }),
    };
  }

  subject({ loop, site }: Part): Subject {
    const iterate = loop && this.iterateOf?.(loop);
    const place = iterate && placeOfLoop(iterate);
    const ofLoop = loop && this.loopText(loop, iterate, place !== undefined);
    const subject = site
      ? `the choice of ${site.action} ${ofLoop ? `in ${ofLoop}` : 'before a loop'}`
      : (ofLoop ?? 'the term');
    return { subject, ...(place && { place }) };
  }

  private loopText(loop: Loop, iterate: Term | undefined, hasPlace: boolean): string {
    const purpose = purposeOf(mentionsOf(this.plan, loop).modules);
    const block = purpose && iterate && this.blockOf(iterate);
    if (block && purpose === 'counts') return `the loop of ${block}`;
    const state = loop.exitStates[0] ?? [...loop.states][0];
    const where = block ? ` of ${block}` : hasPlace ? '' : ` through state ${state} of the 2dfa`;
    return `the loop${where}${purpose ? ` that ${purpose}` : ''}`;
  }
}

/** Of the exact search without promises, and then with them, for which it must also watch the ends of rounds. */
export function costArgument(plan: Plan): PolynomialArgument {
  const argue = (believes: boolean): PolynomialArgument =>
    polynomialArgument(
      plan,
      strategyOf(plan, { ...DEFAULT_OPTIMISATIONS, isGreedy: false, believes, usesProofs: true }),
    );
  const plain = argue(false);
  return plain.obstacle || !plan.hasPromises ? plain : { ...plain, obstacle: argue(true).obstacle };
}
