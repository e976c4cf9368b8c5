// How pictures number and name the look-arounds of a `2dfa`.
import type { DeterministicAutomaton, LookAround } from '../automata/deterministic.js';
import { picturePrinter, subscript } from '../automata/guard-text.js';
import { InputError } from '../support/errors.js';
import { counted } from '../support/wording.js';

/** Which to draw. A number, from 1, stands for that one alone, without the main automaton. */
export type LookArounds = 'all' | 'none' | number;

/** `L₁` and what it asks, for each look-around in turn. */
export function lookAroundTitles(automaton: DeterministicAutomaton): string[] {
  return [...numberedTitles(automaton).values()];
}

/** The same, by atom. */
export function numberedTitles(automaton: DeterministicAutomaton): Map<number, string> {
  const { lookArounds } = picturePrinter(automaton);
  return new Map(
    lookArounds.map((atom, at) => [atom, lookAroundTitle(automaton, atom, `L${subscript(at + 1)}`)]),
  );
}

export function atomNumbered(number: number, titles: ReadonlyMap<number, string>): number {
  if (number >= 1 && number <= titles.size) return [...titles.keys()][number - 1];
  throw new InputError(
    `there is no look-around ${number}: the 2dfa has ${counted(titles.size, 'look-around')}`,
    undefined,
    titles.size > 0 ? 'they are numbered from 1' : undefined,
  );
}

/** What it is `called`, and then whatever more its definition and its formula tell. */
export function lookAroundTitle(automaton: DeterministicAutomaton, atom: number, called: string): string {
  const printer = picturePrinter(automaton);
  const name = printer.name(atom);
  // A rule or a body is its own formula.
  const question = name && /\{| <-/.test(name) ? undefined : printer.question(atom);
  const told = [...new Set([name, question])].filter((it) => it !== undefined);
  if (told.length > 0) return (told[0] === called ? '' : `${called}: `) + told.join(' ≡ ');
  return (automaton.atoms[atom] as LookAround).freezes ? `${called}, with now at its start` : called;
}
