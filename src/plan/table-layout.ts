import type { Event, TableShape } from './table-shape.js';

/** How a table of clears and sets is laid out in tuple sets. */
export interface TableLayout extends TableShape {
  /** The columns of each tuple set: one for each group of `now` registers that some set fixes. */
  readonly parts: readonly (readonly number[])[];
  readonly partOfSet: readonly number[];
  /** The same for tables that differ only in which registers they are asked about, and so can share tuples. */
  readonly contents: string;
}

/** `chosen` are the registers that a module chooses just before the table is asked. */
export function tableLayout(shape: TableShape, chosen: ReadonlySet<number>): TableLayout {
  const { clears, sets } = shape;
  const columnsOfSet = sets.map(({ fixed }) => {
    // A clear cuts off a prefix, and a choice is indexed by the last column.
    const rest = fixed.toSorted((a, b) => Number(chosen.has(a)) - Number(chosen.has(b)));
    return [...new Set([...clears.flatMap((clear) => clear.fixed), ...rest])];
  });
  const keys = columnsOfSet.map((columns) => columns.join());
  const distinct = [...new Set(keys)];
  const parts = distinct.map((key) => columnsOfSet[keys.indexOf(key)]);
  const partOfSet = keys.map((key) => distinct.indexOf(key));

  const columns = [...new Set(parts.flat())];
  const anonymous = ({ condition, matches }: Event): unknown => [
    condition,
    matches.map(({ frozen, relation }) => `${columns.indexOf(frozen)} ${relation}`).sort(),
  ];
  const positions = parts.map((part) => part.map((register) => columns.indexOf(register)));
  return {
    ...shape,
    parts,
    partOfSet,
    contents: JSON.stringify([clears.map(anonymous), sets.map(anonymous), positions]),
  };
}
