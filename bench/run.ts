// Runs on large structures: s-t connectivity beside a hand-written search, and how counting terms grow.
import process from 'node:process';
import {
  type Command,
  type Measurement,
  detldl,
  figure,
  isInstalled,
  jsonField,
  measure,
  reportTarget,
  startTable,
  written,
} from './measure.js';
import { BREADTH_FIRST, farthestVertex, randomEdges } from './support/graphs.js';

const VERTICES = 200_000;
const EDGES = 1_000_000;
const MAX_MEGABYTES = 1024;

const range = (count: number, from = 0): number[] => Array.from({ length: count }, (_, at) => from + at);
const run = (term: string, structure: string, ...flags: string[]): Command =>
  detldl('run', term, structure, '--json', ...flags);

interface Rival {
  readonly command: Command;
  readonly name: string;
  accepts(output: string): boolean;
}

function rivals(edges: readonly number[][], target: number): Rival[] {
  const facts = edges.map((edge) => `e(${edge}).\n`).join('');
  const rules = `r(0). r(Y) :- r(X), e(X,Y). :- not r(${target}). #show.\n`;
  const script = `create table e(x integer, y integer);
.import --csv ${written('edges.csv', edges.join('\n'))} e
create index by_source on e(x);
with recursive r(v) as (select 0 union select y from e join r on x = v) select count(*) from r where v = ${target};
`;
  return [
    {
      name: 'clingo',
      command: ['clingo', written('reach.lp', facts + rules)],
      accepts: (output) => /^SATISFIABLE/m.test(output),
    },
    {
      name: 'SQLite',
      command: ['sqlite3', ':memory:', `.read ${written('reach.sql', script)}`],
      accepts: (output) => output.trim() === '1',
    },
  ];
}

function connectivity(): void {
  const edges = randomEdges(VERTICES, EDGES, 1);
  const row = startTable('s-t connectivity', 'program', 'seconds', 'over the floor', 'MB');
  const targets: [string, boolean][] = [];
  for (const isReachable of [true, false]) {
    const target = isReachable ? farthestVertex(VERTICES, edges, 0) : VERTICES - 1;
    const name = isReachable ? 'reachable' : 'unreachable';
    const verdict = isReachable ? 'accept' : 'reject';
    const file = written('graph.json', { domain: VERTICES, relations: { E: edges, S: [0], T: [target] } });
    const commands = [[process.execPath, BREADTH_FIRST, file], run('samples/connectivity.dldl', file)];
    const [floor, ours] = measure(commands, { runs: 7 });
    const report = (program: string, { seconds, megabytes }: Measurement): void =>
      row(name, program, figure(seconds), figure(seconds / floor.seconds, 1), figure(megabytes, 0));
    report('breadth-first search', floor);
    report('detldl', ours);
    let isRight = floor.stdout.trim() === verdict && jsonField(ours, 'verdict') === verdict;
    for (const rival of rivals(edges, target)) {
      if (!isInstalled(rival.command[0])) {
        row(name, `${rival.name} (not installed)`, '-', '-', '-');
        continue;
      }
      const [theirs] = measure([rival.command], { runs: 1 });
      report(rival.name, theirs);
      isRight &&= rival.accepts(theirs.stdout) === isReachable;
    }
    const isMet = isRight && ours.seconds <= 3 * floor.seconds && ours.megabytes <= MAX_MEGABYTES;
    targets.push([`${name}: ${verdict} in at most 3 times the floor and 1 GB`, isMet]);
  }
  for (const [description, isMet] of targets) reportTarget(description, isMet);
}

/** Each is rejected, which takes the whole search. */
const FAMILIES: [name: string, term: string, size: number, structure: (size: number) => object][] = [
  ['EVEN', 'samples/even.dldl', 1_000_000, (size) => ({ domain: size + 1 })],
  [
    'Same Size, half shared',
    'samples/same-size.dldl',
    100_000,
    (size) => ({ relations: { P: range(size), Q: range(size + 1, size / 2) } }),
  ],
  [
    'Same Generation, two long branches',
    'samples/same-generation.dldl',
    1_000_000,
    (size) => ({
      domain: size + 1,
      relations: {
        E: range(size, 1).map((to) => [Math.max(0, to - 2), to]),
        Root: [0],
        A: [size],
        B: [size - 2],
      },
    }),
  ],
  [
    'neighbours of a vertex in a random graph',
    'bench/support/even-degree.dldl',
    100_000,
    (size) => ({
      domain: 2 * size + 1,
      relations: {
        E: [...range(size + 1).map((to) => [2 * size, to]), ...randomEdges(2 * size, 5 * size, 2)],
        S: [2 * size],
      },
    }),
  ],
];

function growth(): void {
  const row = startTable('term', 'size', 'seconds', 'at a tenth of the size', 'growth', 'MB');
  const targets = FAMILIES.map(([name, term, size, structure]): [string, boolean] => {
    const files = [size, size / 10].map((count) => written(`${count}.json`, structure(count)));
    const [large, small] = measure(files.map((file) => run(term, file)));
    const ratio = large.seconds / small.seconds;
    row(
      name,
      size.toLocaleString('en'),
      figure(large.seconds),
      figure(small.seconds),
      figure(ratio, 1),
      figure(large.megabytes, 0),
    );
    const isRight = [large, small].every((result) => jsonField(result, 'verdict') === 'reject');
    return [
      `${name}: at most 15 times the time, and 1 GB`,
      isRight && ratio <= 15 && large.megabytes <= MAX_MEGABYTES,
    ];
  });
  for (const [description, isMet] of targets) reportTarget(description, isMet);
}

function counting(): void {
  const file = written('twenty.json', { domain: 20 });
  const [counted, searched] = measure([
    run('samples/even.dldl', file, '--count'),
    run('samples/even.dldl', file),
  ]);
  const factorial = range(20, 1).reduce((product, factor) => product * BigInt(factor), 1n);
  console.log(
    `EVEN on 20 elements: ${figure(counted.seconds)} s with --count, ${figure(searched.seconds)} s without`,
  );
  const isMet = jsonField(counted, 'count') === String(factorial) && counted.seconds <= 2 * searched.seconds;
  reportTarget('--count gives 20! in at most twice the time of finding one certificate', isMet);
}

for (const part of [connectivity, growth, counting]) {
  part();
  console.log();
}
