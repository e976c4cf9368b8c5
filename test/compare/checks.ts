/** Holds a comparison against the plain evaluator. */
import { expect } from '@jest/globals';
import type { Comparison, TransitionSystem } from '../../src/compare/comparison.js';
import { loadPrograms } from '../../src/core/load.js';
import type { Program } from '../../src/core/term.js';
import type { Random } from '../../src/support/random.js';
import { holdsOnPath, pairsOnPath, pairsOnTree } from '../support/evaluator.js';
import { pick } from '../support/generators.js';
import type { PlainPath, PlainStructure, PlainTree } from '../support/models.js';

export type Pair = [left: Program, right: Program];

export function pairOf(declarations: string, left: string, right: string) {
  return loadPrograms(declarations, { terms: [left, right] }).programs as Pair;
}

/** Two terms that have much in common, so that they are often equal, or differ only slightly. */
export function relatedTerms(random: Random, term: () => string): [string, string] {
  const [x, y, z] = [term(), term(), term()];
  return pick(random, [
    [x, y],
    [`${x} ; ${y}`, `${y} ; ${x}`],
    [`${x} or ${y}`, `${y} or ${x}`],
    [`${x} ; ${y}`, `${x} ; ${z}`],
    [`${x} ; dom(${y})`, x],
    [`${x} ; ~${y}`, x],
    [`dom(${y}) ; ${x}`, x],
    [`~${y} ; ${x}`, `${x} ; ~${y}`],
    [`${x} ; ${y} ; ${z}`, 'fail'],
    [`(${x} or ${y}) ; ${z}`, `${x} ; ${z} or ${y} ; ${z}`],
    [`${x}^`, `${x} ; ${x}^ or ~${x}`],
    [`dom(${x} or ${y})`, `dom(${y}) or dom(${x})`],
    [`dom(${x}^)`, `dom(${x}^ ; ${y}^)`],
  ]);
}

/** Do the pairs of the left agree with those of the right, or with `subset` lie among them? */
export function agree([left, right]: unknown[][], subset = false) {
  const [ones, others] = [left, right].map((pairs) => new Set(pairs.map(String)));
  return [...ones].every((pair) => others.has(pair)) && (subset || ones.size === others.size);
}

export function agreeOnPath(pair: Pair, path: PlainPath, on: 'paths' | 'words', subset = false) {
  const counts = ([from, to]: number[]) => on === 'paths' || (from === 0 && to === path.states.length - 1);
  return agree(
    pair.map((program) => pairsOnPath(program, path).filter(counts)),
    subset,
  );
}

export function agreeOnTree(pair: Pair, tree: PlainTree, structure?: PlainStructure, subset = false) {
  return agree(
    pair.map((program) => pairsOnTree(program, tree, structure)),
    subset,
  );
}

export function expectSeparatingPath(pair: Pair, result: Comparison) {
  if (result.verdict !== 'different') throw new Error(`expected a difference, but got ${result.verdict}`);
  const verdicts = pair.map((program) => holdsOnPath(program, result.counterexample as PlainPath));
  expect(verdicts).toEqual([result.acceptedBy === 'left', result.acceptedBy === 'right']);
}

/** A system in which no state has two steps into it, with the place of each state in preorder. */
export function treeOf({ states, steps }: TransitionSystem) {
  const preorder: number[] = [];
  const subtree = (state: number, via?: readonly string[]): PlainTree => {
    preorder.push(state);
    const children = steps.filter(({ from }) => from === state).map((step) => subtree(step.to, step.via));
    return { ...states[state], via, children };
  };
  return { tree: subtree(0), placeOf: (state: number) => preorder.indexOf(state) };
}
