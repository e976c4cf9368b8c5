import { reachable } from '../support/graph.js';
import { historyOf } from './history.js';
import { oncePerPlan } from './plan.js';

/** A set of tuples that holds a part of one or more monitors. */
export interface TupleSet {
  readonly id: number;
  /** One of those monitors. */
  readonly monitor: number;
  /** For each column, the registers or relations whose values go into it, as in `Odd or Even`. */
  readonly sources: readonly string[];
}

/** One of the tuple sets whose union is a monitor, and the `now` register that asks about each column. */
export interface TablePart {
  readonly set: TupleSet;
  readonly columns: readonly number[];
}

export interface Tables {
  readonly sets: readonly TupleSet[];
  /** By monitor. Monitors that differ only in which registers they are asked about have the same sets. */
  readonly parts: readonly (readonly TablePart[] | undefined)[];
  /** The other monitors with `now`, which take decision diagrams, each before those that it reads. */
  readonly irregular: readonly number[];
}

export const tablesOf = oncePerPlan((plan): Tables => {
  const { monitors } = historyOf(plan);
  const tables = [...monitors.keys()].filter((at) => monitors[at].columns.length > 0);
  const irregular = reachable(
    tables.filter((at) => !monitors[at].layout),
    (at) =>
      [...monitors[at].update!.nowVariables.values()].flatMap((it) =>
        it.kind === 'table' ? it.monitor : [],
      ),
  );
  const sets = new Map<string, TupleSet>();
  const parts: TablePart[][] = [];
  for (const monitor of tables.filter((at) => !irregular.includes(at))) {
    const layout = monitors[monitor].layout!;
    parts[monitor] = layout.parts.map((columns, at) => {
      const events = layout.sets.filter((_, set) => layout.partOfSet[set] === at);
      const sources = columns.map((column) => {
        const names = events.map(({ matches }) => matches.find(({ frozen }) => frozen === column)!.relation);
        return [...new Set(names)].join(' or ');
      });
      const key = `${at} ${layout.contents}`;
      if (!sets.has(key)) sets.set(key, { id: sets.size, monitor, sources });
      return { set: sets.get(key)!, columns };
    });
  }
  return { sets: [...sets.values()], parts, irregular };
});
