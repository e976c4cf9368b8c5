/**
 * The candidates of one choice that are not known to fail, by their positions in a list. It is a 32-ary tree of
 * bits, which grows only as far as candidates have been tried, so the next one is found in a few steps.
 */
export class Agenda {
  /** The first of the watches of candidates that failed because this agenda was empty. */
  firstWatch = 0;
  /** When a candidate last woke. */
  wokenAt = 0;
  /** On the lowest level, a bit for each candidate that sleeps; above, a bit for each word that is full. */
  private readonly levels: number[][] = [[]];

  constructor(
    readonly id: number,
    readonly candidates: ArrayLike<number>,
  ) {}

  /** The first position from this one on that is awake. It may be past the end. */
  next(position: number, level = 0): number {
    const words = this.levels[level];
    const word = position >> 5;
    if (words === undefined || word >= words.length) return position;
    const awake = ~words[word] & (-1 << (position & 31));
    if (awake !== 0) return (word << 5) + 31 - Math.clz32(awake & -awake);
    return this.next(this.next(word + 1, level + 1) << 5, level);
  }

  sleep(position: number): void {
    for (let level = 0; ; level++, position >>= 5) {
      const words = (this.levels[level] ??= []);
      while (words.length <= position >> 5) words.push(0);
      if ((words[position >> 5] |= 1 << (position & 31)) !== -1) return;
    }
  }

  wake(position: number): void {
    for (let level = 0; level < this.levels.length; level++, position >>= 5) {
      const words = this.levels[level];
      if (position >> 5 >= words.length) return;
      const wasFull = words[position >> 5] === -1;
      words[position >> 5] &= ~(1 << (position & 31));
      if (!wasFull) return;
    }
  }
}
