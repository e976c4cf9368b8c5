// How pictures number and name the look-arounds of a `2dfa`.
import type { DeterministicAutomaton, LookAround } from '../automata/deterministic.js';
import { GuardPrinter, PICTURE_STYLE, numberedLookArounds, subscript } from '../automata/guard-text.js';
import { InputError } from '../support/errors.js';
import { counted } from '../support/wording.js';

/** Which to draw. A number, from 1, stands for that one alone, without the main automaton. */
export type LookArounds = 'all' | 'none' | number;

/** `L₁` and what it asks, for each look-around in turn. */
export function lookAroundTitles(automaton: DeterministicAutomaton): string[] {
  return [...partPrinter(automaton).titles.values()];
}

/** A part of the picture cannot be read with the help of the rest, so it speaks in the user's definitions. */
export function partPrinter(automaton: DeterministicAutomaton): {
  printer: GuardPrinter;
  titles: Map<number, string>;
} {
  const lookArounds = numberedLookArounds(automaton);
  const printer = new GuardPrinter(automaton, { ...PICTURE_STYLE, usesDefinitions: true, lookArounds });
  const titles = lookArounds.map((atom, at): [number, string] => [
    atom,
    lookAroundTitle(`L${subscript(at + 1)}`, printer.question(atom), automaton.atoms[atom] as LookAround),
  ]);
  return { printer, titles: new Map(titles) };
}

export function atomNumbered(number: number, titles: ReadonlyMap<number, string>): number {
  if (number >= 1 && number <= titles.size) return [...titles.keys()][number - 1];
  throw new InputError(
    `there is no look-around ${number}: the 2dfa has ${counted(titles.size, 'look-around')}`,
    undefined,
    titles.size > 0 ? 'they are numbered from 1' : undefined,
  );
}

export function lookAroundTitle(name: string, question: string | undefined, { freezes }: LookAround): string {
  if (question !== undefined) return `${name}: ${question}`;
  return freezes ? `${name}, with now at its start` : name;
}
