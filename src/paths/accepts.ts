import type { AlternatingState } from '../automata/alternating.js';
import type { Automaton } from '../automata/automaton.js';
import { type OneWayAutomaton, successor } from '../automata/one-way.js';
import { inputsUsed, usageOf } from '../automata/usage.js';
import { TRUE } from '../decision-diagrams/bdd.js';
import type { Budget } from '../support/budget.js';
import { InputError } from '../support/errors.js';
import { deterministicClause } from './deterministic-clause.js';
import { Evaluator, NO_NODE } from './evaluator.js';
import { PathModel } from './path-model.js';
import { PathWorld } from './path-world.js';
import type { Path } from './path.js';
import { Solver } from './solver.js';

const TASK = 'reading the path';

/** Does the automaton's term relate the path's `from` to its `to`? `file` names the path in errors. */
export function acceptsPath(automaton: Automaton, path: Path, budget: Budget, file?: string): boolean {
  const last = path.states.length - 1;
  const { from = 0, to = last } = path;
  for (const [pointer, position] of Object.entries({ from, to })) {
    if (position >= 0 && position <= last) continue;
    throw new InputError(`there is no position ${position}: the path has 0 to ${last}`, { file, pointer });
  }
  if (automaton.stage === 'dfa' && (from !== 0 || to !== last)) {
    throw new InputError(
      'a dfa reads a path only from its first position to its last',
      { file, pointer: from !== 0 ? 'from' : 'to' },
      'a 2afa or a 2dfa answers for any "from" and "to"',
    );
  }
  const { vocabulary } = automaton;
  const world = new PathWorld(vocabulary, inputsUsed(vocabulary, usageOf(automaton)), path, budget, file);
  const model = new PathModel(world, to, budget);
  if (automaton.stage === 'dfa') return readsWord(automaton, model, budget);
  if (automaton.stage === '2afa') return acceptor(automaton.states, automaton.start, model, budget)(from);
  return (
    new Solver(deterministicClause(automaton, model), budget, TASK).solve(automaton.start, from) === TRUE
  );
}

/** Tells from which positions `state` accepts. */
function acceptor(
  states: readonly AlternatingState[],
  state: number,
  model: PathModel,
  budget: Budget,
): (position: number) => boolean {
  const evaluator = new Evaluator(states, model, model.bdd, budget, TASK);
  return (node) => evaluator.value({ state, node, now: NO_NODE }) === TRUE;
}

function readsWord(automaton: OneWayAutomaton, model: PathModel, budget: Budget): boolean {
  const { path } = model;
  const letters = automaton.atoms.map((atom): ((position: number) => boolean) => {
    if (atom.kind === 'step') return (position) => path.isStep(atom.action, position);
    if (atom.kind !== 'now') return (position) => path.holds(atom, position);
    return acceptor(atom.states, 0, model, budget);
  });
  let state = 0;
  for (let position = 0; position < path.length; position++) {
    budget.tick();
    state = successor(automaton, state, (atom) => letters[atom](position));
  }
  return automaton.accepting[state] === 1;
}
