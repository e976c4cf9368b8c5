// `In(S, X)` of an input compares all of `S` with one element, since an input has no past of its own.
import type { Diagnostic } from '../../support/errors.js';
import { type Span, warningAt } from '../../syntax/source.js';
import type { Use } from '../expand.js';
import type { Relations } from '../relations.js';
import { shownName } from '../rules/private-names.js';
import { subterms } from '../subterms.js';
import { spanOfTerm } from '../term-places.js';
import type { Program, Term } from '../term.js';
import { setArguments } from './std-names.js';

/** A test that asks whether `set` has held the element of `element`. */
interface Question {
  readonly set: string;
  readonly element: string;
  readonly span: Span;
}

export function inputWarnings(
  relations: Relations,
  uses: readonly Use[],
  programs: readonly Program[],
): Diagnostic[] {
  const { inputs, labels } = relations.vocabulary();
  const fixed = new Set([...inputs, ...labels].map(({ name }) => name));
  if (fixed.size === 0) return [];
  const questions = new Map<Term, Question>();
  for (const use of uses) {
    const { term, relations: given, span } = use;
    const sets = setArguments(use);
    const at = sets.findIndex((name) => fixed.has(name));
    const known = questions.get(term);
    // A definition that only hands the input on is not to blame, so the outermost use that names it is.
    if (known && given.includes(known.set)) questions.set(term, { ...known, span });
    else if (!known && at >= 0)
      questions.set(term, { set: sets[at], element: given[sets.length + at], span });
    else if (!known) note(term, (set) => (given.includes(set) ? span : spanOfTerm(term)));
  }
  for (const program of programs)
    for (const term of subterms(program.term)) if (!questions.has(term)) note(term, () => spanOfTerm(term));

  function note(term: Term, placeOf: (set: string) => Span | undefined): void {
    const asked = membership(term);
    const span = asked && fixed.has(asked.set) && placeOf(asked.set);
    if (span) questions.set(term, { ...asked, span });
  }

  return [...questions.values()].map(({ set, element, span }) =>
    warningAt(
      span,
      `'${set}' is ${relations.unaryKind(set)}, but this asks what it has held, and so compares all of '${set}' with one element`,
      `to ask whether '${shownName(element)}' is in '${set}', write 'Is(${set}, ${shownName(element)})' of std`,
    ),
  );
}

/** Reads `BE(S = now X)` and `BG(S != now X)`. Beside other conditions, an input of one element may well be meant. */
function membership(term: Term): Omit<Question, 'span'> | undefined {
  const isNegated = term.kind === 'not';
  if (term.kind === 'not') term = term.body;
  if (term.kind !== 'freeze' || term.body.kind !== 'prev') return undefined;
  const since = term.body.body;
  if (since.kind !== 'since' || since.left.kind !== 'id') return undefined;
  let asked = since.right;
  if (isNegated) {
    if (asked.kind !== 'not' || asked.body.kind !== 'not') return undefined;
    asked = asked.body.body;
  }
  if (asked.kind !== 'condition' || asked.condition.kind !== 'equal') return undefined;
  const { left, right } = asked.condition;
  const [set, element] = left.now ? [right, left] : [left, right];
  return { set: set.relation, element: element.relation };
}
