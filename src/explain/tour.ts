/** Reads a strategy as the parts that a run goes through: the loops, the rest of the term, and the tests that those ask. */
import type { GuardPrinter } from '../automata/guard-text.js';
import type { Lemma, Obstacle, Subject, Wording } from '../invariance/argument.js';
import { mentionsOf } from '../invariance/places.js';
import type { Loop } from '../plan/loops.js';
import type { Plan, Site } from '../plan/plan.js';
import { analysisOf } from '../proofs/analysis.js';
import { targetsOf } from '../proofs/rounds.js';
import { changesBy } from '../query/rounds.js';
import type { Selection, Strategy } from '../run/strategy.js';
import { reachable } from '../support/graph.js';
import { type PartPlan, Plans } from './plans.js';

export interface TermPart extends Subject {
  /** `rest` is the term outside its loops, and `test` a test outside its own. */
  readonly kind: 'loop' | 'test' | 'rest';
  /** Of a loop: the test that it is in. */
  readonly test?: string;
  readonly method:
    'query' | 'committed rounds' | 'committed keys' | 'search' | 'two-way search' | 'promise' | 'greedy';
  /**
   * Of a loop: what is proved of it or of all its choices, or what stands in the way. Neither, if a proof would
   * spare nothing.
   */
  readonly property?: Lemma['property'];
  readonly obstacle?: Obstacle;
  readonly plans: readonly PartPlan[];
}

/** How the runs from one state are made. */
interface Search {
  readonly test: string | undefined;
  readonly isGreedy: boolean;
  isPromised(site: Site): boolean;
  selectionAt(site: Site): Selection | null;
}

/** A shorter plan is easier to read than a pointer to it. */
const MIN_LINES_SPARED = 3;

export class Tour {
  readonly parts: TermPart[] = [];
  /** By site, the part that its work counts for. */
  readonly owners: TermPart[] = [];
  /** The states in which a search or a query begins. */
  private readonly starts: Set<number>;
  private readonly plans: Plans;
  private readonly loops = new Map<string, TermPart>();
  private readonly titles = new Map<string, string>();

  constructor(
    private readonly plan: Plan,
    private readonly strategy: Strategy,
    /** A greedy run on a small structure does without queries for its own loops. */
    private readonly goesRoundByRound: boolean,
    private readonly wording: Wording,
    private readonly printer: GuardPrinter,
  ) {
    this.starts = new Set([plan.start]);
    this.plans = new Plans(strategy, {
      // A test that a plan leaves to the machine is a part of its own.
      call: (variable) => (this.ask(variable), this.testText(variable)),
      count: (start, isNegated) => this.testText(this.testAt(start), isNegated),
      rule: ({ source, transition }) => printer.ruleOf(source, transition),
    });
    for (const start of this.starts) this.visit(start);
    this.ownFoldedTests();
  }

  private testText(variable: number, isNegated = false): string {
    return this.printer.testText(variable, isNegated) ?? 'of the past';
  }

  private testAt(start: number): number {
    return this.plan.atoms.findIndex((_, at) => this.plan.lookStart(at) === start);
  }

  private visit(start: number): void {
    const { plan, strategy, plans } = this;
    const isMain = start === plan.start;
    const test = isMain ? undefined : this.testText(this.testAt(start));
    const subject = isMain ? 'the term' : `the test ${test}`;
    const queries = isMain ? null : strategy.ofTest(start);
    if (queries)
      return void this.add(
        { kind: 'test', subject, method: 'query', plans: plans.ofTest(queries.values()) },
        [...queries.keys()],
      );

    const isTwoWay = isMain ? plan.movesBack : plan.states[start].kind === 'two-way';
    const isGreedy = isMain && strategy.mode.isGreedy;
    if (!isTwoWay) strategy.prepare(start);
    const isPromised = ({ promise }: Site): boolean =>
      promise !== undefined && strategy.restsOnPromise(start);
    const selectionAt = (site: Site): Selection | null =>
      isGreedy || isTwoWay || isPromised(site) ? null : strategy.selectionAt(site);
    const states = reachable([start], (state) => targetsOf(plan.states[state].edges));
    const loops = isTwoWay ? [] : analysisOf(plan).partsFrom(start).loops;
    const sites = this.byLoop(states, loops);
    const needless = loops.flatMap((loop) =>
      this.visitLoop(loop, sites.get(loop) ?? [], { test, isGreedy, isPromised, selectionAt }),
    );
    const rest = sites.get(undefined) ?? [];
    this.add(
      {
        kind: isMain ? 'rest' : 'test',
        subject: loops.length === 0 ? subject : `the rest of ${subject}`,
        method: isGreedy ? 'greedy' : isTwoWay ? 'two-way search' : 'search',
        plans: plans.ofChoices(rest, selectionAt),
      },
      rest,
    );
    for (const { halt, edges } of states.map((state) => plan.states[state])) {
      const made = edges.filter((edge) => edge.sites.some(({ id }) => this.owners[id].method !== 'query'));
      for (const variable of plan.variablesOf({ halt, edges: made }))
        if (!needless.includes(variable)) this.ask(variable);
    }
  }

