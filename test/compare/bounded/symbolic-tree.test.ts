import { expect, test } from '@jest/globals';
import { toAlternating } from '../../../src/automata/term-to-alternating.js';
import { combine } from '../../../src/compare/abstraction/combined.js';
import { SymbolicTree } from '../../../src/compare/bounded/symbolic-tree.js';
import { pathShape } from '../../../src/compare/counterexample/partial-model.js';
import { equality } from '../../../src/compare/theory/facts.js';
import { Bdd } from '../../../src/decision-diagrams/bdd.js';
import { Budget } from '../../../src/support/budget.js';
import { programOf } from '../../support/stages.js';

test('on a long path, each comparison with now still has a variable of its own', () => {
  const budget = new Budget();
  const automaton = toAlternating(programOf('register X', 'id'), budget);
  const combined = combine(automaton, automaton, budget);
  const name = combined.facts.nameOf(
    equality({ kind: 'register', name: 'X' }, { kind: 'register', name: 'X', now: true }),
  );
  const tree = new SymbolicTree(combined, pathShape(40_000), true, new Bdd(budget));
  const unknowns = new Set<number>();
  for (const now of [30_000, 30_001]) {
    for (let node = 0; node < 30_000; node++)
      unknowns.add(tree.holds({ kind: 'proposition', name }, node, now));
  }
  expect(unknowns.size).toBe(60_000);
});
