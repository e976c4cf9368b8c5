import type { SequenceFingerprint } from '../storage/fingerprint.js';
import type { Trail } from '../storage/trail.js';

/** A recollection's value at the current node. Where it depends on `now`, `now` is the current node. */
export interface Memory {
  /** Set if it only reads the contents of another memory, which is kept up to date in its place. */
  readonly original?: Memory;
  holds(): boolean;
  /** Works out the value for this node's children. Every memory is prepared before any is changed. */
  prepare(): number;
  commit(prepared: number): void;
  appendTo(fingerprint: SequenceFingerprint): void;
}

/** A memory that does not depend on `now`. */
export class Bit implements Memory {
  constructor(
    private readonly trail: Trail,
    private readonly cell: number,
    private readonly next: () => boolean,
  ) {}

  holds(): boolean {
    return this.trail.cells[this.cell] === 1;
  }

  prepare(): number {
    return Number(this.next());
  }

  commit(prepared: number): void {
    this.trail.write(this.cell, prepared);
  }

  appendTo(fingerprint: SequenceFingerprint): void {
    fingerprint.append(this.trail.cells[this.cell]);
  }
}
