/**
 * The answers of one quantifier, in ascending order. A context that has been costly and comes again gets an agenda:
 * the values that are not known to fail there. A value that fails its test leaves the agenda, and returns when a
 * version of the quantifier emits it.
 *
 * The invariant: once the logs of the tables are read, each agenda holds every answer in its context. Only the test
 * takes a value out, and that depends on nothing but the context and the tables. So nothing else need be watched,
 * nothing is on the trail, and no promise can hide behind an agenda.
 */
import { type Term, literal } from '../../query/goal.js';
import { type Operation, type Quantifier, type Scan } from '../../query/planner.js';
import { partsOf, planListing, planTest, wholeScanDepth } from '../../query/planner.js';
import type { Query } from '../../query/queries.js';
import { type Version, planVersions } from '../../query/versions.js';
import type { Answers as Values } from '../../structures/query.js';
import type { Machine } from '../machine/machine.js';
import { Table } from '../storage/table.js';
import { NO_NODE, ROOT } from '../storage/trie.js';
import { OrderedSet, PAST_END } from './ordered-set.js';

/** In integers, beside its list. */
const WEIGHT_OF_AGENDA = 64;
const WEIGHT_OF_CONTEXT = 8;

export type Procedure = () => boolean;

/** What turns operations into procedures over one array of values. */
export interface Compiler {
  readonly machine: Machine;
  readonly query: Query;
  readonly values: Int32Array;
  compile(operation: Operation, emit?: Procedure): Procedure;
  /** For a scan of the last column of a relation that never changes: its values, as they stand in the index. */
  slice(scan: Scan): (() => Values) | null;
  /** One with values of its own, for which `contexts` is this table. */
  withContexts(contexts: Table): Compiler;
}

interface Agenda {
  /** The candidates from `position` on have not been tried. The other values that may be answers are `awake`. */
  readonly candidates: Values;
  position: number;
  awake: OrderedSet | null;
  lastAnswer: number;
}

interface Plans {
  check?: Operation;
  candidates?: Operation;
  versions?: Version[];
}

const PLANS = new WeakMap<Quantifier, Plans>();

export class Answers {
  private readonly plans: Plans;
  private readonly context: readonly number[];
  private readonly variable: number;
  private check: Procedure | undefined;
  private list: (() => Values) | undefined;
  /** The costly contexts have a number, and those that have had an agenda are present. */
  private contexts: Table | undefined;
  private readonly agendas = new Map<number, Agenda>();
  private readers: Procedure[] | undefined;
  private weight = 0;

  constructor(
    private readonly quantifier: Quantifier,
    private readonly compiler: Compiler,
  ) {
    if (!PLANS.has(quantifier)) PLANS.set(quantifier, {});
    this.plans = PLANS.get(quantifier)!;
    this.context = indexesOf(quantifier.context);
    this.variable = quantifier.variable.index;
  }

  /** All methods are about the context that stands in the compiler's values. */
  get wasCostly(): boolean {
    return (
      this.contexts !== undefined &&
      this.contexts.tuples.findAll(this.compiler.values, this.context) !== NO_NODE
    );
  }

  /** Returns the number of the context. */
  noteCostly(): number {
    const { world, work } = this.compiler.machine;
    if (this.contexts && this.weight + WEIGHT_OF_CONTEXT * this.contexts.tuples.nodeCount > world.cacheSize) {
      work.emptied.agendas++;
      this.contexts = this.readers = undefined;
      this.forget();
    }
    // A context may have the number of a decision diagram, which is no element.
    this.contexts ??= new Table(this.context.length, world, Infinity);
    return this.contexts.tuples.intern(this.compiler.values, this.context);
  }

  has(value: number): boolean {
    const { compiler, quantifier } = this;
    const { goals, context, variable } = quantifier;
    this.check ??= compiler.compile((this.plans.check ??= planTest(goals, [...context, variable])));
    compiler.values[this.variable] = value;
    compiler.machine.work.read(compiler.query.site.id, 1);
    return this.check();
  }

