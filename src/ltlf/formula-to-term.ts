/**
 * LTLf (De Giacomo and Vardi, 2013), with past operators, as tests of the algebra: one rule for each operator.
 * Invariant: the test for a subformula holds at just those positions of a path at which the subformula does.
 * Cost: linear, since equal subterms are shared.
 */
import { BUILT_INS, type Meaning, OPERATORS } from '../core/sugar.js';
import { type PendingTerm, TermBuilder } from '../core/term-builder.js';
import type { Term } from '../core/term.js';
import { MAX_NESTING } from '../support/size-limits.js';
import { pastLimit } from '../syntax/source.js';
import type { Formula, Operator } from './formula.js';

/** What `X p` says at the last position: false if it is strong, and true if it is weak. */
export type NextReading = 'weak' | 'strong';

const { and, or, not, since, diamond } = OPERATORS;
const next = BUILT_INS.get('next')!;
const prev = BUILT_INS.get('prev')!;

const dual =
  (meaning: Meaning): Meaning =>
  (make, ...operands) =>
    not(make, meaning(make, ...operands.map((operand) => not(make, operand))));
const iff: Meaning = (make, p, q) => or(make, and(make, p, q), and(make, not(make, p), not(make, q)));
/** Steps on while `waiting` holds, and then tests `goal`. */
const waitFor: Meaning = (make, waiting, goal) =>
  diamond(make, OPERATORS.while(make, waiting, make.step(null)), goal);
const until: Meaning = (make, p, q) => waitFor(make, and(make, p, not(make, q)), q);
const eventually: Meaning = (make, p) => waitFor(make, not(make, p), p);
const strongRelease: Meaning = (make, p, q) => until(make, q, and(make, p, q));
const once: Meaning = (make, p) => since(make, make.id, p);

const MEANINGS: Record<Exclude<Operator, 'X'>, Meaning> = {
  true: BUILT_INS.get('true')!,
  false: BUILT_INS.get('false')!,
  last: BUILT_INS.get('Last')!,
  '!': not,
  '&': and,
  '|': or,
  xor: (make, p, q) => not(make, iff(make, p, q)),
  '->': (make, p, q) => or(make, not(make, p), q),
  '<->': iff,
  'X[!]': next,
  WX: dual(next),
  F: eventually,
  G: dual(eventually),
  U: until,
  R: dual(until),
  M: strongRelease,
  W: dual(strongRelease),
  Y: prev,
  WY: dual(prev),
  O: once,
  H: dual(once),
  S: since,
};

/** `φ ; any^`, whose word language is the set of traces at whose first position the formula holds. */
export function formulaToTerm(root: Formula, plainNext: NextReading): Term {
  const make = new TermBuilder();
  const meanings = { ...MEANINGS, X: MEANINGS[plainNext === 'weak' ? 'WX' : 'X[!]'] };
  const tests: PendingTerm[] = [];
  for (const { kind, operands, token } of operandsFirst(root)) {
    tests.push(
      kind === 'atom'
        ? make.condition({ kind: 'proposition', name: token.text })
        : meanings[kind](make, ...tests.splice(tests.length - operands.length)),
    );
  }
  return make.seq(tests[0], make.iterate(make.step(null))).settled;
}

/** Refuses a formula that is nested too deeply. As in a program, a chain of `&` or of `|` is one level. */
function operandsFirst(root: Formula): Formula[] {
  const order: Formula[] = [];
  const depths = [0];
  for (const open = [root]; open.length > 0;) {
    const formula = open.pop()!;
    const depth = depths.pop()!;
    if (depth > MAX_NESTING)
      throw pastLimit(formula.token, 'the formula is nested deeper', MAX_NESTING, 'levels');
    order.push(formula);
    const chains = formula.kind === '&' || formula.kind === '|';
    for (const operand of formula.operands) {
      open.push(operand);
      depths.push(chains && operand.kind === formula.kind ? depth : depth + 1);
    }
  }
  return order.reverse();
}
