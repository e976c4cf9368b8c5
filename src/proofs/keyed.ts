/**
 * Independence, as in partial-order reduction (A. Valmari, 1989). Where a round reads and writes only the tuples under
 * its key, rounds of different keys commute and leave each other enabled, so one key's rounds are a persistent set.
 * A round may have loops, so what it touches is found by data flow, with a proof for each step that writes.
 */
import { FALSE, TRUE } from '../decision-diagrams/bdd.js';
import { type Formula, type Term, not } from '../logic/formula.js';
import { type Mask, maskOf } from '../plan/mask.js';
import type { Edge, Site } from '../plan/plan.js';
import { reachable } from '../support/graph.js';
import { Gap } from './argument.js';
import { type Rounds, type Way, targetsOf } from './rounds.js';
import { UNAVOIDABLE } from './swappable.js';
import { type SymbolicNode, differ } from './symbolic.js';

export interface Keyed {
  readonly kind: 'keyed';
  /** The steps that choose the key. */
  readonly opening: Way;
  /** A key that is due and has no round stops the loop for good. */
  readonly isUnavoidable: boolean;
  /** The tables that rounds write and that are read after them. */
  readonly results: readonly number[];
  /** Those only note that the key has had its round, so it does not matter how the round went. */
  readonly hasOneOutcome: boolean;
}

export function proveKeyed(rounds: Rounds, opening: Way): Keyed {
  return new KeyedArgument(rounds, opening).conclude();
}

const ORDER_HIDDEN = 'no test of the past sees the order of the rounds';

/** For the registers that hold a part of the key, which part. */
type Aliases = ReadonlyMap<number, Term>;

class KeyedArgument {
  private readonly firstMove: Edge;
  private readonly sites: readonly Site[];
  private readonly key: readonly Term[];
  private readonly keyRegisters: readonly number[];
  private readonly aliases = new Map<number, Aliases>();

  constructor(
    private readonly rounds: Rounds,
    private readonly opening: Way,
  ) {
    [this.firstMove] = rounds.loop.firstMoves;
    const edges = [this.firstMove, ...rounds.body.flatMap((state) => rounds.within(state).edges)];
    this.sites = edges.flatMap(({ sites }) => sites);
    this.key = rounds.picks(opening);
    this.keyRegisters = opening.steps.flatMap(({ site }) =>
      site.rules.filter(({ kind }) => kind === 'choice').map(({ head }) => head),
    );
  }

  conclude(): Keyed {
    const { rounds, opening, firstMove } = this;
    const { prover, observable, start } = rounds;
    const { plan, symbolic } = prover;
    const { history } = symbolic;
    const written = this.sites.reduce((mask, { heads }) => mask | heads, 0n);
    const triggered = this.sites.reduce((mask, site) => mask | history.triggered(site), 0n);
    const live = [...new Set([...observable.here, ...observable.later])];
    const changed = live.filter((monitor) => history.among(monitor, triggered).length > 0);
    const leftOver = observable.registers.find((register) => (written & maskOf([register])) !== 0n);
    if (leftOver !== undefined)
      throw new Gap(`what a round leaves in ${plan.vocabulary.registers[leftOver]} is never read`);
    if (live.some((at) => !history.monitors[at].writes) || changed.some((at) => observable.here.includes(at)))
      throw new Gap(ORDER_HIDDEN);

    const { asked, overwritten } = this.readInRounds();
    // Any other monitor asks further tables when it is updated, and not under the key.
    if ([...asked].some((at) => !history.monitors[at].writes)) throw new Gap(ORDER_HIDDEN);
    if (new Set(this.keyRegisters).size < this.key.length || (overwritten & maskOf(this.keyRegisters)) !== 0n)
      throw new Gap('a round keeps its key in one place');
    this.findAliases();
    for (const monitor of changed) this.requireFrame(monitor, asked.has(monitor));

    const isDue = rounds.follow(start, opening, this.key).condition;
    const marks = changed.filter((monitor) => this.isMarkedInEveryRound(monitor));
    const isNew = (monitor: number): boolean =>
      prover.proves(
        'a key that is due has had no round',
        isDue,
        not(start.later(monitor).at(this.rowOfKey(monitor)!)),
      );
    if (!marks.some(isNew)) throw new Gap('each round takes a new key');

    const isUnavoidable = prover.proves(UNAVOIDABLE, isDue, symbolic.guard(start, firstMove.guard));
    const trials = plan.variablesOf(rounds.head).filter((variable) => this.triesWholeRound(variable));
    const given = (guard: number, value: boolean): number =>
      trials.reduce((rest, it) => plan.bdd.restrict(rest, it, value), guard);
    if (!isUnavoidable)
      prover.require(
        'the loop goes on for as long as a key has a round',
        isDue,
        symbolic.guard(start, given(firstMove.guard, true)),
      );

    const exits = rounds.head.edges.filter((edge) => edge !== firstMove);
    const outside = symbolic.liveness.observable({
      halt: given(rounds.head.halt, false),
      edges: [
        ...exits.map((edge) => ({ ...edge, guard: given(edge.guard, false) })),
        ...[true, false].map((value) => ({ ...firstMove, guard: given(firstMove.guard, value), sites: [] })),
      ],
    });
    const results = changed.filter((monitor) => outside.later.includes(monitor));
    return {
      kind: 'keyed',
      opening,
      isUnavoidable,
      results,
      hasOneOutcome: results.every((it) => marks.includes(it)),
    };
  }

