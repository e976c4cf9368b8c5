/**
 * Reads that cannot see the write they were meant for, by data flow over the shared term.
 * Invariant: a set of registers is a bit mask, and the `Effect` of a term is made from those of its parts.
 * Cost: one pass up the term, and one down.
 */
import type { Diagnostic } from '../../support/errors.js';
import { type Span, warningAt } from '../../syntax/source.js';
import type { Guarded } from '../expand.js';
import { subterms } from '../subterms.js';
import { spanOfTerm } from '../term-places.js';
import type { Term } from '../term.js';
import type { Action, Proposition, QueryAtom } from '../vocabulary.js';

interface Effect {
  /** Some run writes them, outside tests. */
  readonly writes: bigint;
  /** Those of `writes` that are the head of a rule, in a step forward. */
  readonly assigns: bigint;
  /** Every run writes them. */
  readonly sets: bigint;
  /** Some run reads what they held at its start. */
  readonly reads: bigint;
  /** Those of `reads` that a past operator around the term does not move to an earlier state. */
  readonly readsNow: bigint;
  /** A test writes them without reading them first, and so throws its pick away. */
  readonly drops: bigint;
}

/** What holds where a part of a term starts. */
interface Context {
  /** Some run may have written them by then. */
  readonly written: bigint;
  readonly span: Span | undefined;
}

const NOTHING: Effect = { writes: 0n, assigns: 0n, sets: 0n, reads: 0n, readsNow: 0n, drops: 0n };

export class Flow {
  private readonly bits: Map<string, bigint>;
  private readonly effects = new Map<Term, Effect>();
  private readonly contexts = new Map<Term, Map<Term, Context>>();
  private readonly modules = new Map<string | null, Effect>();

  constructor(registers: readonly string[], modules: readonly (Action & Proposition)[]) {
    this.bits = new Map(registers.map((name, i) => [name, 1n << BigInt(i)]));
    for (const module of modules) this.modules.set(module.name, this.effectOfModule(module));
    const writes = [...this.modules.values()].reduce((all, step) => all | step.writes, 0n);
    this.modules.set(null, { ...NOTHING, writes });
  }

  /** The body reads a register that the condition picks, and never writes it itself. */
  stalePick({ condition, body, span }: Guarded): Diagnostic[] {
    const [test, effect] = [this.of(condition), this.of(body)];
    const stale = ((test.writes & ~test.reads) | test.drops) & effect.reads & ~effect.writes;
    return stale ? [this.thrownAway(stale, span)] : [];
  }

  /** In a run from the empty state: a register is read after a test that picked it, and nothing else can have. */
  emptyPicks(root: Term): Diagnostic[] {
    const warnings: Diagnostic[] = [];
    for (const [term, { written, span }] of this.contextsIn(root)) {
      if (term.kind !== 'seq' || !span) continue;
      const left = this.of(term.left);
      const empty = left.drops & this.of(term.right).reads & ~(written | left.writes);
      if (empty) warnings.push(this.thrownAway(empty, span));
    }
    return warnings;
  }

  /** For each part of `root`, in a run from the empty state. */
  contextsIn(root: Term): ReadonlyMap<Term, Context> {
    if (this.contexts.has(root)) return this.contexts.get(root)!;
    const contexts = new Map<Term, Context>([[root, { written: 0n, span: spanOfTerm(root) }]]);
    for (const term of partsFirst(root).reverse()) {
      const { written, span } = contexts.get(term)!;
      const enter = (part: Term, since: bigint): void => {
        const earlier = contexts.get(part)?.written ?? 0n;
        contexts.set(part, { written: earlier | written | since, span: spanOfTerm(part) ?? span });
      };
      // What has been undone, or lies in the past, may have been written by any step.
      if (term.kind === 'converse' || term.kind === 'freeze' || term.kind === 'prev') enter(term.body, -1n);
      else if ('body' in term) enter(term.body, term.kind === 'iterate' ? this.of(term).writes : 0n);
      else if ('left' in term) {
        enter(term.left, term.kind === 'since' ? -1n : 0n);
        enter(term.right, term.kind === 'since' ? -1n : term.kind === 'seq' ? this.of(term.left).writes : 0n);
      }
    }
    this.contexts.set(root, contexts);
    return contexts;
  }

