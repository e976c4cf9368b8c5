import { type CallOptions, SHELL, unknownAt } from '../library/calls.js';
import { namesText } from '../library/reports/names.js';
import { type Report, unknownReport } from '../library/reports/report.js';
import type { StructureEntry } from '../library/structures.js';
import type { NameReading } from '../library/types.js';
import { InputError, LimitError, type Unknown } from '../support/errors.js';
import { asLimitError } from '../support/exhaustion.js';
import type { Values, commonOptions } from './arguments/options.js';
import { diagnosticJson, report } from './process/diagnostics.js';
import { EXIT_STATUS, type Verdict } from './process/exit-status.js';
import { collectGarbage, memoryInUse, withHardTimeout } from './process/hard-limits.js';
import { tellLauncher } from './process/launcher-protocol.js';
import { defaultMemoryLimit } from './process/memory-size.js';
import { ClosedPipe, note, print, showProgress } from './process/terminal.js';

/** What a command has to say about one input. A summary stands in place of the verdict `ok`. */
export interface Answer extends Report<Verdict> {
  /** The fields beside `verdict` under `--json`. */
  readonly json?: () => object;
  /** Stands for the summary where there is only one line for each of a file's many graphs. */
  readonly brief?: string;
}

/** One of the structures that an input holds. */
export interface Part extends PartPlace {
  answer(): Answer | Promise<Answer>;
}

interface PartPlace extends Pick<StructureEntry, 'line' | 'graph'> {
  /** What messages call the input. */
  readonly file?: string;
}

/** In graph6, enough for 30 vertices. */
const LONGEST_GRAPH_SHOWN = 80;

/** Time for the work to notice its own limit, which gives a better message than being stopped. */
const GRACE_MILLISECONDS = 300;

/** One call of a command: its limits, the inputs that still await an answer, and its exit status. */
export class Session {
  json = false;
  /** How the names of terms written in place were read. The answers say it. */
  names?: NameReading;
  status: number = EXIT_STATUS.ok;
  /** For every call of the library on the present input. The first input also pays for the source. */
  options: CallOptions = {};
  private say = print;
  private maxMemoryBytes = defaultMemoryLimit();
  /** A command that does not name its inputs gives one answer. */
  private inputs: readonly (string | undefined)[] = [undefined];
  private answered = 0;

  setLimits(options: Values<typeof commonOptions>): void {
    if (options['max-memory'] !== undefined) this.maxMemoryBytes = options['max-memory'] * 2 ** 20;
    this.options = {
      timeoutSeconds: options.timeout,
      maxStates: options['max-states'],
      maxMemoryBytes: this.maxMemoryBytes,
      memoryInUse,
      onProgress: showProgress,
      onDiagnostic: report,
      [SHELL]: (work) => this.withWatchdog(work),
    };
    this.restartClock();
    this.announcePlan();
  }

  /** Names the inputs, before anything can fail, so that each gets its answer whatever happens. */
  expect(inputs: readonly string[]): void {
    this.inputs = inputs;
    this.announcePlan();
  }

  /** Standard output may carry a file, so answers go to standard error, unless they are JSON. */
  reserveStandardOutput(): void {
    if (!this.json) this.say = note;
  }

  /** Stops synchronous work that runs past the time limit without looking at it. */
  withWatchdog<T>(work: () => T): T {
    const { timeoutSeconds, startedAt } = this.options;
    if (timeoutSeconds === undefined) return work();
    const left = startedAt! + 1000 * timeoutSeconds - Date.now();
    return withHardTimeout(work, Math.max(left, 0) + GRACE_MILLISECONDS, timeoutSeconds);
  }

  /** Answers each expected input in turn, and goes on after one that is bad or reaches a limit. */
  answerEach(answerFor: (input: string) => Answer | Promise<Answer>): Promise<void> {
    return this.answerInParts((input) => [{ answer: () => answerFor(input) }]);
  }

