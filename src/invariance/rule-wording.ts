// How the loops that `rules`, `stages` and counts expand to are told.
import { namedTermsOf } from '../core/named-terms.js';
import { CHOOSE, newTuplesOf, changeBy, isGenerated, isOfStages } from '../core/rules/private-names.js';
import { subterms } from '../core/subterms.js';
import type { Term } from '../core/term.js';
import type { Vocabulary } from '../core/vocabulary.js';
import { someNames } from '../run/record/shown-names.js';

const HEADS_LISTED = 4;

/** What the loop with these steps is for. Undefined for a loop that the user wrote. */
export function purposeOf(modules: ReadonlySet<string | null>): string | undefined {
  const steps = [...modules];
  if (!steps.every((step) => step !== null && isGenerated(step))) return undefined;
  if (!steps.some((step) => step!.startsWith(CHOOSE))) return undefined;
  const heads = [...new Set(steps.flatMap((step) => changeBy(step)?.relation ?? []))];
  const own = heads.filter((head) => !isOfStages(head));
  const listed = (names: readonly string[]): string => someNames(names, HEADS_LISTED);
  if (heads.length === 0) return 'counts';
  if (own.length === heads.length) return `derives ${listed(own)}`;
  if (own.length > 0) return `goes through the stages of ${listed(own)}`;
  return `finds a stage of ${listed(heads.map((head) => head.slice(newTuplesOf('').length)))}`;
}

/** Gives an iterate the name of the block or the count that it is in: the innermost term around it that has one. */
export function blocksOf(vocabulary: Vocabulary): (iterate: Term) => string | undefined {
  const blocks = new Map<Term, string>();
  for (const [named, name] of namedTermsOf(vocabulary))
    for (const part of subterms(named, (term) => !blocks.has(term)))
      if (!blocks.has(part)) blocks.set(part, name);
  return (iterate) => blocks.get(iterate);
}