  /** The registers that the term reads and none of its steps writes, each where it is first read. */
  unwritten(root: Term): Map<string, Span> {
    const terms = partsFirst(root);
    const found = new Map<string, Span>();
    const written = terms.reduce((all, term) => all | (term.kind === 'step' ? this.of(term).writes : 0n), 0n);
    // A term with no step describes states, wherever they come from.
    if (written === 0n) return found;
    for (const term of terms) {
      const span = term.kind === 'step' || term.kind === 'condition' ? spanOfTerm(term) : undefined;
      if (!span) continue;
      for (const name of this.namesIn(this.of(term).reads & ~written))
        if (!found.has(name)) found.set(name, span);
    }
    return found;
  }

  private thrownAway(registers: bigint, span: Span): Diagnostic {
    const [name] = this.namesIn(registers);
    return warningAt(
      span,
      `'${name}' is read after a test that picks it, but a test throws its picks away`,
      "pick again after the test, as in 'while pick do pick ; … end', or loop by '(pick ; …)^'",
    );
  }

  private effectOf(term: Term): Effect {
    switch (term.kind) {
      case 'id':
        return NOTHING;
      case 'step':
        return this.modules.get(term.action)!;
      case 'condition': {
        const { condition } = term;
        if (condition.kind === 'proposition') return this.modules.get(condition.name) ?? NOTHING;
        const sides = [condition.left, condition.right];
        return {
          ...NOTHING,
          reads: this.readBy(sides),
          readsNow: this.readBy(sides.filter(({ now }) => now)),
        };
      }
      case 'not': {
        const body = this.of(term.body);
        const drops = body.drops | (body.writes & ~body.reads);
        return { ...body, writes: 0n, assigns: 0n, sets: 0n, drops };
      }
      case 'iterate':
        return { ...this.of(term.body), sets: 0n };
      case 'converse':
        return term.isTest ? this.of(term.body) : { ...NOTHING, writes: this.of(term.body).writes };
      case 'prev':
        return past(this.of(term.body).readsNow);
      case 'freeze':
        return { ...NOTHING, reads: this.of(term.body).reads };
      case 'since':
        return past(this.of(term.left).readsNow | this.of(term.right).readsNow);
      default: {
        const [left, right] = [this.of(term.left), this.of(term.right)];
        const isSeq = term.kind === 'seq';
        return {
          writes: left.writes | right.writes,
          assigns: left.assigns | right.assigns,
          sets: isSeq ? left.sets | right.sets : left.sets & right.sets,
          reads: left.reads | (isSeq ? right.reads & ~left.sets : right.reads),
          readsNow: left.readsNow | right.readsNow,
          drops: left.drops | right.drops,
        };
      }
    }
  }

  /** An abstract action may write anything. */
  private effectOfModule({ rules, body }: Action & Proposition): Effect {
    if (body) return { ...NOTHING, reads: this.readBy(body) };
    if (!rules) return { ...NOTHING, writes: -1n };
    const writes = this.readBy(rules.map(({ head }) => ({ relation: head })));
    const reads = this.readBy(rules.flatMap(({ body }) => body));
    return { ...NOTHING, writes, assigns: writes, sets: writes, reads };
  }

  of(term: Term): Effect {
    const isNew = (part: Term): boolean => !this.effects.has(part);
    if (isNew(term))
      for (const part of partsFirst(term, isNew))
        if (isNew(part)) this.effects.set(part, this.effectOf(part));
    return this.effects.get(term)!;
  }

  private readBy(atoms: readonly Pick<QueryAtom, 'relation'>[]): bigint {
    return atoms.reduce((all, { relation }) => all | this.bit(relation), 0n);
  }

  /** None for a relation that is not a register. */
  bit(name: string): bigint {
    return this.bits.get(name) ?? 0n;
  }

  namesIn(registers: bigint): string[] {
    return registers === 0n ? [] : [...this.bits].flatMap(([name, bit]) => (registers & bit ? name : []));
  }
}

export function partsFirst(root: Term, isOpen?: (term: Term) => boolean): Term[] {
  return subterms(root, isOpen).sort((one, other) => one.id - other.id);
}

/** The action or proposition that a term is, if it is one. */
export function moduleName(term: Term): string | null {
  if (term.kind === 'step') return term.action;
  return term.kind === 'condition' && term.condition.kind === 'proposition' ? term.condition.name : null;
}

function past(readsNow: bigint): Effect {
  return { ...NOTHING, reads: readsNow, readsNow };
}
