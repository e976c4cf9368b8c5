import { components } from '../support/graph.js';
import { errorAt } from '../syntax/source.js';
import {
  type Declaration,
  type Expression,
  type Name,
  type Parameter,
  subexpressions,
} from '../syntax/tree.js';
import type { Definition } from './definition.js';
import { type Module, modulesOf } from './modules.js';
import { RelationScope, Relations, declaredTwice } from './relations.js';
import { type NameSpaces, resolve } from './resolve.js';

/** A file, and terms given apart from it, with every name resolved. */
export interface Declared extends NameSpaces {
  readonly modules: readonly Module[];
  /** Each after those that it uses. */
  readonly definitions: readonly Definition[];
  readonly roots: readonly Definition[];
}

/** A place where one definition uses another. */
interface Reference {
  readonly node: Expression;
  readonly callee: Definition;
}

const LONGEST_CYCLE_SHOWN = 6;

/** Finds every error that does not depend on the arguments of a definition. */
export function declare(declarations: readonly Declaration[], expressions: readonly Expression[]): Declared {
  const relations = new Relations();
  for (const declaration of declarations) relations.declare(declaration);

  const terms = new Map<string, Module | Definition>();
  for (const declaration of declarations) {
    const made =
      declaration.kind === 'def' ? [define(declaration, relations)] : modulesOf(declaration, relations);
    for (const entry of made) {
      const earlier = terms.get(entry.name.text);
      if (earlier) throw declaredTwice(entry.name, earlier.name);
      terms.set(entry.name.text, entry);
    }
  }
  const modules = [...terms.values()].filter((entry) => entry.kind !== 'definition');
  const definitions = [...terms.values()].filter((entry) => entry.kind === 'definition');
  const roots = expressions.map((body) =>
    define({ name: { ...body.span, text: '' }, parameters: [], body }, relations),
  );

  // Whether a bare name is a term or a relation depends on the callee, so only uses with arguments order this.
  const order = calleesFirst(definitions, (definition) => usesWithArguments(definition, terms));
  const checks = [...order, ...roots].flatMap((definition) => resolve(definition, { relations, terms }));
  for (const check of checks) check();
  relations.checkUses();
  const ordered = calleesFirst(definitions, ({ code }) =>
    code.filter((instruction) => instruction.op === 'call'),
  );
  return { relations, terms, modules, definitions: ordered, roots };
}

function define(
  { name, parameters, body }: { name: Name; parameters: readonly Parameter[]; body: Expression },
  relations: Relations,
): Definition {
  const misplaced = parameters.find(({ separator }) => separator === ';');
  if (misplaced) {
    const hint = "in the arguments of a definition, ';' is composition";
    throw errorAt(misplaced.name, "the parameters of a definition are separated by ','", hint);
  }
  const scope = new RelationScope(relations, parameters);
  return { kind: 'definition', name, body, scope, takesTerm: parameters.map(() => false), code: [] };
}

function usesWithArguments({ body }: Definition, terms: NameSpaces['terms']): Reference[] {
  const references: Reference[] = [];
  for (const node of subexpressions(body)) {
    const callee = node.kind === 'use' && node.operands.length > 0 ? terms.get(node.name) : undefined;
    if (callee?.kind === 'definition' && callee.takesTerm.length > 0) references.push({ node, callee });
  }
  return references;
}

/** Refuses recursion. */
function calleesFirst(
  definitions: readonly Definition[],
  referencesOf: (definition: Definition) => readonly Reference[],
): Definition[] {
  const numbers = new Map(definitions.map((definition, number) => [definition, number]));
  const references = definitions.map(referencesOf);
  const callees = references.map((list) => list.map(({ callee }) => numbers.get(callee)!));
  return components(definitions.keys(), (number) => callees[number]).map((component) => {
    const [first] = component;
    if (component.length === 1 && !callees[first].includes(first)) return definitions[first];
    const cycle = new Set(component);
    const { node } = references[first][callees[first].findIndex((callee) => cycle.has(callee))];
    const [name, ...others] = component
      .slice(0, LONGEST_CYCLE_SHOWN)
      .map((number) => `'${definitions[number].name.text}'`);
    const through =
      others.length > 0
        ? `, through ${others.join(', ')}${cycle.size > LONGEST_CYCLE_SHOWN ? ', …' : ''}`
        : '';
    const hint = "a definition is a macro; write a loop with 'while', 'repeat' or '^'";
    throw errorAt(node.span, `the definition of ${name} is recursive${through}`, hint);
  });
}
