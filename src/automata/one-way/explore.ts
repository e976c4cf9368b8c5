/**
 * Breadth-first construction of the automaton of the derivatives.
 * Invariant: each node of a transition diagram is copied once, so states share decisions as the diagrams do.
 * Cost: one derivative for each state, and time linear in the result.
 */
import { ABSENT } from '../../decision-diagrams/pair-table.js';
import type { Budget } from '../../support/budget.js';
import { discard, withRoomFor } from '../../support/integers.js';
import type { Branch, StateDiagrams } from '../one-way.js';
import type { Literal } from './circuit.js';
import { ATOM, type Derivatives, SELECTOR } from './derivatives.js';
import { StateDiagramsBuilder } from './state-diagrams-builder.js';

/** All the states that the literal leads to. Decisions name atoms by their levels. */
export function explore(
  derivatives: Derivatives,
  literal: Literal,
  levelOf: (atom: number) => number,
  budget: Budget,
): StateDiagrams {
  const { bdd } = derivatives;
  // Conjuncts that are complete at the same atom go together, as in bucket elimination.
  const lastAtom = (f: number): number => bdd.support(f).findLast((variable) => variable < SELECTOR) ?? 0;
  const encoding = derivatives.readAtoms(levelOf, { keyOf: lastAtom });
  const builder = new StateDiagramsBuilder(budget);
  const states: number[] = [];
  // The branch for each node, stored so that 0 is `ABSENT`.
  let branches: Int32Array = new Int32Array(0);

  const leafFor = (f: number): Branch => {
    const state = derivatives.stateAt(f);
    if (state !== f) return copy(state);
    states.push(state);
    return builder.state(derivatives.accepts(state));
  };
  const copy = (f: number): Branch => {
    if (f < branches.length && branches[f] !== 0) return branches[f] ^ ABSENT;
    const variable = bdd.variableOf(f);
    const branch =
      variable >= SELECTOR
        ? leafFor(f)
        : builder.decision(variable - ATOM, copy(bdd.low(f)), copy(bdd.high(f)));
    branches = withRoomFor(f, branches, budget);
    branches[f] = branch ^ ABSENT;
    return branch;
  };

  copy(derivatives.start(literal));
  const automaton = builder.finish((state) => copy(derivatives.step(states[state], encoding)));
  discard(branches);
  return automaton;
}
