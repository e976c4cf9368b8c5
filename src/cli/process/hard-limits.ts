import { LimitError } from '../../support/errors.js';
import { builtIn } from './built-in.js';

const MAX_TIMER_MILLISECONDS = 2 ** 31 - 1;

/** Stops `work` after `milliseconds` even where it ticks no budget, as inside a library or a regular expression. */
export function withHardTimeout<T>(work: () => T, milliseconds: number, limitSeconds: number): T {
  const timeout = Math.min(Math.max(1, Math.ceil(milliseconds)), MAX_TIMER_MILLISECONDS);
  try {
    return builtIn('node:vm').runInNewContext('work()', { work }, { timeout }) as T;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw error;
    throw new LimitError('time', `reached the time limit of ${limitSeconds} s`);
  }
}

let lastReading = { at: -Infinity, bytes: 0 };

/** Asks the system at most once a millisecond: for thousands of small graphs, asking took as long as searching. */
export function memoryInUse(): number {
  const at = performance.now();
  if (at - lastReading.at >= 1) lastReading = { at, bytes: process.memoryUsage.rss() };
  return lastReading.bytes;
}

/** Hands back what earlier inputs have left, so that it does not count against the next one's limit. */
export function collectGarbage(): void {
  builtIn('node:v8').setFlagsFromString('--expose-gc');
  const collect = builtIn('node:vm').runInNewContext('gc') as () => void;
  // Typed arrays are freed in the background; the second collection waits for that.
  collect();
  collect();
}
