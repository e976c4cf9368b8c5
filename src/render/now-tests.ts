// How the pictures of a `2afa` and a `dfa` tell a test with `now`: by the `2dfa` of the term that is just this test.
import { toDeterministic } from '../automata/alternating-to-deterministic.js';
import { type AlternatingState, references, withReferences } from '../automata/alternating.js';
import type { DeterministicAutomaton } from '../automata/deterministic.js';
import { type Phrases, SYMBOLS } from '../automata/formula-text.js';
import { GuardPrinter } from '../automata/guard-text.js';
import type { Vocabulary } from '../core/vocabulary.js';
import { attempt } from '../support/allowance.js';
import type { Budget } from '../support/budget.js';
import { reachable } from '../support/graph.js';

const MAX_NAME_LENGTH = 60;
/** A `2afa` can be drawn even where its `2dfa` would be huge. */
const WORK_PER_NAME = 20_000;

type States = readonly AlternatingState[];

/** The test that begins in `first`, and its negation, if they have short formulas. */
export function nowFormula(
  states: States,
  first: number,
  vocabulary: Vocabulary,
  budget: Budget,
): Phrases | undefined {
  const test = testAlone(states, first, vocabulary, budget);
  const phrases = printerOf(test).guardPhrases(test.states[test.start].halt);
  // The numbers are those of no picture.
  return phrases && /L[₀-₉]/.test(phrases[0].text) ? undefined : phrases;
}

/** The same, but only if the user has a name for it. */
export function nowName(
  states: States,
  first: number,
  vocabulary: Vocabulary,
  budget: Budget,
): Phrases | undefined {
  const test = attempt(budget, WORK_PER_NAME, (share) => testAlone(states, first, vocabulary, share));
  return test && printerOf(test).guardName(test.states[test.start].halt);
}

function printerOf(test: DeterministicAutomaton): GuardPrinter {
  return new GuardPrinter(test, { notation: SYMBOLS, maxNameLength: MAX_NAME_LENGTH, usesDefinitions: true });
}

function testAlone(
  all: States,
  first: number,
  vocabulary: Vocabulary,
  budget: Budget,
): DeterministicAutomaton {
  const own = reachable([first], (state) => references(all[state]));
  const places = new Map(own.map((state, at) => [state, at]));
  const halt = own.length;
  const states: AlternatingState[] = [
    ...own.map((state) => withReferences(all[state], (other) => places.get(other)!)),
    { kind: 'halt' },
    { kind: 'both', test: places.get(first)!, dual: false, next: halt },
  ];
  return toDeterministic({ stage: '2afa', vocabulary, start: halt + 1, states }, budget);
}
