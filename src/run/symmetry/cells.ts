import type { Answers } from '../../structures/query.js';
import type { Table } from '../storage/table.js';

/** Something the history can tell of an element. */
export type Probe = (element: number) => boolean;

export const MAX_PROBES = 30;

/** The signature of the elements that are each in a cell of their own. */
const SINGLED_OUT = -1;

interface ListSummary {
  readonly loners: readonly number[];
  /** The classes, by their least members. */
  readonly classes: readonly number[];
}

interface Cell {
  /** A stack, so that undoing a step also restores which member is on top. */
  readonly members: number[];
  readonly signature: number;
  /** The least member is known to be on top, and so on down. */
  isSorted: boolean;
  /** While representatives are being picked: how many members are set apart, and one that was tried. */
  apart: number;
  tried: number;
}

/** Picks a member of a cell. */
export type Delegate = (
  cell: Pick<Cell, 'members' | 'isSorted'>,
  isFree: (element: number) => boolean,
) => number;

const FREE = 0;
const HELD = 1;
const TRIED = 2;

/** Twins, split further by what the history says of them. Kept up to date from the logs of the tables, when asked. */
export class Cells {
  private readonly hasTwin: Uint8Array;
  private readonly signatures: Int32Array;
  private readonly positions: Int32Array;
  private readonly uses: Uint8Array;
  /** By class. */
  private readonly cells = new Map<number, Cell[]>();
  private readonly summaries = new WeakMap<Answers, ListSummary>();
  private readonly changed: number[] = [];
  private readonly readers: (() => boolean)[];
  private isStale = false;

  /** An element for which one of `singlingOut` holds is like no other. */
  constructor(
    private readonly leastTwin: Int32Array,
    private readonly probes: readonly Probe[],
    private readonly singlingOut: readonly Probe[],
    tables: readonly Table[],
  ) {
    const { length } = leastTwin;
    this.hasTwin = new Uint8Array(length);
    this.uses = new Uint8Array(length);
    this.signatures = new Int32Array(length);
    this.positions = new Int32Array(length);
    leastTwin.forEach((least, element) => {
      if (least !== element) this.hasTwin[least] = this.hasTwin[element] = 1;
    });
    this.readers = tables.map((table) => {
      const row = new Int32Array(table.columns.length);
      return table.changes((tuple) => {
        table.tuples.read(tuple, row, table.columns);
        for (const element of row) this.changed.push(element);
      });
    });
    this.rebuild();
  }

  /** False if that takes time linear in the domain, and `mayRebuild` refuses. */
  catchUp(mayRebuild: () => boolean): boolean {
    for (const read of this.readers) this.isStale = !read() || this.isStale;
    for (const element of this.changed.splice(0)) {
      if (this.isStale || !this.hasTwin[element]) continue;
      const signature = this.signatureOf(element);
      if (signature === this.signatures[element]) continue;
      this.remove(element);
      this.insert(element, signature);
    }
    if (this.isStale && mayRebuild()) this.rebuild();
    return !this.isStale;
  }

  /** A lower bound on the number of representatives. */
  classCount(list: Answers): number {
    const { loners, classes } = this.summary(list);
    return loners.length + classes.length;
  }

  /**
   * Reports elements that stand for all of the list that is not `tried`, and maybe for more, each with how
   * many it stands for. One that is `held` stands only for itself; one that is tried, for others like it.
   */
  represent(
    list: Answers,
    held: readonly number[],
    tried: readonly number[],
    delegate: Delegate,
    report: (element: number, count: number, wasTried: boolean) => void,
  ): void {
    const { uses } = this;
    for (const element of tried) this.setApart(element, TRIED);
    for (const element of held) {
      if (uses[element] === FREE) report(element, 1, false);
      this.setApart(element, HELD);
    }
    for (const element of tried)
      if (uses[element] === TRIED && this.hasTwin[element]) this.cellOf(element).tried = element;

    const { loners, classes } = this.summary(list);
    for (const element of loners) if (uses[element] === FREE) report(element, 1, false);
    for (const least of classes) {
      for (const cell of this.cells.get(least)!) {
        const { members, signature, apart, tried } = cell;
        const count = members.length - apart;
        if (count === 0) continue;
        if (signature !== SINGLED_OUT)
          report(tried >= 0 ? tried : delegate(cell, this.isFree), count, tried >= 0);
        else for (const element of members) if (uses[element] === FREE) report(element, 1, false);
      }
    }
    for (const element of tried) this.release(element);
    for (const element of held) this.release(element);
  }

  private readonly isFree = (element: number): boolean => this.uses[element] === FREE;

  private setApart(element: number, use: number): void {
    if (this.uses[element] === FREE && this.hasTwin[element]) this.cellOf(element).apart++;
    this.uses[element] = use;
  }

  private release(element: number): void {
    this.uses[element] = FREE;
    if (!this.hasTwin[element]) return;
    const cell = this.cellOf(element);
    cell.apart = 0;
    cell.tried = -1;
  }

  private cellOf(element: number): Cell {
    const signature = this.signatures[element];
    let cells = this.cells.get(this.leastTwin[element]);
    if (!cells) this.cells.set(this.leastTwin[element], (cells = []));
    for (const cell of cells) if (cell.signature === signature) return cell;
    cells.push({ members: [], signature, isSorted: true, apart: 0, tried: -1 });
    return cells[cells.length - 1];
  }

  private summary(list: Answers): ListSummary {
    let summary = this.summaries.get(list);
    if (summary) return summary;
    const loners: number[] = [];
    const classes = new Set<number>();
    for (let at = 0; at < list.length; at++) {
      if (this.hasTwin[list[at]]) classes.add(this.leastTwin[list[at]]);
      else loners.push(list[at]);
    }
    this.summaries.set(list, (summary = { loners, classes: [...classes] }));
    return summary;
  }

  private rebuild(): void {
    this.cells.clear();
    for (let element = this.leastTwin.length - 1; element >= 0; element--) {
      if (this.hasTwin[element]) this.insert(element, this.signatureOf(element));
    }
    this.isStale = false;
  }

  private signatureOf(element: number): number {
    for (const probe of this.singlingOut) if (probe(element)) return SINGLED_OUT;
    let signature = 0;
    for (const probe of this.probes) signature = 2 * signature + Number(probe(element));
    return signature;
  }

  private insert(element: number, signature: number): void {
    this.signatures[element] = signature;
    const cell = this.cellOf(element);
    const { members } = cell;
    cell.isSorted = members.length === 0 || (cell.isSorted && element < members[members.length - 1]);
    this.positions[element] = members.push(element) - 1;
  }

  private remove(element: number): void {
    const cell = this.cellOf(element);
    const last = cell.members.pop()!;
    if (last === element) return;
    cell.isSorted = false;
    cell.members[this.positions[element]] = last;
    this.positions[last] = this.positions[element];
  }
}
