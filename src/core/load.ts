import { type Diagnostic, InputError } from '../support/errors.js';
import { parseExpression } from '../syntax/parse.js';
import { errorAt } from '../syntax/source.js';
import type { Declaration, Name } from '../syntax/tree.js';
import { type Declared, declare } from './declarations.js';
import type { Definition } from './definition.js';
import { Expander } from './expand.js';
import { type FindFile, readFiles } from './imports.js';
import { impliedNames } from './in-place.js';
import { type Module, instantiate, isPlain } from './modules.js';
import { isInStd } from './std.js';
import type { StoredLabels } from './stored-labels.js';
import { subterms } from './subterms.js';
import { closed } from './term-builder.js';
import type { Program, Term } from './term.js';
import type { Action, Proposition, Vocabulary } from './vocabulary.js';
import { warningsOf } from './warnings/program.js';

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

/** Where a program's text is from. */
export interface Origin {
  readonly file?: string;
  readonly find?: FindFile;
}

const NAMES_SUGGESTED = 5;

/** The definition `main` of a file, or `term`, which is any expression over the file's declarations. */
export function loadProgram(
  text: string,
  { file, find, term }: Origin & { term?: string } = {},
): { program: Program; warnings: Diagnostic[] } {
  const declared = declare(readFiles(text, file, find), term === undefined ? [] : [parseExpression(term)]);
  const { programs, warnings } = expandAll(
    declared,
    term === undefined ? [mainOf(declared, file)] : declared.roots,
  );
  return { program: programs[0], warnings };
}

/** Several terms over one file. */
export function loadPrograms(
  text: string,
  { file, find, terms }: Origin & { terms: readonly string[] },
): LoadedPrograms {
  const declared = declare(readFiles(text, file, find), terms.map(parseExpression));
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
  const declared = declare(
    [{ source: { text: '' }, declarations, imported: new Set(), hasStd: false }],
    expressions,
  );
  const texts = (names: Name[]): string[] => names.map(({ text }) => text);
  return {
    ...expandAll(declared, declared.roots),
    actions: texts(actions),
    propositions: texts(propositions),
    registers: texts(registers),
  };
}

/** Checks every declaration, used or not. Returns the warnings, and throws the first error. */
export function checkProgram(text: string, { file, find }: Origin = {}): Diagnostic[] {
  const declared = declare(readFiles(text, file, find), []);
  const definitions = declared.definitions.filter(({ name }) => !isInStd(name.source));
  const expandEach = (expander: Expander): void => {
    for (const definition of definitions.filter(hasNoParameters)) {
      const pending = expander.expand(definition);
      // Any other definition may leave its `now` to the place of use.
      if (definition.name.text === 'main') closed(pending);
    }
    // Callers first, so that a long chain of unused definitions is expanded once, not once for each.
    for (const definition of definitions.toReversed())
      if (!expander.hasExpanded(definition)) expander.expand(definition);
  };
  const main = declared.terms.get('main');
  const roots = main?.kind === 'definition' && hasNoParameters(main) ? [main] : [];
  const { expander, programs } = expansionOf(declared, roots, expandEach);
  return warningsOf(declared, declared.modules, expander, roots, programs);
}

function hasNoParameters({ scope }: Definition | Module): boolean {
  return scope.parameters.length === 0;
}

function mainOf({ terms, definitions }: Declared, file?: string): Definition {
  const main = terms.get('main');
  if (main?.kind === 'definition' && hasNoParameters(main)) return main;
  if (main) throw errorAt(main.name, "'main' must be a definition with no parameters");
  const names = definitions
    .filter((it) => hasNoParameters(it) && !isInStd(it.name.source) && terms.get(it.name.text) === it)
    .map(({ name }) => name.text);
  const choices = names.length > 0 ? `, such as ${names.slice(-NAMES_SUGGESTED).join(', ')}` : '';
  throw new InputError(
    "there is no definition of 'main'",
    { file },
    `add 'def main := …', or choose a term with -t${choices}`,
  );
}

function expandAll(declared: Declared, roots: readonly Definition[]): LoadedPrograms {
  const { expander, programs } = expansionOf(declared, roots);
  return { programs, warnings: warningsOf(declared, expander.modules, expander, roots, programs) };
}

/** Which labels `std` must look for shows only in the whole term, and one that it finds may be stored elsewhere. */
function expansionOf(
  declared: Declared,
  roots: readonly Definition[],
  prepare?: (expander: Expander) => void,
): { expander: Expander; programs: Program[] } {
  const { relations } = declared;
  const labels = relations.vocabulary().labels.filter(({ name }) => !relations.isOfStd(name));
  for (let stored: StoredLabels | undefined; ;) {
    const expander = new Expander(relations, declared.modules, stored);
    prepare?.(expander);
    const programs = programsOf(declared, expander, roots);
    const grown = expander.stored.grownBy(programs, labels);
    if (!grown) return { expander, programs };
    stored = grown;
  }
}

function programsOf(
  { relations, modules }: Declared,
  expander: Expander,
  roots: readonly Definition[],
): Program[] {
  const terms = roots.map((root) => closed(expander.expand(root)).settled);
  // What the terms do not use of `std` leaves no trace in them.
  const isKept = (name: string): boolean => !relations.isOfStd(name) || expander.named.has(name);
  const { inputs, labels, registers } = relations.vocabulary();
  const { steps } = expander;
  const plain = modules.filter(
    (it) => hasNoParameters(it) && isPlain(it, [], (name) => steps.isRelation(name)),
  );
  const declaredAs = (kind: string): (Action & Proposition)[] =>
    plain
      .filter((module) => module.kind === kind)
      .map((module) => instantiate(module, [], () => module.name));
  const shared = {
    inputs,
    labels: [...labels.filter(({ name, members }) => [name, ...members].some(isKept)), ...steps.labels],
    registers: [...registers.filter(isKept), ...steps.registers].sort(),
    actions: declaredAs('action'),
    propositions: declaredAs('proposition'),
  };
  return terms.map((term) => ({ term, vocabulary: withInstances(shared, term, expander.instances) }));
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
