import { describe, expect, test } from '@jest/globals';
import * as z from 'zod/mini';
import { InputError } from '../../src/support/errors.js';
import { checkFormat, checkShape } from '../../src/support/json-shape.js';
import { parseJson } from '../../src/support/json.js';
import { seededRandom } from '../../src/support/random.js';
import { pick } from './generators.js';
import { refusal } from './refusal.js';

describe('parseJson', () => {
  test.each([
    ['', 1, 1, 'expected a value, but the text ends'],
    ['{"a": [1,\n 2,]}', 2, 4, 'expected a value, but found "]"'],
    ['{a: 1}', 1, 2, 'expected a key in double quotes, but found "a"'],
    ['{"a": True}', 1, 7, 'found "True"'],
    ['{"a": {"a": "a"},\n "\\u0061": 2}', 2, 2, 'is given twice'],
    ['[1 2]', 1, 4, 'expected "," or "]"'],
    ['["a\n"]', 1, 4, 'a closing quote'],
    ['["C:\\data"]', 1, 5, 'unknown escape'],
    ['{}\r\n{}', 2, 1, 'the end of the text'],
  ])('places the fault in %j', (text, line, column, message) => {
    const error = refusal(() => parseJson(text, 'f.json'));
    expect(error.place).toMatchObject({ file: 'f.json', line, column });
    expect(error.message).toContain(message);
  });

  test('takes pasted spaces as spaces, outside strings', () => {
    expect(parseJson('{"a":\u00a0["b\u00a0c",\u20091]}')).toEqual({ a: ['b\u00a0c', 1] });
    expect(refusal(() => parseJson('{“a”: 1}')).hint).toContain('straight');
  });

  test('takes any depth', () => {
    expect(refusal(() => parseJson('['.repeat(200_000))).place.column).toBe(200_001);
  });

  test('finds a place wherever JSON.parse fails', () => {
    const random = seededRandom(1);
    const text = '{"a": [1, -2.5e3, {}, [], "x\\n\\u00e9"], "b": {"c": null, "d": true}}';
    for (let round = 0; round < 1000; round++) {
      const at = random(text.length);
      const damaged =
        text.slice(0, at) + pick(random, [...'{}[]",:\\0e.\n', '']) + text.slice(at + random(3));
      try {
        parseJson(damaged);
      } catch (error) {
        expect([damaged, error instanceof InputError && error.place.line > 0]).toEqual([damaged, true]);
      }
    }
  });
});

describe('checkShape', () => {
  const item = z.discriminatedUnion('kind', [
    z.strictObject({ kind: z.literal('a'), next: z.int().check(z.gte(0)) }),
    z.strictObject({ kind: z.literal('b'), name: z.union([z.string(), z.int()]) }),
  ]);

  test.each([
    [{ kind: 'a', next: -1 }, 'items[0].next', 'expected at least 0, but found -1'],
    [{ kind: 'a', next: 0.5 }, 'items[0].next', 'expected a whole number, but found 0.5'],
    [{ kind: 'a' }, 'items[0].next', 'this is missing: expected a number'],
    [{ kind: 'a', nxt: 1 }, 'items[0]', 'unknown key "nxt"'],
    [{ kind: 'c' }, 'items[0].kind', 'unknown kind "c"'],
    [{ kind: 'b', name: [] }, 'items[0].name', 'expected a string or a number, but found an empty list'],
    [null, 'items[0]', 'expected an object, but found null'],
  ])('points at the fault in %j', (value, pointer, message) => {
    const error = refusal(() => checkShape(z.array(item), [value], 'f.json', ['items']));
    expect([error.place.pointer, error.message]).toEqual([pointer, message]);
  });
});

describe('checkFormat', () => {
  test.each([
    [null, 'this is not a thing: it has no "format"'],
    [{ format: 'other', version: 1 }, 'it has the format "other"'],
    [{ format: 'thing', version: '1' }, 'expected a whole number'],
    [{ format: 'thing', version: 2 }, 'version 2, newer than'],
  ])('refuses %j', (value, message) => {
    const format = { name: 'thing', version: 1, description: 'a thing' };
    expect(refusal(() => checkFormat(value, format)).message).toContain(message);
  });
});
