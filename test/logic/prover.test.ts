import { describe, expect, test } from '@jest/globals';
import { Formulas, not } from '../../src/logic/formula.js';
import { isValid } from '../../src/logic/prover.js';
import { SatSolver } from '../../src/logic/sat.js';
import { smtLibText } from '../../src/logic/smt-lib.js';
import { seededRandom } from '../../src/support/random.js';
import { pick } from '../support/generators.js';
import { rounds, share } from '../support/rounds.js';
import { testWithZ3, z3 } from '../support/z3.js';

const range = (count) => [...Array(count).keys()];
const free = () => {};

test('the SAT solver agrees with truth tables, as clauses are added', () => {
  const random = seededRandom(81);
  const answers = new Set();
  for (let round = 0; round < rounds(100); round++) {
    const solver = new SatSolver(free);
    range(9).forEach(() => solver.variable());
    let models = range(1 << 9);
    const clauses = [];
    while (models.length > 0) {
      const clause = range(pick(random, [2, 3, 3, 3, 4])).map(() => random(18));
      clauses.push(clause);
      solver.add(clause);
      models = models.filter((model) =>
        clause.some((literal) => ((model >> (literal >> 1)) & 1) !== (literal & 1)),
      );
      const isSatisfiable = solver.solve();
      expect(isSatisfiable).toBe(models.length > 0);
      if (isSatisfiable)
        expect(clauses.every((it) => it.some((literal) => solver.holds(literal)))).toBe(true);
      answers.add(isSatisfiable);
    }
  }
  expect(answers.size).toBe(2);
});

/** A sentence over P/1, R/2 and two constants: as a formula, and as a function of a structure and the values. */
function randomSentence(random, depth, scope = 2) {
  const [x, y] = [random(scope), random(scope)];
  const roll = depth === 0 ? random(3) : 3 + random(5);
  if (roll === 0)
    return [(f, terms) => f.atom('P', [terms[x]]), ({ P }, values) => ((P >> values[x]) & 1) === 1];
  if (roll === 1)
    return [
      (f, terms) => f.atom('R', [terms[x], terms[y]]),
      ({ R }, values) => ((R >> (2 * values[x] + values[y])) & 1) === 1,
    ];
  if (roll === 2) return [(f, terms) => f.equal(terms[x], terms[y]), (_, values) => values[x] === values[y]];
  const [one, holds] = randomSentence(random, depth - 1, roll === 3 ? scope + 1 : scope);
  if (roll === 3)
    return [
      (f, terms) => f.exists(1, (it) => one(f, [...terms, ...it])),
      (s, values) => range(s.size).some((it) => holds(s, [...values, it])),
    ];
  if (roll === 4) return [(f, terms) => not(one(f, terms)), (s, values) => !holds(s, values)];
  const [other, alsoHolds] = randomSentence(random, random(depth), scope);
  return roll === 5
    ? [
        (f, terms) => f.and(one(f, terms), other(f, terms)),
        (s, values) => holds(s, values) && alsoHolds(s, values),
      ]
    : [
        (f, terms) => f.implies(one(f, terms), other(f, terms)),
        (s, values) => !holds(s, values) || alsoHolds(s, values),
      ];
}

describe('random sentences', () => {
  const random = seededRandom(82);
  const formulas = new Formulas(free);
  const constants = ['a', 'b\n(check-sat)'].map((name) => formulas.constant(name));
  const sentences = range(rounds(600)).map(() => {
    const [make, holds] = randomSentence(random, 6);
    const formula = make(formulas, constants);
    return { formula, holds, title: 'a\nsentence', isProved: isValid(formula, formulas, free) };
  });

  test('that are proved hold in every structure of up to two elements', () => {
    const structures = [1, 2].flatMap((size) =>
      range(64).map((bits) => ({ size, P: bits & 3, R: bits >> 2 })),
    );
    const proved = sentences.filter(({ isProved }) => isProved);
    for (const { holds } of proved)
      expect(structures.every((it) => range(it.size).every((b) => holds(it, [0, b])))).toBe(true);
    expect(proved.filter(({ formula }) => formula > 1).length).toBeGreaterThan(share(10));
  });

  testWithZ3('are proved just if z3 proves them', () => {
    // z3 gives up on a few that are not valid.
    const proved = z3(smtLibText(sentences, formulas)).map((answer) => answer === 'unsat');
    expect(proved).toEqual(sentences.map(({ isProved }) => isProved));
  });
});
