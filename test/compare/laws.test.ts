import { readFileSync } from 'node:fs';
import { expect, test } from '@jest/globals';
import { compare } from '../../src/compare/compare.js';
import { loadInPlace, loadPrograms } from '../../src/core/load.js';

const text = readFileSync(new URL('../../samples/laws.dldl', import.meta.url), 'utf8');
const LAW =
  /^# (.+)\n# {3}detldl equiv '(.+)' '(.+)'( -f samples\/laws\.dldl)?(?: --on (\w+))?( --subset)? {2}# (\w+)$/gm;
const laws = [...text.matchAll(LAW)].map((match) => match.slice(1));

test('every command in the file is read', () => {
  expect(laws).toHaveLength(text.split('detldl equiv').length - 1);
});

test.each(laws)('%s', (_, left, right, file, on, subset, verdict) => {
  const terms = [left, right];
  const { programs } = file ? loadPrograms(text, { terms }) : loadInPlace(terms);
  expect(compare(programs[0], programs[1], { on, subset: Boolean(subset) }).verdict).toBe(verdict);
});
