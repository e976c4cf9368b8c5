// Tries each stated limit just under and far over, and deep and long terms through every command, all under a cap
// on time and memory. Fails if anything under a limit gets no answer, or anything over it no plain refusal.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import process from 'node:process';
import { EVERY_COMMAND, NESTINGS, chain, filesFor } from '../test/support/large-inputs.js';
import { LIMIT_CASES, PICK, REFUSAL } from '../test/support/limit-cases.js';

const CAPS = ['--timeout', '120', '--max-memory', '3000'];
const DEPTH = 2000;
const STEPS = 100_000;

const command = resolve('dist/cli/detldl.js');
const cwd = mkdtempSync(join(tmpdir(), 'detldl-limits-'));
process.on('exit', () => rmSync(cwd, { recursive: true, force: true }));

function secondsFor(line: string, expected: 'answer' | 'refusal'): number {
  const startedAt = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, [command, ...line.split(' '), ...CAPS], {
    cwd,
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  if (expected === 'answer' ? status !== 0 : status !== 2 || !REFUSAL.test(stderr)) {
    console.log(`FAILED: ${line}: status ${status}: ${(stderr || stdout).slice(0, 200).trim()}`);
    process.exitCode = 1;
  }
  return (performance.now() - startedAt) / 1000;
}

function printRow(name: string, ...cells: (string | number)[]): void {
  const texts = cells.map((cell) => (typeof cell === 'number' ? `${cell.toFixed(1)} s` : cell).padStart(12));
  console.log(name.padEnd(34) + texts.join('  '));
}

printRow('limit', 'just under', 'far over');
writeFileSync(join(cwd, 'pick.dldl'), PICK);
for (const { name, under, over, overBytes, command, input } of LIMIT_CASES) {
  writeFileSync(join(cwd, 'input'), input(under));
  const answered = secondsFor(command, 'answer');
  writeFileSync(join(cwd, 'input'), input(over));
  if (overBytes) truncateSync(join(cwd, 'input'), overBytes);
  printRow(name, answered, secondsFor(command, 'refusal'));
}

console.log();
printRow(`through all ${EVERY_COMMAND.length} commands`, 'in all', 'slowest');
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
  const times = EVERY_COMMAND.map((line) => secondsFor(line, 'answer'));
  const slowest = Math.max(...times);
  printRow(
    name,
    times.reduce((sum, time) => sum + time),
    slowest,
    EVERY_COMMAND[times.indexOf(slowest)],
  );
}
