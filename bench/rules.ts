// Programs written as rules: the polynomial problems, two that count, and blocks of 200 rules.
import { seededRandom } from '../src/support/random.js';
import { MANY_RULES, manyRules } from '../test/support/many-rules.js';
import { scriptText } from '../test/support/notation.js';
import { randomInstance } from '../test/support/random-rules.js';
import {
  detldl,
  figure,
  isInstalled,
  jsonField,
  measure,
  reportTarget,
  skip,
  startTable,
  written,
} from './measure.js';
import { COUNTING } from './support/counting.js';
import { PROBLEMS, asRules } from './support/problems.js';
import { saturations } from './support/saturations.js';
import { checkSelection, isSelected, scaled } from './support/selection.js';
import { allGive, isSatisfiable, raceClingo, reportOutcomes, verdictOf } from './support/verdicts.js';

const LIMIT = { timeoutSeconds: 30 };
const MAX_OVER_CLINGO = 2;
const MAX_GROWTH = 15;
const LONG = { rules: 200, elements: 100, seconds: 3 };

if (!isInstalled('clingo')) skip('clingo is not installed');

function counts(): void {
  const chosen = COUNTING.filter(isSelected);
  if (chosen.length === 0) return;
  const row = startTable('program', 'verdict', 'seconds', 'MB', 'clingo, s', 'over clingo', 'growth');
  const rows = chosen.flatMap((problem) =>
    [true, false].map((isAccepted) => {
      const { name, program, racesClingo } = problem;
      const { ours, small, theirs, overClingo, growth } = raceClingo(program, problem, isAccepted, LIMIT);
      const hasAnswered = theirs.seconds < Infinity;
      row(
        name,
        verdictOf(isAccepted),
        figure(ours.seconds),
        figure(ours.megabytes, 0),
        figure(theirs.seconds),
        figure(hasAnswered ? overClingo : NaN),
        figure(growth, 1),
      );
      const isRight =
        allGive(isAccepted, ours, small) &&
        (hasAnswered ? isSatisfiable(theirs) === isAccepted : !racesClingo);
      return { isRight, racesClingo, overClingo, growth, megabytes: ours.megabytes };
    }),
  );
  reportOutcomes(rows);
  reportTarget(
    `no ratio to clingo is above ${MAX_OVER_CLINGO}, the fan aside`,
    rows.every((it) => !it.racesClingo || it.overClingo <= MAX_OVER_CLINGO),
  );
  reportTarget(
    `ten times the vertices take at most ${MAX_GROWTH} times the time`,
    rows.every((it) => it.growth <= MAX_GROWTH),
  );
  console.log();
}

/** A run compiles the rules, and proves them for its own use. `invariance` says that the proofs were found. */
function long(): void {
  const count = 5 * Math.round(scaled(LONG.rules) / 5);
  const structure = written('long.json', randomInstance(seededRandom(1), LONG.elements));
  const row = startTable('block', 'shape', 'run, s', 'MB', 'invariance, s');
  const rows = MANY_RULES.map(([kind, shape]) => {
    const file = written('long.dldl', scriptText(manyRules(kind, shape, count)));
    const [run, proof] = measure(
      [detldl('run', file, structure, '--json'), detldl('invariance', file, '--up-to', '0', '--json')],
      LIMIT,
    );
    row(kind, shape, figure(run.seconds), figure(run.megabytes, 0), figure(proof.seconds));
    const isProved = ['proved', 'polynomial'].every((field) => jsonField(proof, field) === true);
    return { ...run, isRight: allGive(true, run), isProved };
  });
  reportOutcomes(rows);
  reportTarget(
    'each is proved invariant and polynomial',
    rows.every((it) => it.isProved),
  );
  reportTarget(
    `${count} rules are compiled, proved and run within ${LONG.seconds} s`,
    rows.every((it) => it.seconds <= LONG.seconds),
  );
}

checkSelection([...PROBLEMS, ...COUNTING, long].map(({ name }) => name));
saturations(asRules);
counts();
if (isSelected(long)) long();
