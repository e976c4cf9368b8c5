import { expect, test } from '@jest/globals';
import { Bdd, FALSE, TRUE } from '../../src/decision-diagrams/bdd.js';
import { Solver } from '../../src/paths/solver.js';
import { Budget } from '../../src/support/budget.js';
import { seededRandom, shuffled } from '../../src/support/random.js';
import { rounds } from '../support/rounds.js';

test('equations with unknown guards on their cycles get the solution that iteration from false gives', () => {
  const random = seededRandom(1);
  const budget = new Budget();
  const bdd = new Bdd(budget);
  const guard = () => (random(3) === 0 ? TRUE : bdd.variable(random(6)));
  for (let round = 0; round < rounds(500); round++) {
    const size = 1 + random(10);
    const equations = Array.from({ length: size }, () => ({
      stop: random(4) === 0 ? guard() : FALSE,
      edges: Array.from({ length: random(4) }, () => ({ guard: guard(), to: random(size) })),
    }));
    let least = equations.map(() => FALSE);
    for (let turn = 0; turn < size; turn++) {
      least = equations.map(({ stop, edges }) =>
        edges.reduce((f, { guard, to }) => bdd.or(f, bdd.and(guard, least[to])), stop),
      );
    }
    const solver = new Solver(function* (node) {
      let truth = equations[node].stop;
      for (const { guard, to } of equations[node].edges) {
        if (truth !== TRUE) truth = bdd.or(truth, bdd.and(guard, yield [to, 0]));
      }
      return truth;
    }, budget);
    const order = shuffled([...equations.keys()], random);
    expect(order.map((node) => solver.solve(node, 0))).toEqual(order.map((node) => least[node]));
  }
});
