import { describe, expect, test } from '@jest/globals';
import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { Rows } from '../../../src/structures/readers/parsers/table/rows.js';
import { Budget } from '../../../src/support/budget.js';
import { read, refused } from './harness.js';
import { rounds } from '../../support/rounds.js';

describe('the path a, b, c as people save it', () => {
  test.each([
    ['g.csv', 'a,b\nb,c\n', /^$/],
    ['g.csv', 'a;b\r\nb;c', /^$/],
    ['g.csv', 'a\tb\rb\tc\r', /^$/],
    ['g.csv', 'a b\nb c\n', /^$/],
    ['g.csv', 'sep=:\na:b\nb:c\n', /^$/],
    ['g.txt', 'a|b\nb|c\n', /^$/],
    ['g.txt', '  a \t b\nb\xa0c  \n', /^$/],
    ['g.txt', 'a\t\tb\nb\t\tc\n', /^$/],
    ['g.tsv', 'a\tb\t\t\nb\tc\n\t\n', /^$/],
    ['g.csv', '\ufeff"a", "b"\n\n,,\n b ,c,\n', /^$/],
    [
      'g.csv',
      '# a, comment\na,b # first, of two\n% more\n// and more\n"b","c" # last\n',
      /^left out 5 comments$/,
    ],
    ['g.edgelist', '# source target\na b #first\nb c\n', /^left out 2 comments$/],
    ['g.csv', 'source,target\na,b\nb,c\n', /^took "source,target" as a header$/],
    ['g.csv', 'Target,Source\nb,a\nc,b\n', /header/],
    ['g.csv', 'id,FromNodeId,ToNodeId\n1,a,b\n2,b,c\n', /header\nleft out column 1 \("id"\)/],
    ['g.csv', ',0,1\n0,a,b\n1,b,c\n', /header\nleft out column 1/],
    ['g.csv', 'node1,node2\na,b\nb,c\n', /header/],
    ['g.csv', 'von;nach;Länge\na;b;1,5\nb;c;2\n', /header\nleft out column 3 \("Länge"\)/],
    ['g.csv', 'a,b,w\na,b,1\nb,c,NA\n', /header/],
    ['g.csv', 'from,to,via\na,b,c\nb,c,a\n', /left out column 3/],
    ['g.csv', 'from,to\na,b\nfrom,to\nb,c\n', /repeats the header/],
    ['g.csv', 'Roads\nsource,target\na,b\nb,c\n', /"Roads" as a title\n.*header/],
    ['g.csv', 'Roads;;\n;;\nfrom;to;km\na;b;1\nb;c;2\n', /title\n.*header/],
    ['g.csv', 'Roads, 2020\nExported today\n\nfrom,to\na,b\nb,c\n', /title\n.*title\n.*header/],
    ['g.tsv', 'Roads, as of 2020\na\tb\nb\tc\n', /title/],
    ['g.txt', 'Some roads\nfrom to\na b\nb c\n', /title\n.*header/],
    ['g.txt', 'The roads of the north\na b\nb c\n', /title/],
    ['g.txt', '3\na b\nb c\n', /"3" as a title/],
    ['g.txt', 'a b 1,5\nb c 2,5\n', /^left out column 3$/],
    ['g.txt', 'a b\nb c 0.5\n', /^left out column 3$/],
    ['g.csv', 'a,b,red\nb,c,blue\n', /^left out column 3$/],
    ['g.edgelist', "a b {}\nb c {'weight': 1, 'kind': 'a'}\n", /^left out column 3$/],
    ['g.csv', ',,from,to\n,,a,b\n,,b,c\n', /^left out 2 empty columns on the left\ntook .* as a header$/],
    ['g.csv', 'a,b,#DIV/0!\nb,c,2\n', /^left out column 3$/],
    ['g.facts', 'a\tb\nb\tc\n', /^$/],
  ])('%s %j', async (name, text, notes) => {
    const found = await read(name, text);
    expect(found).toMatchObject({ domain: ['a', 'b', 'c'], edges: ['a>b', 'b>c'] });
    expect(found.notes).toMatch(notes);
  });
});

