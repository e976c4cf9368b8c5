/**
 * The product construction (Rabin and Scott, 1959), on transition diagrams.
 * Invariant: each pair of branches that is reached has one branch of the product.
 * Cost: at most the product of the two numbers of branches.
 */
import { ABSENT, PairTable } from '../../decision-diagrams/pair-table.js';
import type { Budget } from '../../support/budget.js';
import { discard, integers } from '../../support/integers.js';
import type { Branch, StateDiagrams } from '../one-way.js';
import { minimiseAndDiscard } from './minimise.js';
import { StateDiagramsBuilder } from './state-diagrams-builder.js';

const BELOW_ALL_ATOMS = 0x7fffffff;

/** The reachable part of the product. All pairs in which one side has given up are one state. */
export function intersect(left: StateDiagrams, right: StateDiagrams, budget: Budget): StateDiagrams {
  const sinks = { left: sinkOf(left), right: sinkOf(right), accepting: ABSENT };
  return new Product(left, right, (one, other) => one & other, sinks, budget).build();
}

/** The minimal automaton of a formula, from that of one part and the part's context, as context.ts defines it. */
export function inContext(context: StateDiagrams, part: StateDiagrams, budget: Budget): StateDiagrams {
  const sinks = { left: sinkOf(context), right: ABSENT, accepting: sinkOf(context, 0b11) };
  const product = new Product(context, part, (output, accepts) => (output >> accepts) & 1, sinks, budget);
  return minimiseAndDiscard(product.build(), budget);
}

/** The same, minimised. Both must be minimal. */
export function minimalIntersection(
  left: StateDiagrams,
  right: StateDiagrams,
  budget: Budget,
): StateDiagrams {
  // Different pairs of decisions can only come out alike by leading to the one sink.
  const isReduced = sinkOf(left) === ABSENT && sinkOf(right) === ABSENT;
  return minimiseAndDiscard(intersect(left, right, budget), budget, isReduced);
}

export function complement(automaton: StateDiagrams): StateDiagrams {
  return { ...automaton, accepting: automaton.accepting.map((accepts) => 1 - accepts) };
}

/** Leaves that settle the verdict on all words, whatever the other side does. Each may be `ABSENT`. */
interface Sinks {
  readonly left: Branch;
  readonly right: Branch;
  /** Of the left, and unlike the other two it accepts. */
  readonly accepting: Branch;
}

class Product {
  private readonly builder: StateDiagramsBuilder;
  private readonly known: PairTable;
  private readonly leftEntries: Int32Array;
  private readonly rightEntries: Int32Array;
  /** Two leaves for each state. */
  private readonly pairs: Branch[] = [];
  /** The product's own two sinks, by their output. */
  private readonly settled = [ABSENT, ABSENT];

  constructor(
    private readonly left: StateDiagrams,
    private readonly right: StateDiagrams,
    private readonly output: (left: number, right: number) => number,
    private readonly sinks: Sinks,
    budget: Budget,
  ) {
    this.builder = new StateDiagramsBuilder(budget);
    this.known = new PairTable(budget, (left.decisions.length + right.decisions.length) / 6);
    this.leftEntries = entriesOf(left, budget);
    this.rightEntries = entriesOf(right, budget);
  }

  build(): StateDiagrams {
    const { left, right, pairs } = this;
    this.combine(~0, ~0);
    const product = this.builder.finish((state) => {
      if (this.settled.includes(~state)) return ~state;
      return this.combine(left.roots[~pairs[2 * state]], right.roots[~pairs[2 * state + 1]]);
    });
    this.known.discard();
    discard(this.leftEntries, this.rightEntries);
    return product;
  }

  private combine(one: Branch, other: Branch): Branch {
    const { sinks, settled } = this;
    if (one === sinks.left || other === sinks.right || one === sinks.accepting) {
      const output = one === sinks.accepting ? 1 : 0;
      if (settled[output] === ABSENT) settled[output] = this.state(one, other, output);
      return settled[output];
    }
    const ones = this.left.decisions;
    const others = this.right.decisions;
    const oneAtom = one < 0 ? BELOW_ALL_ATOMS : ones[3 * one];
    const otherAtom = other < 0 ? BELOW_ALL_ATOMS : others[3 * other];
    const atom = Math.min(oneAtom, otherAtom);
    // Keyed first by the side that waits, since the search meets it again with the other's neighbours.
    const waiting = oneAtom === atom ? 2 * other : 2 * one + 1;
    const moving = oneAtom === atom ? one : other;
    // The search came here by the later of the edges into the two branches. If only one edge can be that, only one
    // pair leads here, and that is expanded once. So this pair will not be met again, and need not be remembered.
    const entry = Math.max(
      this.leftEntries[this.left.roots.length + one],
      this.rightEntries[this.right.roots.length + other],
    );
    const isShared = (entry & 1) === 1 || atom === BELOW_ALL_ATOMS;
    let result = isShared ? this.known.get(waiting, moving) : ABSENT;
    if (result !== ABSENT) return result;
    if (atom === BELOW_ALL_ATOMS) {
      result = this.state(one, other, this.output(this.left.accepting[~one], this.right.accepting[~other]));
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
    if (isShared) this.known.add(waiting, moving, result);
    return result;
  }

  private state(one: Branch, other: Branch, output: number): Branch {
    this.pairs.push(one, other);
    return this.builder.state(output);
  }
}

/**
 * For each branch, at the number of states plus the branch: twice the greatest depth of an edge into it, plus 1 if it
 * has several. The edge to a root has depth 1, and those from a decision have 2 more than its atom.
 */
function entriesOf({ decisions, roots }: StateDiagrams, budget: Budget): Int32Array {
  const entries = integers(roots.length + decisions.length / 3, budget);
  const enter = (branch: Branch, depth: number): void => {
    const earlier = entries[roots.length + branch];
    entries[roots.length + branch] = earlier === 0 ? 2 * depth : Math.max(earlier, 2 * depth) | 1;
  };
  for (let state = 0; state < roots.length; state++) enter(roots[state], 1);
  for (let at = 0; at < decisions.length; at += 3) {
    enter(decisions[at + 1], decisions[at] + 2);
    enter(decisions[at + 2], decisions[at] + 2);
  }
  return entries;
}

/** The leaf of the state that has this output after every word, if a minimal automaton has one. */
function sinkOf({ roots, accepting }: StateDiagrams, output = 0): Branch {
  const sink = roots.findIndex((root, state) => root === ~state && accepting[state] === output);
  return sink < 0 ? ABSENT : ~sink;
}
