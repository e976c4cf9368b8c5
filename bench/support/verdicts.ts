// What the benchmarks share that decide instances, to accept and to reject, beside clingo.
import {
  type Command,
  type Measurement,
  detldl,
  figure,
  geometricMean,
  jsonField,
  measure,
  reportTarget,
  written,
} from '../measure.js';
import { type Instance, type Problem, answerSetProgram } from './problems.js';
import { scaled } from './selection.js';

const MAX_MEGABYTES = 1024;

export const verdictOf = (isAccepted: boolean): string => (isAccepted ? 'accept' : 'reject');
export const isSatisfiable = ({ stdout }: Measurement): boolean => /^SATISFIABLE/m.test(stdout);

export const allGive = (isAccepted: boolean, ...results: Measurement[]): boolean =>
  results.every((it) => jsonField(it, 'verdict') === verdictOf(isAccepted));

export const runProgram = (program: string, file: string, ...flags: string[]): Command =>
  detldl('run', `${program}.dldl`, file, '--json', ...flags);

export const clingo = (instance: Instance, rules: string): Command => [
  'clingo',
  written('problem.lp', answerSetProgram(instance, rules)),
];

export const instanceFile = (instance: Instance, isAccepted: boolean): string =>
  written(`${instance.domain}-${verdictOf(isAccepted)}.json`, instance);

/** Times a program and clingo on one instance, and the program on a tenth of it. */
export function raceClingo(
  program: string,
  { size, tenth, rules, instance }: Pick<Problem, 'size' | 'tenth' | 'rules' | 'instance'>,
  isAccepted: boolean,
  limit: { readonly timeoutSeconds: number },
): { ours: Measurement; small: Measurement; theirs: Measurement; overClingo: number; growth: number } {
  const instances = [size, tenth].map((it) => instance(scaled(it), isAccepted));
  const runs = instances.map((it) => runProgram(program, instanceFile(it, isAccepted)));
  const [ours, small, theirs] = measure([...runs, clingo(instances[0], rules)], limit);
  const [overClingo, growth] = [theirs, small].map(({ seconds }) => ours.seconds / seconds);
  return { ours, small, theirs, overClingo, growth };
}

export interface Outcome {
  readonly isRight: boolean;
  readonly megabytes: number;
}

export function reportOutcomes(outcomes: readonly Outcome[]): void {
  reportTarget(
    'every verdict is right',
    outcomes.every((it) => it.isRight),
  );
  reportTarget(
    'none takes over 1 GB',
    outcomes.every((it) => it.megabytes <= MAX_MEGABYTES),
  );
}

export function reportBesideClingo(
  rows: readonly (Outcome & { readonly overClingo: number; readonly growth: number })[],
  most: { readonly mean: number; readonly overClingo: number; readonly growth: number },
): void {
  const mean = geometricMean(rows.map((it) => it.overClingo));
  reportOutcomes(rows);
  reportTarget(`the geometric mean over clingo, ${figure(mean)}, is at most ${most.mean}`, mean <= most.mean);
  reportTarget(
    `no ratio to clingo is above ${most.overClingo}`,
    rows.every((it) => it.overClingo <= most.overClingo),
  );
  reportTarget(
    `ten times the tuples take at most ${most.growth} times the time`,
    rows.every((it) => it.growth <= most.growth),
  );
}
