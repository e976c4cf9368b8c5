import type { Place } from '../support/errors.js';
import { type Span, placeOf } from '../syntax/source.js';
import { type Term, isRepeat } from './term.js';

/** Beside the terms, since equal terms are one object wherever they are written. */
const SPANS = new WeakMap<Term, Span>();

/** `loop` is what `a^`, `while` or `repeat` has become. */
export function noteLoop(loop: Term, span: Span): void {
  if (loop.kind === 'seq' && isRepeat(loop.left, loop.right)) loop = loop.right;
  if (loop.kind === 'seq') loop = loop.left;
  if (!SPANS.has(loop)) SPANS.set(loop, span);
}

export function sameLoopAs(original: Term, copy: Term): Term {
  if (SPANS.has(original)) noteLoop(copy, SPANS.get(original)!);
  return copy;
}

/** Where an iterate was first written. */
export function placeOfLoop(iterate: Term): Place | undefined {
  return SPANS.has(iterate) ? placeOf(SPANS.get(iterate)!) : undefined;
}
