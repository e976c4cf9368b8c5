import { describe, expect, test } from '@jest/globals';
import { bindInputs } from '../../src/structures/bind.js';
import { structureFromJson } from '../../src/structures/json.js';
import { inputsOf, outline, read, refused } from './readers/harness.js';

const json = (relations: object, domain?: unknown[]) => JSON.stringify({ domain, relations });

describe('finding the inputs', () => {
  test.each([
    [{ s: ['a'] }, 'S/1', {}, { S: ['a'] }],
    [{ s: ['a'], S: ['b'] }, 'S/1', {}, { S: ['b'] }],
    [{ 'S′': ['a'] }, "S'/1", {}, { "S'": ['a'] }],
    [{ Start: ['a'], S: ['b'] }, 'S/1', { S: 'start' }, { S: ['a'] }],
    [{ S: ['a'], T: ['b'] }, 'S/1 T/1', { S: 'T', T: 'S' }, { S: ['b'], T: ['a'] }],
    [{ S: ['a'] }, 'S/1 T/1', { t: 'S' }, { S: ['a'], T: ['a'] }],
  ])('in %j for %s, bound by %j', async (relations, inputs, bind, expected) => {
    expect((await read('s.json', json(relations), { inputs, bind })).relations).toEqual(expected);
  });

  test.each([
    [{ start: ['a'] }, 'S/1', {}, /S\/1 is missing.*--set S=a,b, or read it with --bind S=start/],
    [{ edge: ['a'], EDGE: ['a'] }, 'Edge/1', {}, /could be any of the relations "edge", "EDGE"/],
    [{ s: ['a'] }, 'S/1 s/1', {}, /S\/1 is missing/],
    [{ S: ['a'] }, 'S/1', { S: 'start' }, /no relation "start"/],
    [{ S: ['a'] }, 'S/1', { X: 'S' }, /the term has no input "X"/],
  ])('fails in %j for %s, bound by %j', async (relations, inputs, bind, message) => {
    expect(await refused('s.json', json(relations), { inputs, bind })).toMatch(message);
  });

  test('an empty relation takes the arity of its input', () => {
    const { relations } = bindInputs(structureFromJson({ relations: { E: [] } }), {
      inputs: inputsOf('E/3'),
    });
    expect(relations.get('E')!.arity).toBe(3);
  });

  test('an input that is declared but not read may be missing, wrong or set', () => {
    const binding = { inputs: [], declared: inputsOf('E/2 S/1 T/1'), set: new Map([['S', 'a']]) };
    const bound = bindInputs(structureFromJson({ relations: { E: ['a'] } }), binding);
    expect(outline(bound)).toEqual({ domain: ['a'], relations: {} });
  });
});

describe('--set', () => {
  const text = json({ S: [['a', 'b']] }, ['a', 'b', 'Doe, J', 'café', '007', 'a,b', ' x', '"\\', '"q"']);

  test.each([
    ['', []],
    ['a, b,a', ['a', 'b']],
    ['cafe\u0301', ['café']],
    ['Doe, J', ['Doe, J']],
    ['"Doe, J",b', ['Doe, J', 'b']],
    ['"a,b"', ['a,b']],
    [' x', [' x']],
    ['"\\', ['"\\']],
    ['"q"', ['"q"']],
    [
      ['a,b', 'a'],
      ['a', 'a,b'],
    ],
  ])('S=%j', async (given, expected) => {
    expect((await read('s.json', text, { inputs: 'S/1', set: { S: given } })).relations.S).toEqual(expected);
  });

  test('says how it read a text that is both a name and a list', async () => {
    const found = await read('s.json', text, { inputs: 'S/1', set: { S: 'a,b' } });
    expect(found).toMatchObject({
      relations: { S: ['a', 'b'] },
      notes: expect.stringMatching(/as 2 elements/),
    });
  });

  test.each([
    [{ set: { S: '7' } }, /no element "7" \(did you mean "007"\?\)/],
    [{ set: { S: 'z' } }, /no element "z" \(its elements are "a", "b"/],
    [{ set: { E: 'a' } }, /only unary inputs/],
    [{ set: { S: 'a' }, bind: { s: 'T' } }, /given twice/],
  ])('refuses %j', async (options, message) => {
    expect(await refused('s.json', text, { inputs: 'S/1 E/2', ...options })).toMatch(message);
  });
});
