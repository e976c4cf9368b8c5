// The thread that does the work. Most calls are so short that compiling the program would be the greater part of them.
import { workerData } from 'node:worker_threads';
import { loadBundle } from './process/bundle.js';

/** The build names it by its content, and defines this. */
declare const MAIN_BUNDLE: string;

const argv = workerData as string[];
const { exports } = loadBundle<typeof import('./main.js')>(
  new URL(MAIN_BUNDLE, import.meta.url),
  argv[0] ?? '',
  require,
);
void exports.runCommand(argv).then((status) => process.exit(status));
