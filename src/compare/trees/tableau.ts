import type { AlternatingState } from '../../automata/alternating.js';
import type { Budget } from '../../support/budget.js';
import { reachable } from '../../support/graph.js';
import { OptionSource } from './option-source.js';
import { type Demand, type Option, demandKey } from './options.js';

/** A graph whose unfolding from node 0 is a tree. `via` are the actions of every step into a node. */
export type Folding = readonly {
  readonly propositions: readonly string[];
  readonly via: readonly string[];
  readonly children: readonly number[];
}[];

/** An option, with its demands as nodes. */
interface Choice {
  readonly option: Option;
  readonly children: readonly number[];
}

/**
 * Is there a tree, finite or not, from whose root `goal` accepts? Names are independent, and `halt` accepts at
 * any set of nodes that suits. Null means no. Without moves back, the answer is exact; with them, a folding may
 * be spurious, since a walk down and up again is taken on trust.
 *
 * Each node of the tableau is a demand on one child. Tests that must succeed get children of their own, so only
 * one least fixed point is pending on a branch, and no determinisation is needed: a demand can be met if it
 * has an option whose demands all can (a greatest fixed point), and whose pending walk ends (a least one).
 */
export function findTree(states: readonly AlternatingState[], goal: number, budget: Budget): Folding | null {
  const source = new OptionSource(states, goal, budget);
  // Some of the options are enough to find a tree, though only all of them show that there is none.
  for (;;) {
    const folding = search(source, budget);
    if (folding || !source.widen()) return folding;
  }
}

function search(source: OptionSource, budget: Budget): Folding | null {
  const demands: (Demand | null)[] = [null];
  const numbers = new Map<string, number>();
  const numberOf = (demand: Demand): number => {
    const key = demandKey(demand);
    if (!numbers.has(key)) numbers.set(key, demands.push(demand) - 1);
    return numbers.get(key)!;
  };
  const nodes: Choice[][] = [];
  let solveAt = 1;
  for (const demand of demands) {
    const options = source.optionsFor(demand);
    nodes.push(options.map((option) => ({ option, children: option.demands.map(numberOf) })));
    budget.countStates('searching for a tree', demands.length);
    // A solution among the nodes so far is one of the whole, so a difference is found early.
    if (nodes.length < solveAt && nodes.length < demands.length) continue;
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
        if (choice.option.goesOn) {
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
    const { option, children } = strategy.get(node)!;
    const { propositions, via } = option;
    return { propositions, via, children: children.map((child) => numbers.get(child)!) };
  });
}
