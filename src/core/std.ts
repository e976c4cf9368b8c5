// The standard library, whose text is std.dldl.
import { parseFile } from '../syntax/parse.js';
import type { Source } from '../syntax/source.js';
import type { Declaration } from '../syntax/tree.js';
import text from './std.generated.js';

const FILE = '<std>';

/** As much of `std` as one program mentions. */
export interface Std {
  readonly declarations: readonly Declaration[];
  /** For each term, the name under which it is declared here. */
  readonly terms: ReadonlyMap<string, string>;
}

/** Each begins a line, and its further lines are indented. */
const TERM_DECLARATION = /^(?:module|prop|def|rules) (\w+).*(?:\n .*)*/gm;
const RELATION_DECLARATION = /^(?:labels|register) (.*)/gm;

const wordsIn = (text: string): string[] => text.match(/\w+/g) ?? [];

const TERMS = new Map([...text.matchAll(TERM_DECLARATION)].map(([declaration, name]) => [name, declaration]));

export function isInStd(source: Source): boolean {
  return source.file === FILE && source.isImported === true;
}

export function stdTermNames(): string[] {
  return [...TERMS.keys()];
}

/**
 * Renamed apart from a program that declares `terms` and mentions `words`. An automaton knows modules and relations
 * by name alone, so one of the program's must never be taken for one of these.
 */
export function stdBeside(terms: ReadonlySet<string>, words: ReadonlySet<string>): Std {
  const relations = [...text.matchAll(RELATION_DECLARATION)].flatMap(([, names]) => wordsIn(names));
  const clashes = [
    ...stdTermNames().filter((it) => terms.has(it)),
    ...relations.filter((it) => words.has(it)),
  ];
  const aliases = new Map(clashes.map((name) => [name, unusedName(`std_${name}`, words)]));
  const renamed = (name: string): string => aliases.get(name) ?? name;
  // To parse it all would take much of the time of a small run.
  const needed = new Set(stdTermNames().filter((name) => words.has(name)));
  for (const name of needed)
    for (const word of wordsIn(TERMS.get(name)!)) if (TERMS.has(word)) needed.add(word);
  const kept = text.replace(TERM_DECLARATION, (declaration, name: string) =>
    needed.has(name) ? declaration : declaration.replace(/.+/g, ''),
  );
  return {
    declarations: parseFile(aliases.size === 0 ? kept : kept.replace(/\w+/g, renamed), FILE, true)
      .declarations,
    terms: new Map([...needed].map((name) => [name, renamed(name)])),
  };
}

export function unusedName(name: string, words: ReadonlySet<string>): string {
  while (words.has(name)) name += "'";
  return name;
}
