import { expect, test } from '@jest/globals';
import { certificateOf, heldCsv, load, replay, restore, run } from '../../src/index.js';
import { seededRandom } from '../../src/support/random.js';
import { read } from '../structures/readers/harness.js';
import { CONCRETE } from '../support/cases.js';
import { concreteTerm, pick, smallStructure } from '../support/generators.js';
import { ROUNDS } from '../support/rounds.js';
import { Unknowns } from '../support/unknowns.js';

const PAIRS = `input E/2
module Guess { X(x) <- }
module Keep { P(x) <- X(x). Q(y) <- X(x), E(x, y) }
def main := (Guess ; Keep ; BG(P != now P or Q != now Q))^`;
const PATH = {
  domain: ['a', 'b', 'c'],
  relations: {
    E: [
      ['a', 'b'],
      ['b', 'c'],
    ],
  },
};

/** By the definition: the registers of each state of the run. */
function plainlyHeld({ run }, show) {
  const states = Array.from({ length: run.length }, (_, at) => run.registers(at + 1));
  const tuples = states.map((registers) => show.map((name) => registers.get(name)));
  const full = tuples.filter((tuple) => !tuple.includes(undefined));
  return [...new Map(full.map((tuple) => [JSON.stringify(tuple), tuple])).values()];
}

test('held has each tuple once, in the order of the run, and survives a copy', () => {
  const result = run(load(PAIRS), PATH, { choice: 'first', show: ['Q', 'P'] });
  expect(result.held).toEqual([
    ['b', 'a'],
    ['c', 'b'],
  ]);
  expect(restore(JSON.parse(JSON.stringify(result))).held).toEqual(result.held);
});

test('without a run, or without the option, there is no held', () => {
  expect(run(load(PAIRS, { term: 'Guess ; fail' }), PATH, { show: ['P'] })).toEqual({ verdict: 'reject' });
  expect(run(load(PAIRS), PATH)).not.toHaveProperty('held');
});

test.each([
  [['Z'], 'no register "Z"'],
  [[], '`show` needs at least one register'],
  ['P', 'show must be a list of registers'],
])('show: %j is refused', (show, message) => {
  expect(() => run(load(PAIRS), PATH, { show })).toThrow(message);
});

test('a move back restores the registers that are shown', () => {
  const program = load(PAIRS, { term: 'Guess ; Keep ; Keep^- ; Guess ; BG(X != now X)' });
  expect(run(program, PATH, { choice: 'first', show: ['X', 'P'] }).held).toEqual([['a', 'a']]);
});

test('every way of running holds what its states hold', () => {
  const random = seededRandom(3);
  const unknowns = new Unknowns();
  let found = 0;
  for (let round = 0; round < 34 * ROUNDS; round++) {
    const program = load(CONCRETE, { term: `Guess(X) ; Guess(Y) ; (${concreteTerm(random)})` });
    const structure = smallStructure(random, 3);
    const show = pick(random, [['X'], ['Y', 'X'], ['X', 'X', 'Y']]);
    for (const choice of ['search', 'first', 'random']) {
      const result = run(program, structure, { choice, show, maxStates: 2000 });
      if (unknowns.skips(result) || !('run' in result)) continue;
      found += result.held.length;
      expect(result.held).toEqual(plainlyHeld(result, show));
      const again = replay(program, structure, certificateOf(result.run), { show, maxStates: 2000 });
      if (again.verdict === 'accept') expect(again.held).toEqual(result.held);
    }
  }
  expect(found).toBeGreaterThan(17 * ROUNDS);
  unknowns.expectFew();
});

test('plain names make plain CSV, and a first row that looks like a header gets one above it', async () => {
  expect(
    await heldCsv([
      ['a', 'b'],
      ['b', 'Ann, "A"'],
    ]),
  ).toBe('a,b\nb,"Ann, ""A"""\n');
  expect(
    await heldCsv([
      ['to', 'from'],
      ['1', '2'],
    ]),
  ).toBe('source,target\nto,from\n1,2\n');
  expect(await heldCsv([['node'], ['1']])).toBe(',0\n0,node\n1,1\n');
  expect(await heldCsv([])).toBe('');
  await expect(heldCsv([['']])).rejects.toThrow('cannot hold');
});

const NAMES = [
  ...'a b s t 0 1 2 007 -1 1.5 v1 v2 node id source target from to weight E NaN - Zürich sep=: #N/A'.split(
    ' ',
  ),
  ...[
    'Ann Lee',
    ' a',
    'a ',
    'a,b',
    'a;b',
    'a|b',
    'a\tb',
    '"',
    '"a"',
    'a\nb',
    'a\n# b',
    '\n',
    ' ',
    '# c',
    '%',
    '//',
    'b # c',
    '=1+1',
    'a\n\n"b;c;d',
  ],
];

test('CSV is read back as the same tuples, whatever the names', async () => {
  const random = seededRandom(5);
  for (let round = 0; round < 100 * ROUNDS; round++) {
    const width = pick(random, [1, 2, 2, 3]);
    const some = Array.from({ length: pick(random, [2, 4, 40]) }, () => pick(random, NAMES));
    const rows = Array.from({ length: pick(random, [1, 2, 3, 5, 70]) }, () =>
      Array.from({ length: width }, () => pick(random, some)),
    );
    const tuples = [...new Map(rows.map((row) => [row.join('>'), row])).values()];
    const text = await heldCsv(tuples, { show: ['E'] });
    const back = await read('folder', { 'E.csv': text }, { inputs: `E/${width}` }).then(
      ({ relations }) => relations.E,
      String,
    );
    expect([text, back]).toEqual([text, tuples.map((tuple) => tuple.join('>')).sort()]);
  }
});
