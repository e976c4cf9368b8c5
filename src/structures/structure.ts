export interface Relation {
  /** 0 only for an empty relation whose file does not give its arity. */
  readonly arity: number;
  /** The tuples, one after another, in any order. A tuple may be repeated. */
  readonly tuples: Int32Array;
}

/** The input elements are the integers 0 to `size` - 1, in domain order. */
export interface Domain {
  readonly size: number;
  nameOf(element: number): string;
  elementOf(name: string): number | undefined;
}

export interface Structure {
  readonly domain: Domain;
  readonly relations: ReadonlyMap<string, Relation>;
}

/** The domain whose elements are named 0 to `size` - 1. */
export function numberedDomain(size: number): Domain {
  return {
    size,
    nameOf: String,
    elementOf: (name) => (/^(0|[1-9]\d*)$/.test(name) && Number(name) < size ? Number(name) : undefined),
  };
}

/** With the reverse of each pair in every binary relation. */
export function undirectedStructure({ domain, relations }: Structure): Structure {
  return { domain, relations: new Map([...relations].map(([name, relation]) => [name, bothWays(relation)])) };
}

function bothWays(relation: Relation): Relation {
  if (relation.arity !== 2) return relation;
  const { tuples } = relation;
  const doubled = new Int32Array(2 * tuples.length);
  doubled.set(tuples);
  for (let at = 0; at < tuples.length; at++) doubled[tuples.length + at] = tuples[at ^ 1];
  return { arity: 2, tuples: doubled };
}
