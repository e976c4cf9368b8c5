// Ground facts look alike in Prolog, ASP and Datalog, but `1-2`, `(a;b)`, `%*` and `//` mean other things in each.
import { InputError, type Diagnostic } from '../../../../support/errors.js';
import type { FoundStructure, ReaderContext } from '../../../found.js';
import { readAsp, readDatalog } from './asp.js';
import { readProlog } from './prolog.js';

const SOUFFLE_DIRECTIVE = /^[ \t]*\.(decl|type)\b/m;
/** Without any of these, the languages agree. */
const DIALECT_SIGN = /[^\w\s(),.'"%\x80-\uffff]|\b[0_]\w|\b_|\d[._e]\d|\.\.|[(,]\s*[()]|\w'\s*[,)]/;

/** For a text whose language nothing names. It is read if the languages that accept it agree. */
export function readFacts(context: ReaderContext): FoundStructure {
  const { text, file } = context;
  if (SOUFFLE_DIRECTIVE.test(text)) return readDatalog(context);
  if (!DIALECT_SIGN.test(text)) return readAsp(context);
  const [asp, prolog] = [readAsp, readProlog].map((read) => attempt(read, context));
  if ('found' in asp && 'found' in prolog && !areAlike(asp.found, prolog.found)) {
    const hint = 'say which it is with --format asp or --format prolog';
    throw new InputError('these facts are one structure in ASP, and another in Prolog', { file }, hint);
  }
  const taken = 'found' in asp || 'error' in prolog ? asp : prolog;
  if ('error' in taken) throw taken.error;
  context.notes.push(...taken.notes);
  return taken.found;
}

function attempt(
  read: (context: ReaderContext) => FoundStructure,
  context: ReaderContext,
): { found: FoundStructure; notes: Diagnostic[] } | { error: InputError } {
  const notes: Diagnostic[] = [];
  try {
    return { found: read({ ...context, notes }), notes };
  } catch (error) {
    if (error instanceof InputError) return { error };
    throw error;
  }
}

/** Both readers number the elements in order of mention. */
function areAlike(one: FoundStructure, other: FoundStructure): boolean {
  if (one.domain.size !== other.domain.size) return false;
  for (let element = 0; element < one.domain.size; element++)
    if (one.domain.nameOf(element) !== other.domain.nameOf(element)) return false;
  return [...one.relations.keys(), ...other.relations.keys()].every((name) => {
    const [left, right] = [one, other].map(
      ({ relations }) => relations.get(name)?.tuples ?? new Int32Array(),
    );
    return left.length === right.length && left.every((element, at) => element === right[at]);
  });
}
