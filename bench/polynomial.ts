// The polynomial samples beside clingo and beside a hand-written worklist, and what their proofs cost.
import process from 'node:process';
import { fileURLToPath } from 'node:url';
import {
  type Command,
  type Measurement,
  detldl,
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
import {
  COLOURING,
  type Instance,
  PROBLEMS,
  answerSetProgram,
  colouringInstance,
} from './support/problems.js';

const WORKLISTS = fileURLToPath(new URL('support/worklists.js', import.meta.url));
const MAX_MEGABYTES = 1024;

if (!isInstalled('clingo')) skip('clingo is not installed');

const run = (name: string, file: string, ...flags: string[]): Command =>
  detldl('run', `samples/${name}.dldl`, file, '--json', ...flags);
const clingo = (instance: Instance, rules: string): Command => [
  'clingo',
  written('problem.lp', answerSetProgram(instance, rules)),
];
const verdictOf = (isAccepted: boolean): string => (isAccepted ? 'accept' : 'reject');
const isSatisfiable = ({ stdout }: Measurement): boolean => /^SATISFIABLE/m.test(stdout);

function saturations(): void {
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
  const rows = PROBLEMS.flatMap(({ name, size, tenth, rules, instance }) =>
    [true, false].map((isAccepted) => {
      const large = instance(size, isAccepted);
      const [file, smallFile] = [
        written('large.json', large),
        written('small.json', instance(tenth, isAccepted)),
      ];
      const [ours, theirs, floor, small, negated, greedy] = measure([
        run(name, file),
        clingo(large, rules),
        [process.execPath, WORKLISTS, name, file],
        run(name, smallFile),
        run(name, file, '-t', '~main'),
        run(name, file, '--choice', 'first'),
      ]);
      const isRight =
        [ours, small].every((it) => jsonField(it, 'verdict') === verdictOf(isAccepted)) &&
        jsonField(negated, 'verdict') === verdictOf(!isAccepted) &&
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
      return { isRight, overClingo, overFloor, growth, negation, megabytes: ours.megabytes };
    }),
  );
  const mean = geometricMean(rows.map((it) => it.overClingo));
  console.log(
    `geometric mean over the worklist: ${figure(geometricMean(rows.map((it) => it.overFloor)), 1)}`,
  );
  reportTarget(
    'every verdict is right',
    rows.every((it) => it.isRight),
  );
  reportTarget(`the geometric mean over clingo, ${figure(mean)}, is at most 1`, mean <= 1);
  reportTarget(
    'none takes over 3 times as long as clingo',
    rows.every((it) => it.overClingo <= 3),
  );
  reportTarget(
    'none takes over 1 GB',
    rows.every((it) => it.megabytes <= MAX_MEGABYTES),
  );
  reportTarget(
    'ten times the tuples take at most 15 times the time',
    rows.every((it) => it.growth <= 15),
  );
  reportTarget(
    '~main takes at most twice as long as main',
    rows.every((it) => it.negation <= 2),
  );
}

function colourings(): void {
  const row = startTable('vertices', 'edges', 'graphs', 'colourable', 'slowest, s', 'slowest for clingo, s');
  const [isMet] = [30, 100, 150].map((vertices) => {
    const edges = Math.round((vertices * 7) / 3);
    const results = Array.from({ length: 10 }, (_, seed) => {
      const instance = colouringInstance(vertices, edges, seed);
      return measure([run('three-colours', written('graph.json', instance)), clingo(instance, COLOURING)], {
        runs: 1,
        timeoutSeconds: 10,
      });
    });
    const slowest = [0, 1].map((at) => figure(Math.max(...results.map((pair) => pair[at].seconds))));
    row(
      vertices,
      edges,
      results.length,
      results.filter(([, theirs]) => isSatisfiable(theirs)).length,
      ...slowest,
    );
    return results.every(([ours, theirs]) => jsonField(ours, 'verdict') === verdictOf(isSatisfiable(theirs)));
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

for (const part of [saturations, colourings, proofs]) {
  part();
  console.log();
}
