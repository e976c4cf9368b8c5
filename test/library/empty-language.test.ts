import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { type CallOptions, accepts, compile, equiv, load, loadLtlf } from '../../src/index.js';
import { formulas, holds, textOf, tracesUpTo } from '../ltlf/formulas.js';
import { rounds } from '../support/rounds.js';

function notesOf(call: (options: CallOptions) => unknown): string {
  const notes: string[] = [];
  call({
    onDiagnostic: (severity, { message, hint }) => severity === 'note' && notes.push(`${message}. ${hint}`),
  });
  return notes.join('\n');
}

const PATH = { states: [{}, {}] };
const CALLS = {
  dfa: (term: string, options: CallOptions) => compile(term, { ...options, stage: 'dfa' }),
  accepts: (term: string, options: CallOptions) => accepts(term, PATH, options),
  'accepts on a 2dfa': (term: string, options: CallOptions) => accepts(compile(term), PATH, options),
  equal: (term: string, options: CallOptions) => equiv(term, `id ; ${term}`, { ...options, on: 'words' }),
  subset: (term: string, options: CallOptions) =>
    equiv(term, 'any^', { ...options, on: 'words', subset: true }),
};

test.each(Object.entries(CALLS))('%s says that a word language is empty, and why', (_, call) => {
  expect(notesOf((options) => call('E(p)', options))).toMatch(/is empty.*'; any\^'/);
  expect(notesOf((options) => call('a ; p? ; ~p', options))).toMatch(/is empty. undefined$/);
  expect(notesOf((options) => call('E(p) ; any^', options))).toBe('');
});

test('either side may be the one that lacks its any^', () => {
  expect(notesOf((options) => equiv('fail', 'E(p)', { ...options, on: 'words' }))).toContain('any^');
});

test('two tests that agree on words are said to have only the shortest', () => {
  expect(notesOf((options) => equiv('G(p)', 'G(q)', { ...options, on: 'words' }))).toContain('is a test');
});

test.each(['paths', 'trees', 'structures'] as const)('equal on %s says if it is of nothing', (on) => {
  const [empty, other] = ['M ; ~M ; M', 'M'].map((term) =>
    load('input A/1 register X module M { X(x) <- A(x) }', { term }),
  );
  expect(notesOf((options) => equiv(empty, empty, { ...options, on }))).toContain('is empty');
  expect(notesOf((options) => equiv(other, other, { ...options, on }))).toBe('');
});

test('a term that only moves back has no word, but is not empty on paths', () => {
  expect(notesOf((options) => equiv('a^-', 'a^- ; id', options))).toBe('');
  expect(notesOf((options) => accepts('a^-', { ...PATH, from: 1, to: 0 }, options))).toBe('');
  expect(notesOf((options) => accepts('a^-', PATH, options))).toContain('is empty');
});

test('a small random formula is called empty just if no short trace satisfies it', () => {
  const traces = tracesUpTo(4);
  const kinds = fc.sample(formulas(2), { seed: 6, numRuns: rounds(150) }).map((formula) => {
    const program = loadLtlf(textOf(formula), { next: 'strong' });
    const isEmpty = !traces.some((trace) => holds(formula, trace, false));
    expect(notesOf((options) => equiv(program, program, options)).includes('no trace')).toBe(isEmpty);
    return isEmpty;
  });
  expect(new Set(kinds).size).toBe(2);
});
