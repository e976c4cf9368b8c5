// Builds the minimal dfa of each formula in DATA/ltlf and DATA/nim, beside an earlier commit and MONA.
// Usage: ltlf.ts DATA
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import process from 'node:process';
import { baseline } from './support/baseline.js';
import {
  type Measurement,
  detldl,
  figure,
  geometricMean,
  isInstalled,
  jsonField,
  measure,
  readDataSet,
  reportTarget,
  startTable,
} from './measure.js';

interface Formula {
  readonly name: string;
  readonly states: number;
  /** As recorded with the set, in another run. Null where the tool did not finish. */
  readonly seconds: Readonly<Partial<Record<'mona' | 'lydia' | 'spot', number | null>>>;
}

const BASELINE = '7713f56';
const DFA = ['--stage', 'dfa', '--stats', '--json'];
const MONA_SLOW_SECONDS = 0.5;
const MONA_TIMEOUT_SECONDS = 20;
const GAME_SLOW_SECONDS = 1;
const GAME_SPEED_UP = 3;
const MOST_MEGABYTES = 2048;
const MOST_START_UP = 4;
/** What two measurements of one command differ by, on a quiet machine. */
const NOISE = { seconds: 1.1, megabytes: 1.03 };

// Node would read these certificates at each start, which hides the differences between short calls.
delete process.env.NODE_EXTRA_CA_CERTS;

const formulas = ['ltlf', 'nim'].flatMap((set) => {
  const { folder, lines } = readDataSet<Formula>(set);
  return lines.map((line) => ({ ...line, stem: join(folder, line.name) }));
});
const earlier = baseline(BASELINE);
const hasMona = isInstalled('mona');

/** One run, as it is far the slowest. */
function monaSeconds(file: string): number {
  if (!hasMona || !existsSync(file)) return NaN;
  const [mona] = measure([['mona', '-u', '-q', '-n', file]], {
    runs: 1,
    timeoutSeconds: MONA_TIMEOUT_SECONDS,
  });
  return mona.status === 0 ? mona.seconds : NaN;
}

const printRow = startTable(
  'formula',
  'states',
  'detldl s',
  'MB',
  'baseline s',
  'MB',
  'speed-up',
  'MONA s',
  'best recorded s',
  'by',
);
const results = formulas.map(({ name, states, seconds, stem }) => {
  // The baseline cannot read a formula, and gets the same as a term.
  const [ours, before] = measure([
    detldl('compile', `${stem}.ltlf`, ...DFA),
    earlier('compile', `${stem}.dldl`, ...DFA),
  ]);
  const mona = monaSeconds(`${stem}.mona`);
  const [[tool, best]] = (['mona', 'lydia', 'spot'] as const)
    .map((peer) => [peer, seconds[peer] ?? Infinity] as const)
    .sort((one, other) => one[1] - other[1]);
  const isRight = jsonField(ours, 'states') === states;
  const speedUp = before.seconds / ours.seconds;
  const cells = ({ seconds, megabytes }: Measurement): string[] => [figure(seconds), figure(megabytes, 0)];
  printRow(
    name,
    isRight ? states : 'WRONG',
    ...cells(ours),
    ...cells(before),
    figure(speedUp),
    figure(mona),
    figure(best),
    tool,
  );
  return { name, ours, before, mona, isRight, speedUp };
});
console.log(`\nA dash for MONA: it has no file, gave up, or took over ${MONA_TIMEOUT_SECONDS} s.`);

/** Names the formulas that miss it. */
function reportForEach(
  description: string,
  all: typeof results,
  meets: (result: (typeof results)[0]) => boolean,
): void {
  const missed = all.filter((result) => !meets(result)).map(({ name }) => name);
  reportTarget(description + (missed.length > 0 ? ` (not ${missed.join(', ')})` : ''), missed.length === 0);
}

reportForEach(`all ${results.length} sizes are right`, results, ({ isRight }) => isRight);
const games = results.filter(
  ({ name, before }) => name.startsWith('nim') && before.seconds > GAME_SLOW_SECONDS,
);
reportForEach(
  `the ${games.length} Nim games that take the baseline over ${GAME_SLOW_SECONDS} s are ${GAME_SPEED_UP} times as fast`,
  games,
  ({ speedUp }) => speedUp >= GAME_SPEED_UP,
);
reportForEach(
  `none takes over ${NOISE.seconds} of the baseline's time`,
  results,
  ({ speedUp }) => speedUp * NOISE.seconds >= 1,
);
if (results.some(({ ours }) => Number.isNaN(ours.megabytes)))
  console.log('memory was not measured: that takes GNU time, and no timeout');
else {
  reportForEach(
    `none takes over ${NOISE.megabytes} of the baseline's memory, or over ${MOST_MEGABYTES} MB`,
    results,
    ({ ours, before }) => ours.megabytes <= Math.min(NOISE.megabytes * before.megabytes, MOST_MEGABYTES),
  );
}

const slow = results.filter(({ mona }) => mona >= MONA_SLOW_SECONDS);
const mean = geometricMean(slow.map(({ ours, mona }) => ours.seconds / mona));
if (!hasMona) console.log('mona is not installed');
else {
  reportTarget(
    `on the ${slow.length} formulas that take MONA ${MONA_SLOW_SECONDS} s or more, the geometric mean of the ratio is ${figure(mean)}, at most 1`,
    mean <= 1,
  );
}

const TRIVIAL = ['compile', 'a ; a', ...DFA];
const [node, ...starts] = measure([[process.execPath, '-e', '0'], detldl(...TRIVIAL), earlier(...TRIVIAL)], {
  runs: 21,
});
const [startUp, startUpBefore] = starts.map(({ seconds }) => seconds / node.seconds);
reportTarget(
  `a trivial compile takes ${figure(startUp)} times as long as node -e 0 (the baseline ${figure(startUpBefore)}), at most ${MOST_START_UP}`,
  startUp <= MOST_START_UP,
);
