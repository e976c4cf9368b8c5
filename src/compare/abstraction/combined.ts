/**
 * The disjoint union of two `2afa`s, and its quotient by the coarsest bisimulation.
 * Invariant: `left` and `right` accept just where the two sides do.
 * Cost: at most two copies of each state, one partition refinement, and a chase for each pair of similar
 * modules.
 */
import {
  type AlternatingAutomaton,
  type AlternatingState,
  references,
  statesWithFreeNow,
  withReferences,
} from '../../automata/alternating.js';
import { coarsestPartition } from '../../automata/coarsest-partition.js';
import type { Condition } from '../../core/vocabulary.js';
import type { Budget } from '../../support/budget.js';
import { predecessorLists, reachable } from '../../support/graph.js';
import { FactTable } from '../theory/fact-table.js';
import { Meanings, sharedInputs } from '../theory/facts.js';

/**
 * Both sides as one `2afa`, in which what means the same has one name, and states that behave alike are one.
 * Every condition is a proposition, and propositions and actions are named by `facts`.
 */
export interface CombinedAutomaton {
  readonly facts: FactTable;
  readonly states: readonly AlternatingState[];
  readonly left: number;
  readonly right: number;
}

/** One side, and what its names are to mean if not what its vocabulary says. */
export type SideToCombine = AlternatingAutomaton & { readonly meanings?: Meanings };

const WORK_PER_STATE = 16;

export function combine(left: SideToCombine, right: SideToCombine, budget: Budget): CombinedAutomaton {
  budget.tick(WORK_PER_STATE * (left.states.length + right.states.length));
  const [one, other] = [left, right].map(({ meanings, vocabulary }) => meanings ?? new Meanings(vocabulary));
  const union = (kind: 'labels' | 'registers'): string[] => [
    ...new Set([...one.signature[kind], ...other.signature[kind]]),
  ];
  const inputs = sharedInputs(one.signature.inputs, other.signature.inputs);
  const facts = new FactTable({ inputs, labels: union('labels'), registers: union('registers') }, budget);
  const states: AlternatingState[] = [];
  const starts = { left: copy(left, one, facts, states), right: copy(right, other, facts, states) };
  return withEqualStatesMerged({ facts, states, ...starts }, budget);
}

/**
 * Appends a side to `copies`. Each `freeze` is pushed in as far as the moves that need it, as the `2dfa` has it,
 * so that a test with `now` comes out the same from every stage.
 */
function copy(
  { states, start }: AlternatingAutomaton,
  meanings: Meanings,
  facts: FactTable,
  copies: AlternatingState[],
): number {
  const readingNow = statesWithFreeNow(states);
  const numbers = new Map<number, number>();
  const pending: [index: number, isNowHere: boolean, copy: number][] = [];
  const numberOf = (index: number, isNowHere: boolean): number => {
    for (let state; (state = states[index]).kind === 'freeze'; isNowHere = true) index = state.next;
    isNowHere &&= readingNow.has(index);
    const key = 2 * index + Number(isNowHere);
    if (!numbers.has(key)) {
      numbers.set(key, copies.length);
      pending.push([index, isNowHere, copies.push({ kind: 'accept' }) - 1]);
    }
    return numbers.get(key)!;
  };
  const actionNames = new Map<string | null, string | null>([[null, null]]);
  const translate = (index: number, isNowHere: boolean): AlternatingState => {
    const state = states[index];
    if (state.kind === 'condition') {
      const name = facts.nameOf(
        meanings.ofCondition(isNowHere ? withoutNow(state.condition) : state.condition),
      );
      return { kind: 'condition', condition: { kind: 'proposition', name } };
    }
    if (state.kind !== 'move') return withReferences(state, (next) => numberOf(next, isNowHere));
    if (isNowHere) return { kind: 'freeze', next: numberOf(index, false) };
    const { direction, action, next } = state;
    if (!actionNames.has(action)) actionNames.set(action, facts.nameOf(meanings.ofAction(action!)));
    return { kind: 'move', direction, action: actionNames.get(action) ?? null, next: numberOf(next, false) };
  };
  const first = numberOf(start, false);
  for (const [index, isNowHere, number] of pending) copies[number] = translate(index, isNowHere);
  return first;
}

function withoutNow(condition: Condition): Condition {
  if (condition.kind === 'proposition') return condition;
  return { ...condition, left: { ...condition.left, now: false }, right: { ...condition.right, now: false } };
}

/** Also drops the states that neither side reaches. */
export function withEqualStatesMerged(
  { facts, states, left, right }: CombinedAutomaton,
  budget: Budget,
): CombinedAutomaton {
  const blockOf = coarsestPartition(
    predecessorLists(states.length, (index) => references(states[index])),
    (index, blocks) => `${labelOf(states[index])} ${references(states[index]).map((next) => blocks[next])}`,
    budget,
  );
  const members = new Map([...states.keys()].map((index) => [blockOf[index], index]));
  const member = (index: number): number => members.get(blockOf[index])!;
  const kept = reachable([left, right].map(member), (index) => references(states[index]).map(member));
  const numbers = new Map(kept.map((index, number) => [index, number]));
  const numberOf = (index: number): number => numbers.get(member(index))!;
  const merged = kept.map((index) => withReferences(states[index], numberOf));
  return { facts, states: merged, left: numberOf(left), right: numberOf(right) };
}

function labelOf(state: AlternatingState): string {
  if (state.kind === 'move') return `${state.direction} ${state.action}`;
  return `${state.kind} ${state.kind === 'both' ? state.dual : factName(state)}`;
}

/** The fact that a state of a combined automaton asks about, if any. */
function factName(state: AlternatingState): string | null {
  if (state.kind === 'move') return state.action;
  return state.kind === 'condition' && state.condition.kind === 'proposition' ? state.condition.name : null;
}

/** The facts that these states ask about, once each. */
export function factsAskedBy(states: readonly AlternatingState[]): string[] {
  return [...new Set(states.flatMap((state) => factName(state) ?? []))];
}

/** The automaton that begins in `start`, for a search that takes all facts to be independent. */
export function withFreeFacts(states: readonly AlternatingState[], start: number): AlternatingAutomaton {
  const vocabulary = { inputs: [], labels: [], registers: [], actions: [], propositions: [] };
  return { stage: '2afa', vocabulary, start, states };
}
