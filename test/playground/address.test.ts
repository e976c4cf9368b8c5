import { readFileSync } from 'node:fs';
import { deflateSync } from 'node:zlib';
import { expect, test } from '@jest/globals';
import { fragmentOf, stateOf } from '../../src/playground/address.js';
import { BLANK_STATE, type PageState } from '../../src/playground/state.js';

const STATE: PageState = {
  ...BLANK_STATE,
  program: '# ↷ "𝜀" \ud800 %20 #\r\n',
  step: 3,
  on: 'trees',
  subset: true,
};

const fragmentWith = (text: string) => `#1.${deflateSync(text).toString('base64url')}`;

test('an address holds the whole state, in characters that need no escaping', async () => {
  const fragment = (await fragmentOf(STATE))!;
  expect(fragment).toMatch(/^#1\.[\w-]+$/);
  expect(await stateOf(fragment)).toEqual(STATE);
});

test('an address of version 1 opens whole', async () => {
  const { fragment, state } = JSON.parse(readFileSync('test/fixtures/address-v1.json', 'utf8'));
  expect(await stateOf(fragment)).toMatchObject(state);
});

test('a field that is left out is blank, and an unknown one is passed over', async () => {
  expect(await stateOf(fragmentWith('{"program": "a", "later": 1}'))).toEqual({
    ...BLANK_STATE,
    program: 'a',
  });
});

test('an address that is cut short or altered is refused', async () => {
  const fragment = (await fragmentOf(STATE))!;
  for (let at = 0; at < fragment.length - 1; at += 5) {
    await expect(stateOf(fragment.slice(0, at))).rejects.toThrow('damaged');
    await expect(
      stateOf(`${fragment.slice(0, at)}${fragment[at] === 'x' ? 'A' : 'x'}${fragment.slice(at + 1)}`),
    ).rejects.toThrow('damaged');
  }
});

test.each(['null', '{"program": 1}', '{"stage": "nfa"}', '{"step": -1}', '{"seed": 0.5}'])(
  '%s is no state',
  async (text) => {
    await expect(stateOf(fragmentWith(text))).rejects.toThrow('damaged');
  },
);

test('a later version is told from damage', async () => {
  await expect(stateOf('#2.abc')).rejects.toThrow('newer version');
});

test('a very large state is neither written nor read', async () => {
  const program = ' '.repeat(1_000_000);
  expect(await fragmentOf({ ...STATE, program })).toBeUndefined();
  await expect(stateOf(fragmentWith(JSON.stringify({ program })))).rejects.toThrow('damaged');
});
