// For callers in plain JavaScript, where a wrong value would otherwise fail deep inside, or ask another question.
import { decodeText } from '../support/decode.js';
import { type Diagnostic, InputError } from '../support/errors.js';
import { quoted } from '../support/wording.js';

type Check = (name: string, value: unknown) => void;

const number = expecting('a number', (value) => typeof value === 'number' && !Number.isNaN(value));
const boolean = expecting('true or false', (value) => typeof value === 'boolean');
const callback = expecting('a function', (value) => typeof value === 'function');
const elements = expecting(
  'a list of elements',
  (value) =>
    typeof value === 'string' ||
    (Array.isArray(value) && value.every((item) => typeof item === 'string' || typeof item === 'number')),
);

export const checkString = expecting('a string', (value) => typeof value === 'string');
export const checkObject = expecting('an object', (value) => kindOf(value) === 'Object');
export const checkText = expecting(
  'a string or a Uint8Array',
  (value) => typeof value === 'string' || kindOf(value) === 'Uint8Array',
);

/** An option means the same in every function that takes it. Others are let be, so that one object can serve many calls. */
const OPTIONS = Object.entries<Check>({
  bind: recordOf(checkString),
  choice: oneOf(['search', 'first', 'random']),
  columns: expecting(
    'a list of numbers from 1 on',
    (value) =>
      Array.isArray(value) && value.length > 0 && value.every((item) => Number.isInteger(item) && item > 0),
  ),
  comments: boolean,
  count: boolean,
  file: checkString,
  forRun: boolean,
  header: boolean,
  lookArounds: expecting(
    "'all', 'none' or a number",
    (value) => value === 'all' || value === 'none' || Number.isInteger(value),
  ),
  maxMemoryBytes: number,
  maxStates: number,
  memoryInUse: callback,
  next: oneOf(['weak', 'strong']),
  on: oneOf(['paths', 'words', 'trees', 'structures']),
  onDiagnostic: callback,
  onProgress: callback,
  promises: boolean,
  resolveImport: callback,
  seed: number,
  set: recordOf(elements),
  show: expecting(
    'a list of registers',
    (value) => Array.isArray(value) && value.every((item) => typeof item === 'string'),
  ),
  signal: expecting('an AbortSignal', (value) => typeof Object(value).aborted === 'boolean'),
  stage: oneOf(['2afa', '2dfa', 'dfa']),
  startedAt: number,
  subset: boolean,
  term: checkString,
  timeoutSeconds: number,
  title: checkString,
  undirected: boolean,
  upTo: number,
});

export function checkOptions(options: object): void {
  checkObject('the options', options);
  for (const [name, check] of OPTIONS) {
    const value = (options as Record<string, unknown>)[name];
    if (value !== undefined) check(name, value);
  }
}

export function oneOf(choices: readonly string[]): Check {
  return expecting(`one of ${choices.join(', ')}`, (value) => choices.includes(value as string));
}

/** A string, or the bytes of a file, as text. */
export function textOf(content: string | Uint8Array, file?: string, notes?: Diagnostic[]): string {
  checkText('the text', content);
  return decodeText(content, file, notes);
}

export function wrongArgument(name: string, expected: string, value: unknown, hint?: string): InputError {
  const advice = kindOf(value) === 'Promise' ? 'await it first' : hint;
  return new InputError(`${name} must be ${expected}, not ${described(value)}`, undefined, advice);
}

/** `Object`, `Map`, `Promise`. Unlike `instanceof`, it also knows a value from another realm. */
export function kindOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice('[object '.length, -1);
}

function expecting(expected: string, suits: (value: unknown) => boolean): Check {
  return (name, value) => {
    if (!suits(value)) throw wrongArgument(name, expected, value);
  };
}

function recordOf(checkEntry: Check): Check {
  return (name, value) => {
    checkObject(name, value);
    for (const [key, entry] of Object.entries(value as object)) checkEntry(`${name}.${key}`, entry);
  };
}

function described(value: unknown): string {
  if (typeof value === 'string') return quoted(value);
  if (Object(value) !== value) return String(value);
  const kind = kindOf(value);
  return kind === 'Object' ? 'this object' : kind === 'Array' ? 'this list' : `this ${kind}`;
}
