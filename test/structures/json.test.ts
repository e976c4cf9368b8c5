import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { structureFromJson, structureToJson } from '../../src/structures/json.js';
import { readStructure } from '../../src/structures/read.js';
import { scanPlainJson } from '../../src/structures/readers/parsers/json.js';
import { Budget } from '../../src/support/budget.js';
import { MAX_DOMAIN_SIZE } from '../../src/support/size-limits.js';
import { outline, read, refused } from './readers/harness.js';
import { rounds } from '../support/rounds.js';

describe('a structure in JSON', () => {
  test.each([
    ['{"domain": ["c", "a", "b", "a"], "relations": {"E": [["a", "b"], ["a", "b"]]}}', 'c a b', 'a>b'],
    ['{"relations": {"E": [[1, "2"], ["1", 0]]}, "domain": 3}', '0 1 2', '1>0 1>2'],
    ['{"relations": {"U": ["z", ["y"]], "E": [["007", 7], [-1, 7.0]]}}', 'z y 007 7 -1', '-1>7 007>7'],
    ['{"title": "none", "domain": [], "relations": {"E": []}}', '', ''],
    ['{"relations": {"E": [["caf\\u00e9", "cafe\\u0301"]]}}', 'café', 'café>café'],
    ['{"relations": {"__proto__": ["constructor"], "E": []}}', 'constructor', ''],
    ['{"relations": {"E": [], "Odd": [1, [2, 3], null], "Worse": 4}}', '1 2 3', ''],
    ['{"domain": 1, "relations": {"E": [], "Outside": [5]}}', '0', ''],
  ])('%s', async (text, domain, edges) => {
    const found = await read('s.json', text);
    expect([found.domain.join(' '), found.edges.join(' ')]).toEqual([domain, edges]);
  });

  test.each([
    ['[]', /must be a JSON object/],
    ['{"domian": 3}', /no field "domian"/],
    ['{"domain": "abc"}', /^domain: .*list of elements, or their number/],
    ['{"domain": -1}', /^domain: /],
    ['{"domain": [true]}', /^domain\[0\]: an element must be a string or an integer, not true/],
    ['{"relations": []}', /^relations: /],
    ['{"relations": {"E": 3}}', /^relations.E: "E" must be a list/],
    ['{"relations": {"E": [[1, 2], [3]]}}', /^relations.E\[1\]: this tuple has 1 element/],
    ['{"relations": {"E": [[]]}}', /^relations.E\[0\]: .*at least one/],
    [
      '{"relations": {"E": [1, 2]}}',
      /^relations.E: the input E has arity 2, but the relation "E" has arity 1/,
    ],
    ['{"relations": {"E": [[1, 2.5]]}}', /not 2.5/],
    ['{"relations": {"E": [[1, 9007199254740993]]}}', /too large to be read exactly/],
    [
      '{"domain": 2, "relations": {"E": [[0, 1], [1, 2]]}}',
      /^relations.E\[1\]: the element "2" is not in the domain/,
    ],
    ['{"domain": 8, "relations": {"E": [[0, "007"]]}}', /"007" is not in the domain/],
    ['{"relations": {"E": [],\n"E": []}}', /^2: .*twice/],
    ['{"relations": {"E": [[1, 2],\n]}}', /^2: not valid JSON/],
    [`{"domain": ${MAX_DOMAIN_SIZE + 1}}`, /^s.json: a domain may have at most/],
    ['{"domain": 1e300}', /at most/],
  ])('refuses %s', async (text, message) => {
    expect(await refused('s.json', text)).toMatch(message);
  });

  test('may have as many elements as the limit says', async () => {
    const { structure } = await readStructure({ name: '-', content: `{"domain": ${MAX_DOMAIN_SIZE}}` });
    expect(structure.domain.elementOf(String(MAX_DOMAIN_SIZE - 1))).toBe(MAX_DOMAIN_SIZE - 1);
  });
});

const element = fc.oneof(
  fc.nat(5),
  fc.constantFrom(2 ** 24, 10 ** 14, '1', '01', '', 'a', 'é', 'e\u0301', '"\\\n'),
);
const relation = fc.oneof(
  fc.array(element),
  fc.array(fc.tuple(element)),
  fc.array(fc.tuple(element, element)),
);
const structures = fc.record(
  {
    domain: fc.oneof(fc.nat(7), fc.array(element, { maxLength: 40, size: 'max' })),
    relations: fc.dictionary(fc.constantFrom('E', 'S', '__proto__', 'a"b'), relation),
  },
  { requiredKeys: [] },
);

test('the scanner reads what the general reader reads', () => {
  const withFaults = (found) => [
    outline(found),
    [...found.relations.values()].map(({ fault }) => fault?.place),
  ];
  const property = fc.property(structures, fc.constantFrom('', ' ', '\t'), (value, indent) => {
    const text = JSON.stringify(value, undefined, indent);
    const scanned = scanPlainJson({ text, file: 's', notes: [], budget: new Budget() });
    expect(withFaults(scanned)).toEqual(withFaults(structureFromJson(JSON.parse(text), { file: 's' })));
  });
  fc.assert(property, { seed: 1, numRuns: rounds(300) });
});

test('the scanner accepts nothing but JSON', () => {
  const text = '{"domain": [10, "a\\n"], "relations": {"E": [[10, "a\\n"], [10, 10]], "S": [10]}}';
  for (let at = 0; at <= text.length; at++) {
    for (const [removed, inserted] of [[1, ''], ...[...',0.e"]}[\\\n'].map((sign) => [0, sign])] as [
      number,
      string,
    ][]) {
      const damaged = text.slice(0, at) + inserted + text.slice(at + removed);
      const scanned = scanPlainJson({ text: damaged, file: 's', notes: [], budget: new Budget() });
      if (scanned) expect(outline(scanned)).toEqual(outline(structureFromJson(JSON.parse(damaged))));
    }
  }
});

test('writing a structure and reading it gives it back', () => {
  const property = fc.property(structures, (value) => {
    const structure = structureFromJson(value);
    const text = JSON.stringify(structureToJson(structure));
    expect(outline(structureFromJson(JSON.parse(text)))).toEqual(outline(structure));
  });
  fc.assert(property, { seed: 1 });
});

test('a structure is written with each tuple once, in domain order', () => {
  const structure = structureFromJson({ domain: 3, relations: { S: [[2], 0, 2] } });
  expect(structureToJson(structure)).toEqual({ domain: 3, relations: { S: [0, 2] } });
});

test('many names stay apart, and each is found again', () => {
  const names = Array.from({ length: 200_000 }, (_, at) => `n${at.toString(36)}`).concat('x'.repeat(70_000));
  const { domain } = structureFromJson({ domain: [...names, ...names] });
  expect(domain.size).toBe(names.length);
  expect(names.every((name, element) => domain.elementOf(name) === element)).toBe(true);
  expect(domain.elementOf('x')).toBeUndefined();
});
