import { describe, expect, test } from '@jest/globals';
import { MAX_DOMAIN_SIZE, MAX_STRUCTURE_NESTING } from '../../../src/support/size-limits.js';
import { read, refused } from './harness.js';

describe('DOT', () => {
  test.each([
    ['digraph { a -> b -> c; z }', 'a b c z', 'a>b b>c'],
    ['strict GRAPH "g" { a -- b; b -- a; c -- c }', 'a b c', 'a>b b>a c>c'],
    ['digraph { a:p:ne -> "b":q; "a:p" }', 'a b a:p', 'a>b'],
    ['digraph { {a b} -> {c; d} }', 'a b c d', 'a>c a>d b>c b>d'],
    ['digraph {\ngraph [rankdir=LR] a }', 'a', ''],
    ['digraph { a, b -> c }', 'a b c', 'a>c b>c'],
    ['digraph { a -> subgraph s { b -> c { d } } }', 'a b c d', 'a>b a>c a>d b>c'],
    ['digraph { subgraph s { a } b; c -> subgraph s { d } }', 'a b c d', 'c>a c>d'],
    ['digraph { subgraph s { a } subgraph t { b -> subgraph s {} } }', 'a b', ''],
    [
      'digraph { rankdir=LR; node [shape=box]; edge [w=1][x="]"]; graph []; a [label=<<b>x -- y</b>>, n=2] }',
      'a',
      '',
    ],
    ['# 1 "g"\n/* x -> y */ digraph { // x -> y\n nodes -> edge1 }', 'nodes edge1', 'nodes>edge1'],
    ['digraph { "a" + "b" -> "x\\"\\\ny" -> <h> -> "node" }', 'ab x"y h node', 'ab>x"y h>node x"y>h'],
    ['digraph { 007->7->-1.5->é }', '007 7 -1.5 é', '-1.5>é 007>7 7>-1.5'],
    ['digraph { "a\\\\" -> __proto__ }', 'a\\\\ __proto__', 'a\\\\>__proto__'],
  ])('%s', async (text, domain, edges) => {
    for (const name of ['g.dot', 'g']) {
      const found = await read(name, text);
      expect([found.domain.join(' '), found.edges.join(' ')]).toEqual([domain, edges]);
    }
  });

  test.each([
    ['graph {\na -> b }', /^2: the edges of a graph are written "--"/],
    ['digraph { a -> }', /expected a name, but found "}"/],
    ['digraph { a -> b\n', /^1: expected "}", but the file ends/],
    ['digraph { 2a -> b }', /starts with a digit/],
    ['digraph { 10.0.0.1 -> b }', /starts with a digit/],
    ['digraph { node -> b }', /keyword/],
    ['digraph { a }\ndigraph { b }', /^2: a second graph/],
    ['digraph { "a }', /never closed/],
  ])('refuses %j', async (text, message) => {
    expect(await refused('g.gv', text)).toMatch(message);
  });

  test('subgraphs nest up to the limit, and a chain may be long', async () => {
    const nested = (depth: number) => `digraph { a -> ${'{'.repeat(depth)} b ${'}'.repeat(depth)} }`;
    expect((await read('g.dot', nested(MAX_STRUCTURE_NESTING))).edges).toEqual(['a>b']);
    expect(await refused('g.dot', nested(100 * MAX_STRUCTURE_NESTING))).toMatch(
      /nested deeper than the limit/,
    );
    const chain = Array.from({ length: 100_001 }, (_, node) => node).join('->');
    expect((await read('g.dot', `digraph { ${chain} }`)).edges).toHaveLength(100_000);
  });

  test('refuses a product of subgraphs past the limit before it builds it', async () => {
    const nodes = Array.from({ length: 20_000 }, (_, node) => node).join(' ');
    expect(await refused('g.dot', `digraph { {${nodes}} -> {${nodes}} }`)).toMatch(/^g.dot: .*at most/);
  });

  test('gives only a binary relation', async () => {
    expect(await refused('g.dot', 'digraph { a -> b }', { inputs: 'R/3' })).toMatch(
      /the input R has arity 3/,
    );
  });
});

