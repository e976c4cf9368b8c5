import type { AlternatingAutomaton } from '../automata/alternating.js';
import type { TransitionSystem } from '../compare/comparison.js';
import { ModelChecker } from '../compare/counterexample/model-checker.js';
import { TRUE } from '../decision-diagrams/bdd.js';
import { Picture } from './picture.js';
import { COLOURS, stateStyle } from './theme.js';
import type { Path } from '../paths/path.js';
import { elementText } from './element-text.js';
import type { Budget } from '../support/budget.js';

export function pathAsSystem({
  structure,
  states,
  from = 0,
  to = states.length - 1,
}: Path): TransitionSystem {
  const steps = states.slice(1).map(({ via }, at) => ({ from: at, to: at + 1, via }));
  return { structure, states, steps, from, to };
}

/** A counterexample in DOT. Its states and steps carry the names that are true of them for some automaton. */
export function systemDot(
  system: TransitionSystem,
  automata: readonly AlternatingAutomaton[],
  budget: Budget,
): string {
  const checkers = automata.map((automaton) => new ModelChecker(automaton, system, budget));
  const listed = (namesIn: (checker: ModelChecker) => string[]): string[] => {
    const names = [...new Set(checkers.flatMap(namesIn))].sort();
    return names.length > 0 ? [names.join(', ')] : [];
  };
  const picture = Picture.create(budget, []);
  picture.start('start', `s${system.from}`);
  system.states.forEach(({ registers = {} }, node) => {
    const contents = Object.entries(registers).flatMap(([register, held]) =>
      held === null ? [] : `${register} = ${elementText(typeof held === 'number' ? String(held) : held)}`,
    );
    const propositions = listed((checker) =>
      checker.usage.conditions.flatMap((condition) =>
        condition.kind === 'proposition' && checker.holds(condition, node) === TRUE ? condition.name : [],
      ),
    );
    const label = [String(node), ...propositions, ...contents];
    picture.node(`s${node}`, label, stateStyle(label, COLOURS.main, node === system.to));
  });
  system.steps.forEach((step, index) => {
    const actions = listed((checker) =>
      [...checker.usage.actions].flatMap((action) =>
        action !== null && checker.isStep(action, step) ? action : [],
      ),
    );
    picture.edge(`t${index}`, `s${step.from}`, `s${step.to}`, actions, { minlen: 2 });
  });
  return picture.dot();
}