  /**
   * The steps from these states, by the loop whose round they begin or go on with. A state before a loop has its own
   * first step.
   */
  private byLoop(states: readonly number[], loops: readonly Loop[]): Map<Loop | undefined, Site[]> {
    const { plan } = this;
    const groups = new Map<Loop | undefined, Site[]>();
    for (const site of states.flatMap((state) => plan.states[state].edges.flatMap(({ sites }) => sites))) {
      const { action, target } = plan.states[site.source].edges[site.transition];
      const begun = loops.findLast(({ firstMoves }) =>
        firstMoves.some((it) => it.action === action && it.target === target),
      );
      const loop =
        begun ??
        analysisOf(plan)
          .loopsAround(site)
          .find((it) => loops.includes(it));
      if (!groups.has(loop)) groups.set(loop, []);
      groups.get(loop)!.push(site);
    }
    return groups;
  }

  /** Returns the look-aheads of its head that its query makes needless. */
  private visitLoop(loop: Loop, sites: readonly Site[], search: Search): readonly number[] {
    const { plan, plans, wording } = this;
    const { test, isGreedy, isPromised, selectionAt } = search;
    const how = this.strategy.ofLoop(loop);
    const saturated = how.kind === 'query' && !(isGreedy && this.goesRoundByRound) ? how.saturated : null;
    const method =
      isGreedy && !saturated
        ? 'greedy'
        : how.kind === 'search' && sites.some(isPromised)
          ? 'promise'
          : how.kind;
    const choices = analysisOf(plan)
      .sitesIn(loop)
      .filter((site) => site.choices > 0);
    const isSymmetric =
      choices.length > 0 &&
      choices.every((site) => this.strategy.selectionAt(site)?.technique === 'symmetricChoices');
    const property = 'proof' in how ? how.proof.kind : isSymmetric ? 'symmetric' : undefined;
    const gap = !property && 'gap' in how && how.gap;
    let outermost = loop;
    while (outermost.outer) outermost = outermost.outer;
    const part: TermPart = {
      kind: 'loop',
      ...wording.subject({ loop }),
      ...(test !== undefined && { test }),
      method,
      ...(property && { property }),
      ...(gap && { obstacle: wording.obstacle({ loop, gap }) }),
      plans: saturated
        ? plans.ofRounds(saturated, changesBy(plan, analysisOf(plan).sitesIn(outermost)))
        : plans.ofChoices(sites, selectionAt),
    };
    this.addLoop(loop, part, sites);
    for (const { guard } of saturated?.ways ?? []) plan.bdd.support(guard).forEach((it) => this.ask(it));
    return saturated?.lookAheads ?? [];
  }

  /** A loop is compiled again for each use. In a test, such as a look-ahead, its plans may differ in what follows it. */
  private addLoop(loop: Loop, part: TermPart, sites: readonly Site[]): void {
    const { modules, details } = mentionsOf(this.plan, loop);
    const { place = [...modules].sort(), method, property, plans, test } = part;
    const [byPlans, byMentions] = [plans, [...details].sort()].map((it) =>
      JSON.stringify([place, method, property, it]),
    );
    const twin = this.loops.get(byPlans) ?? (test === undefined ? undefined : this.loops.get(byMentions));
    const owner = twin ?? this.add(part, sites);
    for (const { id } of sites) this.owners[id] ??= owner;
    this.loops.set(byPlans, owner).set(byMentions, owner);
  }

  /** A test of the past is no search, but may keep the answers of some. */
  private ask(variable: number): void {
    const { plan } = this;
    const start = plan.lookStart(variable);
    const isLocal = (state: number): boolean => plan.states[state].kind === 'local';
    for (const state of reachable(start < 0 ? [] : [start], (at) =>
      isLocal(at) ? plan.dependencies(at) : [],
    ))
      if (!isLocal(state)) this.starts.add(state);
  }

  private add(part: TermPart, sites: readonly Site[]): TermPart {
    const plans = part.plans.map((plan): PartPlan => {
      // To look for one value or to list them all is the same join.
      const key = JSON.stringify(plan.lines).replaceAll('"for each', '"for some');
      const sameAs = plan.lines.length >= MIN_LINES_SPARED ? this.titles.get(key) : undefined;
      if (sameAs === undefined)
        this.titles.set(key, part.kind === 'test' && part.method === 'query' ? part.subject : plan.title);
      return sameAs === undefined ? plan : { ...plan, lines: [], sameAs };
    });
    const added = { ...part, plans };
    this.parts.push(added);
    for (const { id } of sites) this.owners[id] ??= added;
    return added;
  }

  /** What a test that is not shown does, it does for the first part that leads to it. */
  private ownFoldedTests(): void {
    const { plan, owners } = this;
    const owned = plan.sites.flatMap(({ id, source }) => (owners[id] ? [[source, owners[id]] as const] : []));
    const askers = new Map([[plan.start, this.parts[0]], ...owned]);
    for (const [state, part] of askers) {
      for (const { id } of plan.states[state].edges.flatMap(({ sites }) => sites)) owners[id] ??= part;
      for (const next of plan.dependencies(state)) if (!askers.has(next)) askers.set(next, part);
    }
  }
}
