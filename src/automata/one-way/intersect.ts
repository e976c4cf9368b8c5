/**
 * The product construction (Rabin and Scott, 1959), on transition diagrams.
 * Invariant: each pair of branches that is reached has one branch of the product.
 * Cost: at most the product of the two numbers of branches.
 */
import { ABSENT, PairTable } from '../../decision-diagrams/pair-table.js';
import type { Budget } from '../../support/budget.js';
import type { Branch, StateDiagrams } from '../one-way.js';
import { minimise } from './minimise.js';
import { StateDiagramsBuilder } from './state-diagrams-builder.js';

const BELOW_ALL_ATOMS = 0x7fffffff;

/** The reachable part of the product. All pairs in which one side has given up are one state. */
export function intersect(left: StateDiagrams, right: StateDiagrams, budget: Budget): StateDiagrams {
  return new Product(left, right, budget).build();
}

/** The same, minimised. Both must be minimal. */
export function minimalIntersection(
  left: StateDiagrams,
  right: StateDiagrams,
  budget: Budget,
): StateDiagrams {
  // Different pairs of decisions can only come out alike by leading to the one sink.
  const isReduced = sinkOf(left) === ABSENT && sinkOf(right) === ABSENT;
  return minimise(intersect(left, right, budget), budget, isReduced);
}

export function complement(automaton: StateDiagrams): StateDiagrams {
  return { ...automaton, accepting: automaton.accepting.map((accepts) => 1 - accepts) };
}

class Product {
  private readonly builder: StateDiagramsBuilder;
  private readonly known: PairTable;
  /** Two leaves for each state. */
  private readonly pairs: Branch[] = [];
  private readonly leftSink: Branch;
  private readonly rightSink: Branch;
  private sink = ABSENT;

  constructor(
    private readonly left: StateDiagrams,
    private readonly right: StateDiagrams,
    budget: Budget,
  ) {
    this.builder = new StateDiagramsBuilder(budget);
    this.known = new PairTable(budget, (left.decisions.length + right.decisions.length) / 3);
    this.leftSink = sinkOf(left);
    this.rightSink = sinkOf(right);
  }

  build(): StateDiagrams {
    const { left, right, pairs } = this;
    this.combine(~0, ~0);
    return this.builder.finish((state) => {
      if (~state === this.sink) return this.sink;
      return this.combine(left.roots[~pairs[2 * state]], right.roots[~pairs[2 * state + 1]]);
    });
  }

  private combine(one: Branch, other: Branch): Branch {
    if (one === this.leftSink || other === this.rightSink) {
      if (this.sink === ABSENT) this.sink = this.state(one, other, false);
      return this.sink;
    }
    const ones = this.left.decisions;
    const others = this.right.decisions;
    const oneAtom = one < 0 ? BELOW_ALL_ATOMS : ones[3 * one];
    const otherAtom = other < 0 ? BELOW_ALL_ATOMS : others[3 * other];
    const atom = Math.min(oneAtom, otherAtom);
    // Keyed first by the side that waits, since the search meets it again with the other's neighbours.
    const waiting = oneAtom === atom ? 2 * other : 2 * one + 1;
    const moving = oneAtom === atom ? one : other;
    let result = this.known.get(waiting, moving);
    if (result !== ABSENT) return result;
    if (atom === BELOW_ALL_ATOMS) {
      result = this.state(one, other, (this.left.accepting[~one] & this.right.accepting[~other]) === 1);
    } else {
      const low = this.combine(
        oneAtom === atom ? ones[3 * one + 1] : one,
        otherAtom === atom ? others[3 * other + 1] : other,
      );
      const high = this.combine(
        oneAtom === atom ? ones[3 * one + 2] : one,
        otherAtom === atom ? others[3 * other + 2] : other,
      );
      result = this.builder.decision(atom, low, high);
    }
    this.known.add(waiting, moving, result);
    return result;
  }

  private state(one: Branch, other: Branch, accepts: boolean): Branch {
    this.pairs.push(one, other);
    return this.builder.state(accepts);
  }
}

/** The leaf of the state that accepts nothing, if a minimal automaton has one. */
function sinkOf({ roots, accepting }: StateDiagrams): Branch {
  const sink = roots.findIndex((root, state) => root === ~state && accepting[state] === 0);
  return sink < 0 ? ABSENT : ~sink;
}
