// Programs that derive pairs and triples, beside clingo, and what must not depend on a spelling or an order.
import { figure, isInstalled, measure, reportTarget, skip, startTable } from './measure.js';
import { QUERIES } from './support/datalog.js';
import { HUBS } from './support/hubs.js';
import { PROBLEMS, handWritten } from './support/problems.js';
import { UNDIRECTED_GRAPHS, refinementInstance } from './support/refinement.js';
import { checkSelection, isSelected, scaled } from './support/selection.js';
import {
  allGive,
  instanceFile,
  isSatisfiable,
  raceClingo,
  reportBesideClingo,
  reportOutcomes,
  runProgram,
  verdictOf,
} from './support/verdicts.js';

const LIMIT = { timeoutSeconds: 30 };
const MAX_GROWTH = 13;
const SPELLINGS = ['ByBack', 'ByRelated', 'ByFollow'];
const MAX_SPREAD = 1.5;
const NEIGHBOURS = 100_000;
const WL = { vertices: 200, seconds: 10 };

if (!isInstalled('clingo')) skip('clingo is not installed');

function queries(): void {
  const chosen = QUERIES.filter(isSelected);
  if (chosen.length === 0) return;
  const row = startTable(
    'program',
    'verdict',
    'derived',
    'seconds',
    'MB',
    'clingo, s',
    'over clingo',
    'growth',
  );
  const rows = chosen.flatMap((problem) =>
    [true, false].map((isAccepted) => {
      const { name, size, derived } = problem;
      const { ours, small, theirs, overClingo, growth } = raceClingo(
        `bench/programs/${name}`,
        problem,
        isAccepted,
        LIMIT,
      );
      row(
        name,
        verdictOf(isAccepted),
        derived?.(scaled(size)).toLocaleString('en') ?? '-',
        figure(ours.seconds),
        figure(ours.megabytes, 0),
        figure(theirs.seconds),
        figure(overClingo),
        figure(growth, 1),
      );
      const isRight =
        allGive(isAccepted, ours, small) && theirs.seconds < Infinity && isSatisfiable(theirs) === isAccepted;
      return { isRight, overClingo, growth, megabytes: ours.megabytes };
    }),
  );
  reportBesideClingo(rows, { mean: 0.5, overClingo: 1, growth: MAX_GROWTH });
  console.log();
}

function spellings(): void {
  const { size, instance } = PROBLEMS.find(({ name }) => name === 'reach')!;
  const row = startTable('verdict', ...SPELLINGS.map((it) => `${it}, s`), 'slowest over fastest');
  const rows = [true, false].map((isAccepted) => {
    const file = instanceFile(instance(scaled(size), isAccepted), isAccepted);
    const results = measure(
      SPELLINGS.map((term) => runProgram('bench/programs/spellings', file, '-t', term)),
      { ...LIMIT, runs: 5 },
    );
    const times = results.map((it) => it.seconds);
    const spread = Math.max(...times) / Math.min(...times);
    row(verdictOf(isAccepted), ...[...times, spread].map((it) => figure(it)));
    const megabytes = Math.max(...results.map((it) => it.megabytes));
    return { isRight: allGive(isAccepted, ...results), spread, megabytes };
  });
  reportOutcomes(rows);
  reportTarget(
    `the spellings are within a factor of ${MAX_SPREAD}`,
    rows.every((it) => it.spread <= MAX_SPREAD),
  );
}

function hubs(): void {
  const row = startTable('program', 'order', 'verdict', 'seconds', 'at a tenth of the size', 'growth', 'MB');
  const rows = HUBS.flatMap(({ name, order, instance }) =>
    [true, false].map((isAccepted) => {
      const files = [NEIGHBOURS, NEIGHBOURS / 10].map((it) =>
        instanceFile(instance(scaled(it), isAccepted), isAccepted),
      );
      const [large, small] = measure(
        files.map((file) => runProgram(handWritten(name), file)),
        LIMIT,
      );
      const growth = large.seconds / small.seconds;
      const figures = [figure(large.seconds), figure(small.seconds), figure(growth, 1)];
      row(name, order, verdictOf(isAccepted), ...figures, figure(large.megabytes, 0));
      return { isRight: allGive(isAccepted, large, small), growth, megabytes: large.megabytes };
    }),
  );
  reportOutcomes(rows);
  reportTarget(
    `ten times the neighbours take at most ${MAX_GROWTH} times the time`,
    rows.every((it) => it.growth <= MAX_GROWTH),
  );
}

function wl(): void {
  const vertices = scaled(WL.vertices);
  const row = startTable('graph', 'rounds', 'verdict', 'seconds', 'MB');
  const graphs = Object.keys(UNDIRECTED_GRAPHS);
  const rows = graphs.flatMap((graph) =>
    [true, false].map((isAccepted) => {
      const { instance, rounds } = refinementInstance(graph, vertices, isAccepted);
      const [result] = measure([runProgram('bench/programs/wl', instanceFile(instance, isAccepted))], LIMIT);
      row(graph, rounds, verdictOf(isAccepted), figure(result.seconds), figure(result.megabytes, 0));
      return { ...result, graph, isRight: allGive(isAccepted, result) };
    }),
  );
  // One that runs out of time has no verdict, and misses its own target below.
  reportOutcomes(rows.filter((it) => it.seconds < Infinity));
  for (const graph of graphs) {
    reportTarget(
      `${graph}: ${vertices} vertices take at most ${WL.seconds} s`,
      rows.every((it) => it.graph !== graph || it.seconds <= WL.seconds),
    );
  }
}

const parts = [spellings, hubs, wl];
checkSelection([...QUERIES, ...parts].map(({ name }) => name));
queries();
for (const part of parts.filter(isSelected)) {
  part();
  console.log();
}
