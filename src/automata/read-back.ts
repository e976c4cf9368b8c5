import { TRUE } from '../decision-diagrams/bdd.js';
import type { Budget } from '../support/budget.js';
import { reachable } from '../support/graph.js';
import { type AlternatingAutomaton, withReferences } from './alternating.js';
import type { Automaton } from './automaton.js';
import { transitionTargets } from './dependencies.js';
import type { DeterministicAutomaton, Guard } from './deterministic.js';
import type { OneWayAtom, OneWayAutomaton } from './one-way.js';
import { StateList } from './state-list.js';

const TASK = 'reading an automaton back as a 2afa';

/** A `2afa` that means the same, of linear size. That of a `dfa` means the same on words only. */
export function readBack(automaton: Automaton, budget: Budget): AlternatingAutomaton {
  if (automaton.stage === '2afa') return automaton;
  return automaton.stage === '2dfa' ? fromDeterministic(automaton, budget) : fromOneWay(automaton, budget);
}

function fromDeterministic(automaton: DeterministicAutomaton, budget: Budget): AlternatingAutomaton {
  const { vocabulary, start, runStart } = automaton;
  const list = new StateList();
  // These keep their numbers.
  automaton.states.forEach(() => list.reserve());
  const atoms = automaton.atoms.map((atom) => {
    if (atom.kind !== 'look') return list.add({ kind: 'condition', condition: atom });
    return atom.freezes ? list.add({ kind: 'freeze', next: atom.start }) : atom.start;
  });
  const tests = [list.some([]), list.accept()];
  for (const [atom, low, high] of automaton.guards) {
    tests.push(branch(list, atoms[atom], tests[low], tests[high], tests[0]));
  }
  const guarded = (guard: Guard, next: number): number[] =>
    guard > TRUE ? [list.all([{ test: tests[guard], dual: false }], next)] : guard === TRUE ? [next] : [];
  const main = new Set(reachable([start, runStart ?? start], transitionTargets(automaton)));
  automaton.states.forEach(({ halt, transitions }, state) => {
    const end = list.add({ kind: main.has(state) ? 'halt' : 'accept' });
    const moves = transitions.flatMap((move) => guarded(move.guard, list.move(move, move.target)));
    const options = [...guarded(halt, end), ...moves];
    list.define(state, list.some(options));
    budget.countStates(TASK, list.states.length);
  });
  return { stage: '2afa', vocabulary, start, runStart, states: list.states };
}

function fromOneWay(automaton: OneWayAutomaton, budget: Budget): AlternatingAutomaton {
  const { vocabulary, decisions, roots, accepting } = automaton;
  const list = new StateList();
  // State s reads a letter as `dfa` state s does.
  roots.forEach(() => list.reserve());
  const atoms = automaton.atoms.map((atom) => atomTest(list, atom));
  const halt = list.add({ kind: 'halt' });
  const leaves = Array.from(accepting, (accepts, state) => {
    const next = list.move({ direction: 'forward', action: null }, state);
    return accepts ? list.some([halt, next]) : next;
  });
  const inner: number[] = [];
  const stateOf = (place: number): number => (place < 0 ? leaves[~place] : inner[place]);
  for (let at = 0; at < decisions.length; at += 3) {
    inner.push(branch(list, atoms[decisions[at]], stateOf(decisions[at + 1]), stateOf(decisions[at + 2])));
    budget.countStates(TASK, list.states.length);
  }
  roots.forEach((root, state) => list.define(state, stateOf(root)));
  return { stage: '2afa', vocabulary, start: 0, states: list.states };
}

function atomTest(list: StateList, atom: OneWayAtom): number {
  if (atom.kind === 'step') return list.stepInto(atom.action);
  if (atom.kind !== 'now') return list.add({ kind: 'condition', condition: atom });
  const offset = list.states.length;
  for (const state of atom.states) list.states.push(withReferences(state, (index) => offset + index));
  return offset;
}

/** If `test` then `high`, else `low`. A branch to `dead` is left out. */
function branch(list: StateList, test: number, low: number, high: number, dead?: number): number {
  const arms = [high, low].flatMap((next, arm) =>
    next === dead ? [] : [list.all([{ test, dual: arm === 1 }], next)],
  );
  return list.some(arms);
}
