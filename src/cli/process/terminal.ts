import { writeSync } from 'node:fs';
import { isMainThread } from 'node:worker_threads';
import type { Progress } from '../../support/budget.js';
import { printable } from '../../support/printable.js';
import { builtIn } from './built-in.js';
import { tellLauncher } from './launcher-protocol.js';

export const STDIN = 0;
export const STDOUT = 1;
export const STDERR = 2;

const ERASE_LINE = '\r\x1b[K';
const SECONDS_BEFORE_PROGRESS = 0.5;

let progressShown = false;
const areTerminals: boolean[] = [];

/** Nobody reads the output any more, as after `| head`. */
export class ClosedPipe extends Error {}

/** Writes a result, and a line end, to standard output. */
export function print(text: string): void {
  clearProgress();
  writeAll(STDOUT, `${printable(text)}\n`);
}

/** Writes a remark, and a line end, to standard error. */
export function note(text: string): void {
  clearProgress();
  try {
    writeAll(STDERR, `${printable(text)}\n`);
  } catch {
    // There is nowhere left to say so, and the results may still be wanted.
  }
}

export function isTerminal(descriptor: number): boolean {
  return (areTerminals[descriptor] ??= builtIn('node:tty').isatty(descriptor));
}

export function showProgress({ task, states, seconds }: Progress): void {
  if (seconds < SECONDS_BEFORE_PROGRESS || !isTerminal(STDERR)) return;
  const size = states > 0 ? `${states.toLocaleString('en')} states, ` : '';
  writeAll(STDERR, `${ERASE_LINE}${task}: ${size}${seconds.toFixed(1)} s`);
  progressShown = true;
}

/** `always` is for the launcher, which cannot know whether the other thread has shown any. */
export function clearProgress({ always = false } = {}): void {
  if (progressShown || (always && isTerminal(STDERR))) writeAll(STDERR, ERASE_LINE);
  progressShown = false;
}

/** Blocks until all is written, since the work does not yield to an event loop. */
export function writeAll(descriptor: number, data: string | Uint8Array): void {
  if (isTerminal(descriptor)) return show(descriptor, data);
  const bytes = typeof data === 'string' ? Buffer.from(data) : data;
  try {
    for (let done = 0; done < bytes.length;) done += whenReady(() => writeSync(descriptor, bytes, done));
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw code === 'EPIPE' || code === 'ECONNRESET' ? new ClosedPipe() : error;
  }
}

/**
 * A Windows console takes the bytes written to a descriptor in its own code page. Node's streams convert them, but only
 * the main thread has those. The other waits for it, so that output keeps its order and does not pile up.
 */
export function show(descriptor: number, data: string | Uint8Array, done?: () => void): void {
  if (isMainThread) return void (descriptor === STDOUT ? process.stdout : process.stderr).write(data, done);
  const shown = new Int32Array(new SharedArrayBuffer(4));
  tellLauncher({ kind: 'show', descriptor, data, shown });
  Atomics.wait(shown, 0, 0);
}

/** Retries a read or a write on a descriptor that another program has left non-blocking. */
export function whenReady(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
    }
  }
}
