import type { Span } from './source.js';

/** A name as it stands in a source. */
export interface Name extends Span {
  readonly text: string;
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

type Form =
  | { readonly kind: Operator }
  | { readonly kind: 'power'; readonly exponent: number }
  /** A name, whose operands are its arguments. */
  | { readonly kind: 'use'; readonly name: string }
  | { readonly kind: 'equal' | 'unequal'; readonly left: OperandSyntax; readonly right: OperandSyntax };

/** A term as it is written, less its parentheses and `eps`. */
export type Expression = Form & {
  readonly operands: readonly Expression[];
  /** Of the name or the operator alone, which is what a message points at. */
  readonly span: Span;
};

export interface AtomSyntax {
  readonly relation: Name;
  readonly variables: readonly Name[];
}

export interface RuleSyntax {
  readonly head: AtomSyntax;
  readonly body: readonly AtomSyntax[];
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
      readonly inputs: readonly { readonly name: Name; readonly arity: Name }[];
    }
  | { readonly kind: 'labels'; readonly name: Name; readonly members: readonly Name[] }
  | { readonly kind: 'register' | 'action' | 'prop'; readonly names: readonly Name[] }
  | (Parameterised & { readonly kind: 'module'; readonly rules: readonly RuleSyntax[] })
  | (Parameterised & { readonly kind: 'query'; readonly body: readonly AtomSyntax[] })
  | (Parameterised & { readonly kind: 'def'; readonly body: Expression });

/** The names that it introduces, but for the registers that the heads of its rules imply. */
export function namesDeclaredBy(declaration: Declaration): Record<'terms' | 'relations', readonly Name[]> {
  switch (declaration.kind) {
    case 'import':
      return { terms: [], relations: [] };
    case 'input':
      return { terms: [], relations: declaration.inputs.map(({ name }) => name) };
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
