// Compares each pair of while programs in DATA/gkat, beside a mere check of the file. Usage: gkat.ts DATA
import { join } from 'node:path';
import { detldl, figure, jsonField, measure, readDataSet, reportTarget, startTable } from './measure.js';

const MOST_RATIO = 3;

const { folder, lines: pairs } = readDataSet<{ name: string; verdict: string }>('gkat');

const printRow = startTable('pair', 'verdict', 'equiv s', 'MB', 'check s', 'ratio');
const results = pairs.map(({ name, verdict }) => {
  const file = join(folder, `${name}.dldl`);
  const [equiv, check] = measure([
    detldl('equiv', 'left', 'right', '-f', file, '--json'),
    detldl('check', file),
  ]);
  const isRight = jsonField(equiv, 'verdict') === verdict;
  const ratio = equiv.seconds / check.seconds;
  printRow(
    name,
    isRight ? verdict : 'WRONG',
    figure(equiv.seconds),
    figure(equiv.megabytes, 0),
    figure(check.seconds),
    figure(ratio),
  );
  return { isRight, ratio, equiv: equiv.seconds, check: check.seconds };
});

const total = (command: 'equiv' | 'check'): number =>
  results.reduce((sum, result) => sum + result[command], 0);
const ratio = total('equiv') / total('check');
console.log(
  `\nThe greatest ratio on one pair: ${figure(Math.max(...results.map((result) => result.ratio)))}`,
);
reportTarget(
  `all ${results.length} verdicts are right`,
  results.every(({ isRight }) => isRight),
);
reportTarget(
  `in all, equiv takes ${figure(ratio)} times as long as check, at most ${MOST_RATIO}`,
  ratio <= MOST_RATIO,
);
