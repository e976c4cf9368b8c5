/** The body of a rule with its parameters filled in, and the scope of its variables. */
import { MAX_BODY_NESTING, MAX_COUNT } from '../../support/size-limits.js';
import { errorAt, pastLimit } from '../../syntax/source.js';
import { type AtomSyntax, type LiteralSyntax, type Name, bodiesIn } from '../../syntax/tree.js';
import type { QueryAtom } from '../vocabulary.js';

export interface Count {
  readonly variable: string;
  readonly body: readonly Literal[];
}

export type Literal = {
  /** Those that stand in it outside all braces. Each `_` has become a name that no program can write. */
  readonly variables: readonly string[];
} & (
  | ({ readonly kind: 'atom' } & QueryAtom)
  | { readonly kind: 'equality'; readonly sign: string }
  | { readonly kind: 'not'; readonly body: readonly Literal[]; readonly hasBraces: boolean }
  | {
      readonly kind: 'sizes';
      readonly sign: string;
      readonly sides: readonly (Count | number)[];
      readonly modulus?: number;
    }
);

export type Atom = Extract<Literal, { kind: 'atom' }>;

export const isAnonymous = (variable: string): boolean => /^\d/.test(variable);

export function checkBody(body: readonly LiteralSyntax[], depth = 0): void {
  for (const literal of body) {
    if (literal.kind === 'atom' || literal.kind === 'equality') continue;
    if (depth === MAX_BODY_NESTING) {
      const span = literal.kind === 'not' ? literal.keyword : literal.sign;
      throw pastLimit(span, 'this body is nested deeper', MAX_BODY_NESTING, 'levels');
    }
    for (const inner of bodiesIn(literal)) checkBody(inner, depth + 1);
    if (literal.kind === 'not') continue;
    const { sides, modulus } = literal;
    for (const side of modulus ? [...sides, modulus] : sides)
      if ('text' in side && Number(side.text) > MAX_COUNT)
        throw errorAt(side, `this number is past the limit of ${MAX_COUNT.toLocaleString('en')}`);
    if (modulus && Number(modulus.text) === 0) throw errorAt(modulus, 'a count cannot be divided by 0');
  }
}

/** Reads the parts of one rule, or of one proposition. */
export class LiteralReader {
  private anonymous = 0;

  constructor(private readonly actual: (relation: Name) => string) {}

  atom({ relation, variables }: AtomSyntax): Atom {
    return { kind: 'atom', relation: this.actual(relation), variables: variables.map(this.variable) };
  }

  body(body: readonly LiteralSyntax[]): Literal[] {
    return body.map((literal) => this.literal(literal));
  }

  private readonly variable = ({ text }: Name): string => (text === '_' ? String(++this.anonymous) : text);

  private literal(literal: LiteralSyntax): Literal {
    switch (literal.kind) {
      case 'atom':
        return this.atom(literal);
      case 'equality':
        return { kind: 'equality', sign: literal.sign.text, variables: literal.variables.map(this.variable) };
      case 'not': {
        const { hasBraces } = literal;
        const body = this.body(literal.body);
        // `not E(x, _)` says that x has no successor, as in Datalog.
        const variables = hasBraces ? [] : body[0].variables.filter((it) => !isAnonymous(it));
        return { kind: 'not', body, hasBraces, variables };
      }
      case 'sizes': {
        const sides = literal.sides.map((side) =>
          'text' in side
            ? Number(side.text)
            : { variable: this.variable(side.variable), body: this.body(side.body) },
        );
        const modulus = literal.modulus && Number(literal.modulus.text);
        return { kind: 'sizes', sign: literal.sign.text, sides, modulus, variables: [] };
      }
    }
  }
}

/** The variables that no one pair of braces in the body has to itself. */
export function variablesOf(body: readonly Literal[]): string[] {
  const seen = new Set<string>();
  const shared = body
    .flatMap(inBraces)
    .flatMap((inner) => [...inner].filter((it) => seen.size === seen.add(it).size));
  return [...new Set([...body.flatMap(({ variables }) => variables), ...shared])];
}

/** For each pair of braces directly in the literal, the variables that it does not bind by a colon. */
function inBraces(literal: Literal): Set<string>[] {
  const inside = (body: readonly Literal[], bound?: string): Set<string> =>
    new Set(
      body
        .flatMap((it) => [...it.variables, ...inBraces(it).flatMap((inner) => [...inner])])
        .filter((it) => it !== bound),
    );
  if (literal.kind === 'not') return [inside(literal.body)];
  if (literal.kind !== 'sizes') return [];
  return literal.sides.flatMap((side) =>
    typeof side === 'number' ? [] : [inside(side.body, side.variable)],
  );
}

export function bodyText(body: readonly Literal[]): string {
  return body.map(literalText).join(', ');
}

export function literalText(literal: Literal): string {
  const shown = (variable: string): string => (isAnonymous(variable) ? '_' : variable);
  switch (literal.kind) {
    case 'atom':
      return `${literal.relation}(${literal.variables.map(shown).join(', ')})`;
    case 'equality':
      return literal.variables.map(shown).join(` ${literal.sign} `);
    case 'not':
      return literal.hasBraces ? `not { ${bodyText(literal.body)} }` : `not ${bodyText(literal.body)}`;
    case 'sizes': {
      const [left, right] = literal.sides.map((side) =>
        typeof side === 'number' ? side : `count { ${shown(side.variable)} : ${bodyText(side.body)} }`,
      );
      return `${left}${literal.modulus ? ` mod ${literal.modulus}` : ''} ${literal.sign} ${right}`;
    }
  }
}
