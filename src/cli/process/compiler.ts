import { isMainThread } from 'node:worker_threads';
import { builtIn } from './built-in.js';

/**
 * Building a `dfa` goes through many phases in a fraction of a second, each of which waits for V8's optimising
 * compiler. That is done sooner if it inlines only small functions, and long work is no slower for it.
 */
export function optimiseSooner(): void {
  // That is the build's trial call, whose bytecode must be made under the flags that it will be loaded under.
  if (isMainThread) return;
  builtIn('node:v8').setFlagsFromString('--max-inlined-bytecode-size=60');
}
