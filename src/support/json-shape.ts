import type { $ZodIssue } from 'zod/v4/core';
import type { ZodMiniType } from 'zod/mini';
import { InputError } from './errors.js';
import { pointerText } from './json.js';

/** A kind of JSON file that says what it is. */
export interface FileFormat {
  /** The value of `format`. */
  readonly name: string;
  /** The newest `version` that can be read. */
  readonly version: number;
  /** What to call such a file in a message: "an automaton file". */
  readonly description: string;
}

/** Checks `format` and `version` before anything else, since a newer file may have any shape. */
export function checkFormat(value: unknown, expected: FileFormat, file?: string): void {
  const { format, version } = (value ?? {}) as { format?: unknown; version?: unknown };
  if (format !== expected.name) {
    const found = format === undefined ? 'has no "format"' : `has the format ${valueText(format)}`;
    const hint = `${expected.description} has "format": "${expected.name}"`;
    throw new InputError(`this is not ${expected.description}: it ${found}`, { file }, hint);
  }
  const place = { file, pointer: 'version' };
  if (typeof version !== 'number' || !Number.isInteger(version) || version < 1) {
    throw new InputError(mismatch('a whole number from 1 up', version), place);
  }
  if (version > expected.version) {
    const message = `the file has version ${version}, newer than this detldl reads (up to ${expected.version})`;
    throw new InputError(message, place, 'upgrade detldl, or write the file again with this one');
  }
}

/**
 * `value` as `schema` reads it, or an `InputError` that points at the first thing wrong. `at` is where in the
 * file `value` is. Schemas come from `zod/mini`, which bundles to a fraction of the size of `zod`.
 */
export function checkShape<T>(
  schema: ZodMiniType<T>,
  value: unknown,
  file?: string,
  at: readonly PropertyKey[] = [],
): T {
  const result = schema.safeParse(value, { reportInput: true });
  if (result.success) return result.data;
  const { issues } = result.error;
  // A misspelt key is also a missing one, and the spelling is the better thing to point at.
  const issue = issues.find(({ code }) => code === 'unrecognized_keys') ?? issues[0];
  const pointer = pointerText([...at, ...issue.path]);
  throw new InputError(issueText(issue), pointer ? { file, pointer } : { file });
}

const TYPE_NAMES = new Map([
  ['int', 'a whole number'],
  ['array', 'a list'],
  ['tuple', 'a list'],
  ['object', 'an object'],
  ['record', 'an object'],
  ['boolean', 'true or false'],
]);

function issueText(issue: $ZodIssue): string {
  switch (issue.code) {
    case 'unrecognized_keys':
      return `unknown key ${valueText(issue.keys[0])}`;
    case 'invalid_union':
      if (issue.discriminator) {
        const found = (issue.input as Record<string, unknown>)[issue.discriminator];
        return found === undefined ? 'this is missing' : `unknown ${issue.discriminator} ${valueText(found)}`;
      }
  }
  return mismatch(expectation(issue), issue.input);
}

function expectation(issue: $ZodIssue): string {
  switch (issue.code) {
    case 'invalid_type':
      return TYPE_NAMES.get(issue.expected) ?? `a ${issue.expected}`;
    case 'invalid_value':
      return issue.values.map(valueText).join(' or ');
    case 'invalid_union':
      return [...new Set(issue.errors.map(([first]) => expectation(first)))].join(' or ');
    case 'too_small':
      return `at least ${amount(issue.minimum, issue.origin)}`;
    case 'too_big':
      return `at most ${amount(issue.maximum, issue.origin)}`;
    default:
      // A pattern or a refinement says in its own message what it wants.
      return issue.message;
  }
}

function amount(count: number | bigint, origin: string): string {
  const unit = origin === 'array' ? ' item' : origin === 'string' ? ' character' : '';
  return `${count}${unit}${unit && count !== 1 ? 's' : ''}`;
}

function mismatch(expected: string, found: unknown): string {
  if (found === undefined) return `this is missing: expected ${expected}`;
  return `expected ${expected}, but found ${valueText(found)}`;
}

function valueText(value: unknown): string {
  if (Array.isArray(value)) return value.length === 0 ? 'an empty list' : `a list of ${value.length}`;
  if (typeof value === 'object' && value !== null) return 'an object';
  const text = typeof value === 'string' ? JSON.stringify(value) : String(value);
  return text.length > 40 ? `${text.slice(0, 40)}…` : text;
}
