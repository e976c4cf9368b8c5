/**
 * A set is all that a register has held, but a module that reads the register sees only the last of that.
 * A walk reads the last value of its trail on purpose, so a read is a mistake in two cases only:
 * - the value was left by a loop that collects the set, in an order that is up to Choice;
 * - `Is` or `Pick` has the register for its `Set`, and nothing treats the register as one element.
 * Cost: one pass over the term, and two more if a module reads a set.
 */
import type { Diagnostic } from '../../support/errors.js';
import { type Span, warningAt } from '../../syntax/source.js';
import type { Use } from '../expand.js';
import { shownName } from '../rules/private-names.js';
import { subterms } from '../subterms.js';
import { spanOfTerm } from '../term-places.js';
import type { Program, Term } from '../term.js';
import type { Action, Proposition } from '../vocabulary.js';
import { type Flow, moduleName, partsFirst } from './flow.js';
import { setArguments, stdName } from './std-names.js';

/** To copy a register is to ask for its one element. */
const COPY = /^(std_)?Copy(Pair)?'*(\(|$)/;

export function lastMemberWarnings(program: Program, uses: readonly Use[], flow: Flow): Diagnostic[] {
  const { asked, elements } = comparedInThePast(program.term, flow);
  const maskOf = (names: readonly string[]): bigint => names.reduce((all, it) => all | flow.bit(it), 0n);
  // Loops are known by their place, and modules by their name, since a promise makes copies of the terms.
  const saturated = new Map<Span | undefined, bigint>();
  const askedAsSet = new Map<string | null, bigint>();
  let sets = asked & ~elements;
  for (const use of uses) {
    const [name, own] = [stdName(use.callee), maskOf(setArguments(use))];
    sets |= own;
    if (own && use.terms.some(Boolean)) saturated.set(use.span, (saturated.get(use.span) ?? 0n) | own);
    if (name === 'Is' || name === 'Pick') askedAsSet.set(moduleName(use.term), flow.bit(use.relations[0]));
  }
  if (sets === 0n) return [];

  const { actions, propositions } = program.vocabulary;
  const reads = new Map<string | null, bigint>();
  for (const module of [...actions, ...propositions]) {
    const read = maskOf(membersRead(module)) & sets;
    if (read) reads.set(module.name, read);
  }
  if ([...reads.keys()].every((name) => COPY.test(name!))) return [];

  let single = elements;
  for (const [name, read] of reads) single |= read & ~(askedAsSet.get(name) ?? 0n);
  const collected = (loop: Term): bigint => {
    const { writes, assigns, reads } = flow.of(loop);
    // A round that reads what the one before it wrote is a step of a walk, whose end means something.
    const byHand = reads & writes ? 0n : assigns & sets & ~elements;
    return byHand | ((saturated.get(spanOfTerm(loop)) ?? 0n) & assigns);
  };
  return [...leftByLoops(program.term, flow, collected)].flatMap(([term, left]) => {
    const name = moduleName(term);
    if (!reads.has(name) || COPY.test(name!)) return [];
    const [set] = flow
      .namesIn(reads.get(name)! & (left | ((askedAsSet.get(name) ?? 0n) & ~single)))
      .map(shownName);
    // A step that the notation makes has no place of its own.
    const span = set && (spanOfTerm(term) ?? flow.contextsIn(program.term).get(term)!.span);
    if (!span) return [];
    return warningAt(
      span,
      `'${set}' is used as a set, but this sees only the last element that it held`,
      `test a member by 'In(${set}, X)', pick one by 'Guess(X) ; In(${set}, X)', or keep the set in a 'relation'`,
    );
  });
}

/** The two sides of each `M = now X` under a `since`. */
function comparedInThePast(root: Term, flow: Flow): { asked: bigint; elements: bigint } {
  let [asked, elements] = [0n, 0n];
  const seen = new Set<Term>();
  const isNew = (term: Term): boolean => !seen.has(term) && Boolean(seen.add(term));
  for (const since of subterms(root).filter(({ kind }) => kind === 'since')) {
    for (const term of subterms(since, isNew)) {
      if (term.kind !== 'condition' || term.condition.kind !== 'equal' || !term.hasFreeNow) continue;
      for (const { relation, now } of [term.condition.left, term.condition.right])
        if (now) elements |= flow.bit(relation);
        else asked |= flow.bit(relation);
    }
  }
  return { asked, elements };
}

/** Not `M(_)`: a set is empty just if its register is. */
function membersRead({ rules, body = [] }: Action & Proposition): string[] {
  return (rules ?? [{ variable: '', body }]).flatMap(({ variable, body }) => {
    const counts = new Map([[variable, 1]]);
    for (const name of body.flatMap(({ variables }) => variables))
      counts.set(name, (counts.get(name) ?? 0) + 1);
    return body.filter(({ variables }) => counts.get(variables[0])! > 1).map(({ relation }) => relation);
  });
}

/** For each part that is read in the present, the registers that may still be as a collecting loop left them. */
function leftByLoops(root: Term, flow: Flow, collected: (loop: Term) => bigint): Map<Term, bigint> {
  const terms = partsFirst(root);
  const leaves = new Map<Term, bigint>();
  const after = (before: bigint, term: Term): bigint =>
    (before & ~flow.of(term).writes) | (leaves.get(term) ?? 0n);
  for (const term of terms) {
    if (term.kind === 'iterate') leaves.set(term, after(0n, term.body) | collected(term));
    else if (term.kind === 'seq') leaves.set(term, after(after(0n, term.left), term.right));
    else if (term.kind === 'or') leaves.set(term, after(0n, term.left) | after(0n, term.right));
  }
  const found = new Map([[root, 0n]]);
  const enter = (part: Term, left: bigint): unknown => found.set(part, (found.get(part) ?? 0n) | left);
  for (const term of terms.reverse()) {
    const before = found.get(term);
    if (before === undefined) continue;
    if (term.kind === 'not') enter(term.body, before);
    else if (term.kind === 'iterate') enter(term.body, after(before, term));
    else if (term.kind === 'seq' || term.kind === 'or') {
      enter(term.left, before);
      enter(term.right, term.kind === 'seq' ? after(before, term.left) : before);
    }
  }
  return found;
}
