import { readsNow } from '../../core/vocabulary.js';
import { Bdd, FALSE, TRUE } from '../../decision-diagrams/bdd.js';
import type { Budget } from '../../support/budget.js';
import { components, predecessorLists, reachable } from '../../support/graph.js';
import { Dependencies, transitionTargets } from '../dependencies.js';
import type { DeterministicAutomaton } from '../deterministic.js';
import { guardDiagrams } from '../guards.js';
import { moveKey, moveText } from '../move.js';
import type { Checker } from './checker.js';

export function checkDeterministic(
  automaton: DeterministicAutomaton,
  checker: Checker,
  budget: Budget,
): void {
  checkReferences(automaton, checker);
  const starts = checker.starts(automaton);
  checkLookArounds(automaton, starts, checker);
  checkNow(automaton, starts, checker);
  checkDeterminism(automaton, checker, budget);
}

function checkReferences({ atoms, guards, states }: DeterministicAutomaton, checker: Checker): void {
  atoms.forEach((atom, index) => {
    if (atom.kind === 'look') checker.index(atom.start, states.length, 'state', ['atoms', index, 'start']);
    else checker.atom(atom, ['atoms', index]);
  });
  guards.forEach((decision, index) => {
    const [atom] = decision;
    checker.index(atom, atoms.length, 'atom', ['guards', index, 0]);
    for (const side of [1, 2]) {
      const part = decision[side];
      if (part >= index + 2 || (part > TRUE && guards[part - 2][0] <= atom)) {
        const message = `guard ${index + 2} may only lead to an earlier guard, over an atom after ${atom}`;
        checker.fail(message, ['guards', index, side]);
      }
    }
  });
  states.forEach(({ halt, transitions }, state) => {
    checker.index(halt, guards.length + 2, 'guard', ['states', state, 'halt']);
    transitions.forEach(({ guard, action, target, round }, index) => {
      const at = ['states', state, 'transitions', index];
      checker.index(guard, guards.length + 2, 'guard', [...at, 'guard']);
      checker.action(action, [...at, 'action']);
      checker.index(target, states.length, 'state', [...at, 'target']);
      checker.index(round, guards.length + 2, 'guard', [...at, 'round']);
    });
  });
}

function checkLookArounds(automaton: DeterministicAutomaton, mainStarts: number[], checker: Checker): void {
  const graph = new Dependencies(automaton);
  const roots = automaton.atoms.map((_, atom) => graph.atomNode(atom));
  for (const component of components(roots, graph.successors)) {
    const [atom] = component.length > 1 ? graph.atomsAmong(component) : [];
    if (atom !== undefined) checker.fail('this look-around depends on itself', ['atoms', atom]);
  }
  const targets = transitionTargets(automaton);
  const main = new Set(reachable(mainStarts, targets));
  const starts = automaton.atoms.flatMap((atom) => (atom.kind === 'look' ? [atom.start] : []));
  for (const state of reachable(starts, targets)) {
    const at = ['states', state];
    if (main.has(state)) checker.fail('both the main automaton and a look-around lead to this state', at);
    const index = automaton.states[state].transitions.findIndex(
      ({ round, promise }) => round !== FALSE && promise === undefined,
    );
    if (index >= 0)
      checker.fail('a look-around has no rounds: expected 0', [...at, 'transitions', index, 'round']);
  }
}

function checkNow(automaton: DeterministicAutomaton, mainStarts: number[], checker: Checker): void {
  const { atoms, states } = automaton;
  const graph = new Dependencies(automaton);
  const readers = atoms.flatMap((atom, at) =>
    atom.kind !== 'look' && readsNow(atom) ? [graph.atomNode(at)] : [],
  );
  if (readers.length === 0) return;
  const freezing = new Set(
    atoms.flatMap((atom, at) => (atom.kind === 'look' && atom.freezes ? [graph.atomNode(at)] : [])),
  );
  const users = predecessorLists(graph.size, (node) => (freezing.has(node) ? [] : graph.successors(node)));
  const open = new Set(reachable(readers, (node) => users[node]));
  for (const start of mainStarts) {
    if (open.has(start))
      checker.fail('this start leads to a now that no look-around freezes', ['states', start]);
  }
  const openStates = [...open].filter((node) => node < states.length);
  for (const state of reachable(openStates, transitionTargets(automaton))) {
    const forward = states[state].transitions.findIndex(({ direction }) => direction === 'forward');
    if (forward < 0) continue;
    const message = 'a look-around that reads now may only move back, but this move is forward';
    checker.fail(message, ['states', state, 'transitions', forward]);
  }
}

function checkDeterminism(
  { guards, states }: DeterministicAutomaton,
  checker: Checker,
  budget: Budget,
): void {
  const bdd = new Bdd(budget);
  const diagrams = guardDiagrams(guards, bdd);
  states.forEach(({ transitions }, state) => {
    const taken = new Map<string, number>();
    transitions.forEach((transition, index) => {
      const move = moveKey(transition);
      const earlier = taken.get(move) ?? FALSE;
      if (bdd.and(earlier, diagrams[transition.guard]) !== FALSE) {
        const message = `not deterministic: an earlier transition by ${moveText(transition)} can be enabled together with this one`;
        checker.fail(message, ['states', state, 'transitions', index]);
      }
      taken.set(move, bdd.or(earlier, diagrams[transition.guard]));
    });
  });
}