describe('names', () => {
  test.each([
    ['007,7\n7,7.0\n', ['007', '7', '7.0']],
    ['16777215,16777216\n-1,16777216\n', ['16777215', '16777216', '-1']],
    ['"a,b","say ""hi"""\n"two\nlines","a,b"\n', ['a,b', 'say "hi"', 'two\nlines']],
    ['5" disk,b\nb," c "\n', ['5" disk', 'b', ' c ']],
    ['caf\u00e9,x\nx,cafe\u0301\n', ['caf\u00e9', 'x']],
    ['New York,Room # 5\nRoom # 5,New\xa0York\n', ['New York', 'Room # 5']],
    ['__proto__,constructor\nconstructor,<b>\n', ['__proto__', 'constructor', '<b>']],
    ['"#a",b\nb,#a\n', ['#a', 'b']],
    ['Doe, J;Roe, K\nRoe, K;Poe, E\n', ['Doe, J', 'Roe, K', 'Poe, E']],
  ])('%j', async (text, domain) => {
    expect((await read('g.csv', text)).domain).toEqual(domain);
  });

  test.each(['7,007', '1000,1000.0', 'Bern,BERN'])('that look alike get a note: %s', async (row) => {
    expect((await read('g.csv', `x,y\ny,x\n${row}\n`)).notes).toMatch(/are different elements/);
  });

  test('between spaces, quotes hold a name together', async () => {
    expect((await read('g.txt', '"New York" b\nb "x ""y"""\n')).edges).toEqual(['New York>b', 'b>x "y"']);
  });

  test('between tabs, spaces belong to a name', async () => {
    expect((await read('g.txt', 'New York\tb\nb\tc\n')).edges).toEqual(['New York>b', 'b>c']);
  });

  test("Soufflé's files have no header, comments or escapes", async () => {
    const { edges } = await read('g.facts', 'from\tto\n#a\t"b\n');
    expect(edges).toEqual(['#a>"b', 'from>to']);
  });
});

describe('a first row that could be a header', () => {
  test.each([
    ['a,b\n', /^$/],
    ['1,2\n3,4\n', /^$/],
    ['s,1\n1,2\n', /^$/],
    ['a,b\nc,d\n', /as data, though it could be a header/],
    ['Person,Friend\nAnn,Bob\n', /as data, though it could be a header/],
    ['node1,node2\nnode3,node4\n', /as data/],
    ['u,v\nx,y\n', /as data/],
    ['start,end\nend,x\n', /as data, though it looks like a header/],
    ['source,a\na,target\n', /^$/],
    ['source,target,5\nsource,a,1\na,target,2\n', /^left out column 3$/],
    ['4,2\n1,2\n2,3\n', /may count the vertices and edges/],
  ])('is data in %j', async (text, notes) => {
    const found = await read('g.csv', text);
    expect(found.edges).toHaveLength(text.split('\n').length - 1);
    expect(found.notes).toMatch(notes);
  });

  test.each([
    's,t\n1,2\n',
    'Von,Nach\nv1,v2\n',
    'u,v\nann,bob\n',
    'source,target\na,target\n',
    'parent,child\nann,bob\n',
  ])('is a header in %j', async (text) => {
    const found = await read('g.csv', text);
    expect(found.edges).toHaveLength(1);
    expect(found.notes).toMatch(/as a header/);
  });

  test('is data if --set names an element of it, unless it clearly is a header', async () => {
    const options = { inputs: 'E/2 S/1', set: { S: 'from' } };
    expect((await read('g.csv', 'from,t\n1,2\n', options)).edges).toEqual(['1>2', 'from>t']);
    expect(await refused('g.csv', 'from,to\n1,2\n', options)).toMatch(
      /^1: --set.*taken as a header.*--no-header/,
    );
  });

  test('is what --header and --no-header say', async () => {
    expect((await read('g.csv', 'a,b\nb,c\n', { header: true })).edges).toEqual(['b>c']);
    expect((await read('g.csv', 'Title\n1,2\n2,3\n1,2\n', { header: true })).edges).toEqual(['1>2', '2>3']);
    expect((await read('g.txt', 'who knows whom\na b\n', { header: true })).edges).toEqual(['a>b']);
    expect((await read('g.csv', 'to,from\nb,c\n', { header: false })).edges).toEqual(['b>c', 'to>from']);
  });

  test('is a header when it stands alone and names the columns', async () => {
    expect(await read('g.csv', 'source,target\n')).toMatchObject({ domain: [], edges: [] });
  });
});

