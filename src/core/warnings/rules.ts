// Variables that do not mean what they seem to.
import type { Diagnostic } from '../../support/errors.js';
import { warningAt } from '../../syntax/source.js';
import type { AtomSyntax, Name, RuleSyntax } from '../../syntax/tree.js';
import type { Module } from '../modules.js';
import type { Relations } from '../relations.js';

/** At most one for each rule or query, as one slip may show in several ways. */
export function ruleWarnings(module: Module, relations: Relations): Diagnostic[] {
  const kindOf = ({ text }: Name): string | undefined => {
    const position = module.scope.positionOf(text);
    if (position === undefined) return relations.unaryKind(text);
    return (module.scope.needs[position]?.arity ?? 1) === 1 ? 'a parameter' : undefined;
  };
  if (module.body) return [relationAsVariable(module.body, kindOf) ?? []].flat();
  return (module.rules ?? []).flatMap(
    (rule) => relationAsVariable([rule.head, ...rule.body], kindOf) ?? freeHead(rule) ?? unjoined(rule) ?? [],
  );
}

/** `M(Red) <-`. In `M(Red) <- Red(Red)` the variable does stand for an element of its namesake. */
function relationAsVariable(
  atoms: readonly AtomSyntax[],
  kindOf: (name: Name) => string | undefined,
): Diagnostic | undefined {
  const tied = new Set(
    atoms.flatMap(({ relation, variables }) => (variables[0].text === relation.text ? relation.text : [])),
  );
  const variable = named(atoms).find((it) => !tied.has(it.text) && kindOf(it));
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
function freeHead({ head, body }: RuleSyntax): Diagnostic | undefined {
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
function unjoined({ head, body }: RuleSyntax): Diagnostic | undefined {
  const counts = new Map<string, number>();
  for (const { text } of named([head, ...body])) counts.set(text, (counts.get(text) ?? 0) + 1);
  const loneIn = (isUnary: boolean): Name | undefined =>
    named(body.filter(({ variables }) => (variables.length === 1) === isUnary)).find(
      ({ text }) => counts.get(text) === 1,
    );
  const [one, other] = [loneIn(true), loneIn(false)];
  if (!one || !other) return undefined;
  return warningAt(
    other,
    `'${one.text}' and '${other.text}' each occur once, so nothing joins their atoms`,
    "use one variable for both; where any element will do, write '_'",
  );
}

function named(atoms: readonly AtomSyntax[]): Name[] {
  return atoms.flatMap(({ variables }) => variables).filter(({ text }) => !text.startsWith('_'));
}
