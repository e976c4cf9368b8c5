import { readFileSync, readdirSync } from 'node:fs';
import { describe, expect, test } from '@jest/globals';
import { checkProgram, loadInPlace, loadProgram, loadPrograms } from '../../src/core/load.js';
import type { Term } from '../../src/core/term.js';
import { conditionText } from '../../src/core/vocabulary.js';
import { CONCRETE } from '../support/cases.js';
import { diagnosticText, outcome, readCorpus } from '../support/corpus.js';
import { refusal } from '../support/refusal.js';

const corpus = (name: string) => readCorpus(new URL(`corpus/${name}.txt`, import.meta.url));
const namesOf = (list: readonly { name: string }[]) => list.map(({ name }) => name);

function coreText(term: Term): string {
  if ('body' in term) return `${term.kind}(${coreText(term.body)})`;
  if ('left' in term) return `${term.kind}(${coreText(term.left)}, ${coreText(term.right)})`;
  if (term.kind === 'condition') return conditionText(term.condition);
  return term.kind === 'step' ? (term.action ?? 'any') : 'id';
}

describe('meanings', () => {
  test.each(corpus('meanings'))('$title', ({ input, expected }) => {
    const { program } = loadProgram(`def main := ${input}\naction a, b prop p, q register X, Y`);
    expect(coreText(program.term)).toBe(expected);
  });
});

describe('errors and warnings', () => {
  test.each(corpus('errors'))('$title', ({ input, expected }) => {
    const warnings = () => checkProgram(input).map((warning) => `warning ${diagnosticText(warning)}`);
    expect(outcome(() => warnings().join('\n') || 'ok')).toBe(expected);
  });

  test('loading warns of the term that is loaded only', () => {
    const text = 'register P, Q def main := id def other := BG(P != Q)';
    expect(loadProgram(text).warnings).toEqual([]);
    expect(loadProgram(text, { term: 'other' }).warnings).toHaveLength(1);
  });

  test('an error is placed in the file or in the term, wherever it is', () => {
    const options = { file: 'f.dldl', term: 'Same ; Nothing' };
    const text = 'register X\ndef Same := X = now X';
    expect(refusal(() => loadProgram(text, options)).place).toMatchObject({
      file: undefined,
      line: 1,
      column: 8,
    });
    expect(refusal(() => loadProgram(text, { ...options, term: 'Same' })).place).toMatchObject({
      file: 'f.dldl',
      line: 2,
    });
  });

  test('a file needs a main unless a term is given', () => {
    expect(refusal(() => loadProgram('def left := id def F(x) := x')).hint).toMatch(/-t, such as left$/);
    expect(refusal(() => loadProgram('def main(x) := x')).message).toMatch(/no parameters/);
  });
});

describe('the vocabulary', () => {
  test('has every plain module, and the instances that the term uses', () => {
    const text = `${CONCRETE} def unused := Guess(W) def Ignore(a) := id`;
    const term = 'Z = X ; Move(Z, Y) ; Guess(Z) ; Marked(Z) ; Ignore(Edge(X; Y))';
    const { vocabulary } = loadProgram(text, { term }).program;
    expect(namesOf(vocabulary.actions)).toEqual(['Swap', 'Fork', 'Guess(Z)', 'Move(Z; Y)']);
    expect(namesOf(vocabulary.propositions)).toEqual(['Linked', 'Marked(Z)']);
    expect(vocabulary.registers).toEqual(['W', 'X', 'Y', 'Z']);
  });

  test('has rules with their parameters filled in, and a new variable for each _', () => {
    const text =
      'input R/3 labels Bit { Zero, One } module M(A; B) { B(_) <- A(_, _1, _), One(_1) } def main := M(R; A)';
    const body = [
      { relation: 'R', variables: ['_3', '_1', '_4'] },
      { relation: 'One', variables: ['_1'] },
    ];
    expect(loadProgram(text).program.vocabulary).toEqual({
      inputs: [{ name: 'R', arity: 3 }],
      labels: [{ name: 'Bit', members: ['Zero', 'One'] }],
      registers: ['A'],
      actions: [{ name: 'M(R; A)', rules: [{ head: 'A', variable: '_2', body }] }],
      propositions: [],
    });
  });

  test('takes the names of JavaScript as plain names', () => {
    const text =
      'input constructor/1 module __proto__ { toString(x) <- constructor(x) } def main := __proto__';
    expect(loadProgram(text).program.vocabulary.registers).toEqual(['toString']);
    expect(refusal(() => loadProgram(text, { term: 'valueOf' })).message).toBe("unknown name 'valueOf'");
  });

  test('differs between the terms of one file only in their instances', () => {
    const [left, right] = loadPrograms(CONCRETE, { terms: ['Guess(Z)', 'Z = X'] }).programs;
    expect(namesOf(left.vocabulary.actions)).toEqual([...namesOf(right.vocabulary.actions), 'Guess(Z)']);
    expect(left.vocabulary.registers).toEqual(right.vocabulary.registers);
  });
});

describe('terms with no file', () => {
  test.each([
    ['a ; ~b or dom(c) ; img(d)^', 'a b c d', ''],
    ['p? ; (~q or r)? ; (a ; b)?', 'a b', 'p q r'],
    ['|a> p ; |b] ~q ; <c| r ; [d| s', 'a b c d', 'p q r s'],
    ['if p then a else b end ; while q do c end ; repeat d until r end', 'a b c d', 'p q r'],
    ['p and q ; r since s', '', 'p q r s'],
    ['next(p) ; prev(q) ; E(r) ; G(s) ; BE(t) ; BG(|a> true)', 'a', 'p q r s t'],
    ['p ; a ; p?', 'a', 'p'],
  ])('%s', (term, actions, propositions) => {
    const reading = loadInPlace([term]);
    expect([reading.actions.join(' '), reading.propositions.join(' ')]).toEqual([actions, propositions]);
  });

  test('a name is read in one way in both terms', () => {
    const { programs, propositions } = loadInPlace(['p', 'p?']);
    expect(propositions).toEqual(['p']);
    expect(programs[0].term).toBe(programs[1].term);
  });

  test('names that are compared are registers', () => {
    expect(loadInPlace(['a ; X = Y']).registers).toEqual(['X', 'Y']);
  });

  test('a name with arguments needs a declaration', () => {
    expect(refusal(() => loadInPlace(['Copy(X; Y)'])).message).toBe("unknown name 'Copy'");
  });
});

test.each(['language', 'rules', 'constructions'])(
  'the programs in docs/%s.md have no error or warning',
  (page) => {
    const blocks = [...readFileSync(`docs/${page}.md`, 'utf8').matchAll(/^```dldl\n([^]*?)^```$/gm)];
    expect(blocks.length).toBeGreaterThan(0);
    for (const [, program] of blocks) expect(checkProgram(program)).toEqual([]);
  },
);

test('no sample has a warning', () => {
  const names = readdirSync('samples', { recursive: true, encoding: 'utf8' }).filter((it) =>
    it.endsWith('.dldl'),
  );
  expect(names).toContain('matching.dldl');
  expect(names.flatMap((file) => checkProgram(readFileSync(`samples/${file}`, 'utf8'), { file }))).toEqual(
    [],
  );
});
