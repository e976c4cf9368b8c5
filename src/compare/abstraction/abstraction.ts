/**
 * Predicate abstraction, refined by laws.
 * Invariant: every real model satisfies every law.
 * Cost: a bounded tableau for each pair of tests with `now`, and a bounded search for the laws among them.
 */
import { references } from '../../automata/alternating.js';
import { StateList } from '../../automata/state-list.js';
import { attempt } from '../../support/allowance.js';
import type { Budget } from '../../support/budget.js';
import { components, reachable } from '../../support/graph.js';
import { findTree } from '../tableau/tableau.js';
import { allLaws, localLaws } from '../theory/law-finder.js';
import { type Law, LawSieve, lawKey, pairs } from '../theory/law.js';
import { type CombinedAutomaton, factsAskedBy, withEqualStatesMerged } from './combined.js';

const WORK_PER_PROOF = 3_000_000;
const WORK_PER_STATE = 300;
const WORK_PER_NOW_QUESTION = 100_000;
const WORK_FOR_NOW_LAWS = 1_000_000;

/** The laws of some strength about the given facts. */
export type LawSource = (names: readonly string[], budget: Budget) => Law[];

/** A test with `now`: the state that it begins in, and the facts that it asks about. */
interface NowTest {
  readonly state: number;
  readonly asks: readonly string[];
}

/**
 * What a proof works on: the sides over independent facts, and the laws that tie those together. Every real
 * model is a model of this, so sides that agree here agree.
 *
 * A test with `now` is not regular, and becomes a fact of its own. Once the place of `now` is fixed, its
 * comparisons are just propositions, so the tableau can tell which such tests are one, and which laws link the
 * others.
 */
export class Abstraction {
  readonly combined: CombinedAutomaton;
  /** Ever stronger, and ever more work. */
  readonly lawSources: readonly LawSource[];
  /** The ticks that one attempt at a proof may take. */
  readonly proofWork: number;
  /** The laws that a search for a counterexample has run into. */
  private readonly lessons = new Map<string, Law>();
  private readonly nowTests = new Map<string, NowTest>();
  private readonly list: StateList;
  private nowLaws?: Law[];

  constructor(
    exact: CombinedAutomaton,
    private readonly budget: Budget,
  ) {
    this.list = new StateList(exact.states);
    const { states } = this.list;
    const hasNow = states.some(({ kind }) => kind === 'freeze');
    // Inner tests first.
    for (const [index] of hasNow
      ? components([exact.left, exact.right], (state) => references(states[state]))
      : []) {
      const state = states[index];
      if (state.kind !== 'freeze') continue;
      const fact = this.list.proposition(this.nameOfNowTest(state.next, exact));
      this.list.define(index, this.list.all([{ test: fact, dual: false }], this.list.stepInto(null)));
    }
    this.combined = hasNow ? withEqualStatesMerged({ ...exact, states }, budget) : exact;
    this.proofWork = WORK_PER_PROOF + WORK_PER_STATE * this.combined.states.length;
    this.lawSources = [localLaws, allLaws].map((findLaws) => (names, share) => [
      ...findLaws(names, exact.facts, share),
      ...(this.nowLaws ??= this.findNowLaws()),
    ]);
  }

  readonly learn = (law: Law): void => {
    this.lessons.set(lawKey(law), law);
  };

  learnt(): Law[] {
    return [...this.lessons.values()];
  }

  private nameOfNowTest(state: number, { facts }: CombinedAutomaton): string {
    const { states } = this.list;
    const parts = reachable([state], (part) => references(states[part])).map((part) => states[part]);
    this.budget.tick(parts.length + this.nowTests.size);
    const asks = factsAskedBy(parts).sort();
    for (const [name, other] of this.nowTests) {
      if (other.asks.join() !== asks.join()) continue;
      if (this.neverAccepts((list) => list.difference(state, other.state, false), this.budget)) return name;
    }
    const name = facts.nameOf({ kind: 'frozen', name: String(state) });
    this.nowTests.set(name, { state, asks });
    return name;
  }

  /** Among two or three tests, each of which shares a fact with the first. */
  private findNowLaws(): Law[] {
    let sieve: LawSieve | undefined;
    attempt(this.budget, WORK_FOR_NOW_LAWS, (share) => {
      sieve = new LawSieve((law) => {
        const tests = law.map(({ name, holds }) => ({ test: this.nowTests.get(name)!.state, dual: !holds }));
        return this.neverAccepts((list) => list.all(tests), share);
      });
      for (const [name, { asks }] of this.nowTests) {
        const related = [...this.nowTests]
          .filter(([other, test]) => other !== name && test.asks.some((fact) => asks.includes(fact)))
          .map(([other]) => other);
        sieve.propose([name, 0]);
        for (const other of related) sieve.propose([name, 0], [other, 0]);
        for (const [one, other] of pairs(related)) sieve.propose([name, 0], [one, 0], [other, 0]);
      }
    });
    return sieve?.laws ?? [];
  }

  /** Is it quick to prove that this state accepts at no node of any tree? */
  private neverAccepts(stateIn: (list: StateList) => number, budget: Budget): boolean {
    const list = new StateList(this.list.states);
    const goal = list.eventually(stateIn(list));
    budget.tick(list.states.length);
    return attempt(budget, WORK_PER_NOW_QUESTION, (share) => findTree(list.states, goal, share)) === null;
  }
}
