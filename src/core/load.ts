import { type Diagnostic, InputError } from '../support/errors.js';
import { parseDeclarations, parseExpression } from '../syntax/parse.js';
import { errorAt } from '../syntax/source.js';
import type { Declaration, Name } from '../syntax/tree.js';
import { type Declared, declare } from './declarations.js';
import type { Definition } from './definition.js';
import { Expander } from './expand.js';
import { impliedNames } from './in-place.js';
import { type Module, instantiate } from './modules.js';
import { subterms } from './subterms.js';
import { closed } from './term-builder.js';
import type { Program, Term } from './term.js';
import type { Action, Proposition, Vocabulary } from './vocabulary.js';

export interface LoadedPrograms {
  /** One for each term. They share a pool, so equal subterms are one object. */
  readonly programs: Program[];
  readonly warnings: Diagnostic[];
}

/** How the names of terms with no declarations were read, each list in order of first use. */
export interface NameReading {
  readonly actions: string[];
  readonly propositions: string[];
  readonly registers: string[];
}

const NAMES_SUGGESTED = 5;

/** The definition `main` of a file, or `term`, which is any expression over the file's declarations. */
export function loadProgram(
  text: string,
  { file, term }: { file?: string; term?: string } = {},
): { program: Program; warnings: Diagnostic[] } {
  const declared = declare(parseDeclarations(text, file), term === undefined ? [] : [parseExpression(term)]);
  const { programs, warnings } = expandAll(
    declared,
    term === undefined ? [mainOf(declared, file)] : declared.roots,
  );
  return { program: programs[0], warnings };
}

/** Several terms over one file. */
export function loadPrograms(
  text: string,
  { file, terms }: { file?: string; terms: readonly string[] },
): LoadedPrograms {
  const declared = declare(parseDeclarations(text, file), terms.map(parseExpression));
  return expandAll(declared, declared.roots);
}

/** Terms with no file. A name is read in the same way in all of them. */
export function loadInPlace(terms: readonly string[]): LoadedPrograms & NameReading {
  const expressions = terms.map(parseExpression);
  const { actions, propositions, registers } = impliedNames(expressions);
  const declarations: Declaration[] = [
    { kind: 'action', names: actions },
    { kind: 'prop', names: propositions },
    { kind: 'register', names: registers },
  ];
  const declared = declare(declarations, expressions);
  const texts = (names: Name[]): string[] => names.map(({ text }) => text);
  return {
    ...expandAll(declared, declared.roots),
    actions: texts(actions),
    propositions: texts(propositions),
    registers: texts(registers),
  };
}

/** Checks every declaration, used or not. Returns the warnings, and throws the first error. */
export function checkProgram(text: string, { file }: { file?: string } = {}): Diagnostic[] {
  const { relations, definitions } = declare(parseDeclarations(text, file), []);
  const expander = new Expander(relations);
  for (const definition of definitions.filter(hasNoParameters)) {
    const pending = expander.expand(definition);
    // Any other definition may leave its `now` to the place of use.
    if (definition.name.text === 'main') closed(pending);
  }
  // Callers first, so that a long chain of unused definitions is expanded once, not once for each.
  for (const definition of definitions.toReversed())
    if (!expander.hasExpanded(definition)) expander.expand(definition);
  return expander.warnings;
}

function hasNoParameters({ scope }: Definition | Module): boolean {
  return scope.parameters.length === 0;
}

function mainOf({ terms, definitions }: Declared, file?: string): Definition {
  const main = terms.get('main');
  if (main?.kind === 'definition' && hasNoParameters(main)) return main;
  if (main) throw errorAt(main.name, "'main' must be a definition with no parameters");
  const names = definitions.filter(hasNoParameters).map(({ name }) => name.text);
  const choices = names.length > 0 ? `, such as ${names.slice(-NAMES_SUGGESTED).join(', ')}` : '';
  throw new InputError(
    "there is no definition of 'main'",
    { file },
    `add 'def main := …', or choose a term with -t${choices}`,
  );
}

function expandAll({ relations, modules }: Declared, roots: readonly Definition[]): LoadedPrograms {
  const expander = new Expander(relations);
  const plain = modules.filter(hasNoParameters);
  const declaredAs = (kind: string): (Action & Proposition)[] =>
    plain
      .filter((module) => module.kind === kind)
      .map((module) => instantiate(module, [], () => module.name));
  const shared = {
    ...relations.vocabulary(),
    actions: declaredAs('action'),
    propositions: declaredAs('proposition'),
  };
  const programs = roots.map((root) => {
    const term = closed(expander.expand(root)).settled;
    return { term, vocabulary: withInstances(shared, term, expander.instances) };
  });
  return { programs, warnings: expander.warnings };
}

/** Adds the instances that `root` uses, sorted by name. */
function withInstances(vocabulary: Vocabulary, root: Term, instances: Expander['instances']): Vocabulary {
  if (instances.size === 0) return vocabulary;
  const actions: string[] = [];
  const propositions: string[] = [];
  for (const term of subterms(root)) {
    if (term.kind === 'step' && term.action !== null) actions.push(term.action);
    else if (term.kind === 'condition' && term.condition.kind === 'proposition')
      propositions.push(term.condition.name);
  }
  const used = (names: string[]): (Action & Proposition)[] =>
    [...new Set(names)].sort().flatMap((name) => instances.get(name) ?? []);
  return {
    ...vocabulary,
    actions: [...vocabulary.actions, ...used(actions)],
    propositions: [...vocabulary.propositions, ...used(propositions)],
  };
}
