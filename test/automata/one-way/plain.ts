/** Automata with their letters listed one by one: the oracle of the algorithms on diagrams. */
import { type StateDiagrams, successor } from '../../../src/automata/one-way.js';

/** By state and letter, the next state. Letters are in the order of a search that tries false before true. */
export function transitionTable(automaton: StateDiagrams, atoms: number) {
  return [...automaton.roots.keys()].map((state) =>
    Array.from({ length: 2 ** atoms }, (_, letter) =>
      successor(automaton, state, (atom) => ((letter >> (atoms - 1 - atom)) & 1) === 1),
    ),
  );
}

/** Moore's algorithm: the class of each state, numbered by first member. */
export function languageClasses(automaton: StateDiagrams, atoms: number) {
  const table = transitionTable(automaton, atoms);
  let classes = [...automaton.accepting];
  for (let count = 0; ;) {
    const numbers = new Map<string, number>();
    const before = classes;
    classes = table.map((row, state) => {
      const key = [state, ...row].map((target) => before[target]).join();
      if (!numbers.has(key)) numbers.set(key, numbers.size);
      return numbers.get(key)!;
    });
    if (numbers.size === count) return classes;
    count = numbers.size;
  }
}

/** The states and decisions in the order that the `dfa` stage prescribes. */
export function canonicalOrder({ decisions, roots }: StateDiagrams) {
  const states = new Set([0]);
  const completed = new Set<number>();
  const visit = (branch: number) => {
    if (branch < 0) states.add(~branch);
    else if (!completed.has(branch)) {
      visit(decisions[3 * branch + 1]);
      visit(decisions[3 * branch + 2]);
      completed.add(branch);
    }
  };
  for (const state of states) visit(roots[state]);
  return { states: [...states], decisions: [...completed] };
}

export function triples({ decisions }: StateDiagrams) {
  return Array.from({ length: decisions.length / 3 }, (_, at) => [...decisions.subarray(3 * at, 3 * at + 3)]);
}
