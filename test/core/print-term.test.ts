import { expect, test } from '@jest/globals';
import { loadProgram } from '../../src/core/load.js';
import { printTerm } from '../../src/core/print-term.js';
import type { Term } from '../../src/core/term.js';
import { conditionKey } from '../../src/core/vocabulary.js';
import { seededRandom } from '../../src/support/random.js';
import { ABSTRACT, CONCRETE } from '../support/cases.js';
import { abstractTerm, concreteProgram, nowTest } from '../support/generators.js';
import { rounds } from '../support/rounds.js';

const FILE = `${ABSTRACT}\n${CONCRETE}\ndef Was := prev(now X = Y)\ndef Twice(x) := x or x`;
const termOf = (term: string) => loadProgram(FILE, { term }).program.term;

/** The same for terms that differ only in converses of tests, which change nothing. */
function shape(term: Term): string {
  if (term.kind === 'converse' && term.isTest) return shape(term.body);
  if ('body' in term) return `${term.kind}(${shape(term.body)})`;
  if ('left' in term) return `${term.kind}(${shape(term.left)}, ${shape(term.right)})`;
  if (term.kind === 'condition') return conditionKey(term.condition);
  return term.kind === 'step' ? `step ${term.action}` : 'id';
}

test.each([
  'while p do a ; b end ; if X != Y then Move(X; Y) end',
  '|a> (p and ~q) or dom(a^-) and Last',
  'BG(now X != Y) ; a ; BE(p since q)',
])('%s is printed as it is written', (text) => {
  expect(printTerm(termOf(text))).toBe(text);
});

test('a printed term loads as the same term', () => {
  const random = seededRandom(2);
  for (let round = 0; round < rounds(200); round++) {
    const frozenInside = `BE(~Was or ${nowTest(random)} ; ~prev(Was)) ; (${nowTest(random)}) since Was`;
    for (const text of [abstractTerm(random), concreteProgram(random), frozenInside]) {
      const term = termOf(text);
      expect(shape(termOf(printTerm(term)))).toBe(shape(term));
    }
  }
});

test('a term that is exponentially long when written out is cut off', () => {
  expect(printTerm(termOf(`${'Twice('.repeat(80)}a${')'.repeat(80)}`), 12)).toBe('a or a or (…');
});
