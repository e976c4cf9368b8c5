import type { QueryAtom } from '../core/vocabulary.js';
import type { Budget } from '../support/budget.js';
import { type RelationIndex, lowerBound } from './relation-index.js';

/** What a query needs of the relations that never change. */
export interface FixedRelations {
  readonly budget: Budget;
  tupleCount(relation: string): number;
  index(relation: string, order: readonly number[]): RelationIndex;
}

/** One column of one atom, and the rows that agree with the variables bound so far. */
class Cursor {
  from = 0;
  to = 0;

  constructor(
    private readonly index: RelationIndex,
    readonly values: Int32Array,
    readonly previous: Cursor | null,
  ) {}

  /** The rows that agree with the columns before this one. */
  get first(): number {
    return this.previous ? this.previous.from : 0;
  }

  get end(): number {
    return this.previous ? this.previous.to : this.index.size;
  }

  narrow(value: number): boolean {
    if (this.previous) {
      this.from = lowerBound(this.values, value, this.previous.from, this.previous.to);
      this.to = lowerBound(this.values, value + 1, this.from, this.previous.to);
    } else {
      this.from = this.index.offsets[value];
      this.to = this.index.offsets[value + 1];
    }
    return this.from < this.to;
  }
}

interface Level {
  readonly cursors: Cursor[];
  /** Those that can list the variable's values: not its second occurrence in one atom. */
  readonly sources: Cursor[];
  /** Set where later levels depend on this variable alone, so that no value need be followed twice. */
  followed: Set<number> | null;
}

/**
 * A connected conjunction of atoms over fixed relations. It binds one variable at a time, listing its values
 * from whichever atom has the fewest rows left and checking them in the others.
 */
export class Join {
  private readonly levels: Level[];
  private readonly headLevel: number;
  /** The answers are one run of one sorted column, and cost nothing to list. */
  readonly isSlice: boolean;
  /** Every variable that matters is given. */
  readonly isLookup: boolean;
  private readonly found: number[] = [];
  private head = 0;

  /** The variables in `given` get their values from the caller, in that order. */
  constructor(
    body: readonly QueryAtom[],
    private readonly given: readonly string[],
    head: string | null,
    private readonly relations: FixedRelations,
  ) {
    const atoms = withoutIdleColumns(body, given, head);
    const order = variableOrder(atoms, given, head, relations);
    this.headLevel = head === null ? -1 : order.indexOf(head);
    this.levels = order.map(() => ({ cursors: [], sources: [], followed: null }));
    const lastUse = order.map((_, level) => (level === this.headLevel ? order.length : level));
    for (const { relation, variables, kept } of atoms) {
      const levels = variables.map((variable) => order.indexOf(variable));
      const columns = [...levels.keys()].sort((a, b) => levels[a] - levels[b]);
      const index = relations.index(
        relation,
        columns.map((column) => kept[column]),
      );
      let previous: Cursor | null = null;
      columns.forEach((column, depth) => {
        const level = levels[column];
        previous = new Cursor(index, index.columns[depth], previous);
        this.levels[level].cursors.push(previous);
        if (levels.indexOf(level) === column) this.levels[level].sources.push(previous);
        lastUse[level] = Math.max(lastUse[level], levels[columns[columns.length - 1]]);
      });
    }
    for (let level = given.length + 1; level < order.length - 1; level++) {
      if (lastUse.slice(given.length, level).every((use) => use <= level))
        this.levels[level].followed = new Set();
    }
    const last = order.length - 1;
    this.isLookup = given.length === order.length;
    this.isSlice = given.length === last && this.headLevel === last && this.levels[last].cursors.length === 1;
  }

  holds(values: readonly number[]): boolean {
    return this.bind(values) && this.search(this.given.length);
  }

  /** The values of the head, ascending. */
  answers(values: readonly number[]): ArrayLike<number> {
    if (!this.bind(values)) return [];
    if (this.isSlice) {
      const { values: column, first, end } = this.levels[this.headLevel].cursors[0];
      return column.subarray(first, end);
    }
    this.search(this.given.length);
    const found = this.found.splice(0);
    return this.headLevel === this.given.length ? found : Int32Array.from(new Set(found)).sort();
  }

  private bind(values: readonly number[]): boolean {
    for (let level = 0; level < this.given.length; level++) {
      if (!this.narrow(this.levels[level], values[level])) return false;
    }
    for (let level = this.given.length; level < this.levels.length; level++)
      this.levels[level].followed?.clear();
    return true;
  }

  private narrow({ cursors }: Level, value: number): boolean {
    for (let at = 0; at < cursors.length; at++) if (!cursors[at].narrow(value)) return false;
    return true;
  }

  /** Past the head, one match is enough; up to it, all are wanted. */
  private search(depth: number): boolean {
    if (depth === this.levels.length) {
      if (this.headLevel >= 0) this.found.push(this.head);
      return true;
    }
    const level = this.levels[depth];
    let source = level.sources[0];
    for (const other of level.sources)
      if (other.end - other.first < source.end - source.first) source = other;
    const { values, end } = source;
    for (let row = source.first; row < end;) {
      const value = values[row];
      row = row + 1 < end && values[row + 1] === value ? lowerBound(values, value + 1, row, end) : row + 1;
      this.relations.budget.tick();
      if (level.followed?.has(value) || !this.narrow(level, value)) continue;
      level.followed?.add(value);
      if (depth === this.headLevel) this.head = value;
      if (this.search(depth + 1) && depth > this.headLevel) return true;
    }
    return false;
  }
}

/** A variable that nothing else mentions is left to the index, which drops its column and the repeats. */
function withoutIdleColumns(
  body: readonly QueryAtom[],
  given: readonly string[],
  head: string | null,
): (QueryAtom & { kept: number[] })[] {
  const uses = new Map<string | null, number>();
  for (const name of [head, ...given, ...body.flatMap(({ variables }) => variables)])
    uses.set(name, (uses.get(name) ?? 0) + 1);
  return body.map(({ relation, variables }) => {
    const needed = [...variables.keys()].filter((column) => uses.get(variables[column])! > 1);
    const kept = needed.length > 0 ? needed : [0];
    return { relation, variables: kept.map((column) => variables[column]), kept };
  });
}

/** Next comes a variable that shares an atom with a bound one, else one of the smallest relation. */
function variableOrder(
  atoms: readonly QueryAtom[],
  given: readonly string[],
  head: string | null,
  relations: FixedRelations,
): string[] {
  const order = new Set(given);
  for (;;) {
    let best: string | undefined;
    let bestCost = Infinity;
    for (const { relation, variables } of atoms) {
      const bound = variables.filter((variable) => order.has(variable)).length;
      // The rows left in the atom, were each bound column to keep the square root of them.
      const rows = relations.tupleCount(relation) ** (0.5 ** bound);
      for (const variable of variables) {
        const cost = rows - (variable === head ? 0.5 : 0);
        if (!order.has(variable) && cost < bestCost) [best, bestCost] = [variable, cost];
      }
    }
    if (best === undefined) return [...order];
    order.add(best);
  }
}