  /** The same where an input may hold many structures. Each has the limits to itself. */
  async answerInParts(partsOf: (input: string) => Iterable<Part> | AsyncIterable<Part>): Promise<void> {
    for (const input of this.inputs) {
      if (this.answered > 0) this.startAfresh();
      let count = 0;
      let details: Answer['lines'];
      try {
        for await (const { answer: find, ...place } of partsOf(input!)) {
          if (count++ > 0) this.startAfresh();
          const answer = await Promise.resolve().then(find).catch(failure);
          this.give(answer, place);
          details = place.line === undefined ? undefined : answer.lines;
        }
        // Only at its end does a pipe turn out to have held a single graph.
        if (count === 1 && !this.json) details?.().forEach((line) => this.say(line));
      } catch (error) {
        this.give(failure(error));
      }
      this.moveOn();
    }
  }

  /** Answers the next input. */
  answer(answer: Answer): void {
    this.give(answer);
    this.moveOn();
  }

  /** Gives every input that is left the same failure, as when the source is bad. */
  failRest(error: unknown): void {
    const answer = failure(error);
    this.status = Math.max(this.status, EXIT_STATUS[answer.verdict]);
    if (!this.json && answer.verdict === 'error') return;
    while (this.answered < this.inputs.length) this.answer(answer);
  }

  private give(answer: Answer, place?: PartPlace): void {
    const text = this.answerText(answer, this.inputs[this.answered], place);
    this.status = Math.max(this.status, EXIT_STATUS[answer.verdict]);
    if (text !== '') this.say(text);
  }

  private moveOn(): void {
    this.answered++;
    tellLauncher({ kind: 'answered' });
  }

  private answerText(answer: Answer, input?: string, { file, line, graph }: PartPlace = {}): string {
    const { verdict, summary, brief = summary, lines, json } = answer;
    if (this.json) return JSON.stringify({ input, line, graph, verdict, ...json?.(), names: this.names });
    if (line !== undefined) {
      const shown = graph !== undefined && graph.length <= LONGEST_GRAPH_SHOWN && graph;
      return [`${file}:${line}`, shown, verdict, brief].filter(Boolean).join(': ');
    }
    const isOneOfSeveral = this.inputs.length > 1;
    if (verdict === 'error' && !isOneOfSeveral) return '';
    const heading = [isOneOfSeveral && input, verdict !== 'ok' && verdict, summary]
      .filter(Boolean)
      .join(': ');
    const isLast = this.answered === this.inputs.length - 1;
    const names = isLast && this.names ? namesText(this.names) : '';
    return [...(heading ? [heading] : []), ...(lines?.() ?? []), ...(names ? [names] : [])].join('\n');
  }

  private startAfresh(): void {
    if (memoryInUse() > this.maxMemoryBytes / 4) collectGarbage();
    this.restartClock();
  }

  private restartClock(): void {
    this.options = { ...this.options, startedAt: Date.now() };
  }

  private announcePlan(): void {
    const answer = unknownAnswer(unknownAt(new LimitError('memory', 'ran out of memory')));
    const owedLines = this.json ? this.inputs.map((input) => this.answerText(answer, input)) : [];
    tellLauncher({ kind: 'plan', maxMemoryBytes: this.maxMemoryBytes, owedLines });
  }
}

export function unknownAnswer(unknown: Unknown): Answer {
  return { ...unknownReport(unknown), json: () => unknown };
}

/** The answer for an error. What is wrong with an input also goes to standard error. */
function failure(thrown: unknown): Answer {
  const error = asLimitError(thrown);
  if (error instanceof ClosedPipe) throw error;
  if (error instanceof LimitError) return unknownAnswer(unknownAt(error));
  const diagnostic = error instanceof InputError ? error : { message: describeFault(error) };
  report('error', diagnostic);
  return { verdict: 'error', json: () => ({ error: diagnosticJson(diagnostic) }) };
}

function describeFault(error: unknown): string {
  if (!(error instanceof Error)) return `internal fault: ${String(error)}`;
  if ('syscall' in error) return error.message;
  return `internal fault: ${process.env.DETLDL_DEBUG ? error.stack : error.message.split('\n')[0]}`;
}
