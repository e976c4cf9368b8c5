// The polynomial samples beside clingo and beside a hand-written worklist, and what their proofs cost.
import {
  type Command,
  figure,
  isInstalled,
  measure,
  reportTarget,
  skip,
  startTable,
  written,
} from './measure.js';
import { COLOURING, PROBLEMS, colouringInstance, handWritten } from './support/problems.js';
import { saturations } from './support/saturations.js';
import { checkSelection, isSelected } from './support/selection.js';
import { allGive, clingo, isSatisfiable, runProgram } from './support/verdicts.js';

if (!isInstalled('clingo')) skip('clingo is not installed');

const run = (name: string, file: string, ...flags: string[]): Command =>
  runProgram(handWritten(name), file, ...flags);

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
saturations(handWritten);
for (const part of parts.filter(isSelected)) {
  part();
  console.log();
}
