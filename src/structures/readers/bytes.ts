import { InputError } from '../../support/errors.js';
import { MAX_DATA_BYTES } from '../../support/size-limits.js';

/** Gathers the pieces of a file, within the limit on its size. */
export class Bytes {
  length = 0;
  private readonly pieces: Uint8Array[] = [];

  /** `excess` ends in a comparative. */
  constructor(
    private readonly file: string,
    private readonly excess = 'this is larger',
  ) {}

  add(piece: Uint8Array): void {
    if ((this.length += piece.length) > MAX_DATA_BYTES) {
      const message = `${this.excess} than the limit of ${MAX_DATA_BYTES / 1e6} MB for such a file`;
      throw new InputError(message, { file: this.file });
    }
    this.pieces.push(piece);
  }

  joined(): Uint8Array {
    if (this.pieces.length === 1) return this.pieces[0];
    const whole = new Uint8Array(this.length);
    let at = 0;
    for (const piece of this.pieces) {
      whole.set(piece, at);
      at += piece.length;
    }
    return whole;
  }
}
