import type { Answers } from '../../structures/query.js';
import type { Journal } from '../history/journal.js';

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

/** Twins, split further by what the history says of them. Kept up to date from the journal, when asked. */
export class Cells {
  private readonly hasTwin: Uint8Array;
  private readonly signatures: Int32Array;
  private readonly positions: Int32Array;
  /** By class and signature. A cell is a stack, so that undoing a step also restores which member is on top. */
  private readonly members = new Map<number, Map<number, number[]>>();
  private readonly summaries = new WeakMap<Answers, ListSummary>();
  private readUpTo = 0;

  /** An element for which one of `singlingOut` holds is like no other. */
  constructor(
    private readonly leastTwin: Int32Array,
    private readonly probes: readonly Probe[],
    private readonly singlingOut: readonly Probe[],
    private readonly journal: Journal,
  ) {
    const { length } = leastTwin;
    this.hasTwin = new Uint8Array(length);
    this.signatures = new Int32Array(length);
    this.positions = new Int32Array(length);
    leastTwin.forEach((least, element) => {
      if (least !== element) this.hasTwin[least] = this.hasTwin[element] = 1;
    });
    journal.open(length + 64);
    this.rebuild();
  }

  /** Catching up would take time linear in the domain. */
  get isStale(): boolean {
    return !this.journal.reaches(this.readUpTo);
  }

  catchUp(): void {
    if (this.isStale) return this.rebuild();
    this.journal.forEachSince(this.readUpTo, (element) => {
      if (!this.hasTwin[element]) return;
      const signature = this.signatureOf(element);
      if (signature === this.signatures[element]) return;
      this.remove(element);
      this.insert(element, signature);
    });
    this.readUpTo = this.journal.position;
  }

  /** The cell of an element, or null if it is like no other. */
  cellOf(element: number): readonly number[] | null {
    if (!this.hasTwin[element] || this.signatures[element] === SINGLED_OUT) return null;
    return this.members.get(this.leastTwin[element])!.get(this.signatures[element])!;
  }

  /** A lower bound on the length of `covering`. */
  classCount(list: Answers): number {
    const { loners, classes } = this.summary(list);
    return loners.length + classes.length;
  }

  /** Cells that together hold all of the list, and maybe more. */
  covering(list: Answers): (readonly number[])[] {
    const { loners, classes } = this.summary(list);
    const cells: number[][] = loners.map((element) => [element]);
    for (const least of classes) {
      for (const [signature, cell] of this.members.get(least)!) {
        if (signature === SINGLED_OUT) for (const element of cell) cells.push([element]);
        else if (cell.length > 0) cells.push(cell);
      }
    }
    return cells;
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
    this.members.clear();
    for (let element = this.leastTwin.length - 1; element >= 0; element--) {
      if (this.hasTwin[element]) this.insert(element, this.signatureOf(element));
    }
    this.readUpTo = this.journal.position;
  }

  private signatureOf(element: number): number {
    for (const probe of this.singlingOut) if (probe(element)) return SINGLED_OUT;
    let signature = 0;
    for (const probe of this.probes) signature = 2 * signature + Number(probe(element));
    return signature;
  }

  private insert(element: number, signature: number): void {
    let cells = this.members.get(this.leastTwin[element]);
    if (!cells) this.members.set(this.leastTwin[element], (cells = new Map()));
    let cell = cells.get(signature);
    if (!cell) cells.set(signature, (cell = []));
    this.signatures[element] = signature;
    this.positions[element] = cell.push(element) - 1;
  }

  private remove(element: number): void {
    const cell = this.members.get(this.leastTwin[element])!.get(this.signatures[element])!;
    const last = cell.pop()!;
    if (last === element) return;
    cell[this.positions[element]] = last;
    this.positions[last] = this.positions[element];
  }
}
