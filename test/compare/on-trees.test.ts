import { describe, expect, test } from '@jest/globals';
import { compare } from '../../src/compare/compare.js';
import type { TransitionSystem } from '../../src/compare/comparison.js';
import type { Program, Term } from '../../src/core/term.js';
import { seededRandom } from '../../src/support/random.js';
import { ABSTRACT, CONCRETE } from '../support/cases.js';
import { pairsOnTree } from '../support/evaluator.js';
import {
  abstractSystem,
  abstractTerm,
  abstractTree,
  concreteTerm,
  pick,
  smallStructure,
} from '../support/generators.js';
import { Meaning, type PlainSystem } from '../support/models.js';
import { rounds, share } from '../support/rounds.js';
import { type Pair, agree, agreeOnTree, pairOf, relatedTerms, treeOf } from './checks.js';

/** The states to which a term that never looks back leads, on a system with cycles: exact, unlike a cut unfolding. */
function image(term: Term, system: PlainSystem, from: number): number[] {
  const run = (part: Term, states: number[]) => [
    ...new Set(states.flatMap((state) => image(part, system, state))),
  ];
  const fails = (part: Term, states: number[]) =>
    states.filter((state) => image(part, system, state).length === 0);
  switch (term.kind) {
    case 'id':
      return [from];
    case 'condition':
      return system[from].props?.includes(term.condition.name) ? [from] : [];
    case 'step':
      return system[from].steps
        .filter(({ via }) => term.action === null || via?.includes(term.action))
        .map(({ to }) => to);
    case 'not':
      return fails(term.body, [from]);
    case 'seq':
      return run(term.right, run(term.left, [from]));
    case 'or':
      return [...run(term.left, [from]), ...run(term.right, fails(term.left, [from]))];
    case 'iterate': {
      const reached = new Set([from]);
      for (const state of reached) for (const next of run(term.body, [state])) reached.add(next);
      return fails(term.body, [...reached]);
    }
  }
  throw new Error(`${term.kind} looks back`);
}

function expectSeparating(
  pair: Pair,
  result,
  relates: (program: Program, system: TransitionSystem) => boolean,
) {
  expect(result.verdict).toBe('different');
  const verdicts = pair.map((program) => relates(program, result.counterexample));
  expect(verdicts).toEqual([result.acceptedBy === 'left', result.acceptedBy === 'right']);
}

function onSystem({ term }: Program, { states, steps, from, to }: TransitionSystem) {
  const system = states.map(({ props }, state) => ({
    props,
    steps: steps.filter((step) => step.from === state),
  }));
  return image(term, system, from).includes(to);
}

function onTree(program: Program, system: TransitionSystem) {
  const { tree, placeOf } = treeOf(system);
  const pairs = pairsOnTree(program, tree, system.structure);
  return pairs.some(([from, to]) => from === placeOf(system.from) && to === placeOf(system.to));
}

describe('abstract terms that never look back', () => {
  test.each([
    ['|a> (p or q)', '|a> p or |a> q'],
    ['a ; (b ; p)', '(a ; b) ; p'],
    ['a^', 'dom(a) ; a ; a^ or ~a'],
    ['p^', '~p'],
    ['dom(a) ; any', 'dom(a) ; dom(any) ; any'],
    // A least fixed point cannot be put off for ever.
    ['E(p) ; G(~p)', 'fail'],
    ['|while p do a end> true ; ~|while p do a end> ~p', 'fail'],
  ])('%s equals %s', (left, right) => {
    expect(compare(...pairOf(ABSTRACT, left, right), { on: 'trees' })).toEqual({
      on: 'trees',
      verdict: 'equal',
    });
  });

  test.each([
    ['a or b', 'b or a', 3],
    ['dom(a^)', 'id', 1],
    ['a^^', 'fail', 1],
    ['|a> p ; |a> ~p', 'fail', 3],
    ['a ; (p or b)', 'a ; p or a ; b', 4],
    ['G(E(p)) ; G(E(~p)) ; dom(any)', 'fail', 3],
  ])('%s differs from %s on at most %i states', (left, right, size) => {
    const pair = pairOf(ABSTRACT, left, right);
    const result = compare(...pair, { on: 'trees' });
    expectSeparating(pair, result, onSystem);
    expect(result.counterexample.states.length).toBeLessThanOrEqual(size);
  });

  test('every verdict is exact, and agrees with small transition systems', () => {
    const random = seededRandom(6);
    let equal = 0;
    for (let round = 0; round < rounds(200); round++) {
      const terms = relatedTerms(random, () =>
        abstractTerm(random, { depth: 1 + random(2), converse: false, past: false }),
      );
      const pair = pairOf(ABSTRACT, ...terms);
      const subset = random(4) === 0;
      const result = compare(...pair, { on: 'trees', subset });
      if (result.verdict !== (subset ? 'subset' : 'equal')) {
        expectSeparating(pair, result, onSystem);
        continue;
      }
      equal++;
      for (let sample = 0; sample < 40; sample++) {
        const system = abstractSystem(random, 4);
        const images = pair.map(({ term }) => image(term, system, 0));
        if (!agree(images, subset)) throw new Error(JSON.stringify({ terms, subset, system }));
      }
    }
    expect(equal).toBeGreaterThan(share(40));
  });
});

