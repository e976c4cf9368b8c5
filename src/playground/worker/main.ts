import type { InputOf, Job, OutputOf, Reply, Request } from '../protocol.js';
import { Budget, type Limits } from '../../support/budget.js';
import { automatonFile, drawAutomaton } from './automaton.js';
import { compareTerms } from './comparison.js';
import { problemOf } from './problems.js';
import { check } from './program.js';
import { run } from './run.js';
import { drawStructure } from './structure.js';

type Handler<J extends Job> = (input: InputOf<J>, budget: Budget) => OutputOf<J> | Promise<OutputOf<J>>;

const HANDLERS: { [J in Job]: Handler<J> } = {
  check,
  drawAutomaton,
  automatonFile,
  drawStructure,
  run,
  compare: compareTerms,
};

/** Well below the command's: a worker that runs out of memory takes the whole tab with it. */
const LIMITS: Limits = {
  maxStates: 2_000_000,
  maxMemoryBytes: 2 ** 30,
  onProgress: (progress) => reply({ progress }),
};

function reply(message: Reply): void {
  postMessage(message);
}

addEventListener('message', async ({ data: { job, input } }: MessageEvent<Request>) => {
  try {
    reply({ value: await (HANDLERS[job] as Handler<Job>)(input, new Budget(LIMITS)) });
  } catch (error) {
    reply({ problem: problemOf(error) });
  }
});
