import type { Term } from './term.js';

/** `root` and all its parts, each once, but none inside a term for which `isOpen` fails. */
export function subterms(root: Term, isOpen: (term: Term) => boolean = () => true): Term[] {
  const terms = new Set([root]);
  for (const term of terms) {
    if (!isOpen(term)) continue;
    if ('body' in term) terms.add(term.body);
    else if ('left' in term) terms.add(term.left).add(term.right);
  }
  return [...terms];
}
