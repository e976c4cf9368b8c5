import { components } from '../support/graph.js';
import { tokenize } from '../syntax/lexer.js';
import { errorAt } from '../syntax/source.js';
import {
  type Declaration,
  type Expression,
  type Name,
  type Parameter,
  namesDeclaredBy,
  subexpressions,
} from '../syntax/tree.js';
import type { Definition } from './definition.js';
import type { ProgramFile } from './imports.js';
import { type Module, modulesOf } from './modules.js';
import { RelationScope, Relations, declaredTwice } from './relations.js';
import { type NameSpaces, resolve } from './resolve.js';
import { type Std, isInStd, stdBeside } from './std.js';

export type Entry = Module | Definition;
type Terms = NameSpaces['terms'];

/** A program, and terms given apart from it, with every name resolved. `terms` are those that the main file sees. */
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

/** Finds every error that does not depend on the arguments of a definition. The last of `files` is the main one. */
export function declare(files: readonly ProgramFile[], expressions: readonly Expression[]): Declared {
  const main = files.at(-1)!;
  const own = files.flatMap(({ declarations }) => declarations);
  const std = main.hasStd ? stdFor(own, wordsOf(files, expressions)) : undefined;
  const relations = new Relations();
  for (const declaration of [...own, ...(std?.declarations ?? [])]) relations.declare(declaration);

  const byName = new Map<string, Entry>();
  const entriesOf = (declaration: Declaration): Entry[] => {
    const made =
      declaration.kind === 'def' ? [define(declaration, relations)] : modulesOf(declaration, relations);
    for (const entry of made.filter((it) => !isImportedMain(it))) {
      const earlier = byName.get(entry.name.text);
      if (earlier) throw declaredTwice(entry.name, earlier.name);
      byName.set(entry.name.text, entry);
    }
    return made;
  };
  const byFile = new Map(files.map((file) => [file, file.declarations.flatMap(entriesOf)]));
  const entries = [...byFile.values(), std?.declarations.flatMap(entriesOf) ?? []].flat();
  const modules = entries.filter((entry) => entry.kind !== 'definition');
  const definitions = entries.filter((entry) => entry.kind === 'definition');
  const roots = expressions.map((body) =>
    define({ name: { ...body.span, text: '' }, parameters: [], body }, relations),
  );

  const ofStd = [...(std?.terms ?? [])].map(([name, alias]) => [name, byName.get(alias)!] as const);
  const seen = new Map(files.map((file) => [file.source, seenFrom(file, byFile, new Map(ofStd))]));
  const fileOf = new Map(files.map((file) => [file.source, file]));
  const terms = seen.get(main.source)!;
  const inStd = new Map(ofStd.map(([, entry]) => [entry.name.text, entry]));
  const termsFor = ({ name }: Definition): Terms =>
    isInStd(name.source) ? inStd : (seen.get(name.source) ?? terms);

  // Whether a bare name is a term or a relation depends on the callee, so only uses with arguments order this.
  const order = calleesFirst(definitions, (definition) =>
    usesWithArguments(definition, termsFor(definition)),
  );
  const checks = [...order, ...roots].flatMap((definition) =>
    resolve(definition, {
      relations,
      terms: termsFor(definition),
      hasStd: (fileOf.get(definition.name.source) ?? main).hasStd,
    }),
  );
  for (const check of checks) check();
  relations.checkUses();
  const ordered = calleesFirst(definitions, ({ code }) =>
    code.filter((instruction) => instruction.op === 'call'),
  );
  return { relations, terms, modules, definitions: ordered, roots };
}

/** Every name that is written in them. */
export function wordsOf(files: readonly ProgramFile[], expressions: readonly Expression[]): Set<string> {
  const words = new Set<string>();
  for (const { source } of [...files, ...expressions.map(({ span }) => span)]) {
    const next = tokenize(source);
    for (let token = next(); token.type !== 'eof'; token = next()) words.add(token.text);
  }
  return words;
}

function stdFor(declarations: readonly Declaration[], words: ReadonlySet<string>): Std {
  const terms = declarations.flatMap((declaration) => namesDeclaredBy(declaration).terms);
  return stdBeside(new Set(terms.map(({ text }) => text)), words);
}

function isImportedMain({ kind, name }: Entry): boolean {
  return kind === 'definition' && name.text === 'main' && name.source.isImported === true;
}

/** A file sees only what it declares or imports, so no other file can change what its names mean. */
function seenFrom(file: ProgramFile, byFile: ReadonlyMap<ProgramFile, Entry[]>, std: Terms): Terms {
  const terms = new Map(file.hasStd ? std : []);
  const imported = [...file.imported].flatMap((it) => byFile.get(it)!).filter((it) => !isImportedMain(it));
  for (const entry of [...imported, ...byFile.get(file)!]) {
    const { text } = entry.name;
    if (text === 'main' && terms.has(text)) throw declaredTwice(entry.name, terms.get(text)!.name);
    terms.set(text, entry);
  }
  return terms;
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