  /** The monitors that a round asks, and the registers that it writes once it has its key, in look-arounds too. */
  private readInRounds(): { asked: Set<number>; overwritten: Mask } {
    const { rounds } = this;
    const { plan } = rounds.prover;
    const asked = new Set<number>();
    const choosing = new Set(this.opening.steps.map(({ site }) => site));
    let overwritten = 0n;
    const inBody = new Set(rounds.body);
    reachable(rounds.body, (state) => {
      rounds.prover.spend();
      const options = inBody.has(state) ? rounds.within(state) : plan.states[state];
      const isLocal = !inBody.has(state) && plan.states[state].kind === 'local';
      if (plan.states[state].kind === 'two-way') throw new Gap(ORDER_HIDDEN);
      const variables = isLocal ? plan.bdd.support(plan.formula(state)) : plan.variablesOf(options);
      for (const variable of variables) if (!plan.atoms[variable]) asked.add(plan.monitorOf(variable));
      for (const site of options.edges.flatMap(({ sites }) => sites))
        if (!choosing.has(site)) overwritten |= site.heads;
      const looks = variables.map((variable) => plan.lookStart(variable)).filter((start) => start >= 0);
      return isLocal ? looks : [...looks, ...targetsOf(options.edges)];
    });
    // A step of the opening that a later step of the round leads back to would choose the key anew.
    const last = this.opening.steps.at(-1)!.site;
    const afterwards = reachable([last.target], (state) => targetsOf(rounds.within(state).edges));
    for (const site of choosing) {
      const isAgain = afterwards.some((state) =>
        rounds.within(state).edges.some(({ sites }) => sites.includes(site)),
      );
      overwritten |= isAgain
        ? site.heads
        : site.heads & ~maskOf(site.rules.filter(({ kind }) => kind === 'choice').map(({ head }) => head));
    }
    return { asked, overwritten };
  }

  private findAliases(): void {
    const { aliases, rounds } = this;
    const [first] = this.sites;
    aliases.set(first.target, this.aliasesAfter(first));
    const open = new Set([first.target]);
    for (const state of open) {
      open.delete(state);
      for (const site of rounds.within(state).edges.flatMap(({ sites }) => sites)) {
        rounds.prover.spend();
        const [known, arriving] = [aliases.get(site.target), this.aliasesAfter(site)];
        const common = new Map(
          [...arriving].filter(([register, part]) => !known || known.get(register) === part),
        );
        if (common.size === known?.size) continue;
        aliases.set(site.target, common);
        open.add(site.target);
      }
    }
  }

  private aliasesBefore(site: Site): Aliases {
    return site === this.sites[0] ? new Map() : this.aliases.get(site.source)!;
  }

  private aliasesAfter(site: Site): Aliases {
    const before = this.aliasesBefore(site);
    const after = new Map(before);
    for (const { head, from } of site.rules) {
      const part = from >= 0 ? before.get(from) : this.key[this.keyRegisters.indexOf(head)];
      if (part === undefined) after.delete(head);
      else after.set(head, part);
    }
    return after;
  }

