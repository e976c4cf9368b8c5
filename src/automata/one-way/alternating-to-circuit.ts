import { conditionKey } from '../../core/vocabulary.js';
import { TRUE } from '../../diagrams/bdd.js';
import { reachable } from '../../support/graph.js';
import {
  type AlternatingAutomaton,
  type AlternatingState,
  references,
  withReferences,
} from '../alternating.js';
import type { NowAtom, OneWayAtom } from '../one-way.js';
import { type Circuit, type Literal, not } from './circuit.js';

/** Numbers atoms, so that automata in one circuit share those that mean the same. */
export class Alphabet {
  readonly atoms: OneWayAtom[] = [];
  private readonly numbers = new Map<string, number>();

  numberOf(atom: OneWayAtom): number {
    const key = atomKey(atom);
    if (!this.numbers.has(key)) this.numbers.set(key, this.atoms.push(atom) - 1);
    return this.numbers.get(key)!;
  }
}

const UNSEEN = -1;
const ENTERED = -2;

/** Holds where the automaton accepts, if its runs are to end where `halt` holds. */
export function addAutomaton(
  circuit: Circuit,
  alphabet: Alphabet,
  { states, start }: AlternatingAutomaton,
  halt: Literal,
): Literal {
  const literals = new Int32Array(states.length).fill(UNSEEN);
  const atom = (meaning: OneWayAtom): Literal => circuit.atom(alphabet.numberOf(meaning));
  // A state that is needed before it is finished is on a cycle.
  const literalOf = (index: number): Literal =>
    literals[index] === ENTERED ? (literals[index] = circuit.open()) : literals[index];

  const translate = (index: number): Literal => {
    const state = states[index];
    switch (state.kind) {
      case 'accept':
        return TRUE;
      case 'halt':
        return halt;
      case 'condition':
        return atom(state.condition);
      case 'freeze':
        return atom(nowAtom(states, index));
      case 'round':
        return literalOf(state.next);
      case 'either':
        return circuit.or(literalOf(state.first), literalOf(state.second));
      case 'both':
        return circuit.and(
          state.dual ? not(literalOf(state.test)) : literalOf(state.test),
          literalOf(state.next),
        );
      case 'move': {
        const step = state.action === null ? TRUE : atom({ kind: 'step', action: state.action });
        return state.direction === 'forward'
          ? circuit.next(circuit.and(step, literalOf(state.next)))
          : circuit.and(step, circuit.prev(literalOf(state.next)));
      }
    }
  };

  // Depth first; ~s stands for leaving the state s.
  const pending = [start];
  while (pending.length > 0) {
    const index = pending.pop()!;
    if (index < 0) {
      const literal = translate(~index);
      literals[~index] = literals[~index] === ENTERED ? literal : circuit.close(literals[~index], literal);
    } else if (literals[index] === UNSEEN) {
      literals[index] = ENTERED;
      pending.push(~index);
      if (states[index].kind !== 'freeze') pending.push(...references(states[index]).reverse());
    }
  }
  return literals[start];
}

function nowAtom(states: readonly AlternatingState[], freeze: number): NowAtom {
  const kept = reachable([freeze], (index) => references(states[index]));
  const numbers = new Map(kept.map((index, number) => [index, number]));
  return {
    kind: 'now',
    states: kept.map((index) => withReferences(states[index], (state) => numbers.get(state)!)),
  };
}

function atomKey(atom: OneWayAtom): string {
  if (atom.kind === 'step') return `>${atom.action}`;
  if (atom.kind !== 'now') return `?${conditionKey(atom)}`;
  return JSON.stringify(atom.states.map((state) => [state.kind, references(state), label(state)]));
}

function label(state: AlternatingState): unknown {
  if (state.kind === 'condition') return conditionKey(state.condition);
  if (state.kind === 'move') return [state.direction, state.action];
  return state.kind === 'both' && state.dual;
}
