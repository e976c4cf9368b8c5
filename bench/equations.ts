// Does the time of one run of samples/equations.dldl grow no faster than its number of steps?
import type { StructureJson } from '../src/index.js';
import { seededRandom } from '../src/support/random.js';
import { detldl, figure, jsonField, measure, reportTarget, startTable, written } from './measure.js';

/** The last is there so that start-up does not hide the growth. */
const SIZES = [25, 50, 100, 200];
const EQUATIONS_PER_VARIABLE = 2;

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

const results = measure(
  SIZES.map((variables) => {
    const file = written(`${variables}.json`, solvableSystem(variables));
    return detldl('run', 'samples/equations.dldl', file, '--json');
  }),
);
const printRow = startTable('variables', 'steps', 'seconds', 'µs a step', 'MB');
const timesPerStep = results.map((result, at) => {
  if (jsonField(result, 'verdict') !== 'accept') throw new Error(`${SIZES[at]} variables were not accepted`);
  const steps = jsonField(result, 'steps') as number;
  const perStep = (1e6 * result.seconds) / steps;
  printRow(
    SIZES[at],
    steps.toLocaleString('en'),
    figure(result.seconds),
    figure(perStep, 1),
    figure(result.megabytes, 0),
  );
  return perStep;
});
reportTarget(
  'from each size to the next, the time grows no faster than the steps',
  timesPerStep.every((perStep, at) => at === 0 || perStep <= timesPerStep[at - 1]),
);
