// Is any run slower than with the last release? The other benchmarks of `run` supply the commands.
// BENCH_RELEASE may name a checkout of the release that is built already.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import process from 'node:process';
import { createInterface } from 'node:readline';
import { COMPARED, type Comparison, NOISE, commandIn, figure, reportTarget, startTable } from './measure.js';
import { builtCheckout } from './support/baseline.js';
import { checkSelection, isSelected } from './support/selection.js';

const RELEASE = '89ad394';
const BENCHMARKS = ['run', 'equations', 'many-graphs', 'polynomial', 'readers'];

checkSelection(BENCHMARKS);
const checkout = process.env.BENCH_RELEASE || builtCheckout(RELEASE);
if (!existsSync(commandIn(checkout))) throw new Error(`there is no ${commandIn(checkout)}`);

async function compare(benchmark: string): Promise<void> {
  const child = spawn(process.execPath, [...process.execArgv, `bench/${benchmark}.ts`], {
    env: { ...process.env, BENCH_COMPARE_WITH: checkout, BENCH_ONLY: '' },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const closed = once(child, 'close');
  const row = startTable(benchmark, 'turns', 'seconds', `${RELEASE}, s`, 'ratio');
  const comparisons: Comparison[] = [];
  for await (const line of createInterface(child.stdout)) {
    if (line.startsWith('skipped')) return console.log(line);
    if (!line.startsWith(COMPARED)) continue;
    const comparison: Comparison = JSON.parse(line.slice(COMPARED.length));
    const [ours, theirs] = comparison.seconds.map((it) => it ?? Infinity);
    const operands = comparison.operands.replaceAll('|', '\\|');
    row(operands, comparison.turns, ...[ours, theirs, ours / theirs].map((it) => figure(it)));
    comparisons.push(comparison);
  }
  const [status] = await closed;
  reportTarget(
    `${benchmark} runs to its end, and each command exits as with ${RELEASE}`,
    status === 0 && comparisons.length > 0 && comparisons.every((it) => it.isSameStatus),
  );
  reportTarget(`none takes over ${NOISE} times as long`, !comparisons.some((it) => it.isSlower));
}

for (const name of BENCHMARKS) {
  if (!isSelected({ name })) continue;
  await compare(name);
  console.log();
}
