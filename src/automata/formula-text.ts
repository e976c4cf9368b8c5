/**
 * Short formulas: the irredundant sum of products of Minato and Morreale, factored by the commonest literal.
 * Invariant: a cover lies between its lower and its upper function.
 * Cost: bounded by the limits below, past which no formula is given.
 */
import { type Bdd, FALSE, TRUE } from '../decision-diagrams/bdd.js';
import { type Condition, conditionText } from '../core/vocabulary.js';

/** One of the language's two spellings of the connectives. */
export interface Notation {
  readonly not: string;
  readonly and: string;
  readonly or: string;
  readonly unequal: string;
}

export const WORDS: Notation = { not: '~', and: 'and', or: 'or', unequal: '!=' };
export const SYMBOLS: Notation = { not: '¬', and: '∧', or: '∨', unequal: '≠' };

/** The text of a formula, and its outermost operator if that is binary. */
export interface Phrase {
  readonly text: string;
  readonly operator?: 'and' | 'or' | 'since' | 'comparison';
}

/** A formula, and its negation. */
export type Phrases = readonly [plain: Phrase, negated: Phrase];

export const ALWAYS: Phrase = { text: 'true' };
export const NEVER: Phrase = { text: 'false' };

export type LiteralPhrase = (variable: number, negated: boolean) => Phrase;

export function conditionPhrase(condition: Condition, negated: boolean, notation: Notation): Phrase {
  if (condition.kind === 'proposition') return { text: (negated ? notation.not : '') + condition.name };
  const text = conditionText(condition, negated).replace(' != ', ` ${notation.unequal} `);
  return { text, operator: 'comparison' };
}

/** The phrase as the operand of another operator. */
export function operandText({ text, operator }: Phrase): string {
  return operator ? `(${text})` : text;
}

/** Has more parentheses than the grammar needs, so that no reader has to know the precedences. */
export function joinPhrases(operator: 'and' | 'or', parts: readonly Phrase[], notation: Notation): Phrase {
  const [neutral, decisive] = operator === 'and' ? [ALWAYS, NEVER] : [NEVER, ALWAYS];
  if (parts.includes(decisive)) return decisive;
  parts = parts.filter((part) => part !== neutral);
  if (parts.length === 0) return neutral;
  if (parts.length === 1) return parts[0];
  const texts = parts.map((part) =>
    part.operator === operator || part.operator === 'comparison' ? part.text : operandText(part),
  );
  return { text: texts.join(` ${notation[operator]} `), operator };
}

const MAX_PRODUCTS = 48;
const MAX_LITERALS = 40;
const MAX_NODES = 400;
const VARIABLES_NAMED = 4;

/**
 * A short formula for some function that holds wherever `lower` does, and only where `upper` does: an irredundant
 * sum of products or product of sums, factored, whichever has fewer literals. Undefined if both are too long to read.
 */
export function shortFormula(
  bdd: Bdd,
  [lower, upper]: readonly [lower: number, upper: number],
  literal: LiteralPhrase,
  notation: Notation,
): Phrase | undefined {
  if (firstNodes(bdd, [lower, upper]).length > MAX_NODES) return undefined;
  let best: { tree: Tree; dual: boolean } | undefined;
  for (const dual of [false, true]) {
    const products = dual ? cover(bdd, bdd.not(upper), bdd.not(lower)) : cover(bdd, lower, upper);
    const tree = products && factor(products.products);
    if (tree && literalCount(tree) < (best ? literalCount(best.tree) : MAX_LITERALS + 1))
      best = { tree, dual };
  }
  if (!best) return undefined;
  const { dual } = best;
  const phrase = (tree: Tree): Phrase =>
    typeof tree === 'number'
      ? literal(tree >> 1, Boolean(tree & 1) !== dual)
      : joinPhrases(tree.isProduct !== dual ? 'and' : 'or', tree.parts.map(phrase), notation);
  return phrase(best.tree);
}

