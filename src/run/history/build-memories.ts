import { historyOf } from '../../plan/history.js';
import { tablesOf } from '../../plan/tables.js';
import { Table } from '../storage/table.js';
import { DiagramTable, NowDiagrams } from './diagram-table.js';
import { Bit, type Memory, type Present } from './memory.js';
import { TupleTable } from './tuple-table.js';

/** The cheapest memory that can hold each monitor of the plan. Without `tupleSets`, every table is a diagram. */
export function buildMemories(present: Present, tupleSets: boolean): Memory[] {
  const { plan, trail, world } = present;
  const { monitors } = historyOf(plan);
  const { sets, parts, irregular } = tablesOf(plan);
  for (const { sources } of sets) trail.tables.push(new Table(sources.length, world));

  const memories: Memory[] = [];
  let diagrams: NowDiagrams | undefined;
  // Outer tables come first and get the upper variables, so an inner table is put into one without copying.
  for (const index of tupleSets ? irregular : [...irregular, ...Object.keys(parts).map(Number)]) {
    diagrams ??= new NowDiagrams(present);
    memories[index] = new DiagramTable(monitors[index].update!, index, diagrams, present);
  }
  const originals = new Map<string, TupleTable>();
  return plan.monitors.map((monitor, index) => {
    if (memories[index]) return memories[index];
    if (!parts[index]) {
      return new Bit(trail, present.slotOf(index), () =>
        monitor.kind === 'parent' ? present.accepts(monitor.state) : present.cameBy(monitor.action),
      );
    }
    const layout = monitors[index].layout!;
    const table = new TupleTable(layout, parts[index], present, originals.get(layout.contents));
    originals.set(layout.contents, table.original ?? table);
    return table;
  });
}
