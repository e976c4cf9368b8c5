import { InputError, type Place } from '../support/errors.js';
import { pointerText } from '../support/json.js';
import { counted, quoted } from '../support/wording.js';
import { CellList, checkDomainSize, Elements, renumber } from './elements.js';
import { faultyRelation, type FoundRelation, type FoundStructure } from './found.js';
import { numberedDomain, type Domain, type Structure } from './structure.js';

export type ElementJson = string | number;

/** A structure as it is written in JSON. */
export interface StructureJson {
  /** The elements, or their number `n`, which names them 0 to `n` - 1. By default, all that the relations mention. */
  readonly domain?: number | readonly ElementJson[];
  /** The tuples of each relation. A tuple of one element may be written as that element. */
  readonly relations?: Readonly<Record<string, readonly (ElementJson | readonly ElementJson[])[]>>;
}

const SHAPE_HINT =
  'a structure looks like {"domain": ["a", "b"], "relations": {"E": [["a", "b"]], "S": ["a"]}}';

/**
 * Reads a parsed JSON value; `origin` is where it stands. Pass the result to `bindInputs`, which raises
 * the faults of the relations that a term reads.
 */
export function structureFromJson(value: unknown, origin: Place = {}): FoundStructure {
  if (!isObject(value)) throw new InputError('a structure must be a JSON object', origin, SHAPE_HINT);
  for (const [key, field] of Object.entries(value)) {
    // A text is a title or a comment. Anything else is data that would be lost.
    if (key === 'domain' || key === 'relations' || typeof field === 'string') continue;
    throw new InputError(`a structure has no field ${quoted(key)}`, origin, SHAPE_HINT);
  }
  const { domain, relations = {} } = value;
  if (!isObject(relations)) {
    throw new InputError('"relations" must be an object', within(origin, 'relations'), SHAPE_HINT);
  }
  const mentioned = new Elements();
  const found = new Map<string, FoundRelation>();
  for (const [name, tuples] of Object.entries(relations)) {
    found.set(name, relationFromJson(name, tuples, mentioned, relationPlace(origin, name)));
  }
  if (domain === undefined) return { domain: mentioned, relations: found };
  return overDomain(domainFromJson(domain, within(origin, 'domain')), {
    domain: mentioned,
    relations: found,
  });
}

/** Tuples come out once each, in domain order. */
export function structureToJson({ domain, relations }: Structure): Required<StructureJson> {
  const names = Array.from({ length: domain.size }, (_, element) => domain.nameOf(element));
  const numbered = names.every((name, element) => name === String(element));
  const write = (element: number): ElementJson => (numbered ? element : names[element]);
  const entries = [...relations].map(([name, { arity, tuples }]) => {
    const rows: number[][] = [];
    for (let at = 0; at < tuples.length; at += arity) rows.push([...tuples.subarray(at, at + arity)]);
    const distinct = rows
      .sort(compareTuples)
      .filter((row, at) => at === 0 || compareTuples(row, rows[at - 1]) !== 0);
    return [name, distinct.map((row) => (arity === 1 ? write(row[0]) : row.map(write)))] as const;
  });
  return { domain: numbered ? domain.size : names, relations: Object.fromEntries(entries) };
}

function compareTuples(left: readonly number[], right: readonly number[]): number {
  const at = left.findIndex((element, index) => element !== right[index]);
  return at < 0 ? 0 : left[at] - right[at];
}

export function relationPlace(origin: Place, name: string): Place {
  return within(origin, pointerText(['relations', name]));
}

/** Moves the relations, in place, from the elements that they mention to the domain that the file states. */
export function overDomain(domain: Domain, { domain: mentioned, relations }: FoundStructure): FoundStructure {
  const image = new Int32Array(mentioned.size).map(
    (_, element) => domain.elementOf(mentioned.nameOf(element)) ?? -1,
  );
  const complete = !image.includes(-1);
  const move = (relation: FoundRelation): FoundRelation => {
    const { arity, tuples, place = {} } = relation;
    const stray = complete ? -1 : tuples.findIndex((element) => image[element] < 0);
    if (stray >= 0) {
      const message = `the element ${quoted(mentioned.nameOf(tuples[stray]))} is not in the domain`;
      return faultyRelation(new InputError(message, itemPlace(place, Math.floor(stray / arity))));
    }
    renumber(tuples, image);
    return relation;
  };
  return { domain, relations: new Map([...relations].map(([name, relation]) => [name, move(relation)])) };
}

function domainFromJson(value: unknown, place: Place): Domain {
  if (Array.isArray(value)) {
    const elements = new Elements();
    value.forEach((item, index) => {
      if (addElement(item, elements) < 0) throw notAnElement(item, itemPlace(place, index));
    });
    return elements;
  }
  if (typeof value !== 'number' || !Number.isInteger(value) || value < 0) {
    throw new InputError('"domain" must be a list of elements, or their number', place, SHAPE_HINT);
  }
  checkDomainSize(value);
  return numberedDomain(value);
}

/** Goes on past a fault, since the elements count even if the relation is never read. */
function relationFromJson(name: string, value: unknown, elements: Elements, place: Place): FoundRelation {
  if (!Array.isArray(value)) {
    return faultyRelation(new InputError(`${quoted(name)} must be a list of tuples`, place, SHAPE_HINT));
  }
  const cells = new CellList();
  let arity = 0;
  let fault: InputError | undefined;
  value.forEach((item: unknown, index) => {
    const tuple: unknown[] = Array.isArray(item) ? item : [item];
    if (index === 0) arity = tuple.length;
    if (tuple.length === 0) {
      fault ??= new InputError('a tuple must have at least one element', itemPlace(place, index));
    } else if (tuple.length !== arity) {
      const message = `this tuple has ${counted(tuple.length, 'element')}, but the first of ${quoted(name)} has ${arity}`;
      fault ??= new InputError(message, itemPlace(place, index));
    }
    for (const entry of tuple) {
      const element = addElement(entry, elements);
      if (element < 0) fault ??= notAnElement(entry, itemPlace(place, index));
      else cells.push(element);
    }
  });
  return fault ? faultyRelation(fault) : { arity, tuples: cells.toArray(), place };
}

/** -1 if the value names no element. */
function addElement(value: unknown, elements: Elements): number {
  if (typeof value === 'string') return elements.add(value);
  return Number.isSafeInteger(value) ? elements.addInteger(value as number) : -1;
}

function notAnElement(value: unknown, place: Place): InputError {
  if (Number.isInteger(value)) {
    return new InputError('this integer is too large to be read exactly', place, 'write it in quotes');
  }
  const what = Array.isArray(value) ? 'a list' : isObject(value) ? 'an object' : String(value);
  return new InputError(`an element must be a string or an integer, not ${what}`, place);
}

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function within(place: Place, field: string): Place {
  return { ...place, pointer: place.pointer ? `${place.pointer}.${field}` : field };
}

function itemPlace(place: Place, index: number): Place {
  return { ...place, pointer: `${place.pointer}[${index}]` };
}
