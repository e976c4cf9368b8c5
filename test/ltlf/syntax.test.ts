import { expect, test } from '@jest/globals';
import { type InputError, type LtlfOptions, check, load, loadLtlf, termText } from '../../src/index.js';

function read(text: string | Uint8Array, options: LtlfOptions = {}) {
  const said: string[] = [];
  const onDiagnostic: LtlfOptions['onDiagnostic'] = (severity, { message }) =>
    said.push(`${severity}: ${message}`);
  return { term: termText(loadLtlf(text, { ...options, onDiagnostic })), said };
}

test.each([
  ['a && b || ~c', '(a & b) | !c'],
  ['a /\\ b \\/ c * d + e', '(a & b) | (c & d) | e'],
  ['¬a ∧ b ∨ c → d ↔ e', '((!a & b) | c) -> (d <-> e)'],
  ['a => b <=> c --> d', 'a -> (b <-> (c -> d))'],
  ['a | b ^ c & d', 'a | (b xor (c & d))'],
  ['a U b R c & d', '(a U (b R c)) & d'],
  ['!a U F b V c', '(!a) U ((F b) R c)'],
  ['[]<>a', 'G F a'],
  ['1 U 0 | tt & ff | TRUE & False | Last', 'true U false | true & false | true & false | last'],
  ['GFa & XX[!]b & Fp12 & GF c & GFready', 'G F a & X X[!] b & F p12 & G F c & G F ready'],
  ['G(ready -> Fready)', 'G(ready -> F ready)'],
  ['X [ ! ] a', 'X[!] a'],
  ['F1 & GF2 & X_1', '"F1" & G "F2" & "X_1"'],
  ['Req U ACK & Up & Yes & a.b', '"Req" U "ACK" & "Up" & "Yes" & "a.b"'],
  ['\ufeff# first\r\na &\r\n/* second */\u00a0b\r\n', 'a & b'],
])('%s is %s', (text, plain) => {
  expect(read(text)).toEqual({ term: read(plain).term, said: [] });
});

test('a word that may be an operator and its operand is read as the other atoms suggest, with a warning', () => {
  expect(read('G(req -> Fgrant)')).toEqual({
    term: read('G(req -> F grant)').term,
    said: ["warning: 'Fgrant' is read as 'F grant', as Spot reads it"],
  });
  expect(read('G(Req -> F Grant & Grant)')).toEqual({
    term: read('G(Req -> F "Grant" & "Grant")').term,
    said: ["warning: 'Grant' is read as one atom, but Spot reads it as 'G rant'"],
  });
});

test('a plain X is weak beside X[!], and else strong with a note, unless the caller says', () => {
  expect(read('X a & X[!] b')).toEqual(read('WX a & X[!] b'));
  expect(read('X a')).toEqual({
    term: read('X[!] a').term,
    said: [expect.stringMatching(/^note: .*strong/)],
  });
  expect(read('X a & "X[!]"').said).toHaveLength(1);
  expect(read('X a', { next: 'weak' })).toEqual(read('WX a'));
  expect(read('X a & X[!] b', { next: 'strong' })).toEqual(read('X[!] a & X[!] b'));
  expect(() => read('X a', { next: 'soft' as 'weak' })).toThrow('next must be one of weak, strong');
});

test('load and check know a formula by the name of its file', () => {
  expect(termText(load('a U b', { file: 'spec.LTLF' }))).toBe(read('a U b').term);
  expect(check('F Grant', { file: 'spec.ltlf' })).toHaveLength(1);
  expect(() => load('a', { file: 'spec.ltlf', term: 'a' })).toThrow('no other terms');
});

test.each([
  [' # nothing', '1:1 there is no formula'],
  ['a &', '1:4 expected a formula, but found the end of the text'],
  [
    'G(a\n& b',
    "2:4 expected an operator or ')', but found the end of the text; the '(' on line 1 is still open",
  ],
  ['a)', "1:2 expected an operator, but found ')'; there is no '(' for it to close"],
  ['G a\nF b', "2:1 expected an operator, but found 'F'; all lines make one formula: join them with '&'"],
  ['a and b', "1:3 expected an operator, but found 'and'; conjunction is written '&'"],
  ['a U S', `1:5 expected a formula, but found 'S'; an atom named S is written in double quotes: "S"`],
  ['O & a', `1:3 expected a formula, but found '&'; an atom named O is written in double quotes: "O"`],
  ['F[!] a', "1:2 expected a formula, but found '[!]'"],
  ['X[2] a', "1:2 unexpected character '['; bounded operators"],
  ['F "a', `1:3 unexpected character '"'; a quoted atom ends`],
  ['F ""', '1:3 an atom cannot be empty'],
  ['a-b', "1:2 unexpected character '-'; an atom with"],
])('%j is refused', (text, expected) => {
  expect.assertions(1);
  try {
    loadLtlf(text);
  } catch (error) {
    const { place, message, hint } = error as InputError;
    expect(`${place!.line}:${place!.column} ${message}; ${hint}`).toContain(expected);
  }
});

test('long chains are read, and nesting past the limit is refused', () => {
  const chain = (operator: string, length: number) =>
    Array.from({ length }, (_, at) => `p${at}`).join(operator);
  expect(loadLtlf(chain(' & ', 25_000)).vocabulary.propositions).toHaveLength(25_000);
  for (const text of [chain(' U ', 20_002), `${'!'.repeat(20_001)}a`])
    expect(() => loadLtlf(text)).toThrow('nested deeper than the limit');
});
