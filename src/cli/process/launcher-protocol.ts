import { parentPort } from 'node:worker_threads';

/** What the launcher must know in case the work ends abruptly. */
export type Notice =
  /** `owedLines` has, for each input, the line to print if memory runs out before it is answered. */
  | { readonly kind: 'plan'; readonly maxMemoryBytes: number; readonly owedLines: readonly string[] }
  | { readonly kind: 'answered' }
  | { readonly kind: 'writing'; readonly file: string };

export function tellLauncher(notice: Notice): void {
  parentPort?.postMessage(notice);
}
