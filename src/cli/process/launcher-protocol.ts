import { parentPort } from 'node:worker_threads';

/** What the launcher must know in case the work ends abruptly, and what it must show on a terminal. */
export type Notice =
  /** `owedLines` has, for each input, the line to print if memory runs out before it is answered. */
  | { readonly kind: 'plan'; readonly maxMemoryBytes: number; readonly owedLines: readonly string[] }
  | { readonly kind: 'answered' }
  | { readonly kind: 'writing'; readonly file: string }
  /** The launcher sets the one cell of `shown` to 1 when it is done. */
  | {
      readonly kind: 'show';
      readonly descriptor: number;
      readonly data: string | Uint8Array;
      readonly shown: Int32Array;
    };

export function tellLauncher(notice: Notice): void {
  parentPort?.postMessage(notice);
}
