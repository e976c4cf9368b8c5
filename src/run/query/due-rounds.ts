/**
 * The rounds that are due along one way. They are listed once, and from then on by the versions, from one changed tuple
 * at a time. The latest change comes first, which keeps the work in one part of the structure.
 *
 * The invariant: for each round that is due, the queue has one with the same picks in all that `recheck` reads, or a
 * change is waiting whose version will emit one. It lasts from one visit to the loop to the next.
 */
import { wholeScanDepth } from '../../query/planner.js';
import type { RoundQuery } from '../../query/rounds.js';
import { IntStack } from '../../support/int-stack.js';
import type { Machine } from '../machine/machine.js';
import type { Trie } from '../storage/trie.js';
import { type Procedure, indexesOf } from './answers.js';
import { Evaluator } from './evaluator.js';

/** What one kind of change to one table sets off. */
interface Trigger {
  readonly tuples: Trie;
  readonly isAdded: boolean;
  readonly scansWhole: boolean;
  readonly versions: readonly {
    readonly row: readonly number[];
    readonly isExact: boolean;
    readonly run: Procedure;
  }[];
}

export class DueRounds {
  readonly evaluator: Evaluator;
  private readonly picks: readonly number[];
  private readonly list: Procedure;
  private readonly recheck: Procedure;
  private readonly check: Procedure;
  private readonly triggers: Trigger[] = [];
  private readonly readers: Procedure[];
  /** Pairs: a trigger and a tuple. */
  private readonly changes: IntStack;
  /** From `position` on, for each round: whether it was certain to be due when it was listed, and its picks. */
  private readonly queue: IntStack;
  private position = 0;
  private isCertain = true;
  private mustList = true;

  constructor(
    machine: Machine,
    private readonly query: RoundQuery,
  ) {
    const evaluator = (this.evaluator = new Evaluator(machine, query));
    const picks = (this.picks = indexesOf(query.picks));
    const queue = (this.queue = new IntStack(machine.budget));
    const changes = (this.changes = new IntStack(machine.budget));
    const emit = (): boolean => {
      queue.push(this.isCertain ? 1 : 0);
      for (let at = 0; at < picks.length; at++) queue.push(evaluator.values[picks[at]]);
      return false;
    };
    this.list = evaluator.compile(query.listing, emit);
    this.recheck = evaluator.compile(query.recheck);
    this.check = evaluator.compile(query.check);
    this.readers = [...new Set(query.versions.map(({ set }) => set))].map((set) => {
      const table = machine.trail.tables[set.id];
      const [ofRemoved, ofAdded] = [false, true].map((isAdded) => {
        const planned = query.versions.filter((it) => it.set === set && it.isAdded === isAdded);
        if (planned.length === 0) return -1;
        const versions = planned.map(({ row, isExact, listing }) => {
          return { row: indexesOf(row), isExact, run: evaluator.compile(listing, emit) };
        });
        const scansWhole = planned.some(({ listing }) => wholeScanDepth(listing) > 0);
        return this.triggers.push({ tuples: table.tuples, isAdded, scansWhole, versions }) - 1;
      });
      return table.changes((tuple) => {
        const trigger = table.tuples.isPresent(tuple) ? ofAdded : ofRemoved;
        if (trigger < 0) return;
        changes.push(trigger);
        changes.push(tuple);
      });
    });
  }

  /** Call when the run comes to the loop from outside, with the pending writes made. */
  enter(): void {
    const { evaluator, changes, queue } = this;
    const { values, machine } = evaluator;
    this.mustList ||=
      this.position < queue.length ||
      this.query.parameters.some((it) => values[it.index] !== machine.registers[it.slot!]);
    this.position = queue.length = 0;
    evaluator.load();
    this.readLogs();
    // To scan a whole relation for each change costs more than to start afresh.
    for (let at = 0; at < changes.length; at += 2)
      this.mustList ||= this.triggers[changes.items[at]].scansWhole;
  }

  /** Is a round due? If so, its picks are among the evaluator's values. */
  next(): boolean {
    const { queue, changes, picks } = this;
    const { values } = this.evaluator;
    for (;;) {
      for (const { items } = queue; this.position < queue.length; this.position += 1 + picks.length) {
        for (let at = 0; at < picks.length; at++) values[picks[at]] = items[this.position + 1 + at];
        if (items[this.position] === 1 ? this.recheck() : this.check()) return true;
      }
      this.position = queue.length = 0;
      this.readLogs();
      if (this.mustList) {
        this.mustList = false;
        this.isCertain = true;
        changes.length = 0;
        this.list();
        continue;
      }
      if (changes.length === 0) return false;
      const tuple = changes.pop();
      const { tuples, isAdded, versions } = this.triggers[changes.pop()];
      for (let at = 0; at < versions.length; at++) {
        this.isCertain = versions[at].isExact && tuples.isPresent(tuple) === isAdded;
        tuples.read(tuple, values, versions[at].row);
        versions[at].run();
      }
    }
  }

  private readLogs(): void {
    const { readers } = this;
    for (let at = 0; at < readers.length; at++) if (!readers[at]()) this.mustList = true;
  }
}
