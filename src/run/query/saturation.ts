/**
 * Makes all the rounds of a confluent loop, in whatever order they turn up. Each is tested before it is made, and the
 * ways are asked in the order of `or`, so the result is a run of the automaton.
 */
import { TRUE } from '../../decision-diagrams/bdd.js';
import type { Site } from '../../plan/plan.js';
import type { Memory } from '../history/memory.js';
import type { Machine } from '../machine/machine.js';
import type { PackedRun } from '../record/packed-run.js';
import type { Saturated } from '../strategy.js';
import { indexesOf } from './answers.js';
import { DueRounds } from './due-rounds.js';

interface CompiledStep {
  readonly site: Site;
  /** What changes as the step begins. */
  readonly memories: readonly Memory[];
  readonly heads: readonly number[];
  readonly values: readonly number[];
}

/** For one state at the head: what changes as a run leaves it, and the steps of each way from there. */
interface Departure {
  readonly memories: readonly Memory[];
  readonly ways: readonly (readonly CompiledStep[])[];
}

export class Saturation {
  private readonly due: DueRounds[];
  private readonly isEnabled: boolean[];
  private readonly departures: Departure[] = [];

  constructor(
    private readonly machine: Machine,
    private readonly loop: Saturated,
  ) {
    this.due = loop.ways.map(({ query }) => new DueRounds(machine, query));
    this.isEnabled = loop.ways.map(() => true);
  }

  /** From a state at the head. Returns the last step, or null if there was no round. */
  run(state: number, witness: PackedRun | null): Site | null {
    const { machine, due, isEnabled } = this;
    const { trail, registers, work } = machine;
    const { ways, lookAheads } = this.loop;
    const isGuarded = ways.some(({ guard }) => guard !== TRUE);
    trail.saveSlots();
    for (let last: Site | null = null; ;) {
      const departure = (this.departures[state] ??= this.departureFrom(state));
      for (let way = 0; isGuarded && way < ways.length; way++)
        isEnabled[way] = machine.holds(ways[way].guard);
      const mark = trail.mark();
      machine.update(departure.memories);
      if (!last) for (const rounds of due) rounds.enter();
      let way = 0;
      while (way < due.length && !(isEnabled[way] && due[way].next())) way++;
      if (way === due.length) {
        trail.undoTo(mark);
        for (const variable of lookAheads) machine.refute(variable);
        return last;
      }

      const steps = departure.ways[way];
      const picked = due[way].evaluator.values;
      for (let at = 0; at < steps.length; at++) {
        const { site, memories, heads, values } = steps[at];
        if (memories.length > 0) machine.update(memories);
        for (let rule = 0; rule < heads.length; rule++) registers[heads[rule]] = picked[values[rule]];
        trail.renew();
        work.step(site.id);
        witness?.push(site, registers);
        state = (last = site).target;
      }
      work.uses.saturation++;
    }
  }

  private departureFrom(state: number): Departure {
    const { machine } = this;
    const parentsAfter = ({ target }: Site): readonly number[] => machine.liveness.of(target).parents;
    const ways = this.loop.ways.map(({ query, firstSites }) =>
      query.steps.map((step, at): CompiledStep => {
        const site = at === 0 ? firstSites.get(state)! : step.site;
        return {
          site,
          memories: at === 0 ? [] : machine.changing(site.source, parentsAfter(site)),
          heads: site.rules.map(({ head }) => head),
          values: indexesOf(step.values),
        };
      }),
    );
    return {
      memories: machine.changing(
        state,
        ways.flatMap(([{ site }]) => parentsAfter(site)),
      ),
      ways,
    };
  }
}