describe('GraphML', () => {
  const graphml = (attributes: string, body: string) =>
    `<?xml version="1.0"?>\n<graphml xmlns="http://graphml.graphdrawing.org/xmlns">\n<graph ${attributes}>\n${body}</graph></graphml>`;
  const nodes = '<node id="a"/><node id="b &amp; c"/><node id="z"/>';
  const edge = (attributes = '') => `<edge source="a" target="b &amp; c" ${attributes}/>`;
  const [forward, backward] = ['a>b & c', 'b & c>a'];

  test.each([
    ['edgedefault="directed"', edge(), [forward]],
    ['edgedefault="undirected"', edge(), [forward, backward]],
    ['edgedefault="undirected"', edge('directed="true"'), [forward]],
    ['edgedefault="directed"', edge('directed="false"'), [forward, backward]],
    [
      'edgedefault="directed"',
      `<node id="z"><graph edgedefault="undirected">${edge()}</graph></node>`,
      [forward, backward],
    ],
    ['edgedefault="directed"', `<data><node id="x"/>${edge()}</data><!-- ${edge()} -->`, []],
  ])('%s %s', async (attributes, body, edges) => {
    expect(await read('g', `\n${graphml(attributes, nodes + body)}`)).toMatchObject({
      domain: ['a', 'b & c', 'z'],
      edges,
      notes: '',
    });
  });

  test('says when an edge uses a node that is never declared', async () => {
    expect((await read('g.graphml', graphml('edgedefault="directed"', edge() + nodes))).notes).toBe('');
    expect((await read('g.graphml', graphml('edgedefault="directed"', edge()))).notes).toMatch(
      /no <node> declares/,
    );
  });

  test('needs no stated direction with --undirected', async () => {
    expect((await read('g.xml', graphml('', nodes + edge()), { undirected: true })).edges).toEqual([
      forward,
      backward,
    ]);
  });

  test.each([
    [graphml('', edge()), /^4: nothing says whether this edge is directed/],
    [graphml('edgedefault="both"', ''), /^3: edgedefault cannot be "both"/],
    [graphml('', '<node/>'), /^4: this <node> has no id/],
    [graphml('', '<hyperedge/>'), /hyperedge/],
    [graphml('', '</graph><graph>'), /second graph/],
    [graphml('', '<node id="a">'), /^4: not valid XML/],
    ['<!DOCTYPE g [<!ENTITY x "y">]><graphml><graph><node id="&x;"/></graph></graphml>', /undefined entity/],
    ['<svg/>', /no <graph>/],
  ])('refuses %j', async (text, message) => {
    expect(await refused('g.graphml', text)).toMatch(message);
  });
});

describe('DIMACS', () => {
  test.each([
    ['c a graph\nc\np edge 4 2\ne 1 2\n\ne 2 3\n', '1>2 2>1 2>3 3>2', /^$/],
    ['p sp 4 2\na 1 2 7\na 2 3 1\n', '1>2 2>3', /^left out the weights/],
    ['p max 4 1\nn 1 s\nn 2 t\na 1 2 7\n', '1>2', /^left out/],
    [`${'c a long comment\n'.repeat(500)}p edge 4 1\ne 1 2`, '1>2 2>1', /^$/],
    ['p tw 4 1\n1 2\n', '1>2 2>1', /^$/],
    ['p edge 4 5\ne 1 2\n', '1>2 2>1', /announces 5 edges, but the file has 1/],
  ])('%j', async (text, edges, notes) => {
    const found = await read('g.txt', text, { inputs: 'E/2 S/1', set: { S: '4' } });
    expect(found).toMatchObject({
      domain: ['1', '2', '3', '4'],
      relations: { E: edges.split(' '), S: ['4'] },
    });
    expect(found.notes).toMatch(notes);
  });

  test.each([
    ['p edge 2 1\ne 1 3\n', /^2: expected a vertex from 1 to 2, but found "3"/],
    ['p edge 2 1\ne 0 1\n', /^2: expected a vertex/],
    ['p edge 2 1\ne 1\n', /^2: .*found none/],
    ['e 1 2\n', /^1: expected the "p" line first/],
    ['p cnf 2 1\n1 2 0\n', /formula, not a graph/],
    ['p edge 2 1\nq 1 2\n', /^2: .*cannot start with "q"/],
    [`p edge ${MAX_DOMAIN_SIZE + 1} 0\n`, /at most 16,000,000 elements/],
  ])('refuses %j', async (text, message) => {
    expect(await refused('g.col', text)).toMatch(message);
  });

  test('has no vertex 0', async () => {
    expect(await refused('g.col', 'p edge 2 0', { inputs: 'S/1', set: { S: '0' } })).toMatch(
      /no element "0"/,
    );
  });
});
