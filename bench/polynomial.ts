// The polynomial samples beside clingo and beside a hand-written worklist, and what their proofs cost.
import process from 'node:process';
import { fileURLToPath } from 'node:url';
import {
  type Command,
  figure,
  geometricMean,
  isInstalled,
  jsonField,
  measure,
  reportTarget,
  skip,
  startTable,
  written,
} from './measure.js';
import { COLOURING, PROBLEMS, colouringInstance, handWritten } from './support/problems.js';
import { checkSelection, isSelected, scaled } from './support/selection.js';
import {
  allGive,
  clingo,
  instanceFile,
  isSatisfiable,
  reportBesideClingo,
  runProgram,
  verdictOf,
} from './support/verdicts.js';

const WORKLISTS = fileURLToPath(new URL('support/worklists.js', import.meta.url));

if (!isInstalled('clingo')) skip('clingo is not installed');

const run = (name: string, file: string, ...flags: string[]): Command =>
  runProgram(handWritten(name), file, ...flags);

function saturations(): void {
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

function colourings(): void {
  const row = startTable('vertices', 'edges', 'graphs', 'colourable', 'slowest, s', 'slowest for clingo, s');
  const [isMet] = [30, 100, 150].map((vertices) => {
    const edges = Math.round((vertices * 7) / 3);
    const results = Array.from({ length: 10 }, (_, seed) => {
      const instance = colouringInstance(vertices, edges, seed);
      return measure(
        [
          run('three-colours', written(`${vertices}-seed-${seed}.json`, instance)),
          clingo(instance, COLOURING),
        ],
        {
          runs: 1,
          timeoutSeconds: 10,
        },
      );
    });
    const slowest = [0, 1].map((at) => figure(Math.max(...results.map((pair) => pair[at].seconds))));
    row(
      vertices,
      edges,
      results.length,
      results.filter(([, theirs]) => isSatisfiable(theirs)).length,
      ...slowest,
    );
    return results.every(([ours, theirs]) => allGive(isSatisfiable(theirs), ours));
  });
  reportTarget('three-colours decides each graph of 30 vertices within 10 s', isMet);
}

/** A greedy run of these programs needs no proof, and does all else that the exact search does. */
function proofs(): void {
  const row = startTable('program', 'exact search, ms', 'greedy run, ms', 'difference');
  const added = [...PROBLEMS.map(({ name }) => name), 'three-colours'].map((name) => {
    const file = `samples/structures/${name}-accept.json`;
    const [exact, greedy] = measure([run(name, file), run(name, file, '--choice', 'first')], {
      runs: 15,
    }).map((it) => 1000 * it.seconds);
    row(name, ...[exact, greedy, exact - greedy].map((it) => figure(it, 0)));
    return exact - greedy;
  });
  reportTarget('the analysis adds at most 50 ms to a small run', Math.max(...added) <= 50);
}

const parts = [colourings, proofs];
checkSelection([...PROBLEMS, ...parts].map(({ name }) => name));
saturations();
for (const part of parts.filter(isSelected)) {
  part();
  console.log();
}
