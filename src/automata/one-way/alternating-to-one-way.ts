import { TRUE } from '../../decision-diagrams/bdd.js';
import type { Budget } from '../../support/budget.js';
import { compact } from '../../support/integers.js';
import type { AlternatingAutomaton } from '../alternating.js';
import type { OneWayAutomaton } from '../one-way.js';
import { Translator } from './alternating-to-circuit.js';
import { Circuit, not } from './circuit.js';
import { minimalAutomata } from './construction.js';

/** The minimal automaton of the word language. */
export function toOneWay(automaton: AlternatingAutomaton, budget: Budget): OneWayAutomaton {
  const circuit = new Circuit(budget);
  const translator = new Translator(circuit);
  const root = translator.add(automaton, not(circuit.next(TRUE)));
  const { automata, atoms: order } = minimalAutomata(circuit, [root], budget);
  const [diagrams] = automata;
  const atoms = dropUnusedAtoms(diagrams.decisions, order.length).map(
    (level) => translator.atoms[order[level]],
  );
  return {
    stage: 'dfa',
    vocabulary: automaton.vocabulary,
    atoms,
    ...diagrams,
    decisions: compact(diagrams.decisions),
  };
}

/** Renumbers the levels in place, leaving no gaps. Returns the old number of each. */
function dropUnusedAtoms(decisions: Int32Array, levels: number): number[] {
  const numbers = new Int32Array(levels);
  for (let at = 0; at < decisions.length; at += 3) numbers[decisions[at]] = 1;
  const used = [...numbers.keys()].filter((level) => numbers[level] === 1);
  if (used.length === levels) return used;
  used.forEach((level, number) => (numbers[level] = number));
  for (let at = 0; at < decisions.length; at += 3) decisions[at] = numbers[decisions[at]];
  return used;
}
