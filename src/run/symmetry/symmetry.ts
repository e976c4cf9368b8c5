import type { Live } from '../../plan/liveness.js';
import type { Machine } from '../machine/machine.js';
import { DiagramTable } from '../history/diagram-table.js';
import type { Table } from '../storage/table.js';
import { ROOT } from '../storage/trie.js';
import { TupleTable } from '../history/tuple-table.js';
import { Cells, MAX_PROBES, type Probe } from './cells.js';
import { readsFrom } from '../../plan/reads.js';
import { Footprint } from '../../plan/footprint.js';
import { oncePerPlan } from '../../plan/plan.js';
import { leastTwins } from './twins.js';
import { costOfViews, viewsOf } from './views.js';

/** Indexing this many tuples takes about as long as one step of the search. */
const TUPLES_PER_STEP = 8;
const ELEMENTS_PER_PARTITION = 256;

const footprintsOf = oncePerPlan(({ draft, vocabulary }) => {
  const known: Footprint[] = [];
  return (state: number): Footprint =>
    (known[state] ??= new Footprint(readsFrom(state, draft, vocabulary), vocabulary));
});

/**
 * Tells which values of a register nothing can tell apart from here on. Finding out takes a pass over the
 * structure, so it is put off until the search has spent as much on steps: a search that never needs it pays
 * nothing, and one that does pays twice at most.
 */
export class Symmetry {
  private readonly footprints: Footprint[] = [];
  private readonly partitions = new Map<Live, Map<string, Cells | null>>();
  private partitionCount = 0;
  private spent = 0;

  constructor(private readonly machine: Machine) {}

  /**
   * For a choice of `head` on the way from `state` to a node that has `live`. Null if `work` steps
   * do not yet pay for it.
   * The elements that live registers hold are to be set apart by the caller.
   */
  cells(
    state: number,
    head: number,
    live: Live,
    work: number,
  ): { cells: Cells; footprint: Footprint } | null {
    const { plan, world, liveness, registers } = this.machine;
    const component = liveness.componentOf[state];
    if (!this.footprints[component] && !this.pay(TUPLES_PER_STEP * plan.states.length, work)) return null;
    const footprint = (this.footprints[component] ??= footprintsOf(plan)(state));
    const sort = footprint.sortOf(head);
    let key = `${component} ${sort}`;
    for (const constant of footprint.constants) key += ` ${registers[constant]}`;

    let cells = this.partitions.get(live)?.get(key);
    if (cells === undefined) {
      if (!this.pay(costOfViews(footprint, sort, world), work)) return null;
      this.keep(live, key, (cells = this.partition(footprint, sort, live)));
    }
    return cells?.catchUp(() => this.pay(world.universe, work)) ? { cells, footprint } : null;
  }

  private pay(tuples: number, work: number): boolean {
    const steps = tuples / TUPLES_PER_STEP;
    if ((this.spent + steps) * this.machine.optimisations.patience > work) return false;
    this.spent += steps;
    return true;
  }

  private keep(live: Live, key: string, cells: Cells | null): void {
    const { world, work } = this.machine;
    if (++this.partitionCount * (world.universe + ELEMENTS_PER_PARTITION) > world.cacheSize) {
      work.emptied.partitions++;
      this.partitions.clear();
      this.partitionCount = 1;
    }
    this.partitions.set(live, (this.partitions.get(live) ?? new Map<string, Cells | null>()).set(key, cells));
  }

  private partition(footprint: Footprint, sort: number, live: Live): Cells | null {
    const { memories, registers, world, trail } = this.machine;
    const probes: Probe[] = [];
    const singlingOut: Probe[] = [];
    const tables = new Set<Table>();
    for (const memory of live.parents.map((monitor) => memories[monitor])) {
      if (memory instanceof DiagramTable) {
        tables.add(trail.tables[memory.diagrams.mentioned]);
        singlingOut.push(occurrence(trail.tables[memory.diagrams.mentioned], 0));
      }
      for (const { set, columns } of memory instanceof TupleTable ? memory.parts : []) {
        const table = trail.tables[set.id];
        // A constant column is only ever asked about the element that it holds now.
        const varying = columns.filter((column) => !footprint.constants.includes(column));
        const exchanged = varying.filter((column) => footprint.sortOf(column) === sort);
        if (exchanged.length === 0) continue;
        tables.add(table);
        if (varying.length === 1) probes.push(membership(table, columns, registers.slice(), varying[0]));
        else singlingOut.push(...exchanged.map((column) => occurrence(table, columns.indexOf(column))));
      }
    }
    if (probes.length > MAX_PROBES) return null;
    const twins = leastTwins(viewsOf(footprint, sort, registers, world), world);
    return new Cells(twins, probes, singlingOut, [...tables]);
  }
}

function membership(table: Table, columns: readonly number[], values: Int32Array, register: number): Probe {
  return (element) => {
    values[register] = element;
    return table.has(values, columns);
  };
}

function occurrence(table: Table, column: number): Probe {
  const index = table.index([...new Set([column, ...table.columns])]);
  return (element) => index().has(ROOT, element);
}
