import { type Span, errorAt } from '../syntax/source.js';
import type { AtomSyntax, Declaration, Name, RuleSyntax } from '../syntax/tree.js';
import { RelationScope, type Relations } from './relations.js';
import type { Action, Proposition, QueryAtom, Rule } from './vocabulary.js';

/** An action or a proposition, whose parameters are still to be filled in. */
export interface Module {
  readonly kind: 'action' | 'proposition';
  readonly name: Name;
  readonly scope: RelationScope;
  readonly rules?: readonly RuleSyntax[];
  readonly body?: readonly AtomSyntax[];
}

/** The actions and propositions that a declaration makes, with their rules checked. */
export function modulesOf(declaration: Declaration, relations: Relations): Module[] {
  if (declaration.kind === 'action' || declaration.kind === 'prop') {
    const kind = declaration.kind === 'action' ? 'action' : 'proposition';
    const scope = new RelationScope(relations, []);
    return declaration.names.map((name) => ({ kind, name, scope }));
  }
  if (declaration.kind !== 'module' && declaration.kind !== 'query') return [];
  const { name } = declaration;
  const scope = new RelationScope(relations, declaration.parameters);
  if (declaration.kind === 'query') {
    referToAll(declaration.body, scope);
    return [{ kind: 'proposition', name, scope, body: declaration.body }];
  }
  const heads = new Set<string>();
  for (const { head, body } of declaration.rules) {
    const { relation, variables } = head;
    if (variables.length !== 1) {
      const message = `the head of a rule must be unary, but '${relation.text}' has ${variables.length} arguments`;
      throw errorAt(relation, message, 'a register holds one element; use one register for each');
    }
    if (heads.has(relation.text)) throw sameHead(relation, name.text, relation.text);
    heads.add(relation.text);
    scope.refer(relation, { arity: 1, written: true });
    referToAll(body, scope);
  }
  return [{ kind: 'action', name, scope, rules: declaration.rules }];
}

/** With the separators of the declaration, so that one instance has one name. */
export function instanceName({ name, scope }: Module, given: readonly string[]): string {
  if (given.length === 0) return name.text;
  const parts = scope.parameters.map(({ separator }, i) =>
    separator ? `${separator} ${given[i]}` : given[i],
  );
  return `${name.text}(${parts.join('')})`;
}

/** The module over the relations `given`, with any error placed at `use`. */
export function instantiate(module: Module, given: readonly string[], use: () => Span): Action & Proposition {
  const name = instanceName(module, given);
  const actual = ({ text }: Name): string => given[module.scope.positionOf(text) ?? -1] ?? text;
  if (module.body) return { name, body: queryAtoms(module.body, actual) };
  if (!module.rules) return { name };
  const heads = new Set<string>();
  const rules = module.rules.map((rule): Rule => {
    const [{ relation: head, variables }, ...body] = queryAtoms([rule.head, ...rule.body], actual);
    if (heads.has(head)) throw sameHead(use(), name, head);
    heads.add(head);
    return { head, variable: variables[0], body };
  });
  return { name, rules };
}

function referToAll(atoms: readonly AtomSyntax[], scope: RelationScope): void {
  for (const { relation, variables } of atoms) {
    if (variables.length === 0)
      throw errorAt(relation, `'${relation.text}' needs arguments: every relation has arity 1 or more`);
    scope.refer(relation, { arity: variables.length, read: true });
  }
}

function queryAtoms(atoms: readonly AtomSyntax[], actual: (relation: Name) => string): QueryAtom[] {
  const taken = new Set(atoms.flatMap(({ variables }) => variables.map(({ text }) => text)));
  let count = 0;
  const fresh = (): string => {
    while (taken.has(`_${++count}`));
    return `_${count}`;
  };
  return atoms.map(({ relation, variables }) => ({
    relation: actual(relation),
    variables: variables.map(({ text }) => (text === '_' ? fresh() : text)),
  }));
}

function sameHead(span: Span, module: string, head: string): Error {
  const hint = 'a step writes each register once; put the second rule in a module of its own';
  return errorAt(span, `two rules of '${module}' have the head '${head}'`, hint);
}
