// Tries each stated limit just under and far over, and deep and long terms through every command, all under a cap
// on time and memory.
import { truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { EVERY_COMMAND, NESTINGS, chain, filesFor } from '../test/support/large-inputs.js';
import { LIMIT_CASES, PICK, REFUSAL } from '../test/support/limit-cases.js';
import {
  type Measurement,
  detldl,
  figure,
  jsonField,
  measure,
  reportTarget,
  scratchFolder,
  startTable,
} from './measure.js';

const CAP_SECONDS = 120;
const CAP_MEGABYTES = 3000;
const DEPTH = 2000;
const STEPS = 100_000;

const cwd = scratchFolder();

function capped(line: string): Measurement {
  const command = detldl(...line.split(' '), '--json', '--max-memory', String(CAP_MEGABYTES));
  return measure([command], { runs: 1, timeoutSeconds: CAP_SECONDS, cwd })[0];
}

function cost({ seconds, megabytes }: Measurement): string[] {
  return [figure(seconds, 1), figure(megabytes, 0)];
}

function report(target: string, failures: readonly string[]): void {
  console.log();
  reportTarget(
    failures.length === 0 ? target : `${target}, but for ${failures.join('; ')}`,
    failures.length === 0,
  );
  console.log();
}

function tryLimits(): void {
  const printRow = startTable('limit', 'just under: s', 'MB', 'far over: s', 'MB');
  const failures: string[] = [];
  writeFileSync(join(cwd, 'pick.dldl'), PICK);
  for (const { name, under, over, overBytes, command, input } of LIMIT_CASES) {
    writeFileSync(join(cwd, 'input'), input(under));
    const answer = capped(command);
    writeFileSync(join(cwd, 'input'), input(over));
    if (overBytes) truncateSync(join(cwd, 'input'), overBytes);
    const refusal = capped(command);
    const error = jsonField(refusal, 'error') as { message: string } | undefined;
    if (answer.status !== 0 || !REFUSAL.test(`error: ${error?.message}`)) failures.push(name);
    printRow(name, ...cost(answer), ...cost(refusal));
  }
  report('an answer just under each limit, and a refusal far over it', failures);
}

function tryLargeTerms(): void {
  const printRow = startTable('term', 'slowest command', 's', 'MB');
  const failures: string[] = [];
  const terms = [
    ...Object.entries(NESTINGS).map(([kind, nest]) => ({
      name: `${DEPTH} nested ${kind}`,
      term: nest(DEPTH),
      steps: 1,
    })),
    { name: `a chain of ${STEPS} steps`, term: chain(STEPS), steps: STEPS },
  ];
  for (const { name, term, steps } of terms) {
    for (const [file, text] of Object.entries(filesFor(term, steps))) writeFileSync(join(cwd, file), text);
    const results: (Measurement & { line: string })[] = [];
    for (const line of EVERY_COMMAND) {
      results.push({ line, ...capped(line) });
      // Later commands read what this one was to write.
      if (results.at(-1)!.status === 0) continue;
      failures.push(`${name} (${line})`);
      break;
    }
    const slowest = results.reduce((one, other) => (other.seconds > one.seconds ? other : one));
    printRow(name, slowest.line, ...cost(slowest));
  }
  report('every command answers', failures);
}

tryLimits();
tryLargeTerms();
