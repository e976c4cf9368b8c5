// Variables that do not mean what they seem to.
import type { Diagnostic } from '../../support/errors.js';
import { warningAt } from '../../syntax/source.js';
import {
  type AtomSyntax,
  type Name,
  type LiteralSyntax,
  atomsIn,
  bodiesIn,
  literalsIn,
} from '../../syntax/tree.js';
import type { Module } from '../modules.js';
import type { Relations } from '../relations.js';

/** At most one for each rule or query, as one slip may show in several ways. */
export function ruleWarnings(module: Module, relations: Relations): Diagnostic[] {
  const kindOf = ({ text }: Name): string | undefined => {
    const position = module.scope.positionOf(text);
    if (position === undefined) return relations.unaryKind(text);
    return (module.scope.needs[position]?.arity ?? 1) === 1 ? 'a parameter' : undefined;
  };
  const clauses = module.body
    ? [{ head: [], body: module.body }]
    : (module.rules ?? []).map(({ head, body }) => ({ head: [head], body }));
  return clauses.flatMap(({ head, body }) => {
    const all = [...head, ...body];
    const isQuery = module.kind === 'action' && body.every(({ kind }) => kind === 'atom');
    const ofHead = (): Diagnostic | undefined =>
      isQuery
        ? (freeHead(head[0], atomsIn(body)) ?? unjoined(head[0], atomsIn(body)))
        : misspeltHead(head, body);
    return (
      relationAsVariable(all, kindOf) ?? ofHead() ?? unboundUnderNot(all) ?? sharedByBraces(all, []) ?? []
    );
  });
}

/** `Pt(p, o) <- Addr(p, oo)`. */
function misspeltHead(head: readonly AtomSyntax[], body: readonly LiteralSyntax[]): Diagnostic | undefined {
  const inBody = named(literalsIn(body));
  const free = named(head).find(({ text }) => !inBody.some((it) => it.text === text));
  const lone = free && loneOnes([...head, ...body]).find((it) => inBody.includes(it));
  if (!lone) return undefined;
  return warningAt(
    free,
    `'${free.text}' is not in the body, so it ranges over all elements, and '${lone.text}' occurs only once`,
    "use one variable for both; where any element will do, write '_'",
  );
}

/** `not E(x, y)`, with `y` nowhere else. */
function unboundUnderNot(literals: readonly LiteralSyntax[]): Diagnostic | undefined {
  const negated = named(
    literalsIn(literals).flatMap((it) => (it.kind === 'not' && !it.hasBraces ? it.body : [])),
  );
  const lone = loneOnes(literals).find((it) => negated.includes(it));
  if (!lone) return undefined;
  return warningAt(
    lone,
    `no atom binds '${lone.text}', so this says that the atom fails for some element`,
    "to say that it holds for none, write '_', or put the atom in 'not { }'",
  );
}

/** `not { E(x, y) }, not { E(y, x) }`. Counts that share a variable are mostly meant to. */
function sharedByBraces(body: readonly LiteralSyntax[], around: readonly string[]): Diagnostic | undefined {
  const braces = body.filter((it) => it.kind === 'not' && it.hasBraces);
  const outside = body.filter((it) => !braces.includes(it));
  const known = [...around, ...countedIn(outside), ...named(literalsIn(outside)).map(({ text }) => text)];
  const earlier = new Set<string>();
  for (const inner of braces.map((it) => literalsIn([it]))) {
    const own = named(inner).filter(({ text }) => !known.includes(text) && !countedIn(inner).includes(text));
    const shared = own.find(({ text }) => earlier.has(text));
    if (shared) {
      const message = `'${shared.text}' is in two pairs of braces, so it is one variable, which ranges over all elements`;
      return warningAt(
        shared,
        message,
        'give each pair a variable of its own, or bind it by an atom outside',
      );
    }
    for (const { text } of own) earlier.add(text);
  }
  return braces
    .flatMap(bodiesIn)
    .map((inner) => sharedByBraces(inner, known))
    .find(Boolean);
}

function countedIn(literals: readonly LiteralSyntax[]): string[] {
  return literals
    .flatMap((it) => (it.kind === 'sizes' ? it.sides : []))
    .flatMap((side) => ('variable' in side ? side.variable.text : []));
}

function loneOnes(literals: readonly LiteralSyntax[]): Name[] {
  const all = literalsIn(literals);
  const counts = new Map(countedIn(all).map((text) => [text, 1]));
  for (const { text } of named(all)) counts.set(text, (counts.get(text) ?? 0) + 1);
  return named(all).filter(({ text }) => counts.get(text) === 1);
}

/** `M(Red) <-`, or `x != Red`. In `M(Red) <- Red(Red)` the variable does stand for an element of its namesake. */
function relationAsVariable(
  literals: readonly LiteralSyntax[],
  kindOf: (name: Name) => string | undefined,
): Diagnostic | undefined {
  const tied = new Set(
    atomsIn(literals).flatMap(({ relation, variables }) =>
      variables[0]?.text === relation.text ? relation.text : [],
    ),
  );
  const variable = named(literalsIn(literals)).find((it) => !tied.has(it.text) && kindOf(it));
  if (!variable) return undefined;
  const { text } = variable;
  const other = text === text.toLowerCase() ? `${text}'` : text.toLowerCase();
  return warningAt(
    variable,
    `'${text}' is ${kindOf(variable)}, but here it is a variable, which stands for any element`,
    `for an element of '${text}', write a variable such as '${other}', and add '${text}(${other})' to the body`,
  );
}

/** `M(x) <- V(y)`. */
function freeHead(head: AtomSyntax, body: readonly AtomSyntax[]): Diagnostic | undefined {
  const [[variable], others] = [named([head]), named(body)];
  if (!variable || others.length === 0 || others.some(({ text }) => text === variable.text)) return undefined;
  const register = head.relation.text;
  return warningAt(
    variable,
    `'${variable.text}' is not in the body, so '${register}' gets any element at all`,
    `use a variable of the body, as in '${register}(${others.at(-1)!.text})'; if any element is meant, write '${register}(_)'`,
  );
}

/** `To(y) <- From(x), E(z, y)`. */
function unjoined(head: AtomSyntax, body: readonly AtomSyntax[]): Diagnostic | undefined {
  const lone = new Set(loneOnes([head, ...body]));
  const loneIn = (isUnary: boolean): Name | undefined =>
    named(body.filter(({ variables }) => (variables.length === 1) === isUnary)).find((it) => lone.has(it));
  const [one, other] = [loneIn(true), loneIn(false)];
  if (!one || !other) return undefined;
  return warningAt(
    other,
    `'${one.text}' and '${other.text}' each occur once, so nothing joins their atoms`,
    "use one variable for both; where any element will do, write '_'",
  );
}

function named(literals: readonly LiteralSyntax[]): Name[] {
  return literals
    .flatMap((it) => ('variables' in it ? it.variables : []))
    .filter(({ text }) => !text.startsWith('_'));
}
