import type { Definition } from './definition.js';
import type { Program, Term } from './term.js';
import type { Vocabulary } from './vocabulary.js';

/** A generated program may use far more definitions than are worth trying in a message. */
const MAX_NAMES = 5000;

/** Beside the terms and the vocabularies, since no file holds them. */
const NAMES = new WeakMap<Term | Vocabulary, ReadonlyMap<Term, string>>();

interface Use {
  readonly definition: Definition;
  readonly terms: readonly unknown[];
  readonly relations: readonly string[];
}

/** The terms of one source that a use of a definition, such as `Gone(V)`, stands for. Inner ones come first. */
export class NamedTerms {
  private readonly names = new Map<Term, string>();

  /** A use with a term for an argument gets no name: its parts tell more. Nor does the whole term. */
  note(term: Term, { definition, terms, relations }: Use, isWhole: boolean): void {
    if (isWhole) return void NAMES.set(term, this.names);
    if (term.hasFreeNow || terms.some(Boolean)) return;
    const given = relations.slice(0, definition.scope.parameters.length);
    this.name(term, definition.name.text + (given.length > 0 ? `(${given.join(', ')})` : ''));
  }

  name(term: Term, text: string): void {
    if (this.names.size < MAX_NAMES) this.names.set(term, text);
  }
}

/** Every stage that is compiled from a program shares its vocabulary, and can find the names by it. */
export function keepNamedTerms({ term, vocabulary }: Program): void {
  if (NAMES.has(term)) NAMES.set(vocabulary, NAMES.get(term)!);
}

/** None for an automaton that was read from a file. */
export function namedTermsOf(vocabulary: Vocabulary): ReadonlyMap<Term, string> {
  return NAMES.get(vocabulary) ?? new Map();
}
