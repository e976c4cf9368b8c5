import { expect, test } from '@jest/globals';
import { automatonText, compile, heldCsv, load, readAutomaton, run } from '../../src/index.js';
import { framesAround, heldSets } from '../../src/library/run-frames.js';
import { structureFromJson } from '../../src/structures/json.js';
import { seededRandom } from '../../src/support/random.js';
import { pick } from '../support/generators.js';
import { rounds } from '../support/rounds.js';

const HEAD = 'import std input A/1, B/1 relation R/2\n';
const SET_UP = 'Pick(A; X) ; Pick(B; Y)';
const TWO = { relations: { A: ['a'], B: ['b'] } };

const held = (main: string, ...show: string[]) =>
  run(load(`${HEAD} def main := ${SET_UP} ; ${main}`), TWO, { show }).held;

test('a relation is shown as a plain set would stand, at the end and after each step', () => {
  const random = seededRandom(5);
  const structure = structureFromJson(TWO);
  for (let round = 0; round < rounds(40); round++) {
    const model = new Set<string>();
    const models: string[][] = [];
    const changes = Array.from({ length: 8 }, () => {
      const change = pick(random, ['add', 'add', 'add', 'remove', 'remove', 'clear']);
      const registers = [pick(random, ['X', 'Y']), pick(random, ['X', 'Y'])].join(', ');
      const tuple = `(${registers.replaceAll('X', 'a').replaceAll('Y', 'b')})`;
      if (change === 'clear') model.clear();
      else model[change === 'add' ? 'add' : 'delete'](tuple);
      models.push([...model]);
      return change === 'clear' ? 'clear(R)' : `${change}(R, ${registers})`;
    });
    const automaton = compile(load(`${HEAD} def main := ${SET_UP} ; ${changes.join(' ; ')}`));
    const result = run(readAutomaton(automatonText(automaton)), TWO, { show: ['R'] });
    expect([changes, result.held.map((tuple) => `(${tuple.join(', ')})`)]).toEqual([changes, [...model]]);

    const execution = { automaton, structure, run: result.run };
    const { frames, sets } = framesAround(0, execution, heldSets([], execution, {}), {});
    const steps = frames.filter(({ move }) => /^(add|remove|clear) /.test(move)).map(({ step }) => step);
    const [{ tuples, sizes }] = sets;
    const at = (step: number) => tuples.filter(({ from, until }) => from <= step && step < until);
    expect(steps.map((step) => at(step).map(({ text }) => text))).toEqual(models);
    expect(steps.map((step) => sizes[step])).toEqual(models.map(({ length }) => length));
  }
});

test('a move back undoes a change', () => {
  expect(held('add(R, X, Y) ; add(R, Y, X) ; add(R, Y, X)^-', 'R')).toEqual([['a', 'b']]);
  expect(held('add(R, X, Y) ; clear(R) ; clear(R)^-', 'R')).toEqual([['a', 'b']]);
  expect(held('add(R, X, Y) ; clear(R) ; clear(R)^- ; clear(R)', 'R')).toEqual([]);
});

test('a local name needs its number only if there are several', () => {
  const use = (register: string) => `local S/1 in add(S, ${register}) end`;
  expect(held(use('X'), 'S')).toEqual([['a']]);
  expect(held(`${use('X')} ; ${use('Y')}`, 'S@2')).toEqual([['b']]);
  expect(() => held(`${use('X')} ; ${use('Y')}`, 'S')).toThrow('local to several places');
});

test('a relation of no columns holds or does not', async () => {
  const shown = (body: string) =>
    run(load(`${HEAD} rules Find { Both() <- ${body} } def main := Find`), TWO, { show: ['Both'] }).held;
  expect(await heldCsv(shown('A(x), B(y)'))).toBe('()\n');
  expect(await heldCsv(shown('A(x), B(x)'))).toBe('');
});

test('a wrong name is answered with the names of the program', () => {
  expect(() => held('add(R, X, Y)', 'R', 'X')).toThrow('is shown by itself');
  expect(() => held('add(R, X, Y)', 'Nothing')).toThrow(expect.objectContaining({ hint: 'it has R, X, Y' }));
});
