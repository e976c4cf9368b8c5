// The polynomial problems beside clingo and beside a hand-written worklist, however their programs are written.
import process from 'node:process';
import { fileURLToPath } from 'node:url';
import {
  type Command,
  figure,
  geometricMean,
  jsonField,
  measure,
  reportTarget,
  startTable,
} from '../measure.js';
import { PROBLEMS } from './problems.js';
import { isSelected, scaled } from './selection.js';
import {
  allGive,
  clingo,
  instanceFile,
  isSatisfiable,
  reportBesideClingo,
  runProgram,
  verdictOf,
} from './verdicts.js';

const WORKLISTS = fileURLToPath(new URL('worklists.js', import.meta.url));

/** `programOf` gives the path of the program for a problem, without `.dldl`. */
export function saturations(programOf: (name: string) => string): void {
  const run = (name: string, file: string, ...flags: string[]): Command =>
    runProgram(programOf(name), file, ...flags);
  const chosen = PROBLEMS.filter(isSelected);
  if (chosen.length === 0) return;
  const row = startTable(
    'program',
    'verdict',
    'seconds',
    'MB',
    'clingo, s',
    'over clingo',
    'over the worklist',
    'growth',
    '`~main` over `main`',
    'greedy over exact',
  );
  const rows = chosen.flatMap(({ name, size, tenth, rules, instance }) =>
    [true, false].map((isAccepted) => {
      const large = instance(scaled(size), isAccepted);
      const [file, smallFile] = [large, instance(scaled(tenth), isAccepted)].map((it) =>
        instanceFile(it, isAccepted),
      );
      const [ours, theirs, floor, small, negated, greedy] = measure([
        run(name, file),
        clingo(large, rules),
        [process.execPath, WORKLISTS, name, file],
        run(name, smallFile),
        run(name, file, '-t', '~main'),
        run(name, file, '--choice', 'first'),
      ]);
      const isRight =
        allGive(isAccepted, ours, small) &&
        allGive(!isAccepted, negated) &&
        jsonField(greedy, 'verdict') === (isAccepted ? 'accept' : 'stuck') &&
        isSatisfiable(theirs) === isAccepted &&
        floor.stdout.trim() === verdictOf(isAccepted);
      const [overClingo, overFloor, growth] = [theirs, floor, small].map(
        ({ seconds }) => ours.seconds / seconds,
      );
      const [negation, greed] = [negated, greedy].map(({ seconds }) => seconds / ours.seconds);
      row(
        name,
        verdictOf(isAccepted),
        figure(ours.seconds),
        figure(ours.megabytes, 0),
        figure(theirs.seconds),
        figure(overClingo),
        ...[overFloor, growth, negation, greed].map((it) => figure(it, 1)),
      );
      return { name, isRight, overClingo, overFloor, growth, negation, megabytes: ours.megabytes };
    }),
  );
  console.log(
    `geometric mean over the worklist: ${figure(geometricMean(rows.map((it) => it.overFloor)), 1)}`,
  );
  reportBesideClingo(rows, { mean: 1, overClingo: 3, growth: 15 });
  reportTarget(
    'each is within twice its worklist, and closure within 6 times',
    rows.every((it) => it.overFloor <= (it.name === 'closure' ? 6 : 2)),
  );
  reportTarget(
    '~main takes at most twice as long as main',
    rows.every((it) => it.negation <= 2),
  );
  console.log();
}
