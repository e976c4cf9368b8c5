#!/usr/bin/env node
// The work runs in a thread of its own, for two reasons: a thread can be given a deep stack, and this one
// stays free to end it with a clear line on Ctrl-C, or when it outgrows its memory.
import { rmSync } from 'node:fs';
import { Worker } from 'node:worker_threads';
import { EXIT_STATUS } from './process/exit-status.js';
import type { Notice } from './process/launcher-protocol.js';
import { machineBytes } from './process/memory-size.js';
import { clearProgress, note, print, show } from './process/terminal.js';

const STACK_MEGABYTES = 128;
/** Far more than the compiled code takes. The default would use up much of a capped address space. */
const CODE_MEGABYTES = 64;
const MILLISECONDS_PER_MEMORY_CHECK = 100;
/** The work watches its own memory. It is ended from outside only once it is this far past its limit. */
const MEMORY_TOLERANCE = 1.5;

let maxMemoryBytes = Infinity;
let owedLines: readonly string[] = [];
let answered = 0;
let unfinishedFile: string | undefined;
let outOfMemory = false;

// Node's own way would be a stack trace, and the status 1, which means "no".
process.on('uncaughtException', (error) => abandon(`error: ${error.message}`, EXIT_STATUS.error));

const worker = new Worker(new URL('./worker.js', import.meta.url), {
  workerData: process.argv.slice(2),
  resourceLimits: {
    stackSizeMb: STACK_MEGABYTES,
    codeRangeSizeMb: CODE_MEGABYTES,
    maxOldGenerationSizeMb: machineBytes() / 2 ** 20,
  },
  // The work writes to files and pipes itself. Setting up the streams would only slow the start.
  stdout: true,
  stderr: true,
});

worker.on('message', (notice: Notice) => {
  if (notice.kind === 'plan') ({ maxMemoryBytes, owedLines } = notice);
  else if (notice.kind === 'answered') answered++;
  else if (notice.kind === 'writing') unfinishedFile = notice.file;
  else
    show(notice.descriptor, notice.data, () => {
      Atomics.store(notice.shown, 0, 1);
      Atomics.notify(notice.shown, 0);
    });
});

setInterval(() => {
  if (process.memoryUsage.rss() <= MEMORY_TOLERANCE * maxMemoryBytes) return;
  outOfMemory = true;
  void worker.terminate();
}, MILLISECONDS_PER_MEMORY_CHECK).unref();

worker.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code === 'ERR_WORKER_OUT_OF_MEMORY') outOfMemory = true;
  else abandon(`error: ${error.message}`, EXIT_STATUS.error);
});

worker.on('exit', (status) => {
  if (outOfMemory) {
    abandon('ran out of memory', EXIT_STATUS.unknown);
    owedLines.slice(answered).forEach(print);
  }
  process.exitCode ??= status;
});

for (const signal of ['SIGINT', 'SIGTERM'] as const) {
  process.once(signal, () => {
    abandon('interrupted before there was an answer', EXIT_STATUS.unknown);
    // Ending by the signal tells a shell to leave its loop, and does not wait for a thread that is reading.
    process.kill(process.pid, signal);
  });
}

function abandon(reason: string, status: number): void {
  if (unfinishedFile !== undefined) rmSync(unfinishedFile, { force: true });
  clearProgress({ always: true });
  note(`detldl: ${reason}`);
  process.exitCode = status;
}
