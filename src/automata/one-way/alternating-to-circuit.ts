/**
 * From a `2afa` to a circuit, one strongly connected component after another.
 * Invariant: a state's literal holds at just the positions where the state accepts.
 * Cost: linear in the automaton, and in the states below each `freeze`.
 */
import { conditionKey } from '../../core/vocabulary.js';
import { TRUE } from '../../decision-diagrams/bdd.js';
import { components, reachable } from '../../support/graph.js';
import {
  type AlternatingAutomaton,
  type AlternatingState,
  references,
  withReferences,
} from '../alternating.js';
import type { NowAtom, OneWayAtom } from '../one-way.js';
import { type Circuit, type Literal, not } from './circuit.js';

const UNSEEN = -1;
const ENTERED = -2;

/** Puts automata into one circuit, in which they share the atoms that mean the same and the parts that are alike. */
export class Translator {
  /** What each atom of the circuit stands for. */
  readonly atoms: OneWayAtom[] = [];
  private readonly numbers = new Map<string, number>();
  /** The literals of the states of each strongly connected component so far, by its shape. */
  private readonly cycles = new Map<string, Literal[]>();

  constructor(private readonly circuit: Circuit) {}

  /** Holds where the automaton accepts, if its runs are to end where `halt` holds. */
  add({ states, start }: AlternatingAutomaton, halt: Literal): Literal {
    const literals = new Int32Array(states.length).fill(UNSEEN);
    const operands = (index: number): number[] =>
      states[index].kind === 'freeze' ? [] : references(states[index]);
    // A state that is needed before it is finished is on a cycle.
    const literalOf = (index: number): Literal =>
      literals[index] === ENTERED ? (literals[index] = this.circuit.open()) : literals[index];

    const translateFrom = (entry: number): void => {
      // Depth first; ~s stands for leaving the state s.
      const pending = [entry];
      while (pending.length > 0) {
        const index = pending.pop()!;
        if (index < 0) {
          const literal = this.translate(states, ~index, halt, literalOf);
          literals[~index] =
            literals[~index] === ENTERED ? literal : this.circuit.close(literals[~index], literal);
        } else if (literals[index] === UNSEEN) {
          literals[index] = ENTERED;
          pending.push(~index, ...operands(index).reverse());
        }
      }
    };

    for (const component of components([start], operands)) {
      if (component.length === 1) {
        translateFrom(component[0]);
        continue;
      }
      // The circuit shares other gates as they are made, but cannot know a cycle until it is complete.
      const places = new Map(component.map((index, place) => [index, ~place]));
      const shape = shapeOf(
        component.map((index) => states[index]),
        (index) => places.get(index) ?? literals[index],
      );
      const known = this.cycles.get(shape);
      if (known) component.forEach((index, place) => (literals[index] = known[place]));
      else {
        translateFrom(component[0]);
        this.cycles.set(
          shape,
          component.map((index) => literals[index]),
        );
      }
    }
    return literals[start];
  }

  private translate(
    states: readonly AlternatingState[],
    index: number,
    halt: Literal,
    literalOf: (index: number) => Literal,
  ): Literal {
    const { circuit } = this;
    const state = states[index];
    switch (state.kind) {
      case 'condition':
        return this.atom(state.condition);
      case 'freeze':
        return this.atom(nowAtom(states, index));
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
        const step = state.action === null ? TRUE : this.atom({ kind: 'step', action: state.action });
        return state.direction === 'forward'
          ? circuit.next(circuit.and(step, literalOf(state.next)))
          : circuit.and(step, circuit.prev(literalOf(state.next)));
      }
      case 'accept':
        return TRUE;
      case 'halt':
        return halt;
    }
  }

  private atom(meaning: OneWayAtom): Literal {
    const key = atomKey(meaning);
    if (!this.numbers.has(key)) this.numbers.set(key, this.atoms.push(meaning) - 1);
    return this.circuit.atom(this.numbers.get(key)!);
  }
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
  return shapeOf(atom.states, (index) => index);
}

/** The same text for states that are alike once those that they refer to are renamed. */
function shapeOf(states: readonly AlternatingState[], rename: (index: number) => number): string {
  return JSON.stringify(states.map((state) => [state.kind, references(state).map(rename), label(state)]));
}

function label(state: AlternatingState): unknown {
  if (state.kind === 'condition') return conditionKey(state.condition);
  if (state.kind === 'move') return [state.direction, state.action];
  return state.kind === 'both' && state.dual;
}
