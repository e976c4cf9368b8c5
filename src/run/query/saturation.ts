/**
 * Makes all the rounds of a confluent loop, in whatever order they turn up, or in that of a greedy run. Each is tested
 * before it is made, and the ways are asked in the order of `or`, so the result is a run of the automaton.
 */
import { TRUE } from '../../decision-diagrams/bdd.js';
import { historyOf } from '../../plan/history.js';
import type { Site } from '../../plan/plan.js';
import type { Saturated } from '../../query/rounds.js';
import type { Memory } from '../history/memory.js';
import type { Machine } from '../machine/machine.js';
import type { PackedRun } from '../record/packed-run.js';
import type { Strategy } from '../strategy.js';
import { indexesOf } from './agendas.js';
import { DueRounds } from './due-rounds.js';
import type { Rank } from './round-queue.js';

/** One way from one state at the head. */
interface CompiledWay {
  readonly sites: readonly Site[];
  /** Pairs: a register, and where its new value is. -1 in place of a register stands for the next of `updates`. */
  readonly writes: Int32Array;
  readonly updates: readonly (readonly Memory[])[];
  /** What its last step leaves to be changed by the next. */
  readonly pending: readonly Memory[];
  readonly record: (() => void) | undefined;
  count: number;
}

/** What changes as a run leaves one state at the head, and the rounds from there. */
interface Departure {
  readonly memories: readonly Memory[];
  readonly rounds: readonly CompiledWay[];
}

class Saturation {
  private readonly due: DueRounds[];
  private readonly departures: Departure[] = [];
  /** The ways whose rounds are yet to be counted. */
  private readonly made: CompiledWay[] = [];

  /** `witness` gets the rounds, if they are those of the main automaton. */
  constructor(
    private readonly machine: Machine,
    private readonly loop: Saturated,
    readonly witness: PackedRun | null,
    private readonly rank: Rank | null,
  ) {
    this.due = loop.ways.map(({ query }) => new DueRounds(machine, query, loop, rank));
  }

  /** From a state at the head. Returns the last step, or null if there was no round. */
  run(state: number): Site | null {
    const { machine, due } = this;
    const { trail, registers } = machine;
    const guards = this.loop.ways.map(({ guard }) => guard);
    const isGuarded = guards.some((guard) => guard !== TRUE);
    const isEnabled = guards.map(() => true);
    /** False for a way that had no round, until one of its tables may have changed. */
    const isAwake = guards.map(() => true);
    let last: Site | null = null;
    let pending: readonly Memory[] | undefined;
    trail.saveSlots();
    try {
      for (;;) {
        const departure: Departure = (this.departures[state] ??= this.departureFrom(state));
        for (let way = 0; isGuarded && way < guards.length; way++)
          isEnabled[way] = machine.holds(guards[way]);
        const mark = trail.mark();
        machine.update(pending ?? departure.memories);
        if (!last) for (const rounds of due) rounds.enter();
        let way = 0;
        while (way < due.length && !(isAwake[way] && isEnabled[way] && (isAwake[way] = due[way].next())))
          way++;
        if (way === due.length) {
          for (const rounds of due) rounds.leave();
          trail.undoTo(mark);
          for (const variable of this.loop.lookAheads) machine.refute(variable);
          return last;
        }

        if (this.rank) way = this.firstInOrder(way);
        const round = departure.rounds[way];
        const { writes, updates, sites } = round;
        const { values } = due[way].evaluator;
        for (let at = 0, update = 0; at < writes.length; at += 2) {
          if (writes[at] >= 0) registers[writes[at]] = values[writes[at + 1]];
          else {
            trail.renew();
            machine.update(updates[update++]);
          }
        }
        trail.renew();
        round.record?.();
        if (round.count++ === 0) this.made.push(round);
        pending = round.pending;
        const { wakes } = this.loop.ways[way];
        for (let at = 0; at < wakes.length; at++) isAwake[wakes[at]] = true;
        machine.budget.tick(sites.length);
        state = (last = sites[sites.length - 1]).target;
      }
    } finally {
      this.countWork();
    }
  }

  /** Ways that begin with one move part only once their picks have, so the picks say which a greedy run finds. */
  private firstInOrder(way: number): number {
    const { due } = this;
    const { ways } = this.loop;
    for (let other = way + 1; ways[other]?.move === ways[way].move; other++)
      if (due[other].next() && due[other].queue.precedes(0, due[way].queue, 0)) way = other;
    return way;
  }

  private countWork(): void {
    const { work } = this.machine;
    for (let round; (round = this.made.pop());) {
      for (const { id } of round.sites) work.stepsAt[id] += round.count;
      work.steps += round.count * round.sites.length;
      work.uses.saturation += round.count;
      work.uses.confluentLoops += round.count;
      round.count = 0;
    }
  }

  private departureFrom(state: number): Departure {
    const { machine } = this;
    const parentsAfter = ({ target }: Site): readonly number[] => machine.liveness.of(target).parents;
    const history = historyOf(machine.plan);
    const kept = [
      ...new Set(this.loop.ways.flatMap(({ firstSites }) => parentsAfter(firstSites.get(state)!))),
    ];
    const rounds = this.loop.ways.map(({ query, firstSites }, way): CompiledWay => {
      const steps = query.steps.map(({ site, values }, at) => ({
        site: at === 0 ? firstSites.get(state)! : site,
        values: indexesOf(values),
      }));
      const updates = steps.map(({ site }, at) =>
        at === 0 ? [] : machine.changing(history.triggered(steps[at - 1].site), parentsAfter(site)),
      );
      const writes = steps.flatMap(({ site, values }, at) => [
        ...(updates[at].length > 0 ? [-1, 0] : []),
        ...site.rules.flatMap(({ head }, rule) => [head, values[rule]]),
      ]);
      const written = [...new Set(steps.flatMap(({ values }) => values))];
      const template = {
        valueCount: written.length,
        steps: steps.map(({ site, values }) => ({ site, places: values.map((it) => written.indexOf(it)) })),
      };
      return {
        sites: steps.map(({ site }) => site),
        writes: Int32Array.from(writes),
        updates: updates.filter(({ length }) => length > 0),
        pending: machine.changing(history.triggered(steps.at(-1)!.site), kept),
        record: this.witness?.recorder(template, this.due[way].evaluator.values, written),
        count: 0,
      };
    });
    return {
      memories: machine.changing(history.pending(state), kept),
      rounds,
    };
  }
}

/** The loops of one run that are queries. */
export class Saturations {
  private readonly known = new Map<Saturated, Saturation>();

  /** `rank` is for the main automaton of a greedy run. */
  constructor(
    private readonly machine: Machine,
    private readonly strategy: Strategy,
    private readonly rank: Rank | null = null,
  ) {}

  /** Makes all the rounds of such a loop, if the run stands at its head. Returns the last step. */
  run(state: number, witness: PackedRun | null): Site | null {
    const { machine, known } = this;
    const loops = this.strategy.saturated[state];
    for (let at = 0; loops && at < loops.length; at++) {
      const loop = loops[at];
      if (!machine.holds(loop.entries.get(state)!)) continue;
      if (known.get(loop)?.witness !== witness)
        known.set(loop, new Saturation(machine, loop, witness, this.rank));
      const last = known.get(loop)!.run(state);
      if (last) return last;
    }
    return null;
  }
}
