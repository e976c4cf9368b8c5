import type { Place } from '../support/errors.js';
import { type Span, placeOf } from '../syntax/source.js';
import { type Term, isRepeat } from './term.js';

/** Beside the terms, since equal terms are one object wherever they are written. */
const SPANS = new WeakMap<Term, Span>();

export function noteTerm(term: Term, span: Span): void {
  if (!SPANS.has(term)) SPANS.set(term, span);
}

/** `loop` is what `a^`, `while` or `repeat` has become. */
export function noteLoop(loop: Term, span: Span): void {
  if (loop.kind === 'seq' && isRepeat(loop.left, loop.right)) loop = loop.right;
  noteTerm(loop.kind === 'seq' ? loop.left : loop, span);
}

export function samePlaceAs(original: Term, copy: Term): Term {
  if (SPANS.has(original)) noteTerm(copy, SPANS.get(original)!);
  return copy;
}

/** Where it was first written. A part that only sugar makes has no place. */
export function spanOfTerm(term: Term): Span | undefined {
  return SPANS.get(term);
}

export function placeOfLoop(iterate: Term): Place | undefined {
  return SPANS.has(iterate) ? placeOf(SPANS.get(iterate)!) : undefined;
}
