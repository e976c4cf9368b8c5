/**
 * Orderly generation (Read, 1978) of the structures of one size, up to isomorphism.
 * Invariant: each set of tuples that is kept is the earliest among its renamings.
 * Cost: each candidate is tried against up to `size`! renamings.
 */
import type { Input } from '../../core/vocabulary.js';
import type { Budget } from '../../support/budget.js';
import { type Relation, type Structure, numberedDomain } from '../structure.js';

const BYTES_PER_SLOT = 100;

/** An input, and the relations that it ranges over. */
export interface RangingInput extends Input {
  /** Of a binary input: only those with the reverse of each pair. */
  readonly isSymmetric?: boolean;
}

/**
 * One structure with `size` elements from each isomorphism class, those with few tuples first.
 *
 * The unary relations give each element a colour, and colours are sorted. The other relations are grown one tuple
 * at a time by orderly generation: a set of tuples is kept only if no renaming that keeps the colours makes it
 * come earlier. Such a set without its last tuple is one too, so each is reached exactly once.
 */
export function* structuresOfSize(
  inputs: readonly RangingInput[],
  size: number,
  budget: Budget,
): Generator<Structure> {
  const unary = inputs.filter(({ arity }) => arity === 1);
  const slots = new TupleSlots(
    inputs.filter(({ arity }) => arity > 1),
    size,
    budget,
  );
  const domain = numberedDomain(size);
  let level: Grown[] = [];
  const structureOf = ({ colouring, tuples }: Grown): Structure => {
    const relations = new Map([...colouring.relations, ...slots.relations(tuples)]);
    return { domain, relations: new Map(inputs.map(({ name }) => [name, relations.get(name)!])) };
  };
  for (const colours of sortedColours(size, 2 ** unary.length)) {
    const relations = unary.map(({ name }, bit) => {
      const elements = [...colours.keys()].filter(
        (element) => Math.floor(colours[element] / 2 ** bit) % 2 === 1,
      );
      return [name, { arity: 1, tuples: Int32Array.from(elements) }] as const;
    });
    const bare = { colouring: { relations, renamings: slots.renamingsKeeping(colours) }, tuples: [] };
    yield structureOf(bare);
    if (slots.count > 0) level.push(bare);
  }
  while (level.length > 0) {
    const next: Grown[] = [];
    for (const { colouring, tuples: fewer } of level) {
      for (let slot = (fewer.at(-1) ?? -1) + 1; slot < slots.count; slot++) {
        const tuples = [...fewer, slot];
        budget.tick(1 + colouring.renamings.length);
        if (colouring.renamings.some((renaming) => comesEarlier(renaming, tuples))) continue;
        yield structureOf(next[next.push({ colouring, tuples }) - 1]);
      }
    }
    level = next;
  }
}

/** At most as many as `structuresOfSize` yields, and close to it where there are many. */
export function estimatedStructures(inputs: readonly RangingInput[], size: number): number {
  const tuples = inputs.reduce((sum, input) => sum + (input.arity > 1 ? slotCount(input, size) : 0), 0);
  const colours = 2 ** inputs.filter(({ arity }) => arity === 1).length;
  let colourings = 1;
  let labelled = 2 ** tuples;
  for (let element = 1; element <= size; element++) {
    colourings *= (colours + element - 1) / element;
    labelled *= colours / element;
  }
  return Math.max(colourings, labelled);
}

/** The relation with these tuples, one after another, and with their reverses if it must have them. */
export function relationOf({ arity, isSymmetric }: RangingInput, cells: readonly number[]): Relation {
  const reverses = isSymmetric
    ? cells.map((_, at) => cells[at ^ 1]).filter((it, at) => it !== cells[at])
    : [];
  return { arity, tuples: Int32Array.from([...cells, ...reverses]) };
}

function slotCount({ arity, isSymmetric }: RangingInput, size: number): number {
  return isSymmetric ? (size * (size + 1)) / 2 : size ** arity;
}

interface Grown {
  readonly colouring: {
    readonly relations: readonly (readonly [string, Relation])[];
    /** What each renaming that keeps the colours does to the slots. */
    readonly renamings: readonly Int32Array[];
  };
  /** Slots, in ascending order. */
  readonly tuples: readonly number[];
}

/** Each way to colour the elements so that colours never rise. */
function* sortedColours(size: number, count: number): Generator<readonly number[]> {
  const colours = new Array<number>(size).fill(0);
  for (;;) {
    yield colours;
    const raised = colours.findLastIndex((colour, element) => colour < (colours[element - 1] ?? count - 1));
    if (raised < 0) return;
    colours[raised]++;
    colours.fill(0, raised + 1);
  }
}

function comesEarlier(renaming: Int32Array, tuples: readonly number[]): boolean {
  const image = tuples.map((slot) => renaming[slot]).sort((one, other) => one - other);
  const at = image.findIndex((slot, index) => slot !== tuples[index]);
  return at >= 0 && image[at] < tuples[at];
}

/** Numbers every tuple that the relations could hold. In a symmetric one, a pair and its reverse share a number. */
class TupleSlots {
  readonly count: number;
  private readonly slots: {
    readonly input: RangingInput;
    readonly first: number;
    readonly tuple: readonly number[];
  }[] = [];
  private readonly renamings = new Map<string, Int32Array[]>();

  constructor(
    private readonly inputs: readonly RangingInput[],
    private readonly size: number,
    private readonly budget: Budget,
  ) {
    for (const input of inputs) {
      const count = size ** input.arity;
      const first = this.slots.length;
      budget.reserve(count * (BYTES_PER_SLOT + 8 * input.arity));
      for (let index = 0; index < count; index++) {
        const digit = (_: unknown, column: number): number =>
          Math.floor(index / size ** (input.arity - 1 - column)) % size;
        const tuple = Array.from({ length: input.arity }, digit);
        if (!input.isSymmetric || tuple[0] >= tuple[1]) this.slots.push({ input, first, tuple });
        budget.tick(input.arity);
      }
    }
    this.count = this.slots.length;
  }

  relations(slots: readonly number[]): [string, Relation][] {
    return this.inputs.map((input) => {
      const cells = slots.flatMap((slot) => (this.slots[slot].input === input ? this.slots[slot].tuple : []));
      return [input.name, relationOf(input, cells)];
    });
  }

  renamingsKeeping(colours: readonly number[]): Int32Array[] {
    if (this.count === 0) return [];
    const key = colours.map((colour) => colours.indexOf(colour)).join();
    if (!this.renamings.has(key)) {
      let permutations: number[][] = [[]];
      for (const colour of colours) {
        const fitting = [...colours.keys()].filter((image) => colours[image] === colour);
        permutations = permutations.flatMap((start) =>
          fitting.filter((image) => !start.includes(image)).map((image) => [...start, image]),
        );
        this.budget.reserve(4 * this.count * permutations.length);
      }
      // The first is the identity.
      this.renamings.set(
        key,
        permutations.slice(1).map((permutation) => this.renamed(permutation)),
      );
    }
    return this.renamings.get(key)!;
  }

  private renamed(permutation: readonly number[]): Int32Array {
    this.budget.tick(this.count);
    return Int32Array.from(this.slots, ({ input, first, tuple }) => {
      if (!input.isSymmetric)
        return first + tuple.reduce((index, element) => index * this.size + permutation[element], 0);
      const [one, other] = tuple.map((element) => permutation[element]);
      return first + slotCount(input, Math.max(one, other)) + Math.min(one, other);
    });
  }
}
