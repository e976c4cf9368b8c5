/** Every operation against truth tables. Bit v of a row is the value of variable v. */
import { expect, test } from '@jest/globals';
import { Bdd, FALSE, TRUE } from '../../src/decision-diagrams/bdd.js';
import { bitsFor, codeBit, codeDiagram } from '../../src/decision-diagrams/binary-code.js';
import { cubeDiagram, cubeImplies, holdsIn, someCube } from '../../src/decision-diagrams/cubes.js';
import { Budget } from '../../src/support/budget.js';
import { LimitError } from '../../src/support/errors.js';
import { type Random, seededRandom } from '../../src/support/random.js';
import { rounds } from '../support/rounds.js';

const VARIABLES = [0, 1, 2, 3, 4];
const ROWS = [...Array(2 ** VARIABLES.length).keys()];

type Table = readonly boolean[];

const bit = (row: number, variable: number) => (row & (1 << variable)) !== 0;
const withBit = (row: number, variable: number, value: boolean) =>
  value ? row | (1 << variable) : row & ~(1 << variable);

/** From all false to all true, and over only some of the variables, so that the special cases come up too. */
function randomTable(random: Random): Table {
  const density = random(9);
  const mask = random(ROWS.length) | random(ROWS.length);
  const values = ROWS.map(() => random(8) < density);
  return ROWS.map((row) => values[row & mask]);
}

/** By Shannon expansion, with no operation but `node`. */
function diagramOf(bdd: Bdd, table: Table, variable = 0, row = 0): number {
  if (variable === VARIABLES.length) return table[row] ? TRUE : FALSE;
  const branch = (value: boolean) => diagramOf(bdd, table, variable + 1, withBit(row, variable, value));
  return bdd.node(variable, branch(false), branch(true));
}

/** One store for all cases, so that it grows and its cache is overwritten. */
function forRandomFunctions(check: (bdd: Bdd, tables: Table[], diagrams: number[], random: Random) => void) {
  const random = seededRandom(1);
  const bdd = new Bdd(new Budget());
  for (let round = 0; round < rounds(300); round++) {
    const tables = VARIABLES.map(() => randomTable(random));
    check(
      bdd,
      tables,
      tables.map((table) => diagramOf(bdd, table)),
      random,
    );
  }
}

function expectFunction(bdd: Bdd, f: number, valueAt: (row: number) => boolean) {
  const table = ROWS.map(valueAt);
  expect(ROWS.map((row) => bdd.evaluate(f, (variable) => bit(row, variable)))).toEqual(table);
  expect(f).toBe(diagramOf(bdd, table));
}

test('the connectives give the one diagram of their truth table', () => {
  forRandomFunctions((bdd, [a, b, c], [f, g, h]) => {
    expectFunction(bdd, bdd.not(f), (row) => !a[row]);
    expectFunction(bdd, bdd.and(f, g), (row) => a[row] && b[row]);
    expectFunction(bdd, bdd.or(f, g), (row) => a[row] || b[row]);
    expectFunction(bdd, bdd.ite(f, g, h), (row) => (a[row] ? b[row] : c[row]));
    expectFunction(bdd, bdd.ite(f, f, h), (row) => a[row] || c[row]);
    expectFunction(bdd, bdd.ite(f, g, f), (row) => a[row] && b[row]);
    expect(bdd.implies(f, g)).toBe(ROWS.every((row) => !a[row] || b[row]));
  });
});

test('restriction, quantification and substitution', () => {
  forRandomFunctions((bdd, tables, diagrams, random) => {
    const [[a], [f]] = [tables, diagrams];
    const [fixed, value, bound] = [random(VARIABLES.length), random(2) === 1, random(ROWS.length)];
    expectFunction(bdd, bdd.restrict(f, fixed, value), (row) => a[withBit(row, fixed, value)]);
    expectFunction(bdd, bdd.branch(f, 0, value), (row) => a[withBit(row, 0, value)]);
    expectFunction(
      bdd,
      bdd.exists(f, (variable) => bit(bound, variable)),
      (row) => ROWS.some((other) => a[other] && (other | bound) === (row | bound)),
    );
    expectFunction(
      bdd,
      bdd.substitute(f, (variable) => diagrams[variable]),
      (row) => a[tables.reduce((image, table, variable) => withBit(image, variable, table[row]), 0)],
    );
  });
});

test('the support and the size are those of the function', () => {
  forRandomFunctions((bdd, [a], [f]) => {
    const matters = (variable: number) => ROWS.some((row) => a[row] !== a[row ^ (1 << variable)]);
    expect(bdd.support(f)).toEqual(VARIABLES.filter(matters));
    const fresh = new Bdd(new Budget());
    diagramOf(fresh, a);
    const decisions = fresh.size - 2;
    expect([bdd.isLargerThan(f, decisions - 1), bdd.isLargerThan(f, decisions)]).toEqual([true, false]);
  });
});

test('a cube stands for the rows that agree with it', () => {
  forRandomFunctions((bdd, [a], [f], random) => {
    const [fixed, values] = [random(ROWS.length), random(ROWS.length)];
    const cube = new Map(VARIABLES.filter((v) => bit(fixed, v)).map((v) => [v, bit(values, v)]));
    const agrees = (row: number) => (row & fixed) === (values & fixed);
    expectFunction(bdd, cubeDiagram(bdd, cube), agrees);
    expect(cubeImplies(bdd, cube, f, new Budget())).toBe(ROWS.filter(agrees).every((row) => a[row]));
    expect(holdsIn(bdd, f, cube)).toBe(a[values & fixed]);
  });
});

test('the cube that is picked implies the function, and begins with as many false values as can be', () => {
  const spelt = (valueOf: (variable: number) => boolean) => VARIABLES.map(valueOf).map(Number).join('');
  forRandomFunctions((bdd, [a], [f]) => {
    if (f === FALSE) return;
    const cube = someCube(bdd, f);
    expect(bdd.implies(cubeDiagram(bdd, cube), f)).toBe(true);
    const models = ROWS.filter((row) => a[row]).map((row) => spelt((variable) => bit(row, variable)));
    expect(spelt((variable) => cube.get(variable) ?? false)).toBe(models.sort()[0]);
  });
});

test('a code is spelt in binary, the highest bit first', () => {
  expect([0, 1, 2, 3, 4, 2 ** 24].map(bitsFor)).toEqual([0, 1, 2, 2, 3, 25]);
  const bdd = new Bdd(new Budget());
  for (let code = 0; code < 8; code++) {
    const digits = [...code.toString(2).padStart(3, '0')].map((digit) => digit === '1');
    expect([0, 1, 2].map((offset) => codeBit(code, 3, offset))).toEqual(digits);
    expectFunction(bdd, codeDiagram(bdd, code, 3, 1), (row) =>
      digits.every((digit, at) => bit(row, 1 + at) === digit),
    );
  }
});

test('a diagram that outgrows the memory limit stops the work', () => {
  const bdd = new Bdd(new Budget({ maxMemoryBytes: 100_000 }));
  const pairsFarApart = () => {
    for (let f = FALSE, at = 0; at < 16; at++)
      f = bdd.or(f, bdd.and(bdd.variable(at), bdd.variable(16 + at)));
  };
  expect(pairsFarApart).toThrow(LimitError);
});