  /** Ascending. All answers are among them. */
  candidates(): Values {
    return (this.list ??= this.compileCandidates())();
  }

  /** The answer that the agenda last gave, or 0. */
  lastAnswer(): number {
    return this.agenda().lastAnswer;
  }

  /** By the agenda, the least answer from this element on, or `PAST_END`. */
  next(from: number): number {
    const agenda = this.agenda();
    const { candidates } = agenda;
    while (agenda.position < candidates.length && candidates[agenda.position] < from)
      this.wake(agenda, candidates[agenda.position++]);
    for (;;) {
      const untried = agenda.position < candidates.length ? candidates[agenda.position] : PAST_END;
      const woken = agenda.awake ? agenda.awake.next(from) : PAST_END;
      const value = Math.min(untried, woken);
      if (value === PAST_END) return value;
      if (this.has(value)) return (agenda.lastAnswer = value);
      if (value === untried) agenda.position++;
      if (value === woken) agenda.awake!.delete(value);
    }
  }

  private agenda(): Agenda {
    const context = this.noteCostly();
    const readers = (this.readers ??= this.compileVersions(this.contexts!));
    for (let at = 0; at < readers.length; at++) if (!readers[at]()) this.forget();
    let agenda = this.agendas.get(context);
    if (agenda) {
      this.compiler.machine.work.uses.agendas++;
      return agenda;
    }
    agenda = { candidates: this.candidates(), position: 0, awake: null, lastAnswer: 0 };
    this.agendas.set(context, agenda);
    this.weight += WEIGHT_OF_AGENDA + (Array.isArray(agenda.candidates) ? agenda.candidates.length : 0);
    if (context !== ROOT && !this.contexts!.tuples.isPresent(context)) this.contexts!.flip(context);
    return agenda;
  }

  private forget(): void {
    this.agendas.clear();
    this.weight = 0;
  }

  private wake(agenda: Agenda, value: number): void {
    (agenda.awake ??= new OrderedSet(this.compiler.machine.world.universe)).add(value);
  }

  private compileCandidates(): () => Values {
    const { compiler, quantifier } = this;
    const { goals, context, variable } = quantifier;
    const listing = (this.plans.candidates ??= planListing(goals, context, [variable], true));
    const scan = listing.kind === 'all' ? partsOf(listing).at(-1)! : listing;
    const isOfVariable = scan.kind === 'scan' && scan.atom.terms[scan.order[scan.boundCount]] === variable;
    const slice = isOfVariable ? compiler.slice(scan) : null;
    if (slice) return slice;
    const found = new Set<number>();
    const list = compiler.compile(listing, () => {
      if (compiler.values[this.variable] >= 0) found.add(compiler.values[this.variable]);
      return false;
    });
    return () => {
      found.clear();
      list();
      return [...found].sort((a, b) => a - b);
    };
  }

  /** A reader for each table. The versions run over all contexts at once, as a join with those that have agendas. */
  private compileVersions(contexts: Table): Procedure[] {
    const { quantifier, agendas } = this;
    const compiler = this.compiler.withContexts(contexts);
    const { values, machine, query } = compiler;
    const { goals, context, variable } = quantifier;
    const hasAgenda =
      context.length > 0 ? [literal({ kind: 'atom', relation: { kind: 'contexts' }, terms: context })] : [];
    const versions = (this.plans.versions ??= planVersions([...hasAgenda, ...goals], {
      bound: [],
      wanted: [...context, variable],
      spare: query.spare,
      isLoose: true,
    }));
    const wake = (): boolean => {
      const agenda = agendas.get(contexts.tuples.findAll(values, this.context));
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
          run: wholeScanDepth(listing) > 0 ? () => this.forget() : compiler.compile(listing, wake),
        }));
      return table.changes((tuple) => {
        for (const { isAdded, row, run } of compiled) {
          if (isAdded !== table.tuples.isPresent(tuple) || agendas.size === 0) continue;
          table.tuples.read(tuple, values, row);
          run();
        }
      });
    });
  }
}

export function indexesOf(terms: readonly Term[]): number[] {
  return terms.map(({ index }) => index);
}
