import type { Need } from '../../plan/liveness.js';
import type { Machine } from '../machine/machine.js';
import { DiagramTable } from '../history/diagram-table.js';
import type { TupleSet } from '../storage/tuple-set.js';
import { TupleTable } from '../history/tuple-table.js';
import { Cells, MAX_PROBES, type Probe } from './cells.js';
import { Region } from '../../plan/footprint.js';
import { leastTwins } from './twins.js';

/** Indexing this many tuples takes about as long as one step of the search. */
const TUPLES_PER_STEP = 8;
const MAX_KEPT_ELEMENTS = 1 << 24;
const ELEMENTS_PER_PARTITION = 256;

/**
 * Tells which values of a register nothing can tell apart from here on. Finding out takes a pass over the
 * structure, so it is put off until the search has spent as much on steps: a search that never needs it pays
 * nothing, and one that does pays twice at most.
 */
export class Symmetry {
  private readonly regions: Region[] = [];
  private readonly partitions = new Map<Need, Map<string, Cells | null>>();
  private partitionCount = 0;
  private spent = 0;

  constructor(private readonly machine: Machine) {}

  /**
   * For a choice of `head` on the way from `state` to a node that has `need`. Null if `work` steps
   * do not yet pay for it.
   * The elements that live registers hold are to be set apart by the caller.
   */
  cells(state: number, head: number, need: Need, work: number): { cells: Cells; region: Region } | null {
    const { plan, world, liveness, registers } = this.machine;
    const component = liveness.componentOf[state];
    if (!this.regions[component] && !this.pay(TUPLES_PER_STEP * plan.states.length, work)) return null;
    const region = (this.regions[component] ??= new Region(state, plan, world));
    const sort = region.sortOf(head);
    let key = `${component} ${sort}`;
    for (const constant of region.constants) key += ` ${registers[constant]}`;

    let cells = this.partitions.get(need)?.get(key);
    if (cells === undefined) {
      if (!this.pay(region.cost(sort), work)) return null;
      this.keep(need, key, (cells = this.partition(region, sort, need)));
    }
    if (!cells || (cells.isStale && !this.pay(world.universe, work))) return null;
    cells.catchUp();
    return { cells, region };
  }

  private pay(tuples: number, work: number): boolean {
    const steps = tuples / TUPLES_PER_STEP;
    if (this.spent + steps > work && !this.machine.optimisations.eager) return false;
    this.spent += steps;
    return true;
  }

  private keep(need: Need, key: string, cells: Cells | null): void {
    if (++this.partitionCount * (this.machine.world.universe + ELEMENTS_PER_PARTITION) > MAX_KEPT_ELEMENTS) {
      this.partitions.clear();
      this.partitionCount = 1;
    }
    this.partitions.set(need, (this.partitions.get(need) ?? new Map<string, Cells | null>()).set(key, cells));
  }

  private partition(region: Region, sort: number, need: Need): Cells | null {
    const { memories, registers, world, tupleSets } = this.machine;
    const probes: Probe[] = [];
    const mentioning = new Set<TupleSet>();
    for (const memory of need.parents.map((recollection) => memories[recollection])) {
      if (memory instanceof DiagramTable) mentioning.add(memory.diagrams.mentioned);
      for (const { tuples, mentioned } of memory instanceof TupleTable ? memory.parts : []) {
        // A constant column is only ever asked about the element that it holds now.
        const varying = tuples.columns.filter((column) => !region.constants.includes(column));
        if (!varying.some((column) => region.sortOf(column) === sort)) continue;
        if (varying.length > 1) mentioning.add(mentioned!);
        else probes.push(membership(tuples, registers.slice(), varying[0]));
      }
    }
    if (probes.length > MAX_PROBES) return null;
    const singlingOut = [...mentioning].map((elements) => membership(elements, new Int32Array(1), 0));
    return new Cells(
      leastTwins(region.views(sort, registers), world),
      probes,
      singlingOut,
      tupleSets.journal,
    );
  }
}

function membership(set: TupleSet, values: Int32Array, column: number): Probe {
  return (element) => {
    values[column] = element;
    return set.has(values);
  };
}
