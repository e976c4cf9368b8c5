// The standard library, whose text is std.dldl.
import { parseFile } from '../syntax/parse.js';
import type { Source } from '../syntax/source.js';
import { type Declaration, type Name, namesDeclaredBy } from '../syntax/tree.js';
import text from './std.generated.js';

const FILE = '<std>';

/** `std` as one program has it. */
export interface Std {
  readonly declarations: readonly Declaration[];
  /** For each term, the name under which it is declared here. */
  readonly terms: ReadonlyMap<string, string>;
}

let plain: Declaration[] | undefined;

function parsed(text: string): Declaration[] {
  return parseFile(text, FILE, true).declarations;
}

function plainDeclarations(): Declaration[] {
  return (plain ??= parsed(text));
}

export function isInStd(source: Source): boolean {
  return source.file === FILE && source.isImported === true;
}

export function stdTermNames(): string[] {
  return namesIn(plainDeclarations(), 'terms');
}

/**
 * Renamed apart from a program that declares `terms` and mentions `words`. An automaton knows modules and relations
 * by name alone, so one of the program's must never be taken for one of these.
 */
export function stdBeside(terms: ReadonlySet<string>, words: ReadonlySet<string>): Std {
  const relations = namesIn(plainDeclarations(), 'relations');
  const clashes = [
    ...stdTermNames().filter((it) => terms.has(it)),
    ...relations.filter((it) => words.has(it)),
  ];
  const aliases = new Map(clashes.map((name) => [name, unusedName(`std_${name}`, words)]));
  const renamed = (name: string): string => aliases.get(name) ?? name;
  return {
    declarations: aliases.size === 0 ? plainDeclarations() : parsed(text.replace(/\w+/g, renamed)),
    terms: new Map(stdTermNames().map((name) => [name, renamed(name)])),
  };
}

export function unusedName(name: string, words: ReadonlySet<string>): string {
  while (words.has(name)) name += "'";
  return name;
}

function namesIn(declarations: readonly Declaration[], space: 'terms' | 'relations'): string[] {
  return declarations
    .flatMap((declaration): readonly Name[] => namesDeclaredBy(declaration)[space])
    .map(({ text }) => text);
}
