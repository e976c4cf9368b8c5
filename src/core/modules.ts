import { MAX_ARITY } from '../support/size-limits.js';
import { type Span, errorAt, pastLimit } from '../syntax/source.js';
import { type Declaration, type LiteralSyntax, type Name, type RuleSyntax, atomsIn } from '../syntax/tree.js';
import { RelationScope, type Relations } from './relations.js';
import { checkBody } from './rules/literals.js';
import { strataOf } from './rules/strata.js';
import type { Action, Proposition, QueryAtom, Rule } from './vocabulary.js';

/** An action, a proposition or a block of rules, whose parameters are still to be filled in. */
export interface Module {
  readonly kind: 'action' | 'proposition' | 'rules' | 'stages';
  readonly name: Name;
  readonly scope: RelationScope;
  readonly rules?: readonly RuleSyntax[];
  readonly body?: readonly LiteralSyntax[];
}

/** The modules that a declaration makes, with their rules checked. */
export function modulesOf(declaration: Declaration, relations: Relations): Module[] {
  if (declaration.kind === 'action' || declaration.kind === 'prop') {
    const kind = declaration.kind === 'action' ? 'action' : 'proposition';
    const scope = new RelationScope(relations, []);
    return declaration.names.map((name) => ({ kind, name, scope }));
  }
  if (!('parameters' in declaration) || declaration.kind === 'def') return [];
  const { name } = declaration;
  const scope = new RelationScope(relations, declaration.parameters);
  if (declaration.kind === 'query') {
    referToAll(declaration.body, scope);
    return [{ kind: 'proposition', name, scope, body: declaration.body }];
  }
  if (declaration.kind !== 'module') {
    const { kind, rules } = declaration;
    for (const { head, body } of rules) {
      if (head.variables.length > MAX_ARITY)
        throw pastLimit(head.relation, 'this head is longer', MAX_ARITY, 'columns');
      scope.refer(head.relation, { arity: head.variables.length, derived: true });
      referToAll(body, scope);
    }
    if (kind === 'rules') strataOf(rules, ({ text }) => text);
    return [{ kind, name, scope, rules }];
  }
  const heads = new Set<string>();
  for (const { head, body } of declaration.rules) {
    const { relation, variables } = head;
    if (variables.length !== 1) {
      const message = `the head of a rule must be unary, but '${relation.text}' has ${variables.length} arguments`;
      throw errorAt(
        relation,
        message,
        "a register holds one element; use one register for each, or 'rules' for a relation",
      );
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

/** The relation that a name in the module stands for. */
export function actualIn({ scope }: Module, given: readonly string[]): (relation: Name) => string {
  return ({ text }) => given[scope.positionOf(text) ?? -1] ?? text;
}

/** Is it one step, or one condition, as it stands? If not, it is notation for a term. */
export function isPlain(
  module: Module,
  given: readonly string[],
  isRelation: (name: string) => boolean,
): boolean {
  const { kind, body = [], rules = [] } = module;
  const actual = actualIn(module, given);
  return (
    kind !== 'rules' &&
    kind !== 'stages' &&
    [body, ...rules.map((rule) => rule.body)].every((it) =>
      isConjunctive(it, (name) => isRelation(actual(name))),
    )
  );
}

export function isConjunctive(body: readonly LiteralSyntax[], isRelation: (name: Name) => boolean): boolean {
  return body.every((literal) => literal.kind === 'atom' && !isRelation(literal.relation));
}

/** The module over the relations `given`, with any error placed at `use`. Of a body, it has only the atoms. */
export function instantiate(module: Module, given: readonly string[], use: () => Span): Action & Proposition {
  const name = instanceName(module, given);
  const actual = actualIn(module, given);
  if (module.body) return { name, body: queryAtoms(module.body, actual) };
  if (!module.rules || module.kind !== 'action') return { name };
  const heads = new Set<string>();
  const rules = module.rules.map((rule): Rule => {
    const [{ relation: head, variables }, ...body] = queryAtoms([rule.head, ...rule.body], actual);
    if (heads.has(head)) throw sameHead(use(), name, head);
    heads.add(head);
    return { head, variable: variables[0], body };
  });
  return { name, rules };
}

function referToAll(body: readonly LiteralSyntax[], scope: RelationScope): void {
  checkBody(body);
  for (const { relation, variables } of atomsIn(body))
    scope.refer(relation, { arity: variables.length, read: true });
}

function queryAtoms(body: readonly LiteralSyntax[], actual: (relation: Name) => string): QueryAtom[] {
  const atoms = body.filter((literal) => literal.kind === 'atom');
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
