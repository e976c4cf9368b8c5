import { TRUE } from '../decision-diagrams/bdd.js';
import { type Successors, components } from '../support/graph.js';
import type { DeterministicAutomaton, Guard } from './deterministic.js';

/** From each state of a `2dfa` to the targets of its transitions. */
export function transitionTargets({ states }: Pick<DeterministicAutomaton, 'states'>): Successors {
  return (state) => states[state].transitions.map(({ target }) => target);
}

/**
 * What the value of each part of a `2dfa` depends on, as one graph of linear size. Its nodes are the states, then
 * the atoms, then the guards.
 */
export class Dependencies {
  readonly size: number;

  constructor(private readonly automaton: DeterministicAutomaton) {
    this.size = this.guardNode(automaton.guards.length + 2);
  }

  atomNode(atom: number): number {
    return this.automaton.states.length + atom;
  }

  guardNode(guard: Guard): number {
    return this.atomNode(this.automaton.atoms.length) + guard;
  }

  /** The atoms among these nodes, in the same order. */
  atomsAmong(nodes: readonly number[]): number[] {
    const atoms = nodes.map((node) => node - this.atomNode(0));
    return atoms.filter((atom) => atom >= 0 && atom < this.automaton.atoms.length);
  }

  /** Every atom, each after those that it asks about. */
  innerAtomsFirst(): number[] {
    const roots = this.automaton.atoms.map((_, atom) => this.atomNode(atom));
    return this.atomsAmong(components(roots, this.successors).flat());
  }

  readonly successors: Successors = (node) => {
    const { states, atoms, guards } = this.automaton;
    if (node < states.length) {
      const { halt, transitions } = states[node];
      const parts = transitions.flatMap(({ guard, round, target }) => [
        this.guardNode(guard),
        this.guardNode(round),
        target,
      ]);
      return [this.guardNode(halt), ...parts];
    }
    const guard = node - this.guardNode(0);
    if (guard < 0) {
      const atom = atoms[node - states.length];
      return atom.kind === 'look' ? [atom.start] : [];
    }
    if (guard <= TRUE) return [];
    const [atom, low, high] = guards[guard - 2];
    return [this.atomNode(atom), this.guardNode(low), this.guardNode(high)];
  };
}
