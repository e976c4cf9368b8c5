import { expect, test } from '@jest/globals';
import { checkProgram } from '../../src/core/load.js';
import { MAX_ARITY, MAX_BODY_NESTING } from '../../src/support/size-limits.js';
import { diagnosticText, outcome, readCorpus } from '../support/corpus.js';
import { refusal } from '../support/refusal.js';

test.each(readCorpus(new URL('corpus/messages.txt', import.meta.url)))('$title', ({ input, expected }) => {
  const warnings = () => checkProgram(input).map((warning) => `warning ${diagnosticText(warning)}`);
  expect(outcome(() => warnings().join('\n') || 'ok')).toBe(expected);
});

test.each([
  ['this head is longer', MAX_ARITY, (size) => `rules B { R(${Array(size).fill('x')}) <- } def main := B`],
  [
    'this body is nested deeper',
    MAX_BODY_NESTING,
    (size) => `input U/1 prop P { ${'not { '.repeat(size)}U(x)${' }'.repeat(size)} } def main := P`,
  ],
  [
    'this body is nested deeper',
    MAX_BODY_NESTING,
    (size) => `input U/1 prop P { ${'count { x : '.repeat(size)}U(x)${' } > 0'.repeat(size)} } def main := P`,
  ],
])('%s than %i, just past that', (message, limit, programOf) => {
  expect(checkProgram(programOf(limit))).toEqual([]);
  expect(refusal(() => checkProgram(programOf(limit + 1))).message).toContain(message);
});
