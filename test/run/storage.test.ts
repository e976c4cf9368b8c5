import { expect, test } from '@jest/globals';
import { OrderedSet, PAST_END } from '../../src/run/query/ordered-set.js';
import { RoundQueue } from '../../src/run/query/round-queue.js';
import { Fingerprint } from '../../src/run/storage/fingerprint.js';
import { Table } from '../../src/run/storage/table.js';
import { ROOT } from '../../src/run/storage/trie.js';
import { Budget } from '../../src/support/budget.js';
import { seededRandom } from '../../src/support/random.js';

test('an ordered set gives the next member', () => {
  const random = seededRandom(91);
  const set = new OrderedSet(3000);
  const members = new Uint8Array(3000);
  for (let round = 0; round < 20_000; round++) {
    const [element, isAdded, from] = [random(3000), random(round < 3000 ? 2 : 200) === 0, random(3001)];
    members[element] = Number(isAdded);
    if (isAdded) set.add(element);
    else set.delete(element);
    const next = members.indexOf(1, from);
    if (round % 10 === 0) expect(set.next(from)).toBe(next < 0 ? PAST_END : next);
  }
});

test('a ranked queue gives the least picks first', () => {
  const random = seededRandom(93);
  const queue = new RoundQueue(3, (element) => -element, new Budget());
  const rows = [];
  for (let round = 0; round < 2000; round++) {
    if (rows.length > 0 && random(5) < 2) {
      expect([...queue.rows.items.subarray(1, 3)]).toEqual(
        rows.sort((a, b) => a[0] - b[0] || a[1] - b[1]).pop(),
      );
      queue.dropFirst();
    } else {
      rows.push([random(20), random(20)]);
      queue.push(1, Int32Array.from(rows.at(-1)), [0, 1]);
    }
  }
});

test.each([
  [5, 3],
  [400, 40],
  [400, 1 << 20],
])(
  'on %i elements with a cache of %i, a table, its index, its log and its fingerprint agree',
  (universe, cacheSize) => {
    const random = seededRandom(universe + cacheSize);
    const table = new Table(2, { universe, cacheSize, budget: new Budget() });
    const textOf = (trie, tuple) => {
      const row = new Int32Array(2);
      trie.read(tuple, row, [0, 1]);
      return row.join();
    };
    const contents = (trie) => {
      const rows = [];
      trie.forEach(ROOT, 2, (tuple) => rows.push(textOf(trie, tuple)));
      return rows.sort();
    };
    const toggle = (set, row) => set.delete(row) || set.add(row);
    const plain = new Set();
    let followed = new Set();
    const read = table.changes((tuple) => toggle(followed, textOf(table.tuples, tuple)));
    const inverse = table.index([1, 0]);
    let overflows = 0;
    for (let round = 0; round < 60; round++) {
      const before = new Fingerprint().add(table.fingerprint());
      const tuples = Array.from({ length: 1 + random(100) }, () =>
        table.tuples.intern(Int32Array.of(random(4) - 1, random(universe + 1) - 1), [0, 1]),
      );
      const isUndone = random(3) === 0;
      const old = [...plain].sort().join(' ');
      for (const tuple of isUndone ? [...tuples, ...tuples] : tuples) {
        table.flip(tuple);
        toggle(plain, textOf(table.tuples, tuple));
      }
      if (!read()) [followed, overflows] = [new Set(plain), overflows + 1];
      const expected = [...plain].sort();
      expect([contents(table.tuples), [...followed].sort()]).toEqual([expected, expected]);
      expect(contents(inverse())).toEqual(expected.map((row) => row.split(',').reverse().join()).sort());
      expect(table.fingerprint().equals(before)).toBe(old === expected.join(' '));
    }
    expect(overflows > 0).toBe(cacheSize < 100);
  },
);
