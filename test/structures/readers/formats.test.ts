import { gzipSync } from 'node:zlib';
import { describe, expect, test } from '@jest/globals';
import { readStructure, structureEntries } from '../../../src/structures/read.js';
import { Budget } from '../../../src/support/budget.js';
import { LimitError } from '../../../src/support/errors.js';
import { outline, read, refused } from './harness.js';

const mtx = (kind: string, body: string) => `%%MatrixMarket matrix ${kind}\n% a comment\n${body}`;
const gexf = (attributes: string, edges: string) =>
  `<?xml version="1.0"?>\n<gexf xmlns="http://gexf.net/1.3"><graph ${attributes}><nodes><node id="a" label="A"/>` +
  `<node id="b"/><node id="z"/></nodes><edges>${edges}</edges></graph></gexf>`;
const NETWORKX = '#make.py\n# GMT Mon Jan  5 10:00:00 2026\n# \n';

describe('each format is read, by its extension and by its text alone', () => {
  test.each([
    // The three examples of McKay's description.
    ['g6', 'DQc\n', '0 1 2 3 4', '0>2 0>4 1>3 2>0 3>1 3>4 4>0 4>3'],
    ['s6', '>>sparse6<<:Fa@x^\n', '0 1 2 3 4 5 6', '0>1 0>2 1>0 1>2 2>0 2>1 5>6 6>5'],
    ['d6', '&DI?AO?', '0 1 2 3 4', '0>2 0>4 3>1 3>4'],
    ['s6', ':@^\n', '0', '0>0'],
    ['g6', '?\n', '', ''],
    ['mtx', mtx('coordinate real general', '3 3 2\n1 2 0.5\n2 2 -1D3\n'), '1 2 3', '1>2 2>2'],
    ['mtx', mtx('coordinate complex hermitian', '2 2 1\n2 1 0 1\n'), '1 2', '1>2 2>1'],
    ['mtx', mtx('array integer general', '2 2\n0\n1\n0\n0\n'), '1 2', '2>1'],
    ['mtx', mtx('array real symmetric', '3 3\n0\n0\n1\n0\n0\n2\n'), '1 2 3', '1>3 3>1 3>3'],
    ['mtx', mtx('array real skew-symmetric', '3 3\n0\n0\n4\n'), '1 2 3', '2>3 3>2'],
    [
      'gml',
      'graph [ edge [ source 7 target 0 ] node [ id 0 label "Ren&#233;e" ] node [ id 7 label "&auml;&amp;" graphics [ x 1 ] ] directed 1 ]',
      'Renée ä&',
      'ä&>Renée',
    ],
    [
      'gml',
      'Creator "igraph"\ngraph\n[\nnode [ id 0 name "a" label "x" ] node [ id 1 name "b" ] edge [ source 0 target 1 ] ]',
      'a b',
      'a>b b>a',
    ],
    [
      'gml',
      'graph [ node [ id 1 ] node [ id 2 ] node [ id 3 ] edge [ source 1 target 2 directed 1 ] edge [ source 2 target 3 ] ]',
      '1 2 3',
      '1>2 2>3 3>2',
    ],
    [
      'json',
      '{"directed": true, "nodes": [1, 2, 3], "links": [{"source": 1, "target": 2, "directed": false}, [2, 3]]}',
      '1 2 3',
      '1>2 2>1 2>3',
    ],
    ['json', '{"nodes": [1, 2], "adjacency": [[{"id": 2, "directed": 1}], []]}', '1 2', '1>2'],
    ['gml', 'graph [ node [ id 1 label "x" ] node [ id 2 label "x" ] ]', '1 2', ''],
    [
      'net',
      '% roads\n*Vertices 4\n1 "a_\\"" 0.1 0.2\n2 b\n*Arcs\n1 2 0.5\n*Edges\n2 3\n',
      'a_" b 3 4',
      '3>b a_">b b>3',
    ],
    ['net', '*vertices 3\n*arcslist\n1 2 3\n*Matrix\n0 0 0\n0 0 1\n0 0 0\n', '1 2 3', '1>2 1>3 2>3'],
    [
      'paj',
      '*Network n\n*Vertices 3 1\n*Matrix\n0 1\n*Partition p\n*Vertices 3\n1\n2\n2\n',
      '1 2 3',
      '1>3 3>1',
    ],
    ['gexf', gexf('', '<edge source="a" target="b"/>'), 'a b z', 'a>b b>a'],
    [
      'xml',
      gexf(
        'defaultedgetype="directed"',
        '<edge source="a" target="b"/><edge source="b" target="z" type="mutual"/>',
      ),
      'a b z',
      'a>b b>z z>b',
    ],
    [
      'json',
      '{"directed": true, "nodes": [{"id": "a"}, {"id": [0]}], "links": [{"source": [0], "target": "a"}]}',
      'a (0,)',
      '(0,)>a',
    ],
    [
      'json',
      '{"directed": true, "nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": 1, "target": 0}]}',
      'a b',
      'b>a',
    ],
    [
      'json',
      '{"directed": true, "nodes": [{"id": 1}, {"id": 0}], "adjacency": [[{"id": 0}], []]}',
      '1 0',
      '1>0',
    ],
    ['adjlist', `${NETWORKX}a b #c\nb\n#c\n`, 'a b #c', 'a>#c a>b'],
    ['adjlist', `${NETWORKX}0 1 2\n1 2\n2\n3\n`, '0 1 2 3', '0>1 0>2 1>2'],
    ['edges', '% asym positive\n% 1 3 3\n1 2 5 1000\n', '1 2 3', '1>2'],
    ['tsv', '% bip unweighted\n1\t3\n2\t3\n', '1 3 2', '1>3 2>3 3>1 3>2'],
    [
      'dot',
      '/* Created by igraph 0.10 */\ndigraph { 0 [ name=a ]; 1 [ name="b\\\\" ]; 0 -> 1 [ name=e ]; }',
      'a b\\',
      'a>b\\',
    ],
  ])('.%s %j', async (extension, text, domain, edges) => {
    const files = { [`g.${extension}`]: text, g: text, [`g.${extension}.gz`]: gzipSync(text) };
    for (const [name, content] of Object.entries(files)) {
      const found = await read(name, content);
      expect([found.domain.join(' '), found.edges.join(' ')]).toEqual([domain, edges]);
    }
  });
});