describe('other terms', () => {
  const DECLARATIONS = `${ABSTRACT} ${CONCRETE}`;

  test.each([
    ['a ; a^-', 'dom(a)'],
    ['(a ; b)^-', 'b^- ; a^-'],
    ['p ; a ; prev(p)', 'p ; a'],
    ['BE(p)', '|repeat any^- until p end> true'],
    ['p ; any^ ; (true since p)', 'p ; any^'],
    ['Move(X; Y) ; X = Y', 'Move(X; Y)'],
    ['Marked(X) ; Guess(Y)^', 'Guess(Y)^ ; Marked(X)'],
    ['Guess(X) ; BG(now X != Y)', 'Guess(X) ; ~BE(Y = now X)'],
  ])('%s equals %s', (left, right) => {
    expect(compare(...pairOf(DECLARATIONS, left, right), { on: 'trees' }).verdict).toBe('equal');
  });

  test.each([
    ['a^- ; a', 'img(a)'],
    ['a^12 ; prev(p)', 'a^12'],
    ['|Guess(X)> Marked(X) ; |Guess(X)> ~Marked(X)', 'fail'],
    ['Edge(X; X) or Back(X; X)', 'Back(X; X) or Edge(X; X)'],
    ['|Guess(X)> BG(now X != Y) ; Guess(X)', 'Guess(X) ; BG(now X != Y)'],
  ])('%s differs from %s', (left, right) => {
    const pair = pairOf(DECLARATIONS, left, right);
    expectSeparating(pair, compare(...pair, { on: 'trees' }), onTree);
  });

  test('a node has no two children with the same state', () => {
    const pair = pairOf(CONCRETE, '|Swap> Last ; |Swap> ~Last', 'fail');
    expect(compare(...pair, { on: 'trees', upTo: 5 })).toMatchObject({
      verdict: 'unknown',
      reason: 'no proof was found, but they agree on every tree of up to 5 nodes',
    });
  });

  function concreteTree(random, meaning: Meaning, actions, registers, depth: number) {
    const steps = new Map();
    for (let tries = depth > 0 ? 3 : 0; tries > 0; tries--) {
      const step = pick(random, meaning.steps(pick(random, actions).name, registers));
      if (step) steps.set([...step].sort().join(), step);
    }
    const children = [...steps.values()].map((step) =>
      concreteTree(random, meaning, actions, step, depth - 1),
    );
    return { registers: Object.fromEntries(registers), children };
  }

  test.each([
    ['that look back', ABSTRACT, abstractTerm, (random) => [abstractTree(random)]],
    [
      'with modules and now',
      CONCRETE,
      concreteTerm,
      (random, { vocabulary }) => {
        const structure = smallStructure(random, 3);
        const filled = ['X', 'Y'].filter(() => structure.domain > 0 && random(5) > 0);
        const root = new Map(filled.map((name) => [name, String(random(structure.domain))]));
        return [
          concreteTree(random, new Meaning(vocabulary, structure), vocabulary.actions, root, 3),
          structure,
        ];
      },
    ],
  ])('verdicts on terms %s agree with the plain evaluator', (_, declarations, termOf, sampleTree) => {
    const random = seededRandom(7);
    const verdicts = { equal: 0, subset: 0, different: 0, unknown: 0 };
    for (let round = 0; round < rounds(60); round++) {
      const terms = relatedTerms(random, () => termOf(random, { depth: random(3) }));
      const pair = pairOf(declarations, ...terms);
      const subset = random(4) === 0;
      const result = compare(...pair, { on: 'trees', subset, upTo: 4 });
      verdicts[result.verdict]++;
      if (result.verdict === 'different') {
        const { states, steps } = result.counterexample;
        expectSeparating(pair, result, steps.length < states.length ? onTree : onSystem);
      }
      for (let sample = 0; sample < 15 && ['equal', 'subset'].includes(result.verdict); sample++) {
        const [tree, structure] = sampleTree(random, pair[sample % 2]);
        if (!agreeOnTree(pair, tree, structure, subset))
          throw new Error(JSON.stringify({ terms, subset, tree, structure }));
      }
    }
    expect(Math.min(verdicts.equal + verdicts.subset, verdicts.different)).toBeGreaterThan(verdicts.unknown);
  });
});
