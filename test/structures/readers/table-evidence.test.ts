import { describe, expect, test } from '@jest/globals';
import { read, refused } from './harness.js';

const graphOf = async (...parameters: Parameters<typeof read>) => {
  const { domain, edges } = await read(...parameters);
  return `${domain.join(' ')}: ${edges.join(' ')}`;
};

test.each([
  // Matrices.
  ['g.csv', ',a,b,c\na,0,1,0\nb,0,0,1\nc,1,0,0\n', 'a b c: a>b b>c c>a'],
  ['g.csv', 'node;b;a\na;1,5;0\nb;0;0\n', 'a b: a>b'],
  ['g.csv', 'a,b,c\n0,1,0\n0,0,0\n0,0,1\n', 'a b c: a>b c>c'],
  ['g.csv', ',a,b\na,,True\nb,,\n', 'a b: a>b'],
  ['g.txt', '"V1" "V2" "V3"\n"1" 0 1 0\n"2" 0 0 0\n"3" 0 0 0\n', '1 2 3: 1>2'],
  ['g.txt', '4\n0 1 0 0\n0 0 0 0\n0 0 0 0\n7 0 0 0\n', '0 1 2 3: 0>1 3>0'],
  ['g.txt', '0.0e+00 1.0e+00 0.0e+00\n0.0e+00 0.0e+00 0.0e+00\n0.0e+00 0.0e+00 0.0e+00\n', '0 1 2: 0>1'],
  // Lists.
  ['g.txt', 'Ann Lee: Bob, Cy\nBob:\n', 'Ann Lee Bob Cy: Ann Lee>Bob Ann Lee>Cy'],
  ['g.txt', 'a b c\nb c\nc\nz\n', 'a b c z: a>b a>c b>c'],
  ['g.graph', '% a path\n4 2 1\n2 7\n1 7 3 9\n2 9\n\n', '1 2 3 4: 1>2 2>1 2>3 3>2'],
  // Tables that only look like those.
  ['g.graph', '1 2\n2 3\n', '1 2 3: 1>2 2>3'],
  ['g.txt', '0 1 5\n1 2 3\n2 0 7\n', '0 1 2: 0>1 1>2 2>0'],
  ['g.txt', '0 1\n1 0\n', '0 1: 0>1 1>0'],
  ['g.csv', ',0,1\n0,1,2\n1,2,3\n', '1 2 3: 1>2 2>3'],
  ['g.csv', 'source,target,weight\n0,1,0\n1,0,0\n1,1,1\n', '0 1: 0>1 1>0 1>1'],
  ['g.edgelist', '0 1 2\n1 0 2\n2 0 1\n', '0 1 2: 0>1 1>0 2>0'],
  // Names, columns and directions.
  ['g.txt', "(0, 0) (0, 1) {'at': (1, 2)}\n(0, 1) [1] {}\n", '(0, 0) (0, 1) [1]: (0, 0)>(0, 1) (0, 1)>[1]'],
  ['g.txt', 'a,b c {}\nc d,e {}\n', 'a,b c d,e: a,b>c c>d,e'],
  ['g.csv', '"V1","V2"\n"1","a","b"\n"2","b","c"\n', 'a b c: a>b b>c'],
  ['g.csv', 'from,to,directed\na,b,false\nb,c,true\n', 'a b c: a>b b>a b>c'],
  [
    'g.csv',
    'von,nach,note\nOslo,Lund,by the ferry\nKiel,Bonn\nBonn,Metz\n',
    'Oslo Lund Kiel Bonn Metz: Bonn>Metz Kiel>Bonn Oslo>Lund',
  ],
  ['g.txt', '5\n3\n0 1\n1 2\n0 2\n', '0 1 2 3 4: 0>1 0>2 1>2'],
  // Marks of comments.
  ['g.csv', 'b,#a\n#a,c\n', 'b #a c: #a>c b>#a'],
  ['g.csv', '#x,#y\n', '#x #y: #x>#y'],
  ['g.csv', '//host/a,b\nb,c\n', '//host/a b c: //host/a>b b>c'],
  ['g.csv', 'from,to\nApt # Four,b\n', 'Apt # Four b: Apt # Four>b'],
  ['g.tsv', '#source\ttarget\na\tb\n', 'a b: a>b'],
  ['g.txt', '1 2\n#2 3\n3 1 # back again\n', '1 2 3: 1>2 3>1'],
  ['E.facts', '"a"\t\n\t \n', '"a"   : "a"> > '],
])('%s %j', async (name, text, graph) => {
  expect(await graphOf(name, text)).toBe(graph);
});

test('a matrix may be larger than the rows that are sampled', async () => {
  const row = (from: number) => Array.from({ length: 80 }, (_, to) => Number(from === 79 && to === 3)).join();
  const { domain, edges } = await read(
    'g.csv',
    Array.from({ length: 80 }, (_, from) => row(from)).join('\n'),
  );
  expect([domain.length, edges]).toEqual([80, ['79>3']]);
});

test('a matrix gives its vertices to a term that reads no edges', async () => {
  expect((await read('g.csv', ',a,b\na,0,0\nb,0,0\n', { inputs: '' })).domain).toEqual(['a', 'b']);
});

