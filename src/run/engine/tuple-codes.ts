import { withRoomFor } from '../../support/integers.js';
import { ABSENT, PairTable } from '../../decision-diagrams/pair-table.js';
import type { Budget } from '../../support/budget.js';
import { LANES, randomWord } from '../storage/fingerprint.js';

/** Numbers the tuples of all tables, exactly, and draws a code for each when it is first met. */
export class TupleCodes {
  codes: Int32Array = new Int32Array(16 * LANES);
  private readonly numbers: PairTable;
  private count = 0;

  constructor(private readonly budget: Budget) {
    this.numbers = new PairTable(budget);
  }

  /** The number of a new table's empty tuple. */
  fresh(): number {
    const end = LANES * (this.count + 1);
    this.codes = withRoomFor(end - 1, this.codes, this.budget);
    for (let at = end - LANES; at < end; at++) this.codes[at] = randomWord();
    return this.count++;
  }

  extended(prefix: number, element: number): number {
    let number = this.numbers.get(prefix, element);
    if (number === ABSENT) this.numbers.add(prefix, element, (number = this.fresh()));
    return number;
  }
}
