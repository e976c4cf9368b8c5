/** What a `2dfa` means on a path. */
import { transitionTargets } from '../automata/dependencies.js';
import type { DeterministicAutomaton, Guard } from '../automata/deterministic.js';
import { FALSE, TRUE } from '../decision-diagrams/bdd.js';
import { reachable } from '../support/graph.js';
import type { PathModel } from './path-model.js';
import type { Clause, Question, Truth } from './solver.js';

/** The nodes are the states and, after them, the guards, which are asked for only where they branch on a `now`. */
export function deterministicClause(automaton: DeterministicAutomaton, model: PathModel): Clause {
  const { atoms, guards, states } = automaton;
  const { bdd, end } = model;
  const main = new Set(reachable([automaton.start], transitionTargets(automaton)));

  function* guardTruth(guard: Guard, position: number): Generator<Question, Truth, Truth> {
    while (guard > TRUE) {
      const [index, low, high] = guards[guard - 2];
      const atom = atoms[index];
      let truth = atom.kind === 'look' ? yield [atom.start, position] : model.holds(atom, position);
      if (atom.kind === 'look' && atom.freezes) truth = model.frozenAt(truth, position);
      if (truth > TRUE) {
        const ifTrue = high > TRUE ? yield [states.length + high, position] : high;
        return bdd.ite(truth, ifTrue, low > TRUE ? yield [states.length + low, position] : low);
      }
      guard = truth === TRUE ? high : low;
    }
    return guard;
  }

  function* stateTruth(state: number, position: number): Generator<Question, Truth, Truth> {
    const { halt, transitions } = states[state];
    let truth = position === end || !main.has(state) ? yield* guardTruth(halt, position) : FALSE;
    for (let index = 0; index < transitions.length && truth !== TRUE; index++) {
      const transition = transitions[index];
      const next = model.after(transition, position);
      if (next === undefined) continue;
      const enabled = yield* guardTruth(transition.guard, position);
      if (enabled !== FALSE) truth = bdd.or(truth, bdd.and(enabled, yield [transition.target, next]));
    }
    return truth;
  }

  return (node, position) =>
    node < states.length ? stateTruth(node, position) : guardTruth(node - states.length, position);
}
