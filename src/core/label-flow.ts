/**
 * Which labels can come into a register, by data flow over the shared term. It follows copies, and ignores tests.
 * Invariant: the `Transfer` of a term is made from those of its parts, so one use of a shared term blurs no other.
 * Cost: one pass up the term, and one down.
 */
import { subterms } from './subterms.js';
import type { Program, Term } from './term.js';
import type { Action, LabelSet, Rule } from './vocabulary.js';

/** For each register that may change, where its value may be from: a set of labels, or a register as it was before. */
type Transfer = ReadonlyMap<string, ReadonlySet<string>>;

const UNCHANGED: Transfer = new Map();

/** Stands for all that a register has held. No relation can have this name. */
const pastOf = (register: string): string => `past ${register}`;

export class LabelFlow {
  private readonly steps = new Map<string | null, Transfer>();
  private readonly transfers = new Map<Term, Transfer>();
  /** From the root to wherever the term begins. */
  private readonly contexts = new Map<Term, Transfer>();
  /** Leads to every state that any run can have, and so to every earlier one. */
  private readonly anySteps: Transfer;

  /** Follows only these `labels`, and the past of only the `watched` registers. */
  constructor(
    { term: root, vocabulary }: Program,
    private readonly labels: readonly LabelSet[],
    private readonly watched: ReadonlySet<string>,
  ) {
    const registers = new Set(vocabulary.registers);
    const steps = vocabulary.actions.map((action) => this.ofAction(action, registers));
    // Most registers never hold a label, and need not be followed.
    const reached = reachedByLabels(steps, labels);
    vocabulary.actions.forEach(({ name }, at) =>
      this.steps.set(name, new Map([...steps[at]].filter(([register]) => reached.has(register)))),
    );
    this.steps.set(null, either([...this.steps.values()]));
    this.anySteps = repeated(this.steps.get(null)!);
    const terms = subterms(root).sort((one, other) => one.id - other.id);
    for (const term of terms) this.transfers.set(term, this.transferOf(term));
    this.contexts.set(root, UNCHANGED);
    for (const term of terms.reverse()) this.enterParts(term);
  }

  /** The sets of labels of which a watched register may have held one when the term begins. */
  heldBefore(term: Term, register: string): string[] {
    const origins = this.contexts.get(term)?.get(pastOf(register));
    return this.labels.map(({ name }) => name).filter((name) => origins?.has(name));
  }

  private ofAction({ rules = [] }: Action, registers: ReadonlySet<string>): Transfer {
    const transfer = new Map<string, ReadonlySet<string>>();
    for (const rule of rules) {
      const origins = this.originsOf(rule, registers);
      const past = pastOf(rule.head);
      transfer.set(rule.head, new Set(origins));
      if (this.watched.has(rule.head)) transfer.set(past, new Set([past, ...origins]));
    }
    return transfer;
  }

  /** The value is in every relation that has its variable, so any one of them bounds it, and an input rules labels out. */
  private originsOf({ variable, body }: Rule, registers: ReadonlySet<string>): string[] {
    const relations = body.filter((atom) => atom.variables.includes(variable)).map((atom) => atom.relation);
    const fixed = relations.filter((relation) => !registers.has(relation));
    if (fixed.length === 0) return relations.slice(0, 1);
    return this.labels
      .filter(({ name, members }) => fixed.every((it) => it === name || members.includes(it)))
      .map(({ name }) => name);
  }

  private transferOf(term: Term): Transfer {
    const of = (part: Term): Transfer => this.transfers.get(part)!;
    if (term.isTest) return UNCHANGED;
    if (term.kind === 'step') return this.steps.get(term.action)!;
    if (term.kind === 'seq') return inTurn(of(term.left), of(term.right));
    if (term.kind === 'or') return either([of(term.left), of(term.right)]);
    return term.kind === 'iterate' ? repeated(of(term.body)) : this.anySteps;
  }

  private enterParts(term: Term): void {
    const { contexts, transfers } = this;
    const context = contexts.get(term)!;
    const enter = (part: Term, from: Transfer): unknown =>
      contexts.set(part, contexts.has(part) ? either([contexts.get(part)!, from]) : from);
    const looksBack = term.kind === 'converse' || term.kind === 'prev' || term.kind === 'since';
    const start = looksBack ? this.anySteps : context;
    if ('body' in term) {
      enter(term.body, term.kind === 'iterate' ? inTurn(start, repeated(transfers.get(term.body)!)) : start);
    } else if ('left' in term) {
      enter(term.left, start);
      enter(term.right, term.kind === 'seq' ? inTurn(start, transfers.get(term.left)!) : start);
    }
  }
}

function reachedByLabels(steps: readonly Transfer[], labels: readonly LabelSet[]): Set<string> {
  const heads = new Map<string, Set<string>>();
  for (const [head, origins] of steps.flatMap((step) => [...step]))
    for (const origin of origins) heads.set(origin, (heads.get(origin) ?? new Set<string>()).add(head));
  const reached = new Set(labels.map(({ name }) => name));
  for (const origin of reached) for (const head of heads.get(origin) ?? []) reached.add(head);
  return reached;
}

function originsIn(transfer: Transfer, name: string): string[] {
  return [...(transfer.get(name) ?? [name])];
}

function inTurn(first: Transfer, second: Transfer): Transfer {
  if (second.size === 0) return first;
  const both = new Map(first);
  for (const [register, origins] of second)
    both.set(register, new Set([...origins].flatMap((origin) => originsIn(first, origin))));
  return both;
}

function either(transfers: readonly Transfer[]): Transfer {
  const registers = new Set(transfers.flatMap((transfer) => [...transfer.keys()]));
  return new Map(
    [...registers].map((register) => [register, new Set(transfers.flatMap((it) => originsIn(it, register)))]),
  );
}

/** Zero or more times. */
function repeated(transfer: Transfer): Transfer {
  return new Map(
    [...transfer.keys()].map((register) => {
      const origins = new Set([register]);
      for (const origin of origins) for (const earlier of originsIn(transfer, origin)) origins.add(earlier);
      return [register, origins];
    }),
  );
}