describe('where two readings are ordinary, the refusal names the option for each', () => {
  const OPTIONS = {
    '--format matrix': { format: 'matrix' },
    '--format adjlist': { format: 'adjlist' },
    '--format metis': { format: 'metis' },
    '--format csv': { format: 'csv' },
    '--format edgelist': { format: 'edgelist' },
    '--columns 1,2': { columns: [1, 2] },
    '--columns 1,3': { columns: [1, 3] },
    '--columns 2,3': { columns: [2, 3] },
    '--header': { header: true },
    '--no-header': { header: false },
    '--comments': { comments: true },
    '--no-comments': { comments: false },
  };

  test.each([
    [
      'g.csv',
      '0,1,0\n0,0,3\n1,0,0\n',
      { '--format matrix': '0 1 2: 0>1 1>2 2>0', '--columns 1,2': '0 1: 0>0 0>1 1>0' },
    ],
    [
      'g.txt',
      '1 2 3\n2 4 5\n',
      { '--format adjlist': '1 2 3 4 5: 1>2 1>3 2>4 2>5', '--columns 1,2': '1 2 4: 1>2 2>4' },
    ],
    ['g.txt', '3 3\n2 3\n1 3\n1 2\n', { '--format metis': '1 2 3: 1>2 1>3 2>1 2>3 3>1 3>2' }],
    ['g.txt', '4 2\n1 2\n2 3\n', { '--header': '1 2 3 4: 1>2 2>3', '--no-header': '4 2 1 3: 1>2 2>3 4>2' }],
    ['g.txt', 'from to\n1 5 6\n2 6 7\n', { '--columns 2,3': '5 6 7: 5>6 6>7' }],
    ['g.csv', '0,5,6\n1,6,9\n', { '--columns 2,3': '5 6 9: 5>6 6>9', '--columns 1,2': '0 5 1 6: 0>5 1>6' }],
    ['g.csv', 'id,u,v\n1,5,6\n2,6,7\n', { '--columns 2,3': '5 6 7: 5>6 6>7' }],
    ['g.txt', 'a -> b\nc -> d\n', { '--columns 1,3': 'a b c d: a>b c>d' }],
    ['g.csv', '1,knows,2\n3,knows,4\n', { '--columns 1,3': '1 2 3 4: 1>2 3>4' }],
    ['g.csv', '0,1\na,b\n', { '--header': 'a b: a>b', '--no-header': '0 1 a b: 0>1 a>b' }],
    ['g.csv', 'z\na,b\n', { '--no-header': 'a b: a>b', '--format adjlist': 'z a b: a>b' }],
    ['g.csv', 'a,b\n#b,c\n', { '--comments': 'a b: a>b', '--no-comments': 'a b #b c: #b>c a>b' }],
    ['g.csv', 'a,C # sharp\n', { '--comments': 'a C: a>C', '--no-comments': 'a C # sharp: a>C # sharp' }],
    ['g.txt', 'a b {}\n#x a {}\n', { '--comments': 'a b: a>b', '--no-comments': 'a b #x: #x>a a>b' }],
    ['g.txt', 'a,b c\n', { '--format csv': 'a b c: a>b c', '--format edgelist': 'a,b c: a,b>c' }],
  ])('%s %j', async (name, text, readings) => {
    const refusal = await refused(name, text);
    for (const [option, graph] of Object.entries(readings)) {
      expect(refusal).toContain(option);
      expect(await graphOf(name, text, OPTIONS[option])).toBe(graph);
    }
  });
});

test.each([
  ['g.txt', 'Ann Lee Bob\nCy Doe Di\n', /a name with a space/],
  ['g.txt', 'New York Boston\na b\nb c\n', /^1: .*a name with a space/],
  ['g.edgelist', 'Room 1 5 {}\n', /^1: .*a name has a space in it/],
  ['g.csv', 'b,a,\n1,0,a\n0,2,b\n', /adjacency matrix/],
  ['g.csv', ',a,b\nx,0,1\ny,1,0\n', /do not name the same vertices/],
  ['g.csv', ',a,b,c\n,0,1,0\n,0,0,2\n,1,0,0\n', /adjacency matrix/],
  ['g.csv', '0,1,0,1\n1,0,0,1\n', /adjacency matrix/],
  ['g.csv', ',a,b,c\na,0,,1\nb,0,0,1\nc,1,1,0\n', /both zeros and missing entries/],
  ['g.csv', '1,a;b\na;b,c\n', /separated by ";", or by ","/],
  ['g.txt', '2020\n1 2\n2 3\n', /^1: 2020 may be a title, or the count of the vertices/],
])('%s %j is refused', async (name, text, message) => {
  expect(await refused(name, text)).toMatch(message);
});

test('a matrix in a folder is not taken for a table', async () => {
  expect(await refused('dir', { 'E.csv': ',a,b\na,0,1\nb,0,0\n' })).toMatch(/adjacency matrix/);
});

test('--columns must fit the input', async () => {
  expect(await refused('g.csv', 'a,b,c\n', { columns: [1] })).toMatch(/1 column, but the input has arity 2/);
});
