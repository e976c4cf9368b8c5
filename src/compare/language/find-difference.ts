import type { AlternatingAutomaton } from '../../automata/alternating.js';
import type { OneWayAtom } from '../../automata/one-way.js';
import { Translator } from '../../automata/one-way/alternating-to-circuit.js';
import { Circuit, type Literal, not } from '../../automata/one-way/circuit.js';
import { TRUE } from '../../decision-diagrams/bdd.js';
import type { Budget } from '../../support/budget.js';
import { race } from '../../support/race.js';
import type { Letter } from './guards.js';
import { separateMinimal } from './minimal.js';
import { PairSearch, type Separation } from './search.js';
import { separateShort } from './short.js';

interface LanguageQuestion {
  readonly on: 'paths' | 'words';
  /** Ask only whether the right accepts all that the left does. */
  readonly subset?: boolean;
  /** Consider only the paths from whose first position this accepts, halting anywhere. */
  readonly assuming?: AlternatingAutomaton;
}

/** What must be true and false at one position. The other atoms may be either. */
type NamedLetter = readonly { readonly atom: OneWayAtom; readonly holds: boolean }[];

/** A shortest path on which one automaton relates `from` to `to`, and the other does not. */
export interface Difference {
  readonly letters: readonly NamedLetter[];
  readonly from: number;
  readonly to: number;
  readonly acceptedBy: 'left' | 'right';
}

/** A method of comparing. Tests choose one, to check each by itself. */
type Separator = (circuit: Circuit, left: Literal, right: Literal, budget: Budget) => Separation | null;

// On paths, two more atoms mark the ends. The first `FROM` and the last `TO` count, so that every word has
// one reading, and no automaton has to follow several runs at once.
const FROM = -1;
const TO = -2;

/** Ticks for the first try of the search's rivals: so many that it is done with programs before they start. */
const FIRST_TRY = 40_000;
const FIRST_TRY_PER_GATE = 20;

/** Null if the languages are equal, or the left is a subset. All atoms are taken to be independent. */
export function findDifference(
  left: AlternatingAutomaton,
  right: AlternatingAutomaton,
  { on, subset = false, assuming }: LanguageQuestion,
  budget: Budget,
  separate: Separator = raceSeparators,
): Difference | null {
  const circuit = new Circuit(budget);
  const translator = new Translator(circuit);
  const halt = on === 'words' ? not(circuit.next(TRUE)) : atLast(circuit, circuit.atom(TO));
  const assumed = assuming ? translator.add(assuming, TRUE) : TRUE;
  const [one, other] = [left, right].map((automaton) => translator.add(automaton, halt));
  if (one === other) return null;
  // If nothing looks back, what comes before `from` makes no difference.
  const marksFrom = on === 'paths' && (assumed !== TRUE || circuit.looksBack(circuit.cone([one, other])));
  const language = (start: Literal): Literal =>
    circuit.and(assumed, marksFrom ? circuit.atFirst(circuit.atom(FROM), start) : start);

  const found = separate(circuit, language(subset ? circuit.or(one, other) : one), language(other), budget);
  if (!found) return null;
  const word = found.word.map(valuesOf);
  return {
    letters: word.map((values) =>
      [...values]
        .filter(([atom]) => atom >= 0)
        .map(([atom, holds]) => ({ atom: translator.atoms[atom], holds })),
    ),
    from: marksFrom ? word.findIndex((values) => values.get(FROM)) : 0,
    to: on === 'paths' ? word.findLastIndex((values) => values.get(TO)) : word.length - 1,
    acceptedBy: found.leftAccepts ? 'left' : 'right',
  };
}

/** This is the last position that has the mark. */
function atLast(circuit: Circuit, mark: Literal): Literal {
  return circuit.and(mark, not(circuit.next(circuit.atFirst(mark, TRUE))));
}

/** The lazy search, unless it is so long that minimal automata, or a check of all short words, are done first. */
function raceSeparators(circuit: Circuit, left: Literal, right: Literal, budget: Budget): Separation | null {
  const firstTry = FIRST_TRY + FIRST_TRY_PER_GATE * circuit.kinds.length;
  const search = (share: Budget): Separation | null => new PairSearch(circuit, left, right, share).run();
  const complete = (outer: Budget): Separation | null =>
    race(search, (share) => separateMinimal(circuit, left, right, share), { firstTry, handicap: 2 }, outer);
  return race(
    complete,
    (share) => separateShort(circuit, left, right, share),
    { firstTry, handicap: 8 },
    budget,
  );
}

function valuesOf(letter: Letter): Map<number, boolean> {
  const values = new Map<number, boolean>();
  for (; letter; letter = letter.rest) values.set(letter.atom, letter.holds);
  return values;
}
