/**
 * A tableau with elimination, after Pratt's for propositional dynamic logic (1980).
 * Invariant: a node is eliminated only if no tree meets its obligation.
 * Cost: exponentially many nodes in the states, at worst; elimination is quadratic in the nodes and their
 * expansions.
 */
import type { AlternatingState } from '../../automata/alternating.js';
import type { Budget } from '../../support/budget.js';
import { reachable } from '../../support/graph.js';
import { ExpansionSource } from './expansion-source.js';
import { type Obligation, type Expansion, obligationKey } from './expansions.js';

/** A graph whose unfolding from node 0 is a tree. `via` are the actions of every step into a node. */
export type Folding = readonly {
  readonly propositions: readonly string[];
  readonly via: readonly string[];
  readonly children: readonly number[];
}[];

/** An expansion, with its obligations as nodes. */
interface Choice {
  readonly expansion: Expansion;
  readonly children: readonly number[];
}

/**
 * Is there a tree, finite or not, from whose root `goal` accepts? Names are independent, and `halt` accepts at
 * any set of nodes that suits. Null means no. Without moves back, the answer is exact; with them, a folding may
 * be spurious: a parent and a child may each accept only because the other does, and that is not checked.
 *
 * Each node of the tableau is an obligation on one child. Tests that must succeed get children of their own, so
 * only one least fixed point is pending on a branch, and no determinisation is needed: an obligation can be met
 * if it has an expansion whose obligations all can (a greatest fixed point), and whose pending walk ends (a
 * least one).
 */
export function findTree(states: readonly AlternatingState[], goal: number, budget: Budget): Folding | null {
  const source = new ExpansionSource(states, goal, budget);
  // Some of the expansions are enough to find a tree, though only all of them show that there is none.
  for (;;) {
    const folding = search(source, budget);
    if (folding || !source.widen()) return folding;
  }
}

function search(source: ExpansionSource, budget: Budget): Folding | null {
  const obligations: (Obligation | null)[] = [null];
  const numbers = new Map<string, number>();
  const numberOf = (obligation: Obligation): number => {
    const key = obligationKey(obligation);
    if (!numbers.has(key)) numbers.set(key, obligations.push(obligation) - 1);
    return numbers.get(key)!;
  };
  const nodes: Choice[][] = [];
  let solveAt = 1;
  for (const obligation of obligations) {
    const expansions = source.expansionsFor(obligation);
    nodes.push(expansions.map((expansion) => ({ expansion, children: expansion.obligations.map(numberOf) })));
    budget.countStates('searching for a tree', obligations.length);
    // A solution among the nodes so far is one of the whole, so a difference is found early.
    if (nodes.length < solveAt && nodes.length < obligations.length) continue;
    solveAt *= 2;
    const strategy = solve(nodes, budget);
    if (strategy) return fold(strategy);
  }
  return null;
}

/** A choice for each node that can be met, or null if the root cannot. */
function solve(nodes: readonly (readonly Choice[])[], budget: Budget): Map<number, Choice> | null {
  for (let alive: { has(node: number): boolean; size: number } = new Set(nodes.keys()); ;) {
    const met = new Map<number, Choice>();
    const waiting = new Map<number, [number, Choice][]>();
    nodes.forEach((choices, node) => {
      budget.tick(1 + choices.length);
      for (const choice of alive.has(node) ? choices : []) {
        if (!choice.children.every((child) => alive.has(child))) continue;
        if (choice.expansion.goesOn) {
          const [child] = choice.children;
          if (!waiting.get(child)?.push([node, choice])) waiting.set(child, [[node, choice]]);
        } else if (!met.has(node)) met.set(node, choice);
      }
    });
    for (const child of met.keys()) {
      for (const [node, choice] of waiting.get(child) ?? []) if (!met.has(node)) met.set(node, choice);
    }
    if (!met.has(0)) return null;
    if (met.size === alive.size) return met;
    alive = met;
  }
}

function fold(strategy: ReadonlyMap<number, Choice>): Folding {
  const used = reachable([0], (node) => strategy.get(node)!.children);
  const numbers = new Map(used.map((node, number) => [node, number]));
  return used.map((node) => {
    const { expansion, children } = strategy.get(node)!;
    const { propositions, via } = expansion;
    return { propositions, via, children: children.map((child) => numbers.get(child)!) };
  });
}
