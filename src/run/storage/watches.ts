/**
 * Watched literals (Moskewicz et al., 2001), for choices. While a candidate is on trial, every tuple that is read goes
 * into a log. If the candidate fails, it sleeps in its agenda and watches those tuples, and a change to any wakes it.
 *
 * The invariant: a sleeping candidate would fail again. Its trial was determined by the context of its agenda and by
 * the tuples read, as they stood when it began, and it does not sleep if it read anything else. A trial that met an
 * empty agenda watches that agenda in place of its tuples. Backtracking is a change like any other, so nothing here
 * is on the trail. Each read makes at most one watch, and each watch fires at most once.
 */
import { ABSENT, PairTable } from '../../decision-diagrams/pair-table.js';
import { lowerBound } from '../../structures/relation-index.js';
import type { Budget } from '../../support/budget.js';
import { IntStack } from '../../support/int-stack.js';
import { Agenda } from './agenda.js';
import { NO_NODE, type TupleStore } from './tuple-store.js';

/** In a mask of what a trial has touched: something that no watch can follow. The other bits are registers. */
export const UNTRACKED = 1 << 30;

/** A trial that reads more than this is the rest of a run, not a test of one candidate. */
const MAX_LOGGED_READS = 1 << 12;
/** Past this much, in watches or their like, all is forgotten. */
const MAX_WEIGHT = 1 << 24;
const WEIGHT_OF_CONTEXT = 16;

/** In place of a position: wakes whichever candidate is added to the row, and stays. */
const ANY_MEMBER = -1;

export class Watches {
  /** What the innermost trial has touched so far. */
  touched = 0;
  /** How many trials are open. */
  depth = 0;
  /** Trials that began in an earlier era are void. */
  private era = 1;
  /** Nodes of the store; for an agenda, the time and then the complement of its id. */
  private readonly log: IntStack;
  /** Pairs, for each open trial: where its reads begin, and what the one around it had touched. */
  private readonly trials: IntStack;
  /** Triples: an agenda, a position, and the next watch of the same list. The one at 0 is unused. */
  private readonly watches: IntStack;
  private freeWatch = 0;
  private clock = 0;
  private contexts: PairTable;
  private contextCount = 0;
  private agendas: Agenda[] = [];

  constructor(
    private readonly store: TupleStore,
    private readonly budget: Budget,
  ) {
    this.log = new IntStack(budget);
    this.trials = new IntStack(budget);
    this.watches = new IntStack(budget);
    this.watches.length = 3;
    this.contexts = new PairTable(budget);
  }

  /** Numbers sequences of integers, one at a time. A sequence begins with a negative `context`. */
  extend(context: number, value: number): number {
    let extended = this.contexts.get(context, value);
    if (extended === ABSENT) this.contexts.add(context, value, (extended = this.contextCount++));
    return extended;
  }

  /** Call before numbering a context. */
  makeRoom(): void {
    if (this.watches.length / 3 + WEIGHT_OF_CONTEXT * this.contextCount < MAX_WEIGHT) return;
    this.voidTrials();
    this.store.dropWatches();
    this.watches.length = 3;
    this.freeWatch = this.contextCount = 0;
    this.contexts = new PairTable(this.budget);
    this.agendas = [];
  }

  /** With `rows`, only the candidates in one of those rows are ever awake. With `isExact`, the list must be the same. */
  agenda(
    context: number,
    candidates: ArrayLike<number>,
    isExact: boolean,
    rows: readonly number[] | null,
  ): Agenda {
    this.catchUp();
    const known = this.agendas[context];
    if (known && (!isExact || known.candidates === candidates)) return known;
    // The agenda that it replaces may have been found empty, and will never be kept up to date again.
    if (known) this.wake(known, 0);
    const agenda = (this.agendas[context] = new Agenda(context, candidates));
    agenda.wokenAt = ++this.clock;
    if (!rows) return agenda;
    const { store } = this;
    for (let position = 0; position < candidates.length; position++) agenda.sleep(position);
    for (const row of rows) {
      for (const tuple of store.members(row)) this.wakeMember(agenda, tuple);
      store.setFirstWatch(row, this.watch(agenda, ANY_MEMBER, store.firstWatch(row)));
    }
    return agenda;
  }

  /** Brings the agenda up to date, unless it has been given up. */
  isCurrent(agenda: Agenda): boolean {
    this.catchUp();
    return this.agendas[agenda.id] === agenda;
  }

  /** Only while a trial is open. A row counts as read when its members are listed. */
  read(node: number): void {
    this.log.push(node);
    if (this.log.length > MAX_LOGGED_READS) this.voidTrials();
  }

