import { expect, jest, test } from '@jest/globals';
import { successor } from '../../../src/automata/one-way.js';
import { Translator } from '../../../src/automata/one-way/alternating-to-circuit.js';
import { Circuit, not } from '../../../src/automata/one-way/circuit.js';
import { Construction } from '../../../src/automata/one-way/construction.js';
import { decompose } from '../../../src/automata/one-way/decomposition.js';
import { hubsFirst } from '../../../src/automata/one-way/hubs.js';
import { relatedGates } from '../../../src/automata/one-way/implications.js';
import { intersect } from '../../../src/automata/one-way/intersect.js';
import { minimise } from '../../../src/automata/one-way/minimise.js';
import { TRUE } from '../../../src/decision-diagrams/bdd.js';
import { PairTable } from '../../../src/decision-diagrams/pair-table.js';
import { Budget } from '../../../src/support/budget.js';
import { seededRandom } from '../../../src/support/random.js';
import { holdsOnPath } from '../../support/evaluator.js';
import { abstractPath, abstractTerm } from '../../support/generators.js';
import { load, temporalFormula } from './formulas.js';
import { rounds, share } from '../../support/rounds.js';

const budget = new Budget();

function circuitOf(term) {
  const { program, automaton } = load(term);
  const circuit = new Circuit(budget);
  const translator = new Translator(circuit);
  const root = translator.add(automaton, not(circuit.next(TRUE)));
  return { program, circuit, translator, root, gates: circuit.cone([root]) };
}

test('every method builds one automaton, which agrees with the evaluator', () => {
  const random = seededRandom(1);
  let shrunk = 0;
  for (let round = 0; round < rounds(400); round++) {
    const term = `${round % 4 === 0 ? abstractTerm(random) : temporalFormula(random, 4, round % 4 === 1)} ; any^`;
    const { program, circuit, translator, root, gates } = circuitOf(term);
    const atoms = circuit.atomsAmong(gates);
    const construction = new Construction(circuit, atoms);
    const plain = construction.explored(root, budget);
    const implied = construction.explored(root, budget, relatedGates(circuit, gates));
    if (implied.roots.length < plain.roots.length) shrunk++;
    const dfa = minimise(plain, budget);
    const text = (automaton) => `${term} ${Object.values(automaton).join(' ')}`;
    expect(text(minimise(implied, budget))).toBe(text(dfa));
    expect(text(construction.composed(decompose(circuit, root, budget), budget))).toBe(text(dfa));

    const accepts = ({ states }) => {
      const step = (state, { props, via = [] }) =>
        successor(dfa, state, (level) => {
          const atom = translator.atoms[atoms[level]];
          return atom.kind === 'step' ? via.includes(atom.action) : props.includes(atom.name);
        });
      return dfa.accepting[states.reduce(step, 0)] === 1;
    };
    const paths = Array.from({ length: 5 }, () => abstractPath(random));
    expect([term, paths.map(accepts)]).toEqual([term, paths.map((path) => holdsOnPath(program, path))]);
  }
  expect(shrunk).toBeGreaterThan(share(20));
});

test('a main part in its context, and hubs first, give the same automaton', () => {
  const random = seededRandom(2);
  const rule = () => `(~${temporalFormula(random, 0)} or next(${temporalFormula(random, 1)}))`;
  const fired = { context: 0, hubs: 0 };
  for (let round = 0; round < rounds(240); round++) {
    let formula = `Always(~next(true) or ${Array.from({ length: 9 }, rule).join(' and ')})`;
    for (const operator of ['and', 'or', 'and', 'or'].slice(round % 3))
      formula = `(${formula} ${operator} ${temporalFormula(random, 1)})`;
    const { circuit, root, gates } = circuitOf(`${formula} ; any^`);
    const atoms = circuit.atomsAmong(gates);
    const reordered = hubsFirst(atoms, circuit, gates);
    expect(reordered.toSorted()).toEqual(atoms.toSorted());
    if (reordered.join() !== atoms.join()) fired.hubs++;
    const construction = new Construction(circuit, reordered);
    const around = construction.aroundMainPart(decompose(circuit, root, budget), budget);
    if (!around) continue;
    fired.context++;
    const text = (automaton) => `${formula} ${Object.values(automaton).join(' ')}`;
    expect(text(around)).toBe(text(construction.whole(root, budget)));
  }
  expect(Math.min(fired.context, fired.hubs)).toBeGreaterThan(share(10));
});

test('a product expands each pair of branches once, though it remembers only some', () => {
  const random = seededRandom(3);
  const remembered = jest.spyOn(PairTable.prototype, 'add');
  let forgotten = 0;
  for (let round = 0; round < rounds(300); round++) {
    const formulas = [0, 1].map(() => temporalFormula(random, 3).replace(/\b[pq]\b/g, () => `p${random(6)}`));
    const circuit = new Circuit(budget);
    const translator = new Translator(circuit);
    const roots = formulas.map((formula) => translator.add(load(formula, 6).automaton, TRUE));
    const construction = new Construction(circuit, circuit.atomsAmong(circuit.cone(roots)));
    const [left, right] = roots.map((root) => construction.whole(root, budget));
    // With a sink, different pairs can come out alike.
    if ([left, right].some(({ roots, accepting }) => roots.some((to, at) => to === ~at && !accepting[at])))
      continue;
    remembered.mockClear();
    const product = intersect(left, right, budget);
    const count = product.decisions.length / 3;
    const triples = Array.from({ length: count }, (_, at) =>
      product.decisions.subarray(3 * at, 3 * at + 3).join(),
    );
    expect(new Set(triples).size).toBe(count);
    forgotten += count + product.roots.length - remembered.mock.calls.length;
  }
  remembered.mockRestore();
  expect(forgotten).toBeGreaterThan(share(50));
});

test.each([
  ['p and q', 1],
  ['Finally(p) and Finally(q) and next(p)', 3],
  ['next(Finally(p) and Finally(q))', 2],
  ['~next(Finally(p) or Finally(q))', 2],
  ['Always(Finally(p) and Finally(q) and next(p) and q)', 3],
  ['G(E(p) and E(q))', 2],
  ['Always(next(p) and q)', 1],
  ['Until(p, Finally(p) and Finally(q))', 1],
])('%s is built from %d parts', (formula, count) => {
  const { automaton } = load(formula);
  const circuit = new Circuit(budget);
  const decomposition = decompose(circuit, new Translator(circuit).add(automaton, TRUE), budget);
  expect(decomposition.parts?.length ?? 1).toBe(count);
});
