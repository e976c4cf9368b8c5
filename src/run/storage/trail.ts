import type { Budget } from '../../support/budget.js';
import { IntStack } from '../../support/int-stack.js';

/** Something that keeps its own log of changes. */
export interface Undoable {
  undoLast(): void;
  forgetLog(): void;
}

/** Integer cells, and a log of all changes to them and to the `Undoable`s, for backtracking. */
export class Trail {
  /** Two equal versions mean that nothing has changed in between. */
  version = 0;
  private lastVersion = 0;
  /** Pairs: a cell and its old value, or the complement of an `Undoable`'s number and nothing. */
  private readonly log: IntStack;
  private readonly undoables: Undoable[] = [];

  constructor(
    readonly cells: Int32Array,
    budget: Budget,
  ) {
    this.log = new IntStack(budget);
  }

  mark(): number {
    return this.log.length;
  }

  write(cell: number, value: number): void {
    if (this.cells[cell] === value) return;
    this.record(cell, this.cells[cell]);
    this.cells[cell] = value;
  }

  /** Returns what the `Undoable` passes to `record` after each change. */
  enrol(undoable: Undoable): number {
    return ~(this.undoables.push(undoable) - 1);
  }

  record(cell: number, oldValue = 0): void {
    this.log.push(cell);
    this.log.push(oldValue);
    this.version = ++this.lastVersion;
  }

  undoTo(mark: number): void {
    const { log, cells } = this;
    if (log.length > mark) this.version = ++this.lastVersion;
    while (log.length > mark) {
      const value = log.pop();
      const cell = log.pop();
      if (cell >= 0) cells[cell] = value;
      else this.undoables[~cell].undoLast();
    }
  }

  /** Makes the present permanent. Earlier marks mean nothing afterwards. */
  forget(): void {
    this.log.length = 0;
    this.version = ++this.lastVersion;
    for (const undoable of this.undoables) undoable.forgetLog();
  }
}
