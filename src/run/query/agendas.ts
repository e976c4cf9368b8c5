/**
 * The answers of one quantifier, in ascending order. A context that has been costly and comes again gets an agenda:
 * the values that are not known to fail there. A value that fails its test leaves the agenda, and returns when a
 * version of the quantifier emits it.
 *
 * The invariant: once the logs of the tables are read, each agenda holds every answer in its context. Only the test
 * takes a value out, and that depends on nothing but the context and the tables. So nothing else need be watched,
 * nothing is on the trail, and no promise can hide behind an agenda.
 */
import { type AgendaPlan, agendaPlanOf } from '../../query/agenda-plan.js';
import { type GoalTerm, isVariable } from '../../query/goal.js';
import { type Operation, type Quantifier, type Scan, wholeScanDepth } from '../../query/planner.js';
import type { PlannedQuery } from '../../query/queries.js';
import type { Answers } from '../../structures/query.js';
import type { Machine } from '../machine/machine.js';
import { Table } from '../storage/table.js';
import { NO_NODE } from '../storage/trie.js';
import { OrderedSet, PAST_END } from './ordered-set.js';

/** In integers, beside its list. */
const WEIGHT_OF_AGENDA = 64;
const WEIGHT_OF_CONTEXT = 8;
/** A context may have the number of a decision diagram, which is no element. */
const ABOVE_ALL = 1 << 29;

export type Procedure = () => boolean;

/** What turns operations into procedures over one array of values. */
export interface Compiler {
  readonly machine: Machine;
  readonly query: PlannedQuery;
  readonly values: Int32Array;
  compile(operation: Operation, emit?: Procedure): Procedure;
  /** For a scan of a relation that never changes: its distinct values, as they stand in an index. */
  slice(scan: Scan): (() => Answers) | null;
  /** One with values of its own, for which `contexts` is this table. */
  withContexts(contexts: Table): Compiler;
}

interface Agenda {
  /** The least candidate from an element on. It is never asked about an earlier one again. */
  readonly candidate: (from: number) => number;
  /** The candidates from this element on have not been tried. The other values that may be answers are `awake`. */
  untried: number;
  awake: OrderedSet | null;
  lastAnswer: number;
  /** Of a quantifier that is counted: the values that passed when they were last tried. */
  answers?: Set<number>;
}

/** All methods are about the context that stands in the compiler's values. */
export class Agendas {
  private readonly plan: AgendaPlan;
  private readonly context: readonly number[];
  private readonly variable: number;
  /** Where the agendas are kept: here, or with a wider quantifier. */
  private readonly keeper: Agendas;
  private simpler: Agendas | null | undefined;
  private check: Procedure | undefined;
  private source: { readonly list: () => Answers; readonly isFixed: boolean } | undefined;
  /** The costly contexts have a number, and those that have had an agenda are present. */
  private contexts: Table | undefined;
  private readonly byContext = new Map<number, Agenda>();
  private readers: Procedure[] | undefined;
  private weight = 0;

  constructor(
    private readonly quantifier: Quantifier,
    private readonly compiler: Compiler,
  ) {
    this.plan = agendaPlanOf(quantifier, compiler.query.spare);
    this.context = indexesOf(quantifier.context);
    this.variable = quantifier.variable.index;
    this.keeper = this.plan.wider ? new Agendas(this.plan.wider, compiler).keeper : this;
  }

  get wasCostly(): boolean {
    const { contexts, context } = this.keeper;
    return contexts !== undefined && contexts.tuples.findAll(this.compiler.values, context) !== NO_NODE;
  }

  noteCostly(): void {
    this.keeper.contextNumber();
  }

  has(value: number): boolean {
    const { compiler } = this;
    compiler.values[this.variable] = value;
    compiler.machine.work.read(compiler.query.site.id, 1);
    return (this.check ??= compiler.compile(this.plan.check))();
  }

  /** Ascending. All answers are among them. */
  candidates(): Answers {
    return (this.source ??= this.compileSource()).list();
  }

  /** The answer that the agenda last gave, or 0. */
  lastAnswer(): number {
    return this.keeper.agenda().lastAnswer;
  }

  /** By the agenda, the least answer from this element on, or `PAST_END`. */
  next(from: number): number {
    if (this.keeper !== this) {
      let value = this.keeper.next(from);
      while (value !== PAST_END && !this.has(value)) value = this.keeper.next(value + 1);
      return value;
    }
    const agenda = this.agenda();
    for (;;) {
      const untried = agenda.candidate(agenda.untried);
      const woken = agenda.awake ? agenda.awake.next(from) : PAST_END;
      const value = Math.min(untried, woken);
      if (value === PAST_END) return value;
      if (value < from) this.wake(agenda, value);
      else if (this.has(value)) return (agenda.lastAnswer = value);
      else if (value === woken) agenda.awake!.delete(value);
      if (value === untried) agenda.untried = value + 1;
    }
  }

