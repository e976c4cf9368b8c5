// What the rules of the grammar build their results with.
import type { Span } from './source.js';
import type { Expression, Name, Operator, OperandSyntax } from './tree.js';

type Open = Expression & { readonly operands: Expression[] };

/** Prefix operators, each the last operand of the one before, with that of `innermost` still to come. */
interface Prefixes {
  readonly outermost: Open;
  readonly innermost: Open;
  readonly hole: number;
}

const NO_OPERANDS: readonly Expression[] = [];

/** What nearley makes of `list -> item | list separator item`. */
type Nested<Item> = readonly [Item] | readonly [Nested<Item>, ...unknown[], Item];

export function listed<Item>(nested: Nested<Item>): Item[] {
  const items: Item[] = [];
  for (; nested.length > 1; nested = nested[0] as Nested<Item>) items.push(nested.at(-1) as Item);
  items.push(nested[0] as Item);
  return items.reverse();
}

/** Grows a list in place. Only for items that are complete just once, so that no list is extended in two ways. */
export function append<Item>(list: Item[], item: Item): Item[] {
  list.push(item);
  return list;
}

export function operation(kind: Operator, span: Span, ...operands: Expression[]): Open {
  return { kind, operands, span };
}

export function power(base: Expression, exponent: Name): Expression {
  return { kind: 'power', operands: [base], span: exponent, exponent: Number(exponent.text) };
}

export function use(name: Name, operands = NO_OPERANDS): Expression {
  return { kind: 'use', operands, span: name, name: name.text };
}

export function comparison(left: OperandSyntax, sign: Name, right: OperandSyntax): Expression {
  return { kind: sign.text === '=' ? 'equal' : 'unequal', operands: NO_OPERANDS, span: sign, left, right };
}

export function addPrefix(before: Prefixes | null, prefix: Open): Prefixes {
  const outermost = before ? applyPrefixes(before, prefix) : prefix;
  return { outermost, innermost: prefix, hole: prefix.operands.length };
}

/** Constant time, as this happens anew for each postfix operator that extends the operand. */
export function applyPrefixes({ outermost, innermost, hole }: Prefixes, operand: Expression): Open {
  innermost.operands[hole] = operand;
  return outermost;
}