  /** For each step that writes to the monitor: the nodes before and after it, and what is known of them. */
  private writingSteps(
    monitor: number,
  ): { site: Site; premise: Formula; before: SymbolicNode; after: SymbolicNode }[] {
    const { rounds, opening } = this;
    const { symbolic, formulas } = rounds.prover;
    const { history } = symbolic;
    // The guards of the opening spoke of the tables as they were then, so only its rules may be assumed.
    const unguarded = { steps: opening.steps.map(({ site }) => ({ guard: TRUE, site })), end: TRUE };
    const isKey = rounds.follow(rounds.start, unguarded, this.key).condition;
    return this.sites
      .filter((site) => history.among(monitor, history.triggered(site)).length > 0)
      .map((site) => {
        const before = symbolic.arbitrary(
          rounds.pending | history.pending(site.source),
          this.aliasesBefore(site),
        );
        const aliases = this.aliasesAfter(site);
        const picks = symbolic
          .picks(site)
          .map((pick, at) => aliases.get(site.rules[site.rules.length - site.choices + at].head) ?? pick);
        const { condition, node } = symbolic.step(before, site, picks);
        return { site, premise: formulas.and(isKey, condition), before, after: node };
      });
  }

  /** Rounds write the monitor only under their keys, and that is where they read it. */
  private requireFrame(monitor: number, isAsked: boolean): void {
    const { prover } = this.rounds;
    const { symbolic, formulas } = prover;
    const { columns, onlyGrows } = symbolic.history.monitors[monitor];
    // Additions that no round reads commute, wherever they go.
    if (!isAsked && onlyGrows) return;
    const title = 'a round touches only the tuples under its key';
    const hasKey = this.keyRegisters.every((register) => columns.includes(register));
    const placings = hasKey
      ? [this.keyRegisters]
      : isAsked || this.key.length > 1
        ? []
        : columns.map((column) => [column]);
    const isFramed = (keyColumns: readonly number[]): boolean =>
      this.writingSteps(monitor).every(({ site, premise, before, after }) => {
        const keepsOthers = symbolic.forAllRows(monitor, (now) =>
          formulas.implies(
            differ(
              formulas,
              this.key,
              keyColumns.map((column) => now[column]),
            ),
            formulas.iff(before.later(monitor).at(now), after.later(monitor).at(now)),
          ),
        );
        return prover.proves(`${title}, in ${site.action}`, premise, keepsOthers);
      });
    if (!placings.some(isFramed)) throw new Gap(title);
  }

  /** Is the monitor a set of keys, to which every round adds its own? */
  private isMarkedInEveryRound(monitor: number): boolean {
    const { rounds } = this;
    const { prover } = rounds;
    const { columns } = prover.symbolic.history.monitors[monitor];
    const now = this.rowOfKey(monitor);
    if (!now) return false;
    const steps = this.writingSteps(monitor);
    const marking = new Set(steps.map(({ site }) => site));
    const unmarked = (sites: readonly Site[]): number[] =>
      sites.filter((site) => !marking.has(site)).map(({ target }) => target);
    const beforeMark = reachable(unmarked(this.firstMove.sites), (state) =>
      unmarked(rounds.within(state).edges.flatMap(({ sites }) => sites)),
    );
    if (beforeMark.some((state) => rounds.within(state).halt !== FALSE)) return false;
    return steps.every(({ site, premise, before, after }) => {
      const { formulas, symbolic } = prover;
      const addsJustKey = symbolic.forAllRows(monitor, (row) => {
        const isKey = not(
          differ(
            formulas,
            columns.map((it) => now[it]),
            columns.map((it) => row[it]),
          ),
        );
        return formulas.iff(after.later(monitor).at(row), formulas.or(isKey, before.later(monitor).at(row)));
      });
      return prover.proves(`${site.action} marks the key as done`, premise, addsJustKey);
    });
  }

  /** The key as a tuple of the monitor, if it has the columns for that. */
  private rowOfKey(monitor: number): Term[] | null {
    const { columns } = this.rounds.prover.symbolic.history.monitors[monitor];
    const keyColumns = this.key.length === 1 ? columns : this.keyRegisters;
    if (columns.length !== this.key.length || maskOf(columns) !== maskOf(keyColumns)) return null;
    const now: Term[] = [];
    keyColumns.forEach((column, at) => (now[column] = this.key[at]));
    return now;
  }

  /** Does the variable ask just whether some key has a round? */
  private triesWholeRound(variable: number): boolean {
    const { plan } = this.rounds.prover;
    const look = plan.states[plan.lookStart(variable)];
    if (look?.kind !== 'forward' || look.halt !== FALSE || look.edges.length !== 1) return false;
    const [{ guard, action, target }] = look.edges;
    return (
      guard === TRUE &&
      action === this.firstMove.action &&
      this.rounds.goesAlike(target, this.firstMove.target, (at) => plan.states[at])
    );
  }
}
