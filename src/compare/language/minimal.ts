import type { Branch, StateDiagrams } from '../../automata/one-way.js';
import type { Circuit, Literal } from '../../automata/one-way/circuit.js';
import { minimalAutomata } from '../../automata/one-way/construction.js';
import { complement, intersect } from '../../automata/one-way/intersect.js';
import type { Budget } from '../../support/budget.js';
import type { Letter } from './guards.js';
import type { Separation } from './search.js';

/** Builds both minimal automata in full, and looks for the nearest word in each of their two differences. */
export function separateMinimal(
  circuit: Circuit,
  left: Literal,
  right: Literal,
  budget: Budget,
): Separation | null {
  const { automata, atoms } = minimalAutomata(circuit, [left, right], budget);
  const onlyLeft = shortestWord(intersect(automata[0], complement(automata[1]), budget), atoms);
  const onlyRight = shortestWord(intersect(complement(automata[0]), automata[1], budget), atoms);
  if (onlyLeft && !(onlyRight && onlyRight.length < onlyLeft.length))
    return { word: onlyLeft, leftAccepts: true };
  return onlyRight && { word: onlyRight, leftAccepts: false };
}

/** States are numbered breadth first, so the first edge into each is on a shortest way to it. */
function shortestWord(
  { decisions, roots, accepting }: StateDiagrams,
  atoms: readonly number[],
): Letter[] | null {
  const goal = accepting.indexOf(1);
  if (goal < 0) return null;
  const seen = new Uint8Array(decisions.length / 3);
  const entries: { source: number; letter: Letter }[] = [];
  const visit = (branch: Branch, source: number, letter: Letter): void => {
    if (branch < 0) entries[~branch] ??= { source, letter };
    else if (seen[branch] === 0) {
      seen[branch] = 1;
      const atom = atoms[decisions[3 * branch]];
      visit(decisions[3 * branch + 1], source, { atom, holds: false, rest: letter });
      visit(decisions[3 * branch + 2], source, { atom, holds: true, rest: letter });
    }
  };
  for (let state = 0; !entries[goal]; state++) visit(roots[state], state, null);
  const word: Letter[] = [];
  for (let state = goal; state !== 0; state = entries[state].source) word.push(entries[state].letter);
  return word.reverse();
}
