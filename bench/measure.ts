// Times whole processes side by side, and prints what it finds.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import process from 'node:process';

export type Command = readonly string[];

export interface Measurement {
  /** The median wall time. `Infinity` if the command ran out of time. */
  readonly seconds: number;
  /** The greatest resident size. `NaN` without GNU time, or if the command ran out of time. */
  readonly megabytes: number;
  /** These two are of the last run. */
  readonly status: number | null;
  readonly stdout: string;
}

interface MeasureOptions {
  readonly runs?: number;
  readonly timeoutSeconds?: number;
  readonly cwd?: string;
}

export const commandIn = (checkout: string): string => resolve(checkout, 'dist/cli/detldl.js');

/** The built command, run from the root of the repository. */
export function detldl(...operands: string[]): Command {
  return [process.execPath, commandIn('.'), ...operands];
}

let scratch: string | undefined;

/** A folder that is removed when the benchmark ends. */
export function scratchFolder(): string {
  if (scratch) return scratch;
  const folder = (scratch = mkdtempSync(join(tmpdir(), 'detldl-bench-')));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Writes text, or a value as JSON, into the scratch folder, and returns the path. */
export function written(name: string, content: string | object): string {
  const file = join(scratchFolder(), name);
  writeFileSync(file, typeof content === 'string' ? content : JSON.stringify(content));
  return file;
}

export function isInstalled(program: string): boolean {
  return spawnSync('sh', ['-c', 'command -v "$0"', program]).status === 0;
}

const PEAK = 'peak kilobytes ';
const TIME = ['/usr/bin/time', '-f', `${PEAK}%M`];
const hasGnuTools = spawnSync(TIME[0], [...TIME.slice(1), 'timeout', '1', 'true']).status === 0;

function runOnce(command: Command, { timeoutSeconds = 120, cwd }: MeasureOptions): Measurement {
  // Node's own time limit would end `time`, and leave the command running.
  const limit = ['timeout', '--foreground', '--signal=KILL', String(timeoutSeconds)];
  const [program, ...operands] = hasGnuTools ? [...TIME, ...limit, ...command] : command;
  const startedAt = performance.now();
  const { status, stdout, stderr, error } = spawnSync(program, operands, {
    cwd,
    encoding: 'utf8',
    maxBuffer: Infinity,
    timeout: hasGnuTools ? undefined : 1000 * timeoutSeconds,
  });
  const seconds = (performance.now() - startedAt) / 1000;
  if (seconds >= timeoutSeconds) return { seconds: Infinity, megabytes: NaN, status: null, stdout: '' };
  if (error) throw error;
  const megabytes = hasGnuTools ? Number(stderr.split(PEAK).at(-1)) / 1024 : NaN;
  return { seconds, megabytes, status, stdout };
}

/** A built checkout. The benchmark `release` sets it, to have another one time each of its commands with both builds. */
const otherBuild = process.env.BENCH_COMPARE_WITH;
const MAX_TURNS = 15;
/** The ratio of times that is put down to noise. */
export const NOISE = 1.1;
/** Starts a line of output that has a `Comparison` as JSON. */
export const COMPARED = 'compared ';

export interface Comparison {
  readonly operands: string;
  readonly turns: number;
  /** The best times of this build and of the other. Null if it never finished. */
  readonly seconds: readonly [number | null, number | null];
  readonly isSlower: boolean;
  readonly isSameStatus: boolean;
}

/**
 * Among a hundred medians, some would be off by more than `NOISE`. So this takes the best times, which noise can only
 * raise, and takes more turns while this build seems slower.
 */
function compareBuilds(command: Command, checkout: string, options: MeasureOptions): Measurement {
  const commands = [command, command.with(command.indexOf(commandIn('.')), commandIn(checkout))];
  let best = commands.map((it) => runOnce(it, options));
  const isSlower = (): boolean => best[0].seconds > NOISE * best[1].seconds;
  let turns = 1;
  for (; turns < (options.runs ?? 3) || (isSlower() && turns < MAX_TURNS); turns++) {
    best = commands
      .map((it) => runOnce(it, options))
      .map((it, at) => (it.seconds < best[at].seconds ? it : best[at]));
  }
  const [ours, theirs] = best;
  const comparison: Comparison = {
    operands: command
      .filter((it) => !detldl().includes(it))
      .join(' ')
      .replaceAll(`${scratchFolder()}/`, ''),
    turns,
    seconds: [ours.seconds, theirs.seconds],
    isSlower: isSlower(),
    isSameStatus: ours.status === theirs.status || best.some((it) => it.seconds === Infinity),
  };
  console.log(COMPARED + JSON.stringify(comparison));
  return ours;
}

/** The commands take turns, so that a change in the machine's load falls on all. One that times out is dropped. */
export function measure(commands: readonly Command[], options: MeasureOptions = {}): Measurement[] {
  if (otherBuild) {
    return commands.map((it) =>
      it.includes(commandIn('.')) ? compareBuilds(it, otherBuild, options) : runOnce(it, options),
    );
  }
  const results = commands.map((): Measurement[] => []);
  for (let run = 0; run < (options.runs ?? 3); run++) {
    commands.forEach((command, index) => {
      if (results[index].at(-1)?.seconds !== Infinity) results[index].push(runOnce(command, options));
    });
  }
  return results.map((runs) => ({
    ...runs.at(-1)!,
    seconds: runs.map(({ seconds }) => seconds).sort((a, b) => a - b)[runs.length >> 1],
    megabytes: Math.max(...runs.map(({ megabytes }) => megabytes)),
  }));
}

export function geometricMean(values: readonly number[]): number {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

/** A number for a table: a dash if it is not known, or not finite. */
export function figure(value: number, decimals = 2): string {
  return Number.isFinite(value) ? value.toFixed(decimals) : '-';
}

/** Prints the head of a Markdown table, and returns what prints a row, so that rows appear as they are measured. */
export function startTable(...columns: string[]): (...cells: (string | number)[]) => void {
  const printRow = (...cells: (string | number)[]): void => console.log(`| ${cells.join(' | ')} |`);
  printRow(...columns);
  printRow(...columns.map((_, index) => (index === 0 ? '---' : '--:')));
  return printRow;
}

/** A missed target makes the benchmark fail, unless builds are compared: its own rivals then take no turns. */
export function reportTarget(description: string, isMet: boolean): void {
  console.log(`${isMet ? 'met' : 'MISSED'}: ${description}`);
  if (!isMet && !otherBuild) process.exitCode = 1;
}

export function skip(reason: string): never {
  console.log(`skipped: ${reason}`);
  process.exit(0);
}

/** The lines of `expected.jsonl` in a set of the data folder, which is the benchmark's first argument. */
export function readDataSet<Line>(name: string): { folder: string; lines: Line[] } {
  const folder = join(process.argv[2] ?? '', name);
  const file = join(folder, 'expected.jsonl');
  if (!existsSync(file)) skip(`there is no ${file}`);
  const lines = readFileSync(file, 'utf8').trim().split('\n');
  return { folder, lines: lines.map((line) => JSON.parse(line)) };
}

/** A field of the one object that `--json` printed, if it did. */
export function jsonField({ stdout }: Measurement, field: string): unknown {
  return stdout.startsWith('{') ? JSON.parse(stdout)[field] : undefined;
}
