import { type CallOptions, SHELL } from '../../library/calls.js';
import type { InputOf, Job, OutputOf, Reply, Request } from '../protocol.js';
import { automatonFile, drawAutomaton } from './automaton.js';
import { compareTerms } from './comparison.js';
import { explainTerm } from './explanation.js';
import { checkInvariance } from './invariance.js';
import { problemOf } from './problems.js';
import { checkProgram } from './program.js';
import { runTerm } from './run.js';
import { drawStructure } from './structure.js';

type Handler<J extends Job> = (input: InputOf<J>, options: CallOptions) => OutputOf<J> | Promise<OutputOf<J>>;

const HANDLERS: { [J in Job]: Handler<J> } = {
  check: checkProgram,
  drawAutomaton,
  automatonFile,
  drawStructure,
  run: runTerm,
  invariance: checkInvariance,
  explain: explainTerm,
  compare: compareTerms,
};

const OPTIONS: CallOptions = {
  // Well below the command's: a worker that runs out of memory takes the whole tab with it.
  maxStates: 2_000_000,
  maxMemoryBytes: 2 ** 30,
  onProgress: (progress) => reply({ progress }),
  // The page stops a job by ending its worker, so the work needs no watchdog.
  [SHELL]: (work) => work(),
};

function reply(message: Reply): void {
  postMessage(message);
}

addEventListener('message', async ({ data: { job, input } }: MessageEvent<Request>) => {
  try {
    reply({ value: await (HANDLERS[job] as Handler<Job>)(input, { ...OPTIONS, startedAt: Date.now() }) });
  } catch (error) {
    reply({ problem: problemOf(error) });
  }
});
