import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { MAX_DOMAIN_SIZE, MAX_STRUCTURE_NESTING } from '../../../src/support/size-limits.js';
import { read, refused } from './harness.js';
import { rounds } from '../../support/rounds.js';

describe('facts', () => {
  test.each([
    ['e(a,b). e(b,c).', ['a>b', 'b>c']],
    ['E( a ,\n b ) .', ['a>b']],
    ['e(a,\xa0b).\xa0', ['a>b']],
    ['% e(x,y).\n/* e(x,y). */ e(a, /* ) */ b). // e(x,y).\n%* e(x,y).\ne(x,y). *%\n# e(x,y).', ['a>b']],
    ['%******\ne(a,b).', ['a>b']],
    [`e('New York', "a.b % c"). e('it''s', "\\"\\\\").`, ['New York>a.b % c', `it's>"\\`]],
    [`e(a,'a'). e("a",a). 'e'(a,a).`, ['a>a']],
    ['e(007,7). e(-1,1.5).', ['-1>1.5', '007>7']],
    ["e(été,s'). e('\\u00e9', é).", ["été>s'", 'é>é'].sort()],
    ['e(1..2,3..4). e(2..1,0).', ['1>3', '1>4', '2>3', '2>4']],
    ['e(0,1..n-1). #const n = 3. e(n,2*n+1).', ['0>1', '0>2', '3>7']],
    ['e(a,b;c,d). e(x,(y;z)).', ['a>b', 'c>d', 'x>y', 'x>z']],
    ['e((1, 2), f(a, g(b))).', ['(1,2)>f(a,g(b))']],
    ['e(f(a,b), f("a,b")).', ['f(a,b)>f("a,b")']],
    ['e(f(), f("")).', ['f>f("")']],
    ['e(f(g(a),g(b)), f("g(a", "g(b))")).', ['f(g(a),g(b))>f("g(a","g(b))")']],
    [`e(f(g("a,b")), f('"a,b"')).`, ['f(g("a,b"))>f("\\"a,b\\"")']],
    ['e(f("New York", "g(b)"), f(\'New York\', g(b))).', ['f(New York,g(b))>f(New York,g(b))']],
    [':- dynamic e/2.', []],
    ['#defined e/2. flag.', []],
    ['.decl E(x: symbol,\n y: symbol) btree\n.output E\nE("a","b").', ['a>b']],
    [
      'e(a,b). path(X,Y) :- e(X,Y). { in(X) : e(X,_) } 1. :- e(X,X). #show in/1. :~ in(X). [1,X]\n?- e(a,X).',
      ['a>b'],
    ],
  ])('%j', async (text, edges) => {
    expect((await read('g.lp', text)).edges).toEqual(edges);
  });

  test('the domain has the elements of all facts, in order of mention', async () => {
    expect((await read('g.pl', 'node(c). e(a,b). odd(1). odd(2,3). node(d).')).domain).toEqual([
      ...'cab123d',
    ]);
  });

  test('says what it leaves out', async () => {
    expect((await read('g.pl', 'e(a,b).\np(X) :- e(X,z).')).notes).toMatch(/left out 1 statement/);
  });

  test('the only relation is the input, whatever its name', async () => {
    expect(await read('g.pl', 'edge(a,b).')).toMatchObject({
      edges: ['a>b'],
      notes: expect.stringMatching(/took "edge"/),
    });
    expect(await refused('g.pl', 'edge(a,b). link(b,c).')).toMatch(
      /E\/2 is missing.*--bind E=NAME from one of "edge", "link"/,
    );
  });

  test.each([
    ['e(a,b).\ne(X,Y) :- e(Y,X).', /^2: "e" is defined by a rule.*--undirected/],
    ['e(a,b).\ne(b,c) :- open.', /^2: "e" is defined by a rule/],
    ['e(a,b).\n1 { f(a); e(b,c) } 1.', /^2: "e" is defined by a rule/],
    ['e(a,b).\ne(b,c)\np(X) :- e(X,_).', /^2: a full stop is missing/],
    ['e(a,b); e(b,c).', /^1: expected "\."/],
    ['e(a,b).\ne(a).', /^2: this fact has 1 argument, but the first of "e" has 2/],
    ['e(a,b,1).', /E has arity 2, but the relation "e" has arity 3/],
    ['e(Ann,b).', /^1: "Ann" is a variable.*quotes/],
    ['e(new-york,b).', /needs an integer.*hyphen/],
    ['e(1..n,b).', /needs an integer.*#const/],
    ['e(a,b)\ne(b,c).', /^2: expected "\.", but found "e"/],
    ['e(a,b).\ne(b,\n', /^2: expected an element, but the file ends/],
    ["e(a,b).\ne('b,c).", /^2: this quote is never closed/],
    ['e(a,b). /* e(b,c).', /never closed/],
    ['#include "more.lp".', /cannot be followed/],
    ['.decl E(x: symbol, y: symbol)\n.input E', /^2: \.input cannot be followed/],
    [':- consult(more).', /cannot be followed/],
    ['#const n=1. #const n=2.', /defined twice/],
    [`e(0,0..${MAX_DOMAIN_SIZE}).`, /^1: .*limit/],
    ['e(0,1..999999999999).', /^1: .*limit/],
    ['e(1..100000,1..100000).', /at most 100,000,000 entries/],
    ['e(0,f(1..100000,1..100000)).', /limit/],
  ])('refuses %j', async (text, message) => {
    expect(await refused('g.lp', text)).toMatch(message);
  });

  test('brackets nest up to the limit', async () => {
    const nested = (depth: number) => `e(a,${'s('.repeat(depth)}z${')'.repeat(depth)}).`;
    expect((await read('g.pl', nested(MAX_STRUCTURE_NESTING))).domain).toHaveLength(2);
    expect(await refused('g.pl', nested(100 * MAX_STRUCTURE_NESTING))).toMatch(
      /nested deeper than the limit/,
    );
  });

  test.each(['g', 'g.txt', 'g.facts'])('are told from a table by their text in %s', async (name) => {
    expect((await read(name, '% roads\ne(a, b).\n')).edges).toEqual(['a>b']);
    expect((await read(name, 'f(a)\tf(b)\n')).edges).toEqual(['f(a)>f(b)']);
  });

  test('the fast path reads what the general one reads', async () => {
    const argument = fc.constantFrom(
      'a',
      'n',
      'b_C1',
      '0',
      '007',
      '12',
      '"x y"',
      "'é'",
      "''",
      '"a\'b"',
      ' a',
      '1..2',
    );
    const facts = fc.array(fc.tuple(fc.constantFrom('e', 'ee', 'F'), argument, argument), { maxLength: 6 });
    const property = fc.asyncProperty(
      facts,
      fc.constantFrom('', '#const n=4.'),
      async (written, constant) => {
        // A space before the full stop keeps a fact off the fast path.
        const text = (end: string) =>
          constant + written.map(([name, x, y]) => `${name}(${x},${y})${end}`).join('\n');
        expect(await read('g.lp', text('.'), { inputs: null })).toEqual(
          await read('g.lp', text(' .'), { inputs: null }),
        );
      },
    );
    await fc.assert(property, { seed: 1, numRuns: rounds(300) });
  });
});

describe('each language keeps its own rules', () => {
  test.each([
    ['g.lp', 'e(7/2, -7\\2). e(2**3**2, |1-3|). e(-0x1f, 6&3?8).', ['-31>10', '3>-1', '512>2']],
    ['g.lp', 'e((1..2)*2, -a). e((a,), --b).', ['(a,)>b', '2>-a', '4>-a']],
    ['g.lp', '#const a = b+1. [default]\n#const b = 2. e(a, f(b)).', ['3>f(2)']],
    ['g.lp', '%* % *%\ne(x,x). *% e(a,b).', ['a>b']],
    ['g.lp', '#program step(t). e(t,t). e(X,Y) :- p(X,Y). #program base. e(a,b).', ['a>b']],
    ['g.pl', 'e(1 - 2, -(1,2)). e((a;b), 4/2).', ['(a;b)>4/2', '1-2>1-2']],
    ['g.pl', "e(007, 0x7). e(0'a, 1.50). e('\\x41\\b', [a|[b]]).", ['7>7', '97>1.5', 'Ab>[a,b]']],
    ['g.pl', 'e(f(), f("")). e(1-(2-3), (1-2)-3).', ['1-(2-3)>1-2-3', 'f()>f("")']],
    ['g.pl', "e('a-b'-c, a-b-c).", ['"a-b"-c>a-b-c']],
    ['g.pl', 'p(X) :- X = 0\'", X =.. [_]. e(a,b). /* /* */ e(x,x). */', ['a>b']],
    ['g.pl', ':- op(700, xfx, e).\na e b. user:e(b,c).\nend_of_file.\ne(c,d).', ['a>b', 'b>c']],
    ['g.pl', 'same(X,X). same(f(X),Y) :- same(X,Y). e(a,b).', ['a>b']],
    ['g.dl', '.decl e(x: number, y: number)\nodd(x) :- e(x,_), x % 2 = 1.\ne(1, 7 % 4). // e(0,0).', ['1>3']],
    ['g.dl', '%* edges\ne(a,b).\n%** end *%', ['a>b']],
    ['g', 'e(new-york, b).', ['new-york>b']],
    ['g', 'e(1..2, b).', ['1>b', '2>b']],
    ['g', 'e(a,b).\nhalf(X,Y) :- Y is X // 2.\ne(b,c).', ['a>b', 'b>c']],
  ])('%s %j', async (name, text, edges) => {
    expect((await read(name, text)).edges).toEqual(edges);
  });

  test.each([
    ['g.lp', '#const a = b. #const b = a. e(a,a).', /defined by itself/],
    ['g.lp', 'e(1/0, a).', /no value/],
    ['g.lp', 'e(2**31, a).', /32 bits/],
    ['g.pl', 'e(a,b).\ne(Ann,b).', /^2: "Ann" is a variable/],
    ['g.pl', 'e(a, _b).', /"_b" is a variable/],
    ['g.pl', 'e(1..3, a).', /--format asp/],
    ['g.pl', 'e(a,b).\n(e(X,Y) :- e(Y,X)).', /^2: "e" is defined by a rule/],
    ['g.pl', 'e(a,b).\ne(b,c)\np(X) :- e(X,_).', /^3: expected "\."/],
    ['g.pl', ':- forall(p(X), assertz(e(X,X))).', /changes the facts/],
  ])('%s refuses %j', async (name, text, message) => {
    expect(await refused(name, text)).toMatch(message);
  });

  test('where nothing names the language and it matters, the user does', async () => {
    expect(await refused('g', 'e(1-2, x).')).toMatch(/--format asp or --format prolog/);
    expect((await read('g', 'e(1-2, x).', { format: 'asp' })).edges).toEqual(['-1>x']);
    expect((await read('g', 'e(1-2, x).', { format: 'prolog' })).edges).toEqual(['1-2>x']);
    expect((await read('g.pl', 'e(1-2, x).', { format: 'facts' })).edges).toEqual(['1-2>x']);
  });
});
