import type { Input } from '../core/vocabulary.js';
import { InputError, type Diagnostic, type Place } from '../support/errors.js';
import { quoted, quotedList } from '../support/wording.js';
import { canonicalName } from './elements.js';
import type { FoundRelation, FoundStructure } from './found.js';
import { elementHint } from './readers/lookalikes.js';
import type { Domain, Relation, Structure } from './structure.js';

/** How a term's inputs are to be found in a structure. */
export interface Binding {
  /** The inputs that the term reads. */
  readonly inputs: readonly Input[];
  /** The inputs that it declares, read or not. `set` and `bind` may name these too. */
  readonly declared?: readonly Input[];
  /** Gives or replaces unary inputs: a list of elements, or the text `a,b` as it follows `--set S=`. */
  readonly set?: ReadonlyMap<string, string | readonly string[]>;
  /** For an input, the name of the relation to read it from. */
  readonly bind?: ReadonlyMap<string, string>;
}

/** Where one input comes from. */
export interface InputSource extends Input {
  readonly read: boolean;
  readonly set?: string | readonly string[];
  readonly bind?: string;
}

/** Checks `set` and `bind` against the inputs. It needs no structure, so it can run before any is read. */
export function inputSources({
  inputs,
  declared = [],
  set = new Map(),
  bind = new Map(),
}: Binding): InputSource[] {
  const sources = new Map<string, InputSource>();
  for (const input of declared) sources.set(input.name, { ...input, read: false });
  for (const input of inputs) sources.set(input.name, { ...input, read: true });
  const names = [...sources.keys()];
  const claim = (option: string, name: string): InputSource => {
    const matches = matchingNames(name, names);
    if (matches.length !== 1) {
      const hint = names.length > 0 ? `its inputs are ${quotedList(names)}` : 'it has no inputs';
      throw new InputError(`${option}: the term has no input ${quoted(name)}`, undefined, hint);
    }
    const source = sources.get(matches[0])!;
    if (source.set === undefined && source.bind === undefined) return source;
    throw new InputError(`${option}: the input ${source.name} is given twice`);
  };
  for (const [name, elements] of set) {
    const source = claim('--set', name);
    if (source.arity !== 1) {
      throw new InputError(`--set gives only unary inputs, but ${source.name} has arity ${source.arity}`);
    }
    sources.set(source.name, { ...source, set: elements });
  }
  for (const [name, relation] of bind) {
    const source = claim('--bind', name);
    sources.set(source.name, { ...source, bind: relation });
  }
  return [...sources.values()];
}

/** The names that are spelt as `wanted` is, or failing those, the ones that differ only in letter case. */
function matchingNames(wanted: string, names: readonly string[]): string[] {
  const target = canonicalName(wanted);
  const exact = names.filter((name) => canonicalName(name) === target);
  return exact.length > 0
    ? exact
    : names.filter((name) => canonicalName(name).toLowerCase() === target.toLowerCase());
}

/** The relations that could be `source`. A match in another letter case must not suit another input as well. */
export function relationsFor(
  source: InputSource,
  sources: readonly InputSource[],
  names: readonly string[],
): string[] {
  if (source.bind !== undefined) return matchingNames(source.bind, names);
  const inputs = sources.map(({ name }) => name);
  return matchingNames(source.name, names).filter(
    (name) => matchingNames(name, inputs).join() === source.name,
  );
}

/** The structure whose relations are exactly the inputs that the term reads, under their names and arities. */
export function bindInputs(
  structure: FoundStructure,
  binding: Binding,
  place?: Place,
  notes: Diagnostic[] = [],
): Structure {
  const { domain } = structure;
  const sources = inputSources(binding);
  const relations = new Map<string, Relation>();
  for (const source of sources) {
    const given =
      source.set === undefined ? undefined : givenRelation(source.name, source.set, domain, place, notes);
    if (source.read) relations.set(source.name, given ?? storedRelation(source, sources, structure, place));
  }
  return { domain, relations };
}

function storedRelation(
  source: InputSource,
  sources: readonly InputSource[],
  { relations }: FoundStructure,
  place?: Place,
): Relation {
  const matches = relationsFor(source, sources, [...relations.keys()]);
  if (matches.length === 0) throw missingInput(source, relations, place);
  if (matches.length > 1) {
    const message = `the input ${source.name} could be any of the relations ${quotedList(matches)}`;
    throw new InputError(message, place, `choose one with --bind ${source.name}=NAME`);
  }
  const relation = relations.get(matches[0])!;
  if (relation.fault) throw relation.fault;
  if (relation.arity !== source.arity && relation.tuples.length > 0) {
    throw new InputError(
      `the input ${source.name} has arity ${source.arity}, but the relation ${quoted(matches[0])} has arity ${relation.arity}`,
      relation.place ?? place,
    );
  }
  return { arity: source.arity, tuples: relation.tuples };
}

function missingInput(
  { name, arity, bind }: InputSource,
  relations: ReadonlyMap<string, FoundRelation>,
  place?: Place,
): InputError {
  const names = [...relations.keys()];
  if (bind !== undefined) {
    const hint = names.length > 0 ? `its relations are ${quotedList(names)}` : undefined;
    return new InputError(`--bind ${name}: the structure has no relation ${quoted(bind)}`, place, hint);
  }
  const fitting = names.filter((other) => relations.get(other)!.arity === arity);
  const hints = arity === 1 ? [`give its elements with --set ${name}=a,b`] : [];
  if (fitting.length > 0) {
    const only = fitting.length === 1 && /^\w+$/.test(fitting[0]);
    hints.push(
      `read it with --bind ${name}=${only ? fitting[0] : `NAME from one of ${quotedList(fitting)}`}`,
    );
  }
  const message = `the input ${name}/${arity} is missing from the structure`;
  return new InputError(message, place, hints.join(', or ') || undefined);
}

function givenRelation(
  input: string,
  given: string | readonly string[],
  domain: Domain,
  place: Place | undefined,
  notes: Diagnostic[],
): Relation {
  const known = (name: string): boolean => domain.elementOf(name) !== undefined;
  let names = typeof given === 'string' ? splitNames(given) : given;
  if (typeof given === 'string' && given !== '' && names[0] !== given && known(given)) {
    if (names.length === 1 || !names.every(known)) names = [given];
    else {
      const message = `--set ${input}: took ${quoted(given)} as ${names.length} elements, though one has that name`;
      notes.push({ message, place, hint: 'put double quotes around a name with a comma' });
    }
  }
  const tuples = Int32Array.from(names, (name) => {
    const element = domain.elementOf(name);
    if (element !== undefined) return element;
    const message = `--set ${input}: the structure has no element ${quoted(name)}`;
    throw new InputError(message, place, elementHint(name, domain));
  });
  return { arity: 1, tuples };
}

/** The names in `a, b,"c, d"`. */
export function splitNames(text: string): string[] {
  const fields = text.match(/\s*"(?:[^"]|"")*"\s*(?=,|$)|[^,]+/g) ?? [];
  return fields
    .map((field) => field.trim())
    .filter((field) => field !== '')
    .map((field) => (/^".*"$/s.test(field) ? field.slice(1, -1).replaceAll('""', '"') : field));
}
