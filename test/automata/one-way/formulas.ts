/** Terms in the style of LTLf, which the generators of all terms seldom make. */
import { toAlternating } from '../../../src/automata/term-to-alternating.js';
import { loadProgram } from '../../../src/core/load.js';
import { Budget } from '../../../src/support/budget.js';
import type { Random } from '../../../src/support/random.js';
import { ABSTRACT } from '../../support/cases.js';
import { pick } from '../../support/generators.js';

const MACROS = `
def Until(x, y) := |while x and ~y do any end> y
def Finally(x) := Until(true, x)
def Always(x) := ~Finally(~x)
`;

export const numbered = (count: number, text: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => text(index));

/** The term over `ABSTRACT`, the macros above, and `props` more propositions from `p0` on. */
export function load(term: string, props = 0) {
  const declared = props > 0 ? `prop ${numbered(props, (index) => `p${index}`).join(', ')}` : '';
  const { program } = loadProgram(`${ABSTRACT}${MACROS}${declared}`, { term });
  return { program, automaton: toAlternating(program, new Budget()) };
}

// prettier-ignore
const FORMS = [
  '? and ?', '? and ?', '? or ?', '~?', 'next(?)', 'next(? and ?)', '~next(? or ?)', 'Until(?, ?)', 'Until(?, ?)',
  'Finally(?)', 'Finally(? or ?)', 'Always(?)', 'Always(? and ?)', 'G(? and ?)', 'E(? or ?)', '|a> ?',
];

export function temporalFormula(random: Random, depth: number, past = false): string {
  if (depth === 0) return pick(random, ['p', 'q', '(~p)', '(~q)', 'p', 'q', 'Last']);
  const form = past && random(5) === 0 ? pick(random, ['prev(?)', '? since ?']) : pick(random, FORMS);
  return `(${form.replace(/\?/g, () => temporalFormula(random, depth - 1 - random(Math.min(depth, 2)), past))})`;
}

/** `p0 U (p1 U …)`, whose derivatives are 2^count where its minimal automaton has count + 1 states. */
export function nestedUntil(count: number) {
  return numbered(count, (index) => `p${index}`).reduceRight((inner, outer) => `Until(${outer}, ${inner})`);
}
