import type { Term } from './term.js';

/** `root` and all its parts, each once. */
export function subterms(root: Term): Term[] {
  const terms = new Set([root]);
  for (const term of terms) {
    if ('body' in term) terms.add(term.body);
    else if ('left' in term) terms.add(term.left).add(term.right);
  }
  return [...terms];
}
