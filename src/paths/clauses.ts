/** What the two-way stages mean on a path. `end` is the position at which the run is to halt. */
import type { AlternatingState } from '../automata/alternating.js';
import { transitionTargets } from '../automata/dependencies.js';
import type { DeterministicAutomaton, Guard } from '../automata/deterministic.js';
import type { Move } from '../automata/move.js';
import { FALSE, TRUE } from '../decision-diagrams/bdd.js';
import { reachable } from '../support/graph.js';
import type { PathWorld } from './path-world.js';
import type { Clause, Reasoning } from './solver.js';
import type { Truths } from './truths.js';

/** The position after the move, if the path allows it. */
function moved(path: PathWorld, { direction, action }: Move, position: number): number | undefined {
  if (direction === 'forward') return path.isStep(action, position + 1) ? position + 1 : undefined;
  return path.isStep(action, position) ? position - 1 : undefined;
}

export function alternatingClause(states: readonly AlternatingState[], truths: Truths, end: number): Clause {
  const { bdd, path } = truths;
  return function* (index, position) {
    const state = states[index];
    switch (state.kind) {
      case 'accept':
        return TRUE;
      case 'halt':
        return position === end ? TRUE : FALSE;
      case 'condition':
        return truths.of(state.condition, position);
      case 'either': {
        const first = yield [state.first, position];
        return first === TRUE ? TRUE : bdd.or(first, yield [state.second, position]);
      }
      case 'both': {
        const tested = yield [state.test, position];
        const passed = state.dual ? bdd.not(tested) : tested;
        return passed === FALSE ? FALSE : bdd.and(passed, yield [state.next, position]);
      }
      case 'move': {
        const next = moved(path, state, position);
        return next === undefined ? FALSE : yield [state.next, next];
      }
      case 'freeze':
        return truths.frozenAt(yield [state.next, position], position);
      case 'round':
        return yield [state.next, position];
    }
  };
}

/** The nodes are the states and, after them, the guards, which are asked for only where they branch on a `now`. */
export function deterministicClause(automaton: DeterministicAutomaton, truths: Truths, end: number): Clause {
  const { atoms, guards, states } = automaton;
  const { bdd, path } = truths;
  const main = new Set(reachable([automaton.start], transitionTargets(automaton)));

  function* guardTruth(guard: Guard, position: number): Reasoning {
    while (guard > TRUE) {
      const [index, low, high] = guards[guard - 2];
      const atom = atoms[index];
      let truth = atom.kind === 'look' ? yield [atom.start, position] : truths.of(atom, position);
      if (atom.kind === 'look' && atom.freezes) truth = truths.frozenAt(truth, position);
      if (truth > TRUE) {
        const ifTrue = high > TRUE ? yield [states.length + high, position] : high;
        return bdd.ite(truth, ifTrue, low > TRUE ? yield [states.length + low, position] : low);
      }
      guard = truth === TRUE ? high : low;
    }
    return guard;
  }

  function* stateTruth(state: number, position: number): Reasoning {
    const { halt, transitions } = states[state];
    let truth = position === end || !main.has(state) ? yield* guardTruth(halt, position) : FALSE;
    for (let index = 0; index < transitions.length && truth !== TRUE; index++) {
      const transition = transitions[index];
      const next = moved(path, transition, position);
      if (next === undefined) continue;
      const enabled = yield* guardTruth(transition.guard, position);
      if (enabled !== FALSE) truth = bdd.or(truth, bdd.and(enabled, yield [transition.target, next]));
    }
    return truth;
  }

  return (node, position) =>
    node < states.length ? stateTruth(node, position) : guardTruth(node - states.length, position);
}
