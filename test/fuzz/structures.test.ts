import { expect, test } from '@jest/globals';
import { structureToJson } from '../../src/structures/json.js';
import { readStructure } from '../../src/structures/read.js';
import { inputsOf } from '../structures/readers/harness.js';
import { fuzz, FUZZ_TIMEOUT, type Trial } from './fuzz.js';
import { pick } from './mutate.js';

const SEEDS = {
  json: [
    '{"domain": ["a", "b", 7], "relations": {"E": [["a", "b"], ["b", 7]], "S": ["a"], "T": [["\\u0062"]]}}',
    '{"relations": {"E": [[0, 1], [1, 2]]}, "domain": 3}',
  ],
  csv: ['Roads,,\nfrom,to,km\na,b,1.5\n"b","c ""x""\ny",2 # far\n\n# end\n', 'sep=;\n;0;1\n0;a;b\n1;b;c\n'],
  edgelist: ["% graph\n3\n1 2 {'weight': 1}\n2\t3 {}\n", '"a b" c 1,5\nc d 2,5\n'],
  facts: ['a\tb\nb\t"c\n'],
  lp: [
    `#const n = 3. % c\ne(1..n-1, (a; 'b''s')). /* c */ e(f(a), "x\\"").\ne(a,b).\np(X) :- e(X,_). :- dynamic s/1.`,
    '.decl E(x: symbol, y: symbol) btree\nE("a", "b"). { p(1) : q(1) }. :~ p(1). [1]',
  ],
  dot: [
    'strict digraph g { node [a=<<b>>]; a:p:n -> {b, c} -> subgraph s { "d" + "e" -> 1.5 } /* c */ x=y }',
  ],
  graphml: [
    '<?xml version="1.0"?><graphml><graph edgedefault="directed"><node id="a"><data>&amp;</data></node>' +
      '<edge source="a" target="b" directed="false"/></graph></graphml>',
  ],
  col: ['c graph\np edge 3 2\nn 1 5\ne 1 2\na 2 3 7\n', 'p tw 2 1\n1 2\n'],
};

const BINDINGS = [
  { inputs: inputsOf('E/2') },
  { inputs: inputsOf('E/2 S/1'), set: new Map([['S', 'a']]) },
  { inputs: inputsOf('E/3') },
  { inputs: [] },
  undefined,
];

/** What is read must also be a sound structure. */
async function readSoundly(source: Parameters<typeof readStructure>[0], { random, budget }: Trial) {
  const options = {
    binding: pick(random, BINDINGS),
    header: pick(random, [undefined, undefined, true, false]),
  };
  const { structure } = await readStructure(source, { ...options, undirected: random(4) === 1, budget });
  const { domain, relations } = structure;
  for (const { arity, tuples } of relations.values()) {
    expect(tuples.length % (arity || Infinity)).toBe(0);
    expect(tuples.every((element) => domain.elementOf(domain.nameOf(element)) === element)).toBe(true);
  }
  if (domain.size < 1000) structureToJson(structure);
}

test.each(Object.entries(SEEDS))(
  'a damaged .%s file',
  async (extension, seeds) => {
    const work = (trial: Trial) =>
      readSoundly({ name: trial.random(3) === 1 ? 'g' : `g.${extension}`, content: trial.bytes }, trial);
    expect(await fuzz(seeds, work)).toEqual([]);
  },
  FUZZ_TIMEOUT,
);

test(
  'a folder with a damaged table',
  async () => {
    const work = (trial: Trial) => {
      const damaged = { name: pick(trial.random, ['U.csv', 'e.tsv', 'U.facts']), content: trial.bytes };
      const other = { name: damaged.name === 'e.tsv' ? 'U.csv' : 'E.csv', content: 'from,to\na,b\n' };
      return readSoundly({ name: 'folder', files: [damaged, other] }, trial);
    };
    expect(await fuzz([...SEEDS.csv, 'node\na\nb\n'], work)).toEqual([]);
  },
  FUZZ_TIMEOUT,
);
