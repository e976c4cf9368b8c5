// Builds the minimal dfa of each formula in DATA/ltlf, beside MONA. Usage: ltlf.ts DATA
import { join } from 'node:path';
import {
  detldl,
  figure,
  geometricMean,
  isInstalled,
  jsonField,
  measure,
  readDataSet,
  reportTarget,
  skip,
  startTable,
} from './measure.js';

interface Formula {
  readonly name: string;
  readonly states: number;
  /** As recorded with the set, on another machine. Null where the tool did not finish. */
  readonly seconds: Readonly<Record<'mona' | 'lydia' | 'spot', number | null>>;
}

const SLOW_SECONDS = 0.5;
const TIMEOUT_SECONDS = 60;
const MOST_MEGABYTES = 2048;

const { folder, lines: formulas } = readDataSet<Formula>('ltlf');
if (!isInstalled('mona')) skip('mona is not installed');

const printRow = startTable(
  'formula',
  'states',
  'detldl s',
  'MB',
  'MONA s',
  'ratio',
  'best recorded s',
  'by',
);
const results = formulas.map(({ name, states, seconds }) => {
  const [ours, mona] = measure(
    [
      detldl('compile', join(folder, `${name}.dldl`), '--stage', 'dfa', '--stats', '--json'),
      ['mona', '-u', '-q', '-n', join(folder, `${name}.mona`)],
    ],
    { timeoutSeconds: TIMEOUT_SECONDS },
  );
  const monaSeconds = mona.status === 0 ? mona.seconds : NaN;
  const [[tool, best]] = Object.entries(seconds)
    .filter((entry): entry is [string, number] => entry[1] !== null)
    .sort((one, other) => one[1] - other[1]);
  const isRight = jsonField(ours, 'states') === states;
  const ratio = ours.seconds / monaSeconds;
  printRow(
    name,
    isRight ? states : 'WRONG',
    figure(ours.seconds),
    figure(ours.megabytes, 0),
    figure(monaSeconds),
    figure(ratio),
    figure(best),
    tool,
  );
  return { ours, isRight, isSlow: monaSeconds >= SLOW_SECONDS, ratio, overBest: ours.seconds / best };
});

const slow = results.filter(({ isSlow }) => isSlow);
const mean = geometricMean(slow.map(({ ratio }) => ratio));
const peak = Math.max(...results.map(({ ours }) => ours.megabytes));
console.log(
  `\nA dash for MONA: it gave up, or took over ${TIMEOUT_SECONDS} s. Such a formula is in no mean.`,
);
console.log(
  `On the slow formulas, time over the best recorded: ${figure(geometricMean(slow.map(({ overBest }) => overBest)))}`,
);
reportTarget(
  `all ${results.length} sizes are right`,
  results.every(({ isRight }) => isRight),
);
reportTarget(
  `on the ${slow.length} formulas that take MONA ${SLOW_SECONDS} s or more, the geometric mean of the ratio is ${figure(mean)}, at most 1`,
  mean <= 1,
);
if (Number.isNaN(peak)) console.log('memory was not measured: that takes GNU time, and no timeout');
else
  reportTarget(
    `the peak of memory is ${figure(peak, 0)} MB, at most ${MOST_MEGABYTES}`,
    peak <= MOST_MEGABYTES,
  );
