import { type Automaton, compile } from '../automata/automaton.js';
import { compare } from '../compare/compare.js';
import type { CompareOptions, Comparison } from '../compare/comparison.js';
import { type Program, TermPool } from '../core/term.js';
import type { LtlfProgram } from '../ltlf/load.js';
import { traceLines } from '../ltlf/trace-text.js';
import { remark } from '../support/allowance.js';
import type { Budget } from '../support/budget.js';
import type { Diagnostic } from '../support/errors.js';
import { type CallOptions, deliver, withinOrUnknown } from './calls.js';
import { emptyPathsNotes, emptyWordsNotes } from './empty-language.js';
import { type Source, isFormula, resolved } from './sources.js';

/** The result of one of the four questions, with its own kind of counterexample. */
export type ComparisonOn<On extends Comparison['on']> = Comparison & { readonly on: On };

/** A few hundredths of a second. */
const REMARK_WORK = 150_000;

/** Compares two terms, by default on paths, but on words if one is a formula. */
export function equiv<On extends Comparison['on'] = 'words'>(
  left: LtlfProgram,
  right: Source,
  options?: CompareOptions & CallOptions & { readonly on?: On },
): ComparisonOn<On>;
export function equiv<On extends Comparison['on'] = 'words'>(
  left: Source,
  right: LtlfProgram,
  options?: CompareOptions & CallOptions & { readonly on?: On },
): ComparisonOn<On>;
export function equiv<On extends Comparison['on'] = 'paths'>(
  left: Source,
  right: Source,
  options?: CompareOptions & CallOptions & { readonly on?: On },
): ComparisonOn<On>;
export function equiv(left: Source, right: Source, options: CompareOptions & CallOptions = {}): Comparison {
  const on = options?.on ?? (isFormula(left) || isFormula(right) ? 'words' : 'paths');
  const result = withinOrUnknown(options, (budget) => {
    const [one, other] = resolved(left, right);
    const comparison = compare(one, other, { ...options, on }, budget);
    const { verdict } = comparison;
    if (options.onDiagnostic && (verdict === 'equal' || verdict === 'subset')) {
      const subject = verdict === 'equal' ? 'each side' : 'the left';
      deliver('note', vacuityNotes(subject, verdict === 'equal' ? [one, other] : [one], on, budget), options);
    }
    if (
      comparison.verdict !== 'different' ||
      comparison.on !== 'words' ||
      !isFormula(one) ||
      !isFormula(other)
    )
      return comparison;
    const trace = traceLines(comparison.counterexample.states.map(({ props = [] }) => props));
    const explanation = [`only the ${comparison.acceptedBy} holds on this trace`, ...trace].join('\n');
    return { ...comparison, explanation };
  });
  return 'on' in result ? result : { on, ...result };
}

/** The `sides` have one language. */
function vacuityNotes(
  subject: string,
  sides: readonly (Program | Automaton)[],
  on: Comparison['on'],
  budget: Budget,
): Diagnostic[] {
  const [side] = sides;
  if (on === 'trees' || on === 'structures') {
    const pool = new TermPool();
    const nothing = { vocabulary: side.vocabulary, term: pool.unary('not', pool.id) };
    const found = remark(budget, REMARK_WORK, (share) => compare(side, nothing, { on, upTo: 1 }, share));
    const meaning = on === 'trees' ? 'it relates no nodes on any tree' : 'it accepts no structure';
    return found?.verdict === 'equal' ? [{ message: `the language of ${subject} is empty: ${meaning}` }] : [];
  }
  const automatonOf = (source: Program | Automaton): Automaton | undefined =>
    'stage' in source ? source : remark(budget, Infinity, (share) => compile(source, '2afa', share));
  const automaton = automatonOf(side);
  if (!automaton) return [];
  if (on === 'paths') return emptyPathsNotes(subject, automaton, budget);
  const notes = emptyWordsNotes(subject, automaton, sides.every(isFormula) ? 'formula' : automaton, budget);
  if (notes.length === 0)
    return sides.every((it) => 'term' in it && it.term.isTest) ? [testsNote(subject)] : [];
  // It may be only the right that lacks its `; any^`.
  const right = notes[0].hint || sides.every(isFormula) ? undefined : sides[1] && automatonOf(sides[1]);
  const explained = right ? emptyWordsNotes(subject, right, right, budget) : [];
  return explained.length > 0 ? explained : notes;
}

function testsNote(subject: string): Diagnostic {
  return {
    message: `${subject} is a test, and so has no word of more than one position`,
    hint: "a word is read to its last position: add '; any^'",
  };
}
