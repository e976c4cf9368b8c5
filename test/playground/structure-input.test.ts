import { expect, test } from '@jest/globals';
import { load } from '../../src/index.js';
import { readPageStructure } from '../../src/playground/structure-input.js';
import { structureToJson } from '../../src/structures/json.js';

const source = load('input E/2, S/1  module M { X(y) <- S(x), E(x, y) }  def main := M');

async function relationsOf(structure: string, options: string) {
  return structureToJson((await readPageStructure({ structure, options }, { source })).structure).relations;
}

test('a value runs up to the next option, unless that is in quotes', async () => {
  const structure = JSON.stringify({ relations: { road: [['New York', 'a --b']], rail: [] } });
  expect(await relationsOf(structure, ' --set S=New York, "a --b"   --bind=E=road ')).toEqual({
    E: [['New York', 'a --b']],
    S: ['New York', 'a --b'],
  });
});

test('the options of tables apply', async () => {
  expect((await relationsOf('x,y\na,b\n', '--set S= --header --undirected --format csv')).E).toEqual([
    ['a', 'b'],
    ['b', 'a'],
  ]);
  expect((await relationsOf('from,to\n', '--set S= --no-header')).E).toEqual([['from', 'to']]);
});

test.each([
  ['S=a', 'cannot read the option "S=a"'],
  ['--set', 'cannot read the option "--set"'],
  ['--undirected no', 'cannot read the option'],
  ['--format xls', '--format takes one of json'],
  ['--set S=a --set S=b', '--set is given twice for S'],
])('%s is refused', async (options, message) => {
  await expect(relationsOf('a b', options)).rejects.toThrow(message);
});
