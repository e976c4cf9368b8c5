import type { CallOptions } from '../../library/calls.js';
import { type Diagnostic, InputError, LimitError } from '../../support/errors.js';
import { asLimitError } from '../../support/exhaustion.js';
import type { Field, Problem } from '../protocol.js';

export const LIMIT_HINT = 'the detldl command has higher limits than this page';

/** Each text is read under the name of its field. A term given apart from the program has no name. */
function fieldOf({ place }: Diagnostic): Field | undefined {
  return (place?.file as Field | undefined) ?? (place?.line === undefined ? undefined : 'term');
}

/** Plain data: an `Error` loses its fields on the way to the page. */
export function asProblem(severity: Problem['severity'], diagnostic: Diagnostic): Problem {
  const { message, hint, place = {} } = diagnostic;
  const { line, column, length, pointer } = place;
  return { severity, message, hint, field: fieldOf(diagnostic), place: { line, column, length, pointer } };
}

/** Options under which each warning and note is added to `lines`. */
export function noting(lines: string[], options: CallOptions): CallOptions {
  return {
    ...options,
    onDiagnostic: (_, { message, hint }) => lines.push(hint ? `${message}; ${hint}` : message),
  };
}

export function problemOf(thrown: unknown): Problem {
  const error = asLimitError(thrown);
  if (error instanceof InputError) return asProblem('error', error);
  if (error instanceof LimitError) return { severity: 'warning', message: error.message, hint: LIMIT_HINT };
  return { severity: 'error', message: `internal fault: ${String(error)}` };
}
