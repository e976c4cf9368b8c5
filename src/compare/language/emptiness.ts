/**
 * Emptiness, as equivalence with the term that relates nothing.
 * Invariant: atoms are taken to be independent, which can only add paths. So a language found empty is empty.
 * Cost: at most `MAX_WORK` ticks for each question, as the answer is only a remark.
 */
import type { AlternatingAutomaton } from '../../automata/alternating.js';
import type { Automaton } from '../../automata/automaton.js';
import { Translator } from '../../automata/one-way/alternating-to-circuit.js';
import { Circuit, type Literal, not } from '../../automata/one-way/circuit.js';
import { readBack } from '../../automata/read-back.js';
import { FALSE, TRUE } from '../../decision-diagrams/bdd.js';
import { remark } from '../../support/allowance.js';
import type { Budget } from '../../support/budget.js';
import { PairSearch } from './search.js';

const MAX_WORK = 1_000_000;

/** Does it relate the first position of some path to the last? Undefined if that is too much work to tell. */
export function hasWord(automaton: Automaton, budget: Budget): boolean | undefined {
  if (automaton.stage === 'dfa') return automaton.accepting.includes(1);
  return holdsOnSomePath(automaton, budget, (circuit, halting) => halting(not(circuit.next(TRUE))));
}

/** Does it relate the first position of some path to any position? Then with `; any^` it has a word. */
export function hasPrefix(automaton: Automaton, budget: Budget): boolean | undefined {
  return holdsOnSomePath(automaton, budget, (_, halting) => halting(TRUE));
}

/** Does it relate any two positions of some path? */
export function hasPair(automaton: Automaton, budget: Budget): boolean | undefined {
  return holdsOnSomePath(automaton, budget, (circuit, halting) => {
    const start = halting(TRUE);
    // If nothing looks back, a path may as well begin where the run does.
    return circuit.looksBack(circuit.cone([start])) ? circuit.atFirst(start, TRUE) : start;
  });
}

/** `halting` gives the literal for "the automaton gets from here to a position where this holds". */
function holdsOnSomePath(
  automaton: Automaton,
  budget: Budget,
  question: (circuit: Circuit, halting: (halt: Literal) => Literal) => Literal,
): boolean | undefined {
  return remark(budget, MAX_WORK, (share) => {
    const circuit = new Circuit(share);
    const alternating: AlternatingAutomaton = readBack(automaton, share);
    const root = question(circuit, (halt) => new Translator(circuit).add(alternating, halt));
    return new PairSearch(circuit, root, FALSE, share).run() !== null;
  });
}
