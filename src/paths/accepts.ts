import type { Automaton } from '../automata/automaton.js';
import { type OneWayAutomaton, successor } from '../automata/one-way.js';
import { inputsUsed, usageOf } from '../automata/usage.js';
import { TRUE } from '../decision-diagrams/bdd.js';
import type { Budget } from '../support/budget.js';
import { InputError } from '../support/errors.js';
import type { Path } from './path.js';
import { alternatingClause, deterministicClause } from './clauses.js';
import { PathWorld } from './path-world.js';
import { Solver } from './solver.js';
import { Truths } from './truths.js';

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
  const truths = new Truths(world, budget);
  if (automaton.stage === 'dfa') return readsWord(automaton, truths, budget);
  const clause =
    automaton.stage === '2afa'
      ? alternatingClause(automaton.states, truths, to)
      : deterministicClause(automaton, truths, to);
  return new Solver(clause, budget).solve(automaton.start, from) === TRUE;
}

function readsWord(automaton: OneWayAutomaton, truths: Truths, budget: Budget): boolean {
  const { path } = truths;
  const letters = automaton.atoms.map((atom): ((position: number) => boolean) => {
    if (atom.kind === 'step') return (position) => path.isStep(atom.action, position);
    if (atom.kind !== 'now') return (position) => path.holds(atom, position);
    const solver = new Solver(alternatingClause(atom.states, truths, path.length - 1), budget);
    return (position) => solver.solve(0, position) === TRUE;
  });
  let state = 0;
  for (let position = 0; position < path.length; position++) {
    budget.tick();
    state = successor(automaton, state, (atom) => letters[atom](position));
  }
  return automaton.accepting[state] === 1;
}
