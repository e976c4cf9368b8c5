import { type AlternatingAutomaton, references } from '../../automata/alternating.js';
import { StateList, type StateTest } from '../../automata/state-list.js';
import { attempt } from '../../support/allowance.js';
import type { Budget } from '../../support/budget.js';
import { reachable } from '../../support/graph.js';
import { Abstraction } from '../abstraction/abstraction.js';
import {
  type SideToCombine,
  type CombinedAutomaton,
  factsAskedBy,
  combine,
} from '../abstraction/combined.js';
import { provesImpossible } from '../abstraction/prove.js';
import type { Sides } from '../comparison.js';
import { type Effort, provesInFirstOrder } from '../first-order/prove.js';
import type { Question } from '../question.js';
import {
  type Fact,
  Meanings,
  NOTHING,
  type ConjunctiveQuery,
  type StepFact,
  equality,
  relationsOf,
} from '../theory/facts.js';

const WORK_TO_COMBINE = 10_000_000;

/**
 * Tries to prove that both accept the same structures. Once `any` is spelt out, a side never leaves its own
 * computation tree, so both can be read on one tree, which has the steps of both.
 */
export class StructureProver {
  /** Registers are a side's own business: they are matched by name, and then by order of use. */
  private readonly matchings: readonly CombinedAutomaton[];

  constructor(
    automata: Sides<AlternatingAutomaton>,
    private readonly question: Question<'structures'>,
    private readonly budget: Budget,
  ) {
    const sides = [automata.left, automata.right].map(asRun);
    const orders = sides.map(registersInOrderOfUse);
    const renamed = sides.map((side, at): SideToCombine => {
      const numbers = new Map(orders[at].map((name, number) => [name, String(number)]));
      // The others are quoted, since a name in a file may itself be a number.
      const rename = (name: string): string => numbers.get(name) ?? JSON.stringify(name);
      return { ...side, meanings: new Meanings(side.vocabulary, rename) };
    });
    const isSameOrder = JSON.stringify(orders[0]) === JSON.stringify(orders[1]);
    this.matchings = (isSameOrder ? [sides] : [sides, renamed]).flatMap(
      ([left, right]) => attempt(budget, WORK_TO_COMBINE, (share) => combine(left, right, share)) ?? [],
    );
  }

  /** The cheaper ways first. */
  proves(): boolean {
    const { budget, question } = this;
    const abstractions = this.matchings.map((combined) => new Abstraction(combined, budget));
    if (abstractions.some(({ combined }) => combined.left === combined.right)) return true;
    if (this.provesInFirstOrder('brief')) return true;
    const atRoot = (list: StateList, { left, right }: CombinedAutomaton): number =>
      list.difference(left, right, question.subset);
    const atRootOfComputation = (list: StateList, combined: CombinedAutomaton): number =>
      list.all(computationTree(list, combined), atRoot(list, combined));
    return [atRoot, atRootOfComputation].some((goal) =>
      abstractions.some((abstraction) => provesImpossible(abstraction, goal, budget)),
    );
  }

  /** One matching is enough, as the sentence of a term without loops names no register. */
  provesInFirstOrder(effort: Effort): boolean {
    const [combined] = this.matchings;
    return combined !== undefined && provesInFirstOrder(combined, this.question, effort, this.budget);
  }
}

/** The side as a run reads it: it may end anywhere, and `any` is a step of one of its modules. */
function asRun({ vocabulary, states, start, runStart }: AlternatingAutomaton): AlternatingAutomaton {
  const list = new StateList(states);
  const modules = vocabulary.actions.filter(({ rules }) => rules);
  states.forEach((state, index) => {
    if (state.kind === 'halt') list.define(index, list.accept());
    if (state.kind !== 'move' || state.direction === 'back' || state.action !== null) return;
    list.define(
      index,
      list.some(modules.map(({ name }) => list.move({ ...state, action: name }, state.next))),
    );
  });
  return { stage: '2afa', vocabulary, states: list.states, start: runStart ?? start };
}

function registersInOrderOfUse({ vocabulary, states, start }: AlternatingAutomaton): string[] {
  const meanings = new Meanings(vocabulary);
  const actions = reachable([start], (index) => references(states[index])).flatMap((index) => {
    const state = states[index];
    return state.kind === 'move' && state.action !== null ? [state.action] : [];
  });
  const names = [...new Set(actions)].flatMap((action) => {
    const step = meanings.ofAction(action);
    if (step.kind !== 'step') return [];
    const read = relationsOf(step).flatMap((relation) =>
      relation.kind === 'register' ? [relation.name] : [],
    );
    return [...step.rules.map(({ head }) => head), ...read];
  });
  return [...new Set(names)];
}

/** What a computation tree has that others need not: its root is empty, and a module that can step does. */
function computationTree(list: StateList, { facts, states }: CombinedAutomaton): StateTest[] {
  const holds = (fact: Fact): StateTest => ({
    test: list.proposition(facts.nameOf(fact)),
    dual: false,
  });
  const missingSteps = factsAskedBy(states).flatMap((action) => {
    const step = facts.fact(action);
    if (step.kind !== 'step') return [];
    const made = list.move({ direction: 'forward', action }, list.accept());
    return [list.all([holds({ kind: 'query', body: precondition(step) }), { test: made, dual: true }])];
  });
  return [
    ...facts.signature.registers.map((name) => holds(equality({ kind: 'register', name }, NOTHING))),
    { test: list.eventually(list.some(missingSteps)), dual: true },
  ];
}

/** Every rule has an answer. */
function precondition({ rules }: StepFact): ConjunctiveQuery {
  return rules.flatMap(({ body }, rule) =>
    body.map(({ relation, variables }) => ({
      relation,
      variables: variables.map((variable) => variable * rules.length + rule),
    })),
  );
}
