import { describe, expect, test } from '@jest/globals';
import { type Random, seededRandom } from '../../src/support/random.js';
import { parseDeclarations, parseExpression } from '../../src/syntax/parse.js';
import { printExpression } from '../../src/syntax/print.js';
import type { Expression, Side } from '../../src/syntax/tree.js';
import { outcome, readCorpus } from '../support/corpus.js';
import { pick } from '../support/generators.js';
import { refusal } from '../support/refusal.js';
import { rounds } from '../support/rounds.js';

const corpus = (name: string) => readCorpus(new URL(`corpus/${name}.txt`, import.meta.url));

function treeText(node: Expression): string {
  const side = ({ relation, now }: Side) => (now ? 'now ' : '') + relation.text;
  if ('left' in node) return `${side(node.left)} ${node.kind === 'equal' ? '=' : '!='} ${side(node.right)}`;
  const head = node.kind === 'use' ? node.name : node.kind === 'power' ? `power${node.exponent}` : node.kind;
  return node.operands.length > 0 ? `${head}(${node.operands.map(treeText).join(', ')})` : head;
}

describe('terms', () => {
  test.each(corpus('terms'))('$title', ({ input, expected }) => {
    expect(treeText(parseExpression(input))).toBe(expected);
  });

  test('white space from a PDF separates, and invisible characters do not', () => {
    expect(treeText(parseExpression('a\u00a0or\u2009Re\u00adach\u200b\f;\u202fb'))).toBe(
      'or(a, seq(Reach, b))',
    );
  });

  test('an empty term is refused', () => {
    expect(refusal(() => parseExpression(' ')).message).toBe(
      'expected a term, but found the end of the text',
    );
  });
});

describe('files', () => {
  test.each(corpus('errors'))('$title', ({ input, expected }) => {
    expect(outcome(() => `${parseDeclarations(input, 'f').length} declarations`)).toBe(expected);
  });

  test.each(['', '# only a comment'])('%j has no declarations', (text) => {
    expect(parseDeclarations(text)).toEqual([]);
  });

  test.each(['<-', '↢', ':-'])('rules with %s may have empty bodies and a last full stop', (arrow) => {
    const [module] = parseDeclarations(
      `module M { X(x) ${arrow} . Y(y) ${arrow} A(y), B(y, _). Z(z) ${arrow} . }`,
    );
    expect('rules' in module && module.rules.map(({ body }) => body.length)).toEqual([0, 2, 0]);
  });

  test.each(['\n', '\r\n', '\r'])(
    'places are right after a byte-order mark and with the line end %j',
    (end) => {
      const placeIn = (lines: string[]) =>
        refusal(() => parseDeclarations('\ufeff' + lines.join(end), 'f')).place;
      expect(placeIn(['def := a', ''])).toEqual({
        file: 'f',
        line: 1,
        column: 5,
        length: 2,
        lineText: 'def := a',
      });
      expect(placeIn(['# one', '', 'action a b', ''])).toMatchObject({
        line: 3,
        column: 10,
        lineText: 'action a b',
      });
    },
  );
});

describe('printing', () => {
  const ATOMS = ['a', "b'", 'X = Y', 'now X != Y', 'X = now Y'];
  const FORMS = [
    ...['@ or @', '@ ; @', '@ and @', '@ since @', '~@', '↶@', '|@> @', '|@] @', '<@| @', '[@| @'],
    ...['@^', '@^-', '@^3', '@?', 'F(@)', 'F(@, @)', 'sel[X != Y](@)', 'if @ then @ end'],
    ...['if @ then @ else @ end', 'while @ do @ end', 'repeat @ until @ end'],
  ];
  const bracketed = (random: Random, depth: number): string =>
    depth === 0 || random(8) === 0
      ? pick(random, ATOMS)
      : pick(random, FORMS).replace(/@/g, () => `(${bracketed(random, depth - 1)})`);

  test('a printed term parses back to its tree', () => {
    const random = seededRandom(1);
    for (let round = 0; round < rounds(1500); round++) {
      const tree = parseExpression(bracketed(random, 4));
      expect(treeText(parseExpression(printExpression(tree)))).toBe(treeText(tree));
    }
  });

  test('only the parentheses that are needed are printed', () => {
    expect(printExpression(parseExpression('((a ; (b^)) ; (c ; d)) or ((~a)^)'))).toBe(
      'a ; b^ ; (c ; d) or (~a)^',
    );
  });
});
