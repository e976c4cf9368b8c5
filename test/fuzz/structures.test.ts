import { gzipSync } from 'node:zlib';
import { expect, test } from '@jest/globals';
import { structureToJson } from '../../src/structures/json.js';
import { readStructure } from '../../src/structures/read.js';
import { inputsOf } from '../structures/readers/harness.js';
import { fuzz, FUZZ_TIMEOUT, type Trial } from './fuzz.js';
import { pick } from './mutate.js';

const SEEDS = {
  json: [
    '{"domain": ["a", "b", 7], "relations": {"E": [["a", "b"], ["b", 7]], "S": ["a"], "T": [["\\u0062"]]}}',
    '{"directed": true, "nodes": [{"id": "a"}, {"id": [1, 2]}], "links": [{"source": "a", "target": [1, 2]}]}',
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
  pl: [
    `:- op(700, xfx, to). :- dynamic s/1.\ne(1-2, [a, 'b\\x41\\'|c]). e(0'a, {x to -1.5e3}). /* c */ m:e("s", (a;b)).\np(X) :- X is 4 // 2.`,
  ],
  dl: ['.decl e(x: number, y: number)\ne(1, 7 % 4). // c\np(x) :- e(x, _).'],
  g6: ['>>graph6<<DQc\n', ':Fa@x^\n', '&DI?AO?\n'],
  mtx: [
    '%%MatrixMarket matrix coordinate real symmetric\n% c\n3 3 2\n2 1 0.5\n3 3 0\n',
    '%%MatrixMarket matrix array integer general\n2 2\n0\n1\n0\n3\n',
  ],
  txt: [
    ',a,b,c\na,0,1,0\nb,0,0,2.5\nc,1,0,0\n',
    'a: b, c\nb:\n',
    '"from" "to"\n"1" 5 6\n"2" 6 7\n',
    '% sym unweighted\n% 2 4 4\n1 2\n2 3 1 99\n',
    'Source,Target,Type\n#a,#b,Undirected\n(1, 2),Apt # B,Directed\n',
  ],
  adjlist: ['#x\n# GMT Mon Jan  5\n# \na b (1, 2)\nb\n(1, 2)\n', '1 2 3\n2\n'],
  graph: ['3 2 11\n5 2 7\n5 1 7 3 9\n5 2 9\n'],
  gml: [
    'graph [ directed 1 node [ id 0 label "&#97;" at [ x 1.5 ] ] node [ id 1 ] edge [ source 0 target 1 ] ]',
  ],
  net: [
    '*Network n\n*Vertices 3\n1 "a b" 0.1\n*Arcs :1\n1 2 5\n*Edgeslist\n2 1 3\n*Matrix\n0 1 0\n0 0 0\n1 0 0\n',
  ],
  gexf: [
    '<gexf><graph defaultedgetype="directed"><nodes><node id="a"/></nodes><edges><edge source="a" target="b" type="mutual"/></edges></graph></gexf>',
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
    comments: pick(random, [undefined, undefined, undefined, true, false]),
    columns: pick(random, [undefined, undefined, undefined, [2, 1], [2, 3]]),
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
  'a damaged gzip archive',
  async () => {
    const work = (trial: Trial) => {
      const content = gzipSync(trial.bytes);
      content[trial.random(content.length)] ^= trial.random(256);
      return readSoundly({ name: 'g.csv.gz', content }, trial);
    };
    expect(await fuzz(['a,b\nb,c\n'], work)).toEqual([]);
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
