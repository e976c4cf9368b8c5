import { describe, expect, test } from '@jest/globals';
import { checkProgram, loadProgram } from '../../src/core/load.js';
import { printTerm } from '../../src/core/print-term.js';
import { subterms } from '../../src/core/subterms.js';
import { MAX_CHAIN_LENGTH, MAX_NESTING, MAX_PROGRAM_BYTES } from '../../src/support/size-limits.js';
import { refusal } from '../support/refusal.js';
import { share } from '../support/rounds.js';

const DECLARATIONS = 'action a prop p register X def Same(x) := x def Twice(x) := x ; x\n';
const load = (term: string, more = '') => loadProgram(DECLARATIONS + more, { term }).program.term;
const lines = (count: number, line: (i: number) => string) =>
  Array.from({ length: count }, (_, i) => line(i)).join('\n');

/** `depth` copies of the form, each in the place of the `@` of the one before. */
function nested(form: string, depth: number, innermost = 'a') {
  const [before, after] = form.split('@');
  return before.repeat(depth) + innermost + after.repeat(depth);
}

describe('below the limits', () => {
  test.each([
    ...['(a ; @)', '~@^', '|a> @', '<@| p', 'a or (p and @)', 'Same(a ; @)', 'G(@)', 'BG(X = now X or @)'],
    ...['if p then a else @ end', 'while @ do a end', 'repeat @ until p end', '(p since @)'],
  ])('2,000 levels of %s load and print', (form) => {
    const term = load(nested(form, 2000));
    expect(subterms(term).length).toBeGreaterThan(2000);
    expect(printTerm(term, 1000)).toHaveLength(1000);
  });

  test('a long chain loads and prints', () => {
    const text = nested('a ; @', Math.ceil(share(100_000)));
    expect(printTerm(load(text))).toBe(text);
  });

  test('a chain of definitions is one level', () => {
    const count = MAX_NESTING + 1;
    const chain = `def d0 := a\n${lines(count, (i) => `def d${i + 1} := a ; d${i}`)}`;
    expect(subterms(load(`d${count}`, chain))).toHaveLength(count + 1);
  });

  test('a chain of unused definitions is checked once, not once for each', () => {
    const chain = `def d0(x) := x\n${lines(2000, (i) => `def d${i + 1}(x) := d${i}(x ; a)`)}`;
    expect(checkProgram(DECLARATIONS + chain)).toEqual([]);
  });

  test('definitions that use an argument twice share it', () => {
    const iff = 'def Iff(x, y) := (x and y) or (~x and ~y)';
    expect(subterms(load(nested('Iff(p, @)', 200, 'p'), iff)).length).toBeLessThan(1000);
    const doubling = `def d0(x) := ~x\n${lines(200, (i) => `def d${i + 1}(x) := d${i}(x) or d${i}(x)`)}`;
    expect(subterms(load('d200(a)', doubling))).toHaveLength(202);
  });

  test('the greatest power and the deepest nesting load', () => {
    expect(subterms(load(`a^${MAX_CHAIN_LENGTH}`)).length).toBeLessThan(50);
    expect(subterms(load(nested('~@', MAX_NESTING)))).toHaveLength(MAX_NESTING + 1);
  });
});

describe('past the limits', () => {
  test.each(['(@)', '~@', '@^', '<@| p'])('nesting of %s is refused', (form) => {
    expect(refusal(() => load(nested(form, MAX_NESTING + 1))).message).toMatch(
      /nested deeper than the limit of 20,000/,
    );
  });

  test('steps that double are refused', () => {
    expect(refusal(() => load(nested('Twice(@)', 60))).message).toMatch(/limit of 1,000,000 steps/);
  });

  test('definitions whose uses all differ are refused', () => {
    const wide = `def Wide(${lines(200, (i) => `x${i},`)} y) := y def d0(x) := Wide(${'a, '.repeat(200)} x)\n`;
    const branching = wide + lines(60, (i) => `def d${i + 1}(x) := d${i}(~x) or d${i}(x^)`);
    expect(refusal(() => load('d60(a)', branching)).message).toMatch(/larger than the limit of 2,000,000/);
  });

  test('a name that is too long is refused', () => {
    expect(refusal(() => load('a'.repeat(10_000_000))).message).toMatch(
      /name is longer than the limit of 10,000/,
    );
  });

  test('a source that is too long is refused', () => {
    expect(refusal(() => checkProgram(' '.repeat(MAX_PROGRAM_BYTES + 1))).message).toMatch(
      /limit of 16,000,000/,
    );
  });
});
