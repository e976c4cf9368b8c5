/**
 * The rounds that are due along one way. They are listed once, and from then on by the versions, from one changed tuple
 * at a time. The latest change comes first, which keeps the work in one part of the structure.
 *
 * The invariant: for each round that is due, the queue has one with the same picks in all that `recheck` reads, or a
 * change is waiting whose version will emit one. It lasts from one visit to the loop to the next.
 */
import { wholeScanDepth } from '../../query/planner.js';
import type { RoundQuery, Saturated } from '../../query/rounds.js';
import { IntStack } from '../../support/int-stack.js';
import type { Machine } from '../machine/machine.js';
import type { Trie } from '../storage/trie.js';
import { type Procedure, indexesOf } from './agendas.js';
import { Evaluator } from './evaluator.js';
import { type Rank, RoundQueue } from './round-queue.js';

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
  /** A round's flag says whether it was certain to be due when it was listed. */
  readonly queue: RoundQueue;
  private readonly picks: readonly number[];
  private readonly list: Procedure;
  private readonly recheck: Procedure;
  private check: Procedure | undefined;
  private readonly triggers: Trigger[] = [];
  /** Of the logs of the tables that the rounds change, and of the others. */
  private readonly readers: Procedure[] = [];
  private readonly otherReaders: Procedure[] = [];
  /** Pairs: a trigger and a tuple. */
  private readonly changes: IntStack;
  private isCertain = true;
  private mustList = true;

  constructor(
    machine: Machine,
    private readonly query: RoundQuery,
    { canChange }: Saturated,
    private readonly rank: Rank | null,
  ) {
    const evaluator = (this.evaluator = new Evaluator(machine, query));
    const picks = (this.picks = indexesOf(query.picks));
    const queue = (this.queue = new RoundQueue(1 + picks.length, rank, machine.budget));
    const changes = (this.changes = new IntStack(machine.budget));
    const emit = (): boolean => {
      queue.push(this.isCertain ? 1 : 0, evaluator.values, picks);
      return false;
    };
    this.list = evaluator.compile(query.listing, emit);
    this.recheck = evaluator.compile(query.recheck);
    for (const set of new Set(query.versions.map(({ set }) => set))) {
      const table = machine.trail.tables[set.id];
      const triggerOf = (isAdded: boolean): number => {
        const planned = query.versions.filter((it) => it.set === set && it.isAdded === isAdded);
        if (planned.length === 0) return -1;
        const versions = planned.map(({ row, isExact, listing }) => {
          return { row: indexesOf(row), isExact, run: evaluator.compile(listing(), emit) };
        });
        const scansWhole = planned.some(({ listing }) => wholeScanDepth(listing()) > 0);
        return this.triggers.push({ tuples: table.tuples, isAdded, scansWhole, versions }) - 1;
      };
      let ofAdded: number | undefined;
      let ofRemoved: number | undefined;
      const reader = table.changes((tuple) => {
        const trigger = table.tuples.isPresent(tuple)
          ? (ofAdded ??= triggerOf(true))
          : (ofRemoved ??= triggerOf(false));
        if (trigger < 0) return;
        changes.push(trigger);
        changes.push(tuple);
      });
      (canChange(set, true) ? this.readers : this.otherReaders).push(reader);
    }
  }

  /** Call when the run comes to the loop, with the pending writes made. */
  enter(): void {
    const { evaluator, changes, queue } = this;
    const { values, machine } = evaluator;
    this.mustList ||=
      !queue.isEmpty || this.query.parameters.some((it) => values[it.index] !== machine.registers[it.slot!]);
    evaluator.load();
    this.readLogs(this.readers);
    this.readLogs(this.otherReaders);
    // To scan a whole relation for each change costs more than to start afresh.
    for (let at = 0; at < changes.length; at += 2)
      this.mustList ||= this.triggers[changes.items[at]].scansWhole;
  }

  /** Call before the run goes on. All that calls have done to the other tables is undone, however long their logs. */
  leave(): void {
    for (const read of this.otherReaders) read();
  }

  /** Is a round due? If so, its picks are among the evaluator's values. With a rank, it is the first. */
  next(): boolean {
    const { queue, picks } = this;
    const { values } = this.evaluator;
    if (this.rank) while (this.refill());
    else if (this.mustList) this.refill();
    do {
      for (const { items } = queue.rows; !queue.isEmpty; queue.dropFirst()) {
        for (let at = 0; at < picks.length; at++) values[picks[at]] = items[queue.first + 1 + at];
        if (
          items[queue.first] === 1
            ? this.recheck()
            : (this.check ??= this.evaluator.compile(this.query.check()))()
        )
          return true;
      }
    } while (this.refill());
    return false;
  }

  /** Lists the rounds that one more change may have made due. False if there is no such change. */
  private refill(): boolean {
    const { changes } = this;
    this.readLogs(this.readers);
    if (this.mustList) {
      this.mustList = false;
      this.isCertain = true;
      changes.length = 0;
      this.queue.clear();
      this.list();
      // To list changes nothing, whatever the logs say.
      for (const read of this.readers) read();
      return true;
    }
    if (changes.length === 0) return false;
    const tuple = changes.pop();
    const { tuples, isAdded, versions } = this.triggers[changes.pop()];
    for (let at = 0; at < versions.length; at++) {
      this.isCertain = versions[at].isExact && tuples.isPresent(tuple) === isAdded;
      tuples.read(tuple, this.evaluator.values, versions[at].row);
      versions[at].run();
    }
    return true;
  }

  private readLogs(readers: readonly Procedure[]): void {
    for (let at = 0; at < readers.length; at++) if (!readers[at]()) this.mustList = true;
  }
}
