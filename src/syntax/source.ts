import { type Diagnostic, InputError, type Place } from '../support/errors.js';

/** A program, or a term written in place. */
export interface Source {
  readonly text: string;
  readonly file?: string;
  /** It is not the program's main file. */
  readonly isImported?: boolean;
}

/** A stretch of a source, as offsets into its text. */
export interface Span {
  readonly source: Source;
  readonly start: number;
  readonly end: number;
}

const lineStartsOf = new WeakMap<Source, number[]>();

export function placeOf({ source, start, end }: Span): Place & { readonly line: number } {
  const starts = lineStarts(source);
  let line = 0;
  for (let after = starts.length; after - line > 1;) {
    const middle = (line + after) >> 1;
    if (starts[middle] <= start) line = middle;
    else after = middle;
  }
  const lineText = source.text.slice(starts[line], starts[line + 1]).replace(/\r?\n?$/, '');
  const column = start - starts[line] + 1;
  return { file: source.file, line: line + 1, column, length: Math.max(1, end - start), lineText };
}

/** `line 3`, or `line 3 of lib.dldl`. */
export function lineOf(span: Span, withFile: boolean): string {
  const { line, file } = placeOf(span);
  return withFile && file !== undefined ? `line ${line} of ${file}` : `line ${line}`;
}

export function errorAt(span: Span, message: string, hint?: string): InputError {
  return new InputError(message, placeOf(span), hint);
}

export function warningAt(span: Span, message: string, hint: string): Diagnostic {
  return { message, place: placeOf(span), hint };
}

/** `what` ends in a comparative, as in "this name is longer". */
export function pastLimit(span: Span, what: string, limit: number, unit: string): InputError {
  return errorAt(span, `${what} than the limit of ${limit.toLocaleString('en')} ${unit}`);
}

function lineStarts(source: Source): number[] {
  let starts = lineStartsOf.get(source);
  if (!starts) {
    starts = [0];
    for (const { index, 0: lineEnd } of source.text.matchAll(/\r\n?|\n/g))
      starts.push(index + lineEnd.length);
    lineStartsOf.set(source, starts);
  }
  return starts;
}
