import { type OneWayAutomaton, successor } from '../../src/automata/one-way.js';
import type { Trace } from './formulas.js';

/** Does a `dfa` over propositions accept the trace? */
export function reads(dfa: OneWayAutomaton, trace: Trace): boolean {
  const names = dfa.atoms.map((atom) => (atom as { name: string }).name);
  const last = trace.reduce(
    (state, letter) => successor(dfa, state, (atom) => letter.includes(names[atom])),
    0,
  );
  return dfa.accepting[last] === 1;
}
