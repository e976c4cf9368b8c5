/** Greater than every element. */
export const PAST_END = 0x7fffffff;

/** A sparse set of elements, as a 32-ary tree of bits, in which the next member is found in a few steps. */
export class OrderedSet {
  /** On the lowest level, a bit for each member; above, a bit for each word that is not 0. */
  private readonly levels: Map<number, number>[] = [];

  constructor(universe: number) {
    do this.levels.push(new Map());
    while ((universe >>= 5) > 0);
  }

  /** The least member from this element on. */
  next(element: number, level = 0): number {
    if (level === this.levels.length) return PAST_END;
    const word = element >> 5;
    const bits = (this.levels[level].get(word) ?? 0) & (-1 << (element & 31));
    if (bits !== 0) return (word << 5) + 31 - Math.clz32(bits & -bits);
    const later = this.next(word + 1, level + 1);
    return later === PAST_END ? later : this.next(later << 5, level);
  }

  add(element: number): void {
    for (const words of this.levels) {
      const bits = words.get(element >> 5) ?? 0;
      words.set(element >> 5, bits | (1 << (element & 31)));
      if (bits !== 0) return;
      element >>= 5;
    }
  }

  delete(element: number): void {
    for (const words of this.levels) {
      const bits = (words.get(element >> 5) ?? 0) & ~(1 << (element & 31));
      words.set(element >> 5, bits);
      if (bits !== 0) return;
      element >>= 5;
    }
  }
}
