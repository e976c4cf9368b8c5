// Does the time of one greedy run of samples/equations.dldl grow no faster than its number of steps?
// The runs are timed inside this process, after a warm-up: start-up would inflate the time of the smallest.
import { readFileSync } from 'node:fs';
import process from 'node:process';
import { type StructureJson, compile, load, run } from '../src/index.js';
import { seededRandom } from '../src/support/random.js';

const SIZES = [25, 50, 100];
const EQUATIONS_PER_VARIABLE = 2;
const REPEATS = 3;

const automaton = compile(load(readFileSync('samples/equations.dldl')));

/** Random equations that one random assignment satisfies, so that the run goes through all of them. */
function solvableSystem(variables: number): StructureJson {
  const random = seededRandom(variables);
  const solution = Array.from({ length: variables }, () => random(2));
  const byParity: number[][][] = [[], []];
  for (let i = 0; i < EQUATIONS_PER_VARIABLE * variables; i++) {
    const [a, b, c] = [random(variables), random(variables), random(variables)];
    byParity[solution[a] ^ solution[b] ^ solution[c]].push([a, b, c]);
  }
  return { domain: variables, relations: { Eq0: byParity[0], Eq1: byParity[1] } };
}

/** The least CPU time of a few runs. */
function timeRun(variables: number): { steps: number; seconds: number } {
  const system = solvableSystem(variables);
  let [steps, seconds] = [0, Infinity];
  for (let i = 0; i < REPEATS; i++) {
    const before = process.cpuUsage();
    const result = run(automaton, system, { choice: 'first' });
    const { user, system: kernel } = process.cpuUsage(before);
    if (result.verdict !== 'accept') throw new Error(`${variables} variables gave ${result.verdict}`);
    [steps, seconds] = [result.run.length, Math.min(seconds, (user + kernel) / 1e6)];
  }
  return { steps, seconds };
}

timeRun(SIZES[1]);
const rows = SIZES.map((variables) => ({ variables, ...timeRun(variables) }));
console.log('variables     steps  seconds  µs a step');
for (const { variables, steps, seconds } of rows) {
  const perStep = ((1e6 * seconds) / steps).toFixed(1);
  const cells = [variables, steps.toLocaleString('en'), seconds.toFixed(3), perStep];
  console.log(cells.map((cell, i) => String(cell).padStart([9, 10, 9, 11][i])).join(''));
}
const [first, last] = [rows[0], rows.at(-1)!];
const [timeGrowth, stepGrowth] = [last.seconds / first.seconds, last.steps / first.steps];
console.log(
  `time grows ${timeGrowth.toFixed(1)}-fold and the steps ${stepGrowth.toFixed(1)}-fold ` +
    `(target: no faster; ${timeGrowth <= stepGrowth ? 'met' : 'missed'})`,
);