test('graph6 gives a large order in three characters', async () => {
  const { domain, edges } = await read('g', `~??~_${'?'.repeat(325)}`);
  expect([domain.length, edges]).toEqual([63, ['0>1', '1>0']]);
});

test("igraph's GraphML has its names in an attribute, and its ids still serve --set", async () => {
  const text =
    '<graphml><!-- Created by igraph --><graph edgedefault="directed"><node id="n0"><data key="v_name">a</data></node>' +
    '<node id="n1"><data key="v_name">b</data></node><edge source="n0" target="n1"/></graph></graphml>';
  const { relations } = await read('g.graphml', text, { inputs: 'E/2 S/1', set: { S: 'n1' } });
  expect(relations).toEqual({ E: ['a>b'], S: ['b'] });
});

test("Gephi's two tables are one graph, named by its ids", async () => {
  const files = {
    'edges.csv': 'Source,Target,Type,Id,Weight\n1,2,Undirected,0,1.0\n2,3,Directed,1,7\n',
    'nodes.csv': 'Id,Label,timeset\n1,Ann,\n2,Bob,\n3,Cy,\n4,Di,\n',
  };
  const found = await read('dir', files);
  expect(found).toMatchObject({ domain: ['1', '2', '3', '4'], edges: ['1>2', '2>1', '2>3'] });
  expect(await refused('nodes.csv', files['nodes.csv'])).toMatch(/Gephi's table of nodes/);
});

describe('the start of a file does not overrule its extension', () => {
  test.each([
    ['g.net', '{"towns"}\n*****\n*Vertices 2\n*Arcs\n1 2\n', ['1>2']],
    ['g.ncol', '[1] 2\n', ['[1]>2']],
    ['g.facts', '{"a"}\tb\n', ['{"a"}>b']],
    ['g.facts', ':-)\tHello.\n', [':-)>Hello.']],
    ['g.facts', '@prefix\tb\n', ['@prefix>b']],
  ])('%s %j', async (name, text, edges) => {
    expect((await read(name, text)).edges).toEqual(edges);
  });

  test.each(['[1, 2]', 'C~', '  '])('%j is a name in a .facts file of one column', async (name) => {
    expect((await read('S.facts', `${name}\n`, { inputs: 'S/1' })).domain).toEqual([name]);
  });

  test('a title above a Pajek network gets a note', async () => {
    expect((await read('g.net', 'Towns\n*Vertices 1\n')).notes).toMatch(/left out the text above/);
  });

  test('a .net file that cannot be Pajek is an edge list', async () => {
    expect((await read('g.net', '1 2\n2 3\n')).edges).toEqual(['1>2', '2>3']);
  });
});

test.each([
  ['% word\n', '*Vertices 2\n*Arcs\n1 2\n'],
  ['# word\n', 'graph [ directed 1 node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 ] ]'],
])('a long comment of %j does not hide the format', async (comment, text) => {
  expect((await read('g', comment.repeat(2000) + text)).edges).toEqual(['1>2']);
});

test('a signature outweighs --format edgelist', async () => {
  const text = mtx('coordinate pattern symmetric', '3 3 1\n2 1\n');
  expect(await read('g.mtx', text, { format: 'edgelist' })).toMatchObject({
    domain: ['1', '2', '3'],
    edges: ['1>2', '2>1'],
  });
});

test('the two sides of a bipartite network are never merged', async () => {
  const text = '% bip unweighted\n% 2 2 2\n1 1\n1 2\n';
  expect(await refused('out.g', text)).toMatch(/^3: .*bipartite.*--format konect/);
  const { domain, edges } = await read('out.g', text, { format: 'konect' });
  expect(domain).toEqual(['left1', 'right1', 'right2', 'left2']);
  expect(edges).toEqual(['left1>right1', 'left1>right2', 'right1>left1', 'right2>left1']);
});

test('words that are graphs too are not guessed at, for a term that reads no edges', async () => {
  expect(await refused('g', 'Co\nDag\n', { inputs: '' })).toMatch(/--format csv or --format graph6/);
  expect((await read('g', 'Co\nAnn\n', { inputs: '' })).domain).toEqual(['Co', 'Ann']);
  expect((await read('g', 'C~\n', { inputs: '' })).domain).toHaveLength(4);
});

test.each([
  ['g.g6', 'Chh\n', /order 4 has 1 character of edges, but this has 2/],
  ['g.g6', 'Bx\n', /bits after the last edge/],
  ['g.g6', 'C 1\n', /cannot have " "/],
  ['g.g6', '~~~~~~~~\n', /at most 16,000,000 elements/],
  ['g.s6', ';Fa\n', /incremental/],
  ['g.g6', 'Ch\nC~\n', /^2: a second graph/],
  ['g.g6', '\n', /no graph/],
  ['g.mtx', '3 3 1\n1 2\n', /not a Matrix Market matrix/],
  ['g.mtx', mtx('coordinate pattern general', '2 3 1\n1 3\n'), /^3: .*not square/],
  ['g.mtx', mtx('coordinate pattern general', '2 2 2\n1 2\n'), /ends after 1 of the 2 entries/],
  ['g.mtx', mtx('coordinate pattern general', '2 2 1\n0 1\n'), /^4: expected a vertex from 1 to 2/],
  ['g.gml', 'graph [ node [ id 0 ]\nedge [ source 0 target 1 ] ]', /^2: no node has the id "1"/],
  ['g.gml', 'graph [ node [ id 0 ] node [ id 0 ] ]', /two nodes have the id/],
  [
    'g.gml',
    'graph [ node [ id 0 ]\nedge [ source 0 target 0 directed 2 ] ]',
    /^2: "directed" must be 0 or 1/,
  ],
  [
    'g.json',
    '{"nodes": [1], "links": [{"source": 1, "target": 1, "directed": "up"}]}',
    /^links\[0\]: "directed"/,
  ],
  ['g.gml', `graph [ ${'a [ '.repeat(100_000)}`, /nested deeper/],
  ['g.net', '*Vertices 2\n*Arcs :1 "likes"\n1 2\n*Arcs :2 "hates"\n2 1\n', /^4: .*several relations/],
  ['g.net', '*Vertices 2\n*Matrix\n0 1 1\n', /needs 4 numbers, but has 3/],
  ['g.json', '{"nodes": [{"id": 1}], "links": [{"source": 1, "target": 1}]}', /directed.*--undirected/],
  ['g.json', '{"directed": true, "nodes": [{"id": 1}, {"id": "1"}], "links": []}', /^nodes\[1\]: two nodes/],
  [
    'g.json',
    '{"directed": true, "nodes": [{"id": "a"}], "links": [{"source": 0, "target": 0}]}',
    /no node is named "0"/,
  ],
  ['g.json', '{"data": [], "elements": {"nodes": []}}', /Cytoscape/],
  ['g.adjlist', `${NETWORKX}Ann Lee Bob\nBob\n`, /^4: .*space/],
  ['g.adjlist', `${NETWORKX}a 1\nb {}\nb 0\n`, /multiline adjacency list/],
  ['g.metis', '3 2\n2\n1 3\n1\n', /^4: vertex 3 lists 1/],
  ['g.txt', 'des (0, 1, 2)\n(0, "a", 1)\n', /Aldebaran/],
  ['g.txt', '1 Ann\n2 Bob\n#\n1 2\n', /Trivial Graph Format/],
  ['g.txt', '# a\nb 1.5\n# b\nc 2\n', /Large Graph Layout/],
  ['g.txt', 'e(a,b)\nSATISFIABLE\n', /clingo.*full stop/],
  ['g.txt', `${'e(a,b) '.repeat(1000)}e(b,c)\nOptimization: 2\nOPTIMUM FOUND\n`, /clingo/],
  ['g.txt', 'clingo version 5.7.1\nReading from g.lp\nSolving...\nUNSATISFIABLE\n', /clingo/],
  ['g.facts', 'e(a,b)\ne(b,c)\n', /full stop|"\."/],
  ['g.csv', 'nodedef>name\na\n', /GDF/],
  ['g.txt', 'LEDA.GRAPH\nstring\n', /LEDA/],
])('%s %#: a refusal names its cause', async (name, text, message) => {
  expect(await refused(name, text)).toMatch(message);
});

test.each([
  ['g.dot', 'digraph { a -> b }\n\ngraph { c }', [1, 3], ['a b', 'c']],
  ['g.col', 'p edge 1 0\np edge 2 1\ne 1 2\n', [1, 2], ['1', '1 2']],
  ['g.gml', 'graph [ node [ id 5 ] ]\ngraph [ ]', [1, 2], ['5', '']],
  [
    'g.graphml',
    '<graphml><graph><node id="a"/></graph>\n<graph><node id="b"/></graph></graphml>',
    [1, 2],
    ['a', 'b'],
  ],
  ['g.paj', '*Vertices 1\n*Network two\n*Vertices 2\n', [1, 3], ['1', '1 2']],
])('%s may hold several graphs', async (name, content, lines, domains) => {
  const found = [];
  for await (const { line, read: structure } of structureEntries({ name, content }, {}, []))
    found.push([line, outline(structure(new Budget(), [])).domain.join(' ')]);
  expect(found).toEqual(lines.map((line, at) => [line, domains[at]]));
});

describe('gzip', () => {
  test('may hold the tables of a folder, and have several members', async () => {
    const content = Buffer.concat([gzipSync('a,b\n'), gzipSync('b,c\n')]);
    const { structure } = await readStructure({ name: 'dir', files: [{ name: 'dir/E.csv.gz', content }] });
    expect(outline(structure).relations).toEqual({ E: ['a>b', 'b>c'] });
  });

  test('is refused if it is cut short', async () => {
    expect(await refused('g.csv.gz', gzipSync('a,b\n').subarray(0, -4))).toMatch(/damaged or cut short/);
  });

  test('is held to the limits while it unpacks', async () => {
    // 10 GB, which would not fit in memory.
    const content = Buffer.concat(Array(1000).fill(gzipSync(Buffer.alloc(10_000_000, 'a'))));
    expect(await refused('g.gz', content)).toMatch(/unpacks to more than the limit of 500 MB/);
    const budget = new Budget({ timeoutSeconds: 1, startedAt: 0 });
    await expect(read('g.gz', content, { budget })).rejects.toThrow(LimitError);
  }, 120_000);
});
