import { historyOf } from '../../plan/history.js';
import { reachable } from '../../support/graph.js';
import { DiagramTable, NowDiagrams } from './diagram-table.js';
import { Bit, type Memory, type Present } from './memory.js';
import { TupleTable, type TupleTableOptions } from './tuple-table.js';

/** The cheapest memory that can hold each monitor of the plan. Without `tupleTables`, every table is a diagram. */
export function buildMemories(present: Present, tupleTables: TupleTableOptions | null): Memory[] {
  const { plan, trail } = present;
  const { monitors } = historyOf(plan);
  const tables = [...monitors.keys()].filter((index) => monitors[index].columns.length > 0);
  const memories: Memory[] = [];

  const tablesReadBy = (index: number): number[] =>
    [...monitors[index].update!.nowVariables.values()].flatMap((it) =>
      it.kind === 'table' ? it.monitor : [],
    );
  const irregular = tables.filter((index) => !tupleTables || !monitors[index].layout);
  let diagrams: NowDiagrams | undefined;
  // Outer tables come first and get the upper variables, so an inner table is put into one without copying.
  for (const index of reachable(irregular, tablesReadBy)) {
    diagrams ??= new NowDiagrams(present);
    memories[index] = new DiagramTable(monitors[index].update!, index, diagrams, present);
  }

  const originals = new Map<string, TupleTable>();
  for (const index of tables.filter((index) => !memories[index])) {
    const layout = monitors[index].layout!;
    const table = (memories[index] = new TupleTable(
      layout,
      present,
      tupleTables!,
      originals.get(layout.contents),
    ));
    originals.set(layout.contents, table.original ?? table);
  }

  return plan.monitors.map(
    (monitor, index) =>
      memories[index] ??
      new Bit(trail, present.slotOf(index), () =>
        monitor.kind === 'parent' ? present.accepts(monitor.state) : present.cameBy(monitor.action),
      ),
  );
}
