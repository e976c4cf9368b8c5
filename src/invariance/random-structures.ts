import { type RangingInput, relationOf } from '../structures/enumeration/small-structures.js';
import { type Structure, numberedDomain } from '../structures/structure.js';
import { type Random, shuffled } from '../support/random.js';

/** A small structure as lists, which are easy to take apart. */
export interface Sample {
  readonly size: number;
  /** By input. A symmetric one has each pair one way only, so that both ways go together. */
  readonly tuples: readonly (readonly (readonly number[])[])[];
}

type Tuples = number[][];

const range = (count: number): number[] => [...Array(count).keys()];
const hasNoRepeat = (tuple: number[]): boolean => new Set(tuple).size === tuple.length;

/** Each makes a relation of a shape that programs assume, from tuples drawn at random. */
const SHAPES: readonly ((tuples: Tuples, size: number) => Tuples)[] = [
  (tuples) => tuples,
  (tuples) => tuples.filter(hasNoRepeat),
  // Symmetric, acyclic, bipartite, and bipartite both ways.
  (tuples) => symmetric(tuples.filter(hasNoRepeat)),
  (tuples) => tuples.filter(hasNoRepeat).map((tuple) => tuple.toSorted((a, b) => a - b)),
  (tuples, size) => bipartite(tuples, size),
  (tuples, size) => symmetric(bipartite(tuples, size)),
  // A function of the first column, and a forest.
  (tuples, size) => tuples.slice(0, size).map((tuple, at) => [at, ...tuple.slice(1)]),
  (tuples, size) =>
    tuples.slice(0, size - 1).map((tuple, at) => [...tuple.slice(1).map((it) => it % (at + 1)), at + 1]),
];

function symmetric(tuples: Tuples): Tuples {
  return [...tuples, ...tuples.map((tuple) => tuple.toReversed())];
}

function bipartite(tuples: Tuples, size: number): Tuples {
  const half = size >> 1;
  return tuples.map((tuple) =>
    tuple.map((it, column) => (column === 0 ? it % half : half + (it % (size - half)))),
  );
}

/** `size` is at least 2. */
export function randomSample(inputs: readonly RangingInput[], size: number, random: Random): Sample {
  const names = shuffled(range(size), random);
  const tuples = inputs.map(({ arity, isSymmetric }) => {
    const counts =
      arity === 1
        ? [1, 1, 1, 2, size >> 1, size, 0]
        : [size >> 1, size, size, size + (size >> 1), 2 * size, 3 * size, (size * size) >> 1];
    const drawn = range(counts[random(counts.length)]).map(() => range(arity).map(() => random(size)));
    const shaped = arity === 1 ? drawn : SHAPES[random(SHAPES.length)](drawn, size);
    const keyOf = (tuple: number[]): string => (isSymmetric ? tuple.toSorted() : tuple).join();
    return [
      ...new Map(shaped.map((tuple) => [keyOf(tuple), tuple.map((element) => names[element])])).values(),
    ];
  });
  return { size, tuples };
}

/** The samples that have one element, or else one tuple, less. */
export function* smallerSamples({ size, tuples }: Sample): Generator<Sample> {
  for (const gone of range(size).reverse()) {
    const kept = tuples.map((list) => list.filter((tuple) => !tuple.includes(gone)));
    yield {
      size: size - 1,
      tuples: kept.map((list) => list.map((tuple) => tuple.map((it) => it - Number(it > gone)))),
    };
  }
  for (const [input, list] of tuples.entries()) {
    for (const at of list.keys()) yield { size, tuples: tuples.with(input, list.toSpliced(at, 1)) };
  }
}

export function structureOf({ size, tuples }: Sample, inputs: readonly RangingInput[]): Structure {
  const sorted = tuples.map((list) =>
    list.toSorted((a, b) => a.reduce((order, it, at) => order || it - b[at], 0)),
  );
  const relations = inputs.map((input, at) => [input.name, relationOf(input, sorted[at].flat())] as const);
  return { domain: numberedDomain(size), relations: new Map(relations) };
}
