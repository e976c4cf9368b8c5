import { expect, test } from '@jest/globals';
import { type InputError, compile, equiv, load, loadLtlf } from '../../src/index.js';

function hintFor(term: string): string | undefined {
  try {
    compile(term);
  } catch (error) {
    return (error as InputError).hint;
  }
}

const UNARY = ['F(p)', 'F p', 'G p', 'X(p)', 'WX p', 'Y(p)', 'O p', 'H(p)'];
const BINARY = ['U', 'W', 'R', 'M', 'S', '->', '=>', '→', '<->', '<=>'].map((operator) => `p ${operator} q`);

test.each([...UNARY, ...BINARY])('the hint for %s as a term gives a term that means the same', (formula) => {
  const [, term] = /is written '([^']+)'.*`loadLtlf`/.exec(hintFor(formula)!)!;
  const program = load('prop p, q', { term: `(${term}) ; any^` });
  expect(equiv(program, loadLtlf(formula), { on: 'paths' }).verdict).toBe('equal');
});