/** A short formula for `f`, or for anything from `f` up to `upper`, or else a note of what it depends on. */
export function formulaText(
  bdd: Bdd,
  f: number,
  literal: LiteralPhrase,
  notation: Notation,
  upper = f,
): string {
  const formula = shortFormula(bdd, [f, upper], literal, notation);
  if (formula) return formula.text;
  const variables = [...new Set(firstNodes(bdd, [f, upper]).map((node) => bdd.variableOf(node)))];
  const names = variables.slice(0, VARIABLES_NAMED).map((variable) => literal(variable, false).text);
  return `(a long formula over ${names.join(', ')}, …)`;
}

/** The decisions nearest to the roots: all of them, or just over `MAX_NODES`. */
function firstNodes(bdd: Bdd, roots: readonly number[]): number[] {
  const seen = new Set([FALSE, TRUE, ...roots]);
  for (const node of seen) {
    if (seen.size > MAX_NODES + 2) break;
    if (node > TRUE) seen.add(bdd.low(node)).add(bdd.high(node));
  }
  return [...seen].slice(2);
}

/** Twice the variable, plus one if it is negated. */
type SignedVariable = number;
type Implicant = readonly SignedVariable[];
type Tree = SignedVariable | { readonly isProduct: boolean; readonly parts: readonly Tree[] };

/** The irredundant cover of Minato and Morreale, with the function that it denotes. */
function cover(
  bdd: Bdd,
  lower: number,
  upper: number,
  room = MAX_PRODUCTS,
): { products: Implicant[]; f: number } | undefined {
  if (lower === FALSE) return { products: [], f: FALSE };
  if (room === 0) return undefined;
  if (upper === TRUE) return { products: [[]], f: TRUE };
  const top = Math.min(bdd.variableOf(lower), bdd.variableOf(upper));
  const split = (f: number): number[] => (bdd.variableOf(f) === top ? [bdd.low(f), bdd.high(f)] : [f, f]);
  const without = (f: number, g: number): number => bdd.ite(g, FALSE, f);
  const [lower0, lower1] = split(lower);
  const [upper0, upper1] = split(upper);
  const high = cover(bdd, without(lower1, upper0), upper1, room);
  if (!high) return undefined;
  const low = cover(bdd, without(lower0, upper1), upper0, (room -= high.products.length));
  if (!low) return undefined;
  const left = bdd.or(without(lower0, low.f), without(lower1, high.f));
  const rest = cover(bdd, left, bdd.and(upper0, upper1), room - low.products.length);
  if (!rest) return undefined;
  const products = [
    ...high.products.map((product) => [2 * top, ...product]),
    ...low.products.map((product) => [2 * top + 1, ...product]),
    ...rest.products,
  ];
  return { products, f: bdd.or(bdd.node(top, low.f, high.f), rest.f) };
}

/** Takes the commonest literal out of the products that have it, again and again. */
function factor(products: readonly Implicant[]): Tree {
  const counts = new Map<SignedVariable, number>();
  for (const literal of products.flat()) counts.set(literal, (counts.get(literal) ?? 0) + 1);
  const [commonest] = [...counts].sort((one, other) => other[1] - one[1]);
  if (!commonest || commonest[1] === 1) {
    return { isProduct: false, parts: products.map((parts) => ({ isProduct: true, parts })) };
  }
  const [shared] = commonest;
  const having = products.filter((product) => product.includes(shared));
  const others = products.filter((product) => !product.includes(shared));
  const quotient = factor(having.map((product) => product.filter((literal) => literal !== shared)));
  const factored = { isProduct: true, parts: [shared, quotient] };
  return others.length === 0 ? factored : { isProduct: false, parts: [factored, factor(others)] };
}

function literalCount(tree: Tree): number {
  return typeof tree === 'number' ? 1 : tree.parts.reduce((sum: number, part) => sum + literalCount(part), 0);
}