describe('refusals', () => {
  test.each([
    ['g.csv', 'source,target\nsource,a\na,target\n', /^1: .*header, but it has elements in it.*--no-header/],
    ['g.csv', 'a,b,about 5\nb,c,2\n', /^1: .*reads like a header/],
    ['g.csv', 'a,b\n#REF!,c\n', /^2: #REF! is not an element/],
    ['g.csv', 'a,b\nc\nd,e\n', /^2: this row has 1 cell, but 2 are needed/],
    ['g.csv', 'a\na,b\n', /^1: this row has 1 cell/],
    ['g.csv', 'a\nb\n', /^2: this row has 1 cell/],
    ['g.csv', '"x\ny",b\nb,\n', /^3: cell 2 of this row is empty/],
    ['g.csv', 'a,b\n"b,c\nc,d\n', /^2: a quote in this row is never closed/],
    ['g.csv', 'a,b\n"b"c,d\n', /^2: a quote in this row is out of place/],
    ['g.csv', 'from,to\na,b\nDoe, J,a\n', /^3: this row has 3 cells/],
    ['g.csv', 'a,knows,b\nb,knows,c\n', /^1: this row has 3 cells where 2 are read/],
    ['g.txt', 'a b\nNew York b\nb c\n', /^2: this row has 3 cells/],
    ['g.txt', '1 2\n2 3 4\n4 1\n', /^2: .*"4" may be an element/],
    ['g.csv', '0,1,0\n0,0,1\n1,0,0\n', /adjacency matrix/],
    ['g.txt', 'b #a\n#a c\n', /^2: this line reads like a comment, but "#a" is an element too/],
    ['g.csv', 'a,b #first\nb,c\n', /^1: the "#" after "b" may start a comment/],
    ['g', '\n', /empty/],
    ['g.txt', 'edge(a,b)\nedge(b,c)\n', /full stop/],
  ])('%s %j', async (name, text, message) => {
    expect(await refused(name, text)).toMatch(message);
  });

  test('a long row far below the sampled ones', async () => {
    const rows = Array.from({ length: 500 }, (_, at) => `v${at},v${at + 1},${at / 2}\n`).join('');
    expect(await refused('g.csv', `${rows}Doe, J,v1,1\n`)).toMatch(/^501: this row has 4 cells/);
  });

  test('a row of more cells than the limit', async () => {
    expect(await refused('g.csv', 'a,'.repeat(1_000_000))).toMatch(/^1: a row may have at most/);
  });

  test('one table for two wide inputs', async () => {
    expect(await refused('g.csv', 'a,b\n', { inputs: 'E/2 F/2' })).toMatch(
      /one relation, but the term reads E\/2 and F\/2/,
    );
  });
});

describe('the input that a table is for', () => {
  test('may have any name and arity', async () => {
    expect((await read('g.csv', '1,2,3,0.5\n', { inputs: 'Eq/3' })).relations).toEqual({ Eq: ['1>2>3'] });
  });

  test('may be the only input, if that is unary', async () => {
    expect((await read('g.csv', 'name\nAnn Lee\nBob Ray\n', { inputs: 'P/1' })).relations).toEqual({
      P: ['Ann Lee', 'Bob Ray'],
    });
  });

  test.each([
    ['g.txt', '1 2 0.5\n2 3 9\n', ['1', '2', '3']],
    ['g.csv', 'a b\nb c\n', ['a', 'b', 'c']],
    ['g.csv', 'Ann Lee\nBob Ray\n', ['Ann Lee', 'Bob Ray']],
    ['g.csv', 'Our staff\nname\nann\nbob\n', ['ann', 'bob']],
    ['g.csv', 'a\n\nb\nname\n', ['a', 'b', 'name']],
  ])('may be none, and then %s %j gives the domain', async (name, text, domain) => {
    expect((await read(name, text, { inputs: '' })).domain).toEqual(domain);
  });

  test('is E when there is no term', async () => {
    expect((await read('g.csv', 'a,b\n', { inputs: null })).relations).toEqual({ E: ['a>b'] });
  });

  test('gets both directions with --undirected', async () => {
    expect((await read('g.csv', 'a,b\n', { undirected: true })).edges).toEqual(['a>b', 'b>a']);
  });

  test('is split as --format says', async () => {
    expect((await read('g.json', 'a,x\tb,y\n', { format: 'tsv' })).edges).toEqual(['a,x>b,y']);
    expect((await read('g.csv', 'a,x b\n', { format: 'edgelist' })).edges).toEqual(['a,x>b']);
    expect((await read('g.txt', 'a,b;c\n', { format: 'csv' })).edges).toEqual(['a,b>c']);
  });
});

describe('a folder', () => {
  const inputs = 'E/2 S/1';

  test('has a relation per table, and the elements of all', async () => {
    const files = {
      'e.tsv': 'a\tb\t1.5\n',
      'S.facts': 'a\n',
      'Other.csv': 'b\nc,d\n',
      'notes.txt': 'x y',
      '.S.csv': 'z',
    };
    expect(await read('dir', files, { inputs })).toMatchObject({
      domain: ['a', 'b', 'c', 'd'],
      relations: { E: ['a>b'], S: ['a'] },
    });
  });

  test.each(['from,to,kind\na,b,x\n', 'who,whom,age\na,b,7\nb,a,7\n'])(
    'takes no elements from the header of %j',
    async (other) => {
      const { domain } = await read('dir', { 'E.csv': 'a,b\n', 'Other.csv': other });
      expect(domain).toHaveLength(3);
    },
  );

  test.each([
    ['from,to\nstart,b\n', 'start\n', ['start']],
    ['a,b\n', 'node\na\n', ['a']],
    ['a,b\n', 'S\na\n', ['a']],
    ['a,b\n', 'z\n', ['z']],
    ['from,to\nann,bob\n', 'Wer\nann\n', ['ann']],
    ['from,to\nann,bob\n', 'bob\nann\n', ['ann', 'bob']],
    ['a,b\n', '', []],
    ['start,mid\nmid,b\n', 'start\n', ['start']],
    ['start,mid\nmid,b\n', 'start\nb\n', ['b', 'start']],
    ['a,b\n', 'start\n', ['start']],
    ['from,to\na,b\n', 'node\n', []],
  ])('tells headers by all its tables: %j and %j', async (edges, set, expected) => {
    expect((await read('dir', { 'E.csv': edges, 'S.csv': set }, { inputs })).relations.S).toEqual(expected);
  });

  test.each([
    [{ 'E.csv': 'a,b\n' }, /S\/1 is missing/],
    [{ 'E.csv': 'a,b\n', 'S.csv': 'a\n', 'S.tsv': 'b\n' }, /another file/],
    [{ 'E.csv': 'a,b\n', 'S.csv': 'a,b\n' }, /"b" may be an element/],
    [{ 'E.csv': '1,2\n', 'S.csv': '1,2\n' }, /"2" may be an element/],
    [{ 'notes.txt': '' }, /no \.csv/],
  ])('refuses %j', async (files, message) => {
    expect(await refused('dir', files, { inputs })).toMatch(message);
  });
});

test('plain lines are split as the CSV library splits them', async () => {
  const cell = fc.tuple(
    fc.string({ unit: fc.constantFrom(...'ab1é ,;\t"\n'), maxLength: 4 }),
    fc.boolean(),
    fc.boolean(),
  );
  const table = fc.array(fc.array(cell, { minLength: 1, maxLength: 4 }), { maxLength: 5 });
  const property = fc.asyncProperty(table, fc.constantFrom(',', ';', '\t'), async (written, delimiter) => {
    const spell = ([content, quote, pad]) => {
      const spelt = quote || /[,;\t"\n]/.test(content) ? `"${content.replaceAll('"', '""')}"` : content;
      return pad ? ` ${spelt} ` : spelt;
    };
    const text = written.map((row) => row.map(spell).join(delimiter)).join('\n');
    const rows = await Rows.of(
      { text, file: 't', notes: [], budget: new Budget() },
      { delimiter, literal: false },
    );
    const split = [];
    while (rows.next()) split.push(rows.row().cells);
    const expected = parse(text, { delimiter, trim: true, relax_column_count: true, record_delimiter: '\n' });
    expect(split).toEqual(expected.filter((row) => row.some((content) => content !== '')));
  });
  await fc.assert(property, { seed: 1, numRuns: rounds(1000) });
});