  /** How many answers there are. Only the values that a version has emitted are tried again. */
  count(): number {
    const agenda = this.agenda();
    const answers = (agenda.answers ??= new Set());
    const update = (value: number): unknown => (this.has(value) ? answers.add(value) : answers.delete(value));
    for (let value; (value = agenda.candidate(agenda.untried)) !== PAST_END; agenda.untried = value + 1)
      update(value);
    for (
      let value = 0;
      agenda.awake && (value = agenda.awake.next(value)) !== PAST_END;
      agenda.awake.delete(value)
    )
      update(value);
    return answers.size;
  }

  private contextNumber(): number {
    const { world, work } = this.compiler.machine;
    if (this.contexts && this.weight + WEIGHT_OF_CONTEXT * this.contexts.tuples.nodeCount > world.cacheSize) {
      work.emptied.agendas++;
      this.contexts = this.readers = undefined;
      this.forget();
    }
    this.contexts ??= new Table(this.context.length, world, ABOVE_ALL);
    return this.contexts.tuples.intern(this.compiler.values, this.context);
  }

  private agenda(): Agenda {
    const context = this.contextNumber();
    const readers = (this.readers ??= this.compileVersions(this.contexts!));
    for (let at = 0; at < readers.length; at++) if (!readers[at]()) this.forget();
    let agenda = this.byContext.get(context);
    if (agenda) {
      this.compiler.machine.work.uses.agendas++;
      return agenda;
    }
    agenda = { candidate: this.candidateFinder(), untried: 0, awake: null, lastAnswer: 0 };
    this.byContext.set(context, agenda);
    if (!this.contexts!.tuples.isPresent(context)) this.contexts!.flip(context);
    return agenda;
  }

  private candidateFinder(): Agenda['candidate'] {
    const { list, isFixed } = (this.source ??= this.compileSource());
    this.weight += WEIGHT_OF_AGENDA;
    // Agendas that are often forgotten should not go through the whole of a fixed list each time.
    if (this.simpler === undefined)
      this.simpler = isFixed && this.plan.simpler ? new Agendas(this.plan.simpler, this.compiler) : null;
    const { simpler } = this;
    if (simpler) return (from) => simpler.next(from);
    const values = list();
    if (!isFixed || this.quantifier.isCounted) this.weight += values.length;
    let at = 0;
    return (from) => {
      while (at < values.length && values[at] < from) at++;
      return at < values.length ? values[at] : PAST_END;
    };
  }

  private forget(): void {
    this.byContext.clear();
    this.weight = 0;
  }

  private wake(agenda: Agenda, value: number): void {
    (agenda.awake ??= new OrderedSet(this.compiler.machine.world.universe)).add(value);
  }

  private compileSource(): NonNullable<Agendas['source']> {
    const { compiler } = this;
    const listing = this.plan.candidates;
    const scan = listing.kind === 'all' ? listing.parts.at(-1)! : listing;
    const slice = scan.kind === 'scan' && this.isDirect(scan) ? compiler.slice(scan) : null;
    if (slice) return { list: slice, isFixed: true };
    const found = new Set<number>();
    const emitAll = compiler.compile(listing, () => {
      if (compiler.values[this.variable] >= 0) found.add(compiler.values[this.variable]);
      return false;
    });
    const list = (): Answers => {
      found.clear();
      emitAll();
      return [...found].sort((a, b) => a - b);
    };
    return { list, isFixed: false };
  }

  /** Does it list the variable by the context alone, so that nothing before it need be run? */
  private isDirect({ atom: { terms }, order, boundCount }: Scan): boolean {
    const { variable, context } = this.quantifier;
    const keys = order.slice(0, boundCount).map((column) => terms[column]);
    return (
      terms[order[boundCount]] === variable && keys.every((it) => !isVariable(it) || context.includes(it))
    );
  }

  /** A reader for each table. */
  private compileVersions(contexts: Table): Procedure[] {
    const { byContext } = this;
    const { versions } = this.plan;
    const compiler = this.compiler.withContexts(contexts);
    const { values, machine } = compiler;
    const wake = (): boolean => {
      const agenda = byContext.get(contexts.tuples.findAll(values, this.context));
      if (agenda && values[this.variable] >= 0) this.wake(agenda, values[this.variable]);
      return false;
    };
    return [...new Set(versions.map(({ set }) => set))].map((set) => {
      const table = machine.trail.tables[set.id];
      const compiled = versions
        .filter((version) => version.set === set)
        .map(({ isAdded, row, listing }) => ({
          isAdded,
          row: indexesOf(row),
          // To scan a whole relation for one change costs no less than to start afresh.
          run: wholeScanDepth(listing()) > 0 ? () => this.forget() : compiler.compile(listing(), wake),
        }));
      return table.changes((tuple) => {
        for (const { isAdded, row, run } of compiled) {
          if (isAdded !== table.tuples.isPresent(tuple) || byContext.size === 0) continue;
          table.tuples.read(tuple, values, row);
          run();
        }
      });
    });
  }
}

export function indexesOf(terms: readonly GoalTerm[]): number[] {
  return terms.map(({ index }) => index);
}
