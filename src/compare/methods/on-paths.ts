/**
 * Comparison on paths, by counterexample-guided abstraction refinement (Clarke, Grumberg, Jha, Lu and Veith,
 * 2000).
 * Invariant: no counterexample is shorter than `leastLength`.
 * Cost: exponential searches. Where the question is not decided exactly, each stops after a fixed number of
 * ticks unless `upTo` is given.
 */
import type { AlternatingAutomaton } from '../../automata/alternating.js';
import type { OneWayAtom } from '../../automata/one-way.js';
import { StateList } from '../../automata/state-list.js';
import { conditionKey } from '../../core/vocabulary.js';
import { attempt } from '../../support/allowance.js';
import type { Budget } from '../../support/budget.js';
import { counted } from '../../support/wording.js';
import { Abstraction } from '../abstraction/abstraction.js';
import { type CombinedAutomaton, factsAskedBy, withFreeFacts } from '../abstraction/combined.js';
import { searchShape } from '../bounded/search.js';
import type { Sides } from '../comparison.js';
import { type PartialModel, fillIn, pathShape } from '../counterexample/partial-model.js';
import { provesInFirstOrder } from '../first-order/prove.js';
import { type Difference, findDifference } from '../language/find-difference.js';
import type { Outcome, Question } from '../question.js';
import { type Fact, isDefined } from '../theory/facts.js';
import { type Law, lawsHold } from '../theory/law.js';

/** The first proof, with no laws, gets the work of this many others: without it there is no bound from below. */
const FIRST_PROOF_SHARES = 5;
const SEARCH_WORK = 12_000_000;
/** How far the search goes beyond the least length that no proof rules out. */
const EXTRA_STATES = 10;

const NO_RELATIONS = { inputs: [], labels: [], registers: [] };

/** Exact, for sides whose names are all abstract. */
export function compareAbstractOnPaths(
  { left, right }: Sides<AlternatingAutomaton>,
  question: Question<'paths' | 'words'>,
  budget: Budget,
): Outcome {
  const difference = findDifference(left, right, question, budget);
  if (!difference) return { kind: 'proof' };
  const partial = partialModelOf(difference, (atom) => ({
    kind: atom.kind === 'step' ? 'action' : 'proposition',
    name: nameOf(atom),
  }));
  return { kind: 'counterexample', system: fillIn(partial, NO_RELATIONS, budget)! };
}

/**
 * Proof and search in turn. A proof takes the facts to be independent but for some laws; where it fails, its
 * shortest difference is a bound from below. The search is complete for each length, so its first counterexample is
 * a shortest one, and each conflict that it meets is one more law for the next proof.
 */
export function compareOnPaths(
  combined: CombinedAutomaton,
  question: Question<'paths' | 'words'>,
  budget: Budget,
): Outcome {
  const { facts } = combined;
  const abstraction = new Abstraction(combined, budget);
  if (abstraction.combined.left === abstraction.combined.right) return { kind: 'proof' };
  const prover = new PathProver(abstraction, question);
  // With only abstract names, this one search is exact, and worth any amount of work.
  const isExact = factsAskedBy(combined.states).every((name) => !isDefined(facts.fact(name)));
  const firstWork = isExact ? Infinity : FIRST_PROOF_SHARES * abstraction.proofWork;
  const first = attempt(budget, firstWork, (share) => prover.difference([], share));
  if (first === null) return { kind: 'proof' };
  if (first) {
    const partial = partialModelOf(first, (atom) => facts.fact(nameOf(atom)));
    const hasNow = partial.assertions.some(({ fact }) => fact.kind === 'frozen');
    const system = hasNow ? null : fillIn(partial, facts.signature, budget);
    if (system) return { kind: 'counterexample', system };
    prover.leastLength = first.letters.length;
    if (prover.provesWithLaws(budget)) return { kind: 'proof' };
  } else prover.giveUp();

  const { subset, upTo } = question;
  const maxLength = upTo ?? (first ? prover.leastLength + EXTRA_STATES : Infinity);
  const asked = { subset, endsOnly: question.on === 'words', learn: abstraction.learn };
  const firstLength = prover.leastLength;
  const search = (share: Budget): Outcome | undefined => {
    while (prover.leastLength <= maxLength) {
      const system = searchShape(combined, pathShape(prover.leastLength), asked, share);
      if (system) return { kind: 'counterexample', system };
      const wasFirst = prover.leastLength++ === firstLength;
      if (prover.provesWithLessons(budget)) return { kind: 'proof' };
      // Most differences have shown by now, and have paid nothing for this.
      if (wasFirst && provesInFirstOrder(combined, question, 'brief', budget)) return { kind: 'proof' };
    }
    return undefined;
  };
  const outcome = attempt(budget, upTo === undefined ? SEARCH_WORK : Infinity, search);
  if (outcome) return outcome;
  if (prover.provesWithLessons(budget) || provesInFirstOrder(combined, question, 'full', budget))
    return { kind: 'proof' };
  return {
    kind: 'open',
    searched: `path of up to ${counted(prover.leastLength - 1, 'state')}, on any structure`,
  };
}

