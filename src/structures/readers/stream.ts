import { Bytes } from './bytes.js';

/** A file that is still being written, such as a pipe. */
export interface StructureStream {
  readonly name: string;
  /** Each is kept, so none may be written to again. */
  readonly chunks: Iterable<Uint8Array> | AsyncIterable<Uint8Array>;
}

const LINE_FEED = 10;

/** Takes a stream in whole lines, and never waits for more than it is asked for. */
export class LineStream {
  private readonly chunks: Iterator<Uint8Array> | AsyncIterator<Uint8Array>;
  private unfinished?: Uint8Array;
  private hasEnded = false;

  constructor(private readonly stream: StructureStream) {
    const { chunks } = stream;
    this.chunks = Symbol.asyncIterator in chunks ? chunks[Symbol.asyncIterator]() : chunks[Symbol.iterator]();
  }

  /** The whole lines that have come, which are at least one. Empty at the end. */
  async lines(): Promise<Uint8Array> {
    const bytes = new Bytes(this.stream.name);
    if (this.unfinished) bytes.add(this.unfinished);
    this.unfinished = undefined;
    while (!this.hasEnded && !this.unfinished) {
      const { done, value: chunk } = await this.chunks.next();
      if ((this.hasEnded = done === true)) break;
      const end = chunk.lastIndexOf(LINE_FEED) + 1;
      bytes.add(end > 0 ? chunk.subarray(0, end) : chunk);
      if (end > 0) this.unfinished = chunk.subarray(end);
    }
    return bytes.joined();
  }

  /** `taken`, and all that follows it. */
  async whole(taken: Uint8Array): Promise<Uint8Array> {
    const bytes = new Bytes(this.stream.name);
    for (let piece = taken; piece.length > 0; piece = await this.lines()) bytes.add(piece);
    return bytes.joined();
  }

  async close(): Promise<void> {
    await this.chunks.return?.();
  }
}
