/** Programs with relations, rules and counts as plain data, and as text. Nothing here shares code with `src/`. */

export interface Atom {
  readonly kind: 'atom';
  readonly relation: string;
  readonly variables: readonly string[];
}

export interface Count {
  readonly variable: string;
  readonly body: Body;
}

export type Literal =
  | Atom
  | { readonly kind: 'equality'; readonly sign: string; readonly variables: readonly string[] }
  | { readonly kind: 'absent'; readonly atom: Atom }
  | { readonly kind: 'none'; readonly body: Body }
  | {
      readonly kind: 'sizes';
      readonly sign: string;
      readonly sides: readonly (Count | number)[];
      readonly modulus?: number;
    };

export type Body = readonly Literal[];

export interface Rule {
  readonly head: Atom;
  readonly body: Body;
}

/** A use may also be of `add`, `remove` or `clear`. A local name without an arity is a register. */
export type Term =
  | { readonly kind: 'use'; readonly name: string; readonly given: readonly string[] }
  | { readonly kind: 'same'; readonly sides: readonly string[] }
  | { readonly kind: 'seq' | 'or'; readonly parts: readonly Term[] }
  | { readonly kind: 'not' | 'iterate'; readonly body: Term }
  | {
      readonly kind: 'local';
      readonly names: readonly { readonly name: string; readonly arity?: number }[];
      readonly body: Term;
    };

export type Declaration = { readonly name: string; readonly parameters: readonly string[] } & (
  | { readonly kind: 'rules' | 'stages' | 'module'; readonly rules: readonly Rule[] }
  | { readonly kind: 'prop'; readonly body: Body }
  | { readonly kind: 'def'; readonly term: Term }
);

export type Arities = Readonly<Record<string, number>>;

export interface Script {
  readonly inputs: Arities;
  readonly labels: Readonly<Record<string, readonly string[]>>;
  readonly registers: readonly string[];
  readonly relations: Arities;
  readonly declarations: readonly Declaration[];
  readonly main: Term;
}

export const atom = (relation: string, ...variables: string[]): Atom => ({
  kind: 'atom',
  relation,
  variables,
});
export const absent = (negated: Atom): Literal => ({ kind: 'absent', atom: negated });
export const none = (...body: Literal[]): Literal => ({ kind: 'none', body });
export const use = (name: string, ...given: string[]): Term => ({ kind: 'use', name, given });
export const seq = (...parts: Term[]): Term => ({ kind: 'seq', parts });
export const or = (...parts: Term[]): Term => ({ kind: 'or', parts });
export const not = (body: Term): Term => ({ kind: 'not', body });

function literalText(literal: Literal): string {
  switch (literal.kind) {
    case 'atom':
      return `${literal.relation}(${literal.variables.join(', ')})`;
    case 'equality':
      return literal.variables.join(` ${literal.sign} `);
    case 'absent':
      return `not ${literalText(literal.atom)}`;
    case 'none':
      return `not { ${bodyText(literal.body)} }`;
    case 'sizes': {
      const [left, right] = literal.sides.map((side) =>
        typeof side === 'number' ? side : `count { ${side.variable} : ${bodyText(side.body)} }`,
      );
      return `${left}${literal.modulus ? ` mod ${literal.modulus}` : ''} ${literal.sign} ${right}`;
    }
  }
}

const bodyText = (body: Body): string => body.map(literalText).join(', ');
const applied = (name: string, list: readonly string[]): string =>
  list.length > 0 ? `${name}(${list.join(', ')})` : name;

function termText(term: Term): string {
  switch (term.kind) {
    case 'use':
      return applied(term.name, term.given);
    case 'same':
      return `(${term.sides.join(' = ')})`;
    case 'seq':
    case 'or':
      return `(${term.parts.map(termText).join(term.kind === 'or' ? ' or ' : ' ; ') || 'id'})`;
    case 'not':
      return `~${termText(term.body)}`;
    case 'iterate':
      return `(${termText(term.body)})^`;
    case 'local': {
      const names = term.names.map(({ name, arity }) => (arity === undefined ? name : `${name}/${arity}`));
      return `local ${names.join(', ')} in ${termText(term.body)} end`;
    }
  }
}

function declarationText(declaration: Declaration): string {
  const heading = `${declaration.kind} ${applied(declaration.name, declaration.parameters)}`;
  if (declaration.kind === 'def') return `${heading} := ${termText(declaration.term)}`;
  if (declaration.kind === 'prop') return `${heading} { ${bodyText(declaration.body)} }`;
  const rules = declaration.rules.map(({ head, body }) => `  ${literalText(head)} <- ${bodyText(body)}.\n`);
  return `${heading} {\n${rules.join('')}}`;
}

export function scriptText({ inputs, labels, registers, relations, declarations, main }: Script): string {
  const listed = (word: string, names: readonly string[]): string[] =>
    names.length > 0 ? [`${word} ${names.join(', ')}`] : [];
  const withArities = (arities: Arities): string[] => Object.entries(arities).map((it) => it.join('/'));
  return [
    ...listed('input', withArities(inputs)),
    ...Object.entries(labels).map(([name, members]) => `labels ${name} { ${members.join(', ')} }`),
    ...listed('register', registers),
    ...listed('relation', withArities(relations)),
    ...declarations.map(declarationText),
    `def main := ${termText(main)}`,
  ].join('\n');
}

/** The named variables of a literal that no colon in it binds: outside all braces, and in each pair. */
function occurrences(literal: Literal): { outside: readonly string[]; inside: string[][] } {
  const named = (variables: readonly string[]): string[] => variables.filter((it) => it !== '_');
  switch (literal.kind) {
    case 'atom':
    case 'equality':
      return { outside: named(literal.variables), inside: [] };
    case 'absent':
      return occurrences(literal.atom);
    case 'none':
      return { outside: [], inside: [literal.body.flatMap(variablesIn)] };
    case 'sizes': {
      const counts = literal.sides.filter((side) => typeof side !== 'number');
      const inside = counts.map(({ variable, body }) =>
        body.flatMap(variablesIn).filter((it) => it !== variable),
      );
      return { outside: [], inside };
    }
  }
}

export function variablesIn(literal: Literal): string[] {
  const { outside, inside } = occurrences(literal);
  return [...new Set([...outside, ...inside.flat()])];
}

/** The variables that a body quantifies: those that are not `known`, and not confined to one pair of its braces. */
export function ownVariables(body: Body, known: readonly string[]): string[] {
  const found = body.map(occurrences);
  const braces = found.flatMap(({ inside }) => inside);
  return [...new Set(body.flatMap(variablesIn))].filter(
    (variable) =>
      !known.includes(variable) &&
      (found.some(({ outside }) => outside.includes(variable)) ||
        braces.filter((inside) => inside.includes(variable)).length > 1),
  );
}