  /** Every candidate of the agenda has been tried or passed over. */
  exhausted(agenda: Agenda): void {
    if (this.depth === 0) return;
    if (!this.isCurrent(agenda) || agenda.next(0) < agenda.candidates.length) {
      this.touched |= UNTRACKED;
      return;
    }
    this.log.push(this.clock);
    this.read(~agenda.id);
  }

  /** Returns what `fail` or `pass` needs. */
  begin(): number {
    this.trials.push(this.log.length);
    this.trials.push(this.touched);
    this.touched = 0;
    this.depth++;
    return this.era;
  }

  isOpen(trial: number): boolean {
    return trial === this.era;
  }

  /** Ends the innermost trial, on whose reads the one around it now depends. */
  pass(trial: number): void {
    if (trial !== this.era) return;
    this.touched |= this.trials.pop();
    this.trials.pop();
    if (--this.depth === 0) this.log.length = 0;
  }

  /**
   * Ends the innermost trial, with the tuples as they were when it began. The candidate sleeps unless it touched
   * something `volatile`, which its context leaves out.
   */
  fail(trial: number, agenda: Agenda, position: number, volatile: number): boolean {
    if (trial !== this.era) return false;
    const isTracked = (this.touched & (volatile | UNTRACKED)) === 0 && this.agendas[agenda.id] === agenda;
    this.touched = this.trials.pop();
    const start = this.trials.pop();
    this.depth--;
    const sleeps = isTracked && this.watchReads(start, agenda, position);
    this.log.length = start;
    if (sleeps) agenda.sleep(position);
    return sleeps;
  }

  /** No open trial will end in sleep. */
  voidTrials(): void {
    this.era++;
    this.depth = this.log.length = this.trials.length = 0;
  }

  private watchReads(start: number, agenda: Agenda, position: number): boolean {
    const { store } = this;
    const { items } = this.log;
    this.catchUp();
    for (let at = this.log.length - 1; at >= start; at--) {
      const read = items[at];
      if (read >= 0) {
        store.setFirstWatch(read, this.watch(agenda, position, store.firstWatch(read)));
        continue;
      }
      const inner = this.agendas[~read];
      // It was empty only under tuples that the trial itself wrote.
      if (inner.wokenAt > items[--at]) return false;
      inner.firstWatch = this.watch(agenda, position, inner.firstWatch);
    }
    return true;
  }

  /** Puts a watch before `next`, unless that is the same one. */
  private watch({ id }: Agenda, position: number, next: number): number {
    const { watches } = this;
    if (next !== 0 && watches.items[next] === id && watches.items[next + 1] === position) return next;
    let watch = this.freeWatch;
    if (watch !== 0) this.freeWatch = watches.items[watch + 2];
    else {
      watch = watches.length;
      for (let field = 0; field < 3; field++) watches.push(0);
    }
    const { items } = watches;
    items[watch] = id;
    items[watch + 1] = position;
    items[watch + 2] = next;
    return watch;
  }

  /** A change that has been undone since, as a look-around's are, wakes nothing. */
  private catchUp(): void {
    const { store } = this;
    for (let tuple; (tuple = store.takeChange()) !== NO_NODE;) {
      const row = store.parentOf(tuple);
      store.setFirstWatch(tuple, this.fire(store.firstWatch(tuple), tuple));
      store.setFirstWatch(row, this.fire(store.firstWatch(row), tuple));
    }
  }

  /** Returns the list of the watches that stay. */
  private fire(first: number, tuple: number): number {
    const { items } = this.watches;
    let staying = 0;
    for (let watch = first, next; watch !== 0; watch = next) {
      next = items[watch + 2];
      const agenda = this.agendas[items[watch]];
      if (items[watch + 1] === ANY_MEMBER) {
        items[watch + 2] = staying;
        staying = watch;
        this.wakeMember(agenda, tuple);
      } else {
        items[watch + 2] = this.freeWatch;
        this.freeWatch = watch;
        this.wake(agenda, items[watch + 1]);
      }
    }
    return staying;
  }

  private wakeMember(agenda: Agenda, tuple: number): void {
    const { candidates } = agenda;
    const element = this.store.elementOf(tuple);
    const position = lowerBound(candidates, element, 0, candidates.length);
    if (candidates[position] === element) this.wake(agenda, position);
  }

  private wake(agenda: Agenda, position: number): void {
    agenda.wake(position);
    agenda.wokenAt = ++this.clock;
    const first = agenda.firstWatch;
    agenda.firstWatch = 0;
    if (first !== 0) this.fire(first, NO_NODE);
  }
}