class PathProver {
  /** No shorter path is a counterexample. */
  leastLength = 1;
  private laws: readonly Law[] = [];
  private lessonsTried = 0;

  constructor(
    private readonly abstraction: Abstraction,
    private readonly question: Question<'paths' | 'words'>,
  ) {}

  difference(laws: readonly Law[], budget: Budget): Difference | null {
    const { states, left, right, facts } = this.abstraction.combined;
    const list = new StateList();
    const start = list.all([lawsHold(laws, facts, list)]);
    const assuming = laws.length > 0 ? withFreeFacts(list.states, start) : undefined;
    return findDifference(
      withFreeFacts(states, left),
      withFreeFacts(states, right),
      { ...this.question, assuming },
      budget,
    );
  }

  /** Keeps the strongest laws that are not too much work. */
  provesWithLaws(budget: Budget): boolean {
    const { combined, lawSources, proofWork } = this.abstraction;
    return lawSources.some((findLaws) => {
      const laws = attempt(budget, proofWork, (share) => findLaws(factsAskedBy(combined.states), share));
      const proved = laws && this.proves(laws, budget);
      if (laws && proved !== undefined) this.laws = laws;
      return proved;
    });
  }

  provesWithLessons(budget: Budget): boolean {
    const lessons = this.abstraction.learnt();
    if (lessons.length <= this.lessonsTried) return false;
    const proved = this.proves([...this.laws, ...lessons], budget);
    // If these are too much work, more would be too.
    if (proved === undefined) this.giveUp();
    else this.lessonsTried = lessons.length;
    return proved ?? false;
  }

  giveUp(): void {
    this.lessonsTried = Infinity;
  }

  /** Undefined if it is too much work to tell. */
  private proves(laws: readonly Law[], budget: Budget): boolean | undefined {
    const difference = attempt(budget, this.abstraction.proofWork, (share) => this.difference(laws, share));
    if (difference) this.leastLength = Math.max(this.leastLength, difference.letters.length);
    return difference === undefined ? undefined : difference === null;
  }
}

function nameOf(atom: OneWayAtom): string {
  if (atom.kind === 'now') throw new Error('a test with now was not made a fact');
  return atom.kind === 'step' ? atom.action : conditionKey(atom);
}

function partialModelOf({ letters, from, to }: Difference, factOf: (atom: OneWayAtom) => Fact): PartialModel {
  const assertions = letters.flatMap((letter, at) =>
    letter
      .filter(({ atom }) => at > 0 || atom.kind !== 'step')
      .map(({ atom, holds }) => ({ fact: factOf(atom), holds, at, other: at - 1 })),
  );
  return { parents: pathShape(letters.length), assertions, from, to };
}
