// An answer about an empty language is true, but seldom what was meant. These notes say so, to a caller who listens.
import type { Automaton } from '../automata/automaton.js';
import { hasPair, hasPrefix, hasWord } from '../compare/language/emptiness.js';
import type { Budget } from '../support/budget.js';
import type { Diagnostic } from '../support/errors.js';

/** Only `origin`, the automaton at an earlier stage than a `dfa`, can tell why. A formula has its `; any^`. */
export function emptyWordsNotes(
  subject: string,
  automaton: Automaton,
  origin: Automaton | 'formula',
  budget: Budget,
): Diagnostic[] {
  if (hasWord(automaton, budget) !== false) return [];
  const message = `the word language of ${subject} is empty`;
  if (origin === 'formula') return [{ message: `${message}: no trace satisfies the formula` }];
  if (origin.stage === 'dfa' || !hasPrefix(origin, budget)) return [{ message }];
  const hint = "a word is read to its last position, and the term always stops before that: add '; any^'";
  return [{ message, hint }];
}

export function emptyPathsNotes(subject: string, automaton: Automaton, budget: Budget): Diagnostic[] {
  if (hasPair(automaton, budget) !== false) return [];
  return [{ message: `the path language of ${subject} is empty: it relates no positions on any path` }];
}
