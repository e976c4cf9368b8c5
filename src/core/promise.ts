import { printExpression } from '../syntax/print.js';
import { lineOf } from '../syntax/source.js';
import type { Expression } from '../syntax/tree.js';
import { samePlaceAs } from './term-places.js';
import { subterms } from './subterms.js';
import { type Term, type TermPool, isRepeat } from './term.js';

const MAX_NAME_LENGTH = 60;

/** How a verdict names the promise that is written here. */
export function promiseName(node: Expression): string {
  const text = printExpression(node, MAX_NAME_LENGTH);
  const { file, isImported = false } = node.span.source;
  return file === undefined ? text : `${text} on ${lineOf(node.span, isImported)}`;
}

/**
 * The same term, with its loops and the steps in them marked. A test starts afresh, since a choice in it is a
 * quantifier and not the loop's own. `any` stays unmarked, as it is how `E` and `G` look at every future.
 */
export function promised(root: Term, name: string, pool: TermPool): Term {
  const [outside, inside] = [new Map<Term, Term>(), new Map<Term, Term>()];
  for (const term of subterms(root).sort((a, b) => a.id - b.id)) {
    const rebuilt = (parts: Map<Term, Term>): Term => {
      if (term.kind === 'iterate') return pool.unary('iterate', inside.get(term.body)!, term.promise ?? name);
      if ('body' in term) return pool.unary(term.kind, parts.get(term.body)!);
      if (!('left' in term)) return term;
      const isFirstPass = term.kind === 'seq' && isRepeat(term.left, term.right);
      return pool.binary(term.kind, (isFirstPass ? inside : parts).get(term.left)!, parts.get(term.right)!);
    };
    outside.set(term, samePlaceAs(term, rebuilt(outside)));
    if (term.kind === 'step')
      inside.set(term, term.action === null ? term : pool.step(term.action, term.promise ?? name));
    else inside.set(term, term.isTest ? outside.get(term)! : rebuilt(inside));
    samePlaceAs(term, inside.get(term)!);
  }
  return outside.get(root)!;
}
