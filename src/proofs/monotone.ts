/**
 * Confluence by polarity, with no pairs of rounds and no prover. Suppose that a round asks that one tuple be new, adds
 * just that tuple, and has no other guard that growth can make false. Two such rounds either add the same tuple, and so
 * end alike, or leave each other possible. Takes one pass over the states of a round, however many paths it has.
 */
import { FALSE, TRUE } from '../decision-diagrams/bdd.js';
import { VERUM } from '../logic/formula.js';
import { historyOf } from '../plan/history.js';
import { livenessOf } from '../plan/liveness.js';
import { maskOf } from '../plan/mask.js';
import type { Plan, Site } from '../plan/plan.js';
import { Gap } from './argument.js';
import type { Confluence } from './confluent.js';
import { byPriority, lookAheadsOf } from './look-aheads.js';
import { FALLS, Polarity } from './polarity.js';
import type { Rounds } from './rounds.js';

/** Paths that meet and agree on all that matters are followed once. If more differ, the prover takes over. */
const VISITS_FOR_A_STATE = 64;

/** For listing the paths, which only a faster run needs. */
const EFFORT_PER_STATE = 1000;

const FACTS = [
  'each round adds one tuple, which it has asked to be new',
  'the other tests of a round stay true as the sets grow',
  'the loop goes on for as long as a round is due',
];

/** A label by its name, a choice by its step and register, and what a register held at first by its number. */
type Value = string | number;

/** How far a path through a round has come. */
interface Progress {
  readonly values: ReadonlyMap<number, Value>;
  /** The table and the tuple that it has asked to be new. */
  readonly fresh: readonly Value[] | null;
  readonly hasAdded: boolean;
}

export function proveMonotone(rounds: Rounds): Confluence | null {
  const { plan } = rounds.prover;
  const { loop, observable } = rounds;
  const history = historyOf(plan);
  const sites = [...loop.firstMoves, ...rounds.body.flatMap((state) => rounds.within(state).edges)].flatMap(
    (edge) => edge.sites,
  );
  const written = sites.reduce((mask, { heads }) => mask | heads, 0n);
  const triggered = history.triggeredByAny(sites);
  const lives = new Set([...loop.states].map((state) => livenessOf(plan).of(state)));
  const kept = new Set([...lives].flatMap(({ parents, steps }) => [...parents, ...steps]));
  const growing = [...kept].filter((monitor) => history.mayChange(monitor, triggered));
  const isPlain = (monitor: number): boolean => {
    const { writes, layout } = history.monitors[monitor];
    return !!writes && layout?.sets.length === 1 && layout.sets[0].matches.length === layout.parts[0].length;
  };
  const hidesOrder =
    (maskOf(observable.registers) & written) === 0n && !growing.some((it) => observable.here.includes(it));
  if (!hidesOrder || !growing.every(isPlain) || !new RoundWalk(rounds, growing).addsOneTuple()) return null;
  const moves = byPriority(rounds);
  const lookAheads = lookAheadsOf(rounds, moves);
  if (!lookAheads) return null;
  const ways = rounds.prover.attempt(
    EFFORT_PER_STATE * loop.states.size,
    () => ({ all: rounds.ways(moves) }),
    true,
  );
  return {
    kind: 'confluent',
    isMonotone: true,
    beginnings: rounds.beginnings,
    ways: ways instanceof Gap ? null : ways.all,
    measures: growing,
    haltsEarly: false,
    trials: { guards: loop.firstMoves.map(() => TRUE), lookAheads, theorems: [] },
  };
}

export const MONOTONE_THEOREMS = FACTS.map((title) => ({ title, formula: VERUM }));

class RoundWalk {
  private readonly plan: Plan;
  private readonly polarity: Polarity;

  constructor(
    private readonly rounds: Rounds,
    private readonly growing: readonly number[],
  ) {
    this.plan = rounds.prover.plan;
    this.polarity = new Polarity(this.plan, new Set(growing));
  }

  addsOneTuple(): boolean {
    const { rounds } = this;
    const first: Progress = { values: new Map(), fresh: null, hasAdded: false };
    const open = rounds.loop.firstMoves.flatMap(({ sites }) =>
      sites.map((site) => ({ site, before: first })),
    );
    const visits = new Set<string>();
    for (const { site, before } of open) {
      const progress = this.step(site, before);
      if (!progress) return false;
      if (visits.size === visits.add(this.keyOf(site.target, progress)).size) continue;
      if (visits.size > VISITS_FOR_A_STATE * rounds.loop.states.size) return false;
      const { halt, edges } = rounds.within(site.target);
      if (halt !== FALSE && !this.pass(halt, progress)?.hasAdded) return false;
      for (const { guard, sites } of edges) {
        const passed = this.pass(guard, progress);
        if (!passed) return false;
        for (const next of sites) open.push({ site: next, before: passed });
      }
    }
    return true;
  }

  /** Null if growth can make the guard false, other than by the round's own tuple. */
  private pass(guard: number, progress: Progress): Progress | null {
    const { plan } = this;
    const history = historyOf(plan);
    let { fresh } = progress;
    for (const variable of plan.bdd.support(guard)) {
      if (!(this.polarity.through(guard, variable) & FALLS)) continue;
      const monitor = history.askedBy(variable);
      if (
        !this.growing.includes(monitor) ||
        progress.hasAdded ||
        plan.bdd.restrict(guard, variable, true) !== FALSE
      )
        return null;
      const { contents, parts } = history.monitors[monitor].layout!;
      const asked = [contents, ...parts[0].map((register) => valueIn(progress.values, register))];
      if (!areSame(asked, (fresh ??= asked))) return null;
    }
    return { ...progress, fresh };
  }

  /** Null if the step may change a table, other than by adding that tuple. */
  private step(site: Site, { values: before, fresh, hasAdded }: Progress): Progress | null {
    const history = historyOf(this.plan);
    const values = new Map(before);
    for (const { head, kind, from, source } of site.rules)
      values.set(
        head,
        kind === 'label'
          ? source.body[0].relation
          : kind === 'choice'
            ? `${site.id} ${head}`
            : valueIn(before, from),
      );
    const triggered = history.triggered(site);
    for (const monitor of triggered === 0n ? [] : this.growing) {
      if (!history.mayChange(monitor, triggered)) continue;
      const {
        contents,
        parts,
        sets: [{ condition, matches }],
      } = history.monitors[monitor].layout!;
      const registers = parts[0].map(
        (column) => matches.find(({ frozen }) => frozen === column)!.register ?? NaN,
      );
      const added = [contents, ...registers.map((register) => valueIn(values, register))];
      if (
        history.mayRemove(monitor, site) ||
        history.after(site, condition) !== TRUE ||
        !fresh ||
        !areSame(added, fresh)
      )
        return null;
      hasAdded = true;
    }
    return { values, fresh, hasAdded };
  }

  /** Only which values are the same matters. */
  private keyOf(state: number, { values, fresh, hasAdded }: Progress): string {
    const held = livenessOf(this.plan)
      .of(state)
      .registers.map((register) => valueIn(values, register));
    const all = [...held, ...(fresh?.slice(1) ?? [])];
    return `${state} ${hasAdded} ${fresh?.[0]} ${all.map((value) => all.indexOf(value))}`;
  }
}

function valueIn(values: Progress['values'], register: number): Value {
  return values.get(register) ?? register;
}

function areSame(one: readonly Value[], other: readonly Value[]): boolean {
  return one.every((value, at) => value === other[at]);
}
