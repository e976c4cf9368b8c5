import type { Span } from './source.js';

/** A name as it stands in a source. */
export interface Name extends Span {
  readonly text: string;
}

/** `text` is in ASCII however it was spelt. The `type` of a keyword or a sign is its text. A path has no quotes. */
export interface Token extends Name {
  readonly type: string;
}

/** Operands are in the order in which they are written. */
export type Operator =
  | 'or'
  | 'seq'
  | 'and'
  | 'since'
  | 'not'
  | 'antiImage'
  | 'diamond'
  | 'box'
  | 'backDiamond'
  | 'backBox'
  | 'iterate'
  | 'converse'
  | 'test'
  | 'select'
  | 'if'
  | 'ifElse'
  | 'while'
  | 'repeat';

/** One side of a comparison. */
export interface OperandSyntax {
  readonly relation: Name;
  /** Where its `now` stands, if it has one. */
  readonly now?: Span;
}

/** `E/2`. */
export interface NameWithArity {
  readonly name: Name;
  readonly arity: Name;
}

/** A register has no arity. */
export type LocalSyntax = NameWithArity | { readonly name: Name; readonly arity?: undefined };

type Form =
  | { readonly kind: Operator }
  | { readonly kind: 'power'; readonly exponent: number }
  /** A name, whose operands are its arguments. */
  | { readonly kind: 'use'; readonly name: string }
  | { readonly kind: 'local'; readonly locals: readonly LocalSyntax[] }
  | { readonly kind: 'equal' | 'unequal'; readonly left: OperandSyntax; readonly right: OperandSyntax };

/** A term as it is written, less its parentheses and `eps`. */
export type Expression = Form & {
  readonly operands: readonly Expression[];
  /** Of the name or the operator alone, which is what a message points at. */
  readonly span: Span;
};

export interface AtomSyntax {
  readonly kind: 'atom';
  readonly relation: Name;
  readonly variables: readonly Name[];
}

/** `count { y : E(x, y) }`. */
export interface CountSyntax {
  readonly variable: Name;
  readonly body: readonly LiteralSyntax[];
}

export type LiteralSyntax =
  | AtomSyntax
  | { readonly kind: 'equality'; readonly sign: Name; readonly variables: readonly Name[] }
  | {
      readonly kind: 'not';
      readonly keyword: Span;
      readonly body: readonly LiteralSyntax[];
      readonly hasBraces: boolean;
    }
  /** A comparison of two counts, or of a count and a number. */
  | {
      readonly kind: 'sizes';
      readonly sign: Name;
      readonly sides: readonly (CountSyntax | Name)[];
      readonly modulus?: Name;
    };

export interface RuleSyntax {
  readonly head: AtomSyntax;
  readonly body: readonly LiteralSyntax[];
}

export interface Parameter {
  readonly name: Name;
  /** What stands between it and the parameter before it. */
  readonly separator?: ',' | ';';
}

interface Parameterised {
  readonly name: Name;
  readonly parameters: readonly Parameter[];
}

/** `import std`, or `import "file"`. */
export interface Import {
  readonly kind: 'import';
  readonly keyword: Span;
  readonly target: Name;
  readonly isQuoted: boolean;
}

export type Declaration =
  | Import
  | {
      readonly kind: 'input';
      readonly keyword: Span;
      readonly inputs: readonly NameWithArity[];
    }
  | { readonly kind: 'relation'; readonly relations: readonly NameWithArity[] }
  | { readonly kind: 'labels'; readonly name: Name; readonly members: readonly Name[] }
  | { readonly kind: 'register' | 'action' | 'prop'; readonly names: readonly Name[] }
  | (Parameterised & { readonly kind: 'module' | 'rules' | 'stages'; readonly rules: readonly RuleSyntax[] })
  | (Parameterised & { readonly kind: 'query'; readonly body: readonly LiteralSyntax[] })
  | (Parameterised & { readonly kind: 'def'; readonly body: Expression });

/** The names that it introduces, but for those that the heads of its rules imply. */
export function namesDeclaredBy(declaration: Declaration): Record<'terms' | 'relations', readonly Name[]> {
  switch (declaration.kind) {
    case 'import':
      return { terms: [], relations: [] };
    case 'input':
      return { terms: [], relations: declaration.inputs.map(({ name }) => name) };
    case 'relation':
      return { terms: [], relations: declaration.relations.map(({ name }) => name) };
    case 'labels':
      return { terms: [], relations: [declaration.name, ...declaration.members] };
    case 'register':
      return { terms: [], relations: declaration.names };
    case 'action':
    case 'prop':
      return { terms: declaration.names, relations: [] };
    default:
      return { terms: [declaration.name], relations: [] };
  }
}

/** The bodies directly inside a literal. */
export function bodiesIn(literal: LiteralSyntax): (readonly LiteralSyntax[])[] {
  if (literal.kind === 'not') return [literal.body];
  return literal.kind === 'sizes' ? literal.sides.flatMap((side) => ('body' in side ? [side.body] : [])) : [];
}

/** The literals of a body and of those inside it, in reading order. */
export function literalsIn(body: readonly LiteralSyntax[]): LiteralSyntax[] {
  const found: LiteralSyntax[] = [];
  for (const open = body.toReversed(); open.length > 0;) {
    found.push(open.pop()!);
    for (const inner of bodiesIn(found.at(-1)!).flat().reverse()) open.push(inner);
  }
  return found;
}

export function atomsIn(body: readonly LiteralSyntax[]): AtomSyntax[] {
  return literalsIn(body).filter((literal) => literal.kind === 'atom');
}

/** `root` and all below it, in reading order, each before its operands. */
export function subexpressions(root: Expression): Expression[] {
  const found: Expression[] = [];
  for (const open = [root]; open.length > 0;) {
    const expression = open.pop()!;
    found.push(expression);
    for (let i = expression.operands.length - 1; i >= 0; i--) open.push(expression.operands[i]);
  }
  return found;
}
