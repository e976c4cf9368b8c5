import type { Event, TableShape } from './table-shape.js';

/** How a table of clears and sets is laid out in tuple sets. */
export interface TableLayout extends TableShape {
  /** The columns of each tuple set: one for each group of `now` registers that some set fixes. */
  readonly parts: readonly (readonly number[])[];
  readonly partOfSet: readonly number[];
  /** The same for tables that differ only in which registers they are asked about, and so can share tuples. */
  readonly contents: string;
}

export function tableLayout(shape: TableShape): TableLayout {
  const { clears, sets } = shape;
  // Columns go by what fills them, whatever asks about them. A clear cuts off a prefix.
  const columnsOf = ({ matches }: Event): number[] =>
    matches
      .toSorted((a, b) => Number(a.relation > b.relation) - Number(a.relation < b.relation))
      .map(({ frozen }) => frozen);
  const columnsOfSet = sets.map((set) => [...new Set([...clears, set].flatMap(columnsOf))]);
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
