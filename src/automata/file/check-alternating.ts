import { type Successors, components, reachable } from '../../support/graph.js';
import { type AlternatingState, continuations, references, statesWithFreeNow } from '../alternating.js';
import type { At, Checker } from './checker.js';

/** Where the states are entered: by the run itself, or, in the `now` atom of a `dfa`, as a test. */
interface Entries {
  readonly main: readonly number[];
  readonly tests: readonly number[];
}

type Fail = (state: number, message: string) => never;

export function checkAlternating(
  states: readonly AlternatingState[],
  entries: Entries,
  checker: Checker,
  at: At,
): void {
  states.forEach((state, index) => {
    for (const [key, value] of Object.entries(state)) {
      if (typeof value === 'number') checker.index(value, states.length, 'state', [...at, index, key]);
    }
    if (state.kind === 'move') checker.action(state.action, [...at, index, 'action']);
    if (state.kind === 'condition') checker.condition(state.condition, [...at, index, 'condition']);
  });
  const fail: Fail = (state, message) => checker.fail(message, [...at, state]);
  checkLayers(states, fail);
  checkRoles(states, entries, fail);
  checkNow(states, [...entries.main, ...entries.tests], fail);
}

function checkLayers(states: readonly AlternatingState[], fail: Fail): void {
  for (const component of components(states.keys(), (state) => references(states[state]))) {
    const members = new Set(component);
    for (const index of component) {
      const state = states[index];
      if (state.kind === 'both' && members.has(state.test))
        fail(index, 'the test of this state leads back to it');
      if (state.kind === 'freeze' && members.has(state.next)) fail(index, 'this freeze leads back to itself');
    }
  }
}

function checkRoles(states: readonly AlternatingState[], entries: Entries, fail: Fail): void {
  const onwards: Successors = (state) => continuations(states[state]);
  const tests = states.flatMap((state) => (state.kind === 'both' ? [state.test] : []));
  const hasPromises = states.some((state) => 'promise' in state);
  const inTest = new Set(reachable([...entries.tests, ...tests], onwards));
  for (const state of inTest) {
    const { kind } = states[state];
    if (kind === 'halt' || (kind === 'round' && !hasPromises))
      fail(state, `a test leads to this "${kind}", which only the run may reach`);
  }
  for (const state of reachable(entries.main, onwards)) {
    const { kind } = states[state];
    if (kind === 'accept' || kind === 'condition' || kind === 'freeze') {
      fail(state, `the run leads to this "${kind}", which only a test may reach`);
    }
    if (inTest.has(state)) fail(state, 'both the run and a test lead to this state');
  }
}

/** A `now` must have a `freeze` above it, and only moves back between the two. */
function checkNow(states: readonly AlternatingState[], starts: readonly number[], fail: Fail): void {
  const open = statesWithFreeNow(states);
  for (const start of starts) if (open.has(start)) fail(start, 'this start leads to a now without a freeze');
  const moves = [...open].filter((state) => states[state].kind === 'move');
  for (const index of reachable(moves, (state) => continuations(states[state]))) {
    const state = states[index];
    if (state.kind === 'move' && state.direction === 'forward') {
      fail(index, 'a walk that reads now may only move back, but this move is forward');
    }
  }
  const inPlace: Successors = (state) =>
    states[state].kind === 'move' ? [] : continuations(states[state]).filter((next) => open.has(next));
  for (const [state, other] of components(open, inPlace)) {
    if (other !== undefined) fail(state, 'this state reads now, and comes back to itself without a move');
  }
}
