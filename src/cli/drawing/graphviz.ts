import { execFile } from 'node:child_process';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { InputError, LimitError } from '../../support/errors.js';

/** The longest delay that a timer can hold. */
const MAX_MILLISECONDS = 2 ** 31 - 1;

interface LayoutLimits {
  readonly timeoutSeconds: number;
  readonly signal?: AbortSignal;
}

/** SVG from the system's `dot`, or from the bundled Graphviz if that is missing or fails. */
export async function layOut(dot: string, limits: LayoutLimits): Promise<string> {
  try {
    return await runGraphviz(['dot'], dot, limits);
  } catch (error) {
    if (error instanceof LimitError || limits.signal?.aborted) throw error;
    // The package exports only its library, which cannot be stopped, so the command is found from there.
    const library = createRequire(import.meta.url).resolve('graphviz-cli');
    return runGraphviz([process.execPath, join(dirname(library), '../bin/graphviz.cjs')], dot, limits);
  }
}

function runGraphviz(
  [command, ...args]: string[],
  dot: string,
  { timeoutSeconds, signal }: LayoutLimits,
): Promise<string> {
  const timeout = Math.min(Math.max(1, Math.ceil(1000 * timeoutSeconds)), MAX_MILLISECONDS);
  return new Promise((resolve, reject) => {
    const child = execFile(
      command,
      [...args, '-Tsvg'],
      { env: process.env, timeout, signal, killSignal: 'SIGKILL', maxBuffer: Infinity },
      (error, svg, complaint) => {
        if (!error && svg.includes('</svg>')) resolve(svg);
        else if (signal?.aborted) reject(signal.reason);
        else if (error?.killed)
          reject(
            new LimitError(
              'time',
              `reached the time limit of ${timeoutSeconds} s while laying out the diagram`,
            ),
          );
        else
          reject(
            new InputError(
              `Graphviz could not draw the diagram: ${(complaint || error?.message || 'no output').trim().split('\n')[0]}`,
            ),
          );
      },
    );
    // If the child ends before it has read everything, the callback says why.
    child.stdin?.on('error', () => {}).end(dot);
  });
}
