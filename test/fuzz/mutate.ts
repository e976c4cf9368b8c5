import type { Random } from '../../src/support/random.js';

const SIGNS = [
  ...'"\'\\()[]{}<>,;:.|#%/*^~=?-+& \t\n\r\0\xa0\ufeffé′𝔸',
  '..',
  '/*',
  '%*',
  '""',
  ':-',
  '->',
  '\u0301',
];
const WORDS = [
  '__proto__',
  'constructor',
  'null',
  'true',
  '0',
  '-1',
  '007',
  '1.5',
  '1e400',
  '65536',
  '4294967296',
];
const VALUES = [null, true, 0, 1, 2, 3, -1, 0.5, 2 ** 31, 2 ** 53, '', 'X', '__proto__', [], [[]], [0], {}];

export const pick = <T>(random: Random, items: readonly T[]): T => items[random(items.length)];

function mutateText(text: string, random: Random): string {
  const tokens = text.match(/[\p{L}\d_]+|[^]/gu) ?? [''];
  const at = random(tokens.length);
  const stretch = tokens.slice(at, at + 1 + random(8)).join('');
  const edits = [
    () => tokens.splice(at, 1 + random(3)),
    () => tokens.splice(at),
    () => tokens.splice(at, random(2), pick(random, SIGNS)),
    () => tokens.splice(at, 1, pick(random, WORDS)),
    () => tokens.splice(at, 1, pick(random, tokens)),
    () => tokens.splice(random(tokens.length), 0, stretch),
    () => tokens.splice(at, 0, stretch.repeat(random(8) === 0 ? 300 : 2)),
  ];
  pick(random, edits)();
  return tokens.join('');
}

/** Keeps the text valid JSON, so that the damage reaches what lies behind the JSON parser. */
function mutateJson(text: string, random: Random): string {
  const root = [JSON.parse(text)];
  const slots: [holder: object, key: string][] = [[root, '0']];
  for (const [holder, key] of slots) {
    const value = holder[key];
    if (typeof value === 'object' && value !== null)
      for (const inner of Object.keys(value)) slots.push([value, inner]);
  }
  const [holder, key] = pick(random, slots);
  const alike = slots
    .map(([other, name]) => other[name])
    .filter((value) => typeof value === typeof holder[key]);
  const copy = JSON.parse(JSON.stringify(pick(random, alike)));
  const edits = [
    () => (holder[key] = copy),
    () => (holder[key] = typeof holder[key] === 'number' ? holder[key] + pick(random, [-1, 1]) : copy),
    () => (holder[key] = pick(random, VALUES)),
    () => (Array.isArray(holder) ? holder.splice(Number(key), 1) : delete holder[key]),
    () => (Array.isArray(holder) ? holder.push(holder[key]) : (holder[pick(random, slots)[1]] ??= copy)),
  ];
  pick(random, edits)();
  return JSON.stringify(root[0] ?? null);
}

/** The seed with one to three faults: in its JSON values, in its text, or in the bytes of one of its encodings. */
export function mutate(seed: string, random: Random): Uint8Array {
  const edit = /^\s*\{\s*"/.test(seed) && random(4) > 0 ? mutateJson : mutateText;
  let text = seed;
  for (let edits = pick(random, [1, 1, 2, 3]); edits > 0; edits--) text = edit(text, random);
  if (random(10) > 0) return Buffer.from(text);
  const bytes = Buffer.from(text, pick(random, ['utf8', 'utf16le', 'latin1'] as const));
  bytes[random(bytes.length)] = random(256);
  return bytes;
}
