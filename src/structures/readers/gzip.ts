import type { Budget } from '../../support/budget.js';
import { InputError } from '../../support/errors.js';
import { Bytes } from './bytes.js';

/** So little is fed at a time that the limits are seen long before all of a small, dense archive is unpacked. */
const BYTES_PER_WRITE = 65_536;

export async function gunzip(packed: Uint8Array, file: string, budget: Budget): Promise<Uint8Array> {
  let at = 0;
  const source = new ReadableStream<Uint8Array<ArrayBuffer>>({
    pull: (queue) =>
      at < packed.length ? queue.enqueue(packed.slice(at, (at += BYTES_PER_WRITE))) : queue.close(),
  });
  const reader = source.pipeThrough(new DecompressionStream('gzip')).getReader();
  const damaged = (): never => {
    throw new InputError('this gzip archive is damaged or cut short', { file });
  };
  const unpacked = new Bytes(file, 'this unpacks to more');
  try {
    for (let read; !(read = await reader.read().catch(damaged)).done;) {
      unpacked.add(read.value);
      budget.tick(read.value.length);
    }
  } finally {
    reader.cancel().catch(() => {});
  }
  budget.reserve(unpacked.length);
  return unpacked.joined();
}
