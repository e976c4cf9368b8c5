/** The elements whose place in some tuple set changed lately, for readers that catch up now and then. */
export class Journal {
  position = 0;
  private ring: Int32Array | null = null;

  get isOpen(): boolean {
    return this.ring !== null;
  }

  /** Nothing is recorded before this. */
  open(capacity: number): void {
    this.ring ??= new Int32Array(capacity);
  }

  note(element: number): void {
    if (this.ring) this.ring[this.position++ % this.ring.length] = element;
  }

  reaches(position: number): boolean {
    return this.position - position <= this.ring!.length;
  }

  forEachSince(position: number, visit: (element: number) => void): void {
    for (; position < this.position; position++) visit(this.ring![position % this.ring!.length]);
  }
}
