/**
 * Is the exact search polynomial? Tests are nested to a fixed depth, so it is enough that each search is, with the tests
 * that it asks as single steps. Outside loops, and directly within a round that the search commits to, a fixed number
 * of choices multiplies the work by n each. So it is enough that each loop takes polynomial time from where it is
 * entered: by having few configurations, or few rounds and nothing to go back to after each.
 */
import type { Theorem } from '../logic/smt-lib.js';
import { historyOf } from '../plan/history.js';
import type { Live, Liveness } from '../plan/liveness.js';
import { type Loop, loopsOf } from '../plan/loops.js';
import type { Plan, Site } from '../plan/plan.js';
import { components, isCyclic } from '../support/graph.js';
import { type Analysis, type LoopProof, analysisOf, hasFinalRounds } from './analysis.js';
import { Gap } from './argument.js';
import type { Part } from './choice-invariance.js';
import type { Way } from './rounds.js';

/** What the search makes of the proofs. One that it does not use counts for nothing here. */
export interface Search {
  readonly liveness: Liveness;
  /** By the site that begins a round. Without an `opening`, the whole round is final. */
  readonly commitments: readonly (
    readonly { readonly loop: Loop; readonly opening: readonly Site[] | null }[] | undefined
  )[];
  prepare(start: number): unknown;
  /** Is the test decided from sizes alone? */
  counts(start: number): boolean;
  ofLoop(loop: Loop): { readonly kind: string; readonly proof?: LoopProof; readonly gap?: Gap };
  selectionAt(site: Site): { readonly opening: Way } | null;
  restsOnPromise(start: number): boolean;
}

export interface PolynomialArgument {
  /** The loops with no other proof whose rounds were shown to be few. */
  readonly bounds: readonly { readonly loop: Loop; readonly theorems: readonly Theorem[] }[];
  /** Null if the argument is complete. */
  readonly obstacle: (Part & { readonly gap: Gap }) | null;
}

type Obstacle = PolynomialArgument['obstacle'];

export function polynomialArgument(plan: Plan, search: Search): PolynomialArgument {
  const check = new Check(plan, analysisOf(plan), search);
  const obstacle = check.findObstacle();
  return { bounds: check.bounds, obstacle };
}

class Check {
  readonly bounds: PolynomialArgument['bounds'][number][] = [];

  constructor(
    private readonly plan: Plan,
    private readonly analysis: Analysis,
    private readonly search: Search,
  ) {}

  findObstacle(): Obstacle {
    const { plan, search } = this;
    const { liveness } = search;
    // Where the main automaton moves back, it is one search that goes both ways.
    const starts = [...plan.entries].filter(
      (at) => at === plan.start || (!plan.mainStates.has(at) && plan.states[at].kind !== 'local'),
    );
    for (const start of starts) {
      if (start === plan.start ? plan.movesBack : plan.states[start].kind === 'two-way') {
        if ([liveness.of(start), liveness.roaming(start)].every((it) => this.tablesIn(it).length === 0))
          continue;
        return { gap: new Gap('a run that moves both ways, and asks a table, has few configurations') };
      }
      if (start !== plan.start && search.counts(start)) continue;
      search.prepare(start);
      for (const loop of this.analysis.partsFrom(start).loops) {
        const obstacle = loop.outer ? null : this.inLoop(loop, true, search.restsOnPromise(start));
        if (obstacle) return obstacle;
      }
    }
    return null;
  }

  /** If it `mayFork`, the search can afford to leave the loop in polynomially many ways. */
  private inLoop(loop: Loop, mayFork: boolean, isPromised: boolean): Obstacle {
    const sites = this.analysis.sitesIn(loop);
    if (mayFork && !this.changesTable(loop, sites)) return null;
    const { proof, gap } = this.search.ofLoop(loop);
    const unshown = (what: string): Obstacle => ({ loop, gap: gap ?? new Gap(what) });
    if (isPromised && sites.some(({ promise }) => promise !== undefined))
      return unshown('its promise is kept');
    if (this.hasOtherCycle(loop, sites)) return unshown('its inner loops can be told apart');
    if (!mayFork && proof && !this.isEnteredAtHead(loop)) return unshown('a run enters it only at its head');

    const isWhole = proof !== undefined && hasFinalRounds(proof);
    const own = sites.filter((site) => this.analysis.loopsAround(site)[0] === loop);
    const inner = loopsOf(this.plan).loops.filter(({ outer }) => outer === loop);
    const branching = isWhole ? null : this.branching(loop, own);
    if (branching) return branching;
    const unbounded = isWhole || proof?.kind === 'keyed' ? null : this.unbounded(loop);
    return inner.reduce<Obstacle>((found, it) => found ?? this.inLoop(it, isWhole, isPromised), unbounded);
  }

  /** The first of these steps at which the search keeps alternatives from one round to the next. */
  private branching(loop: Loop, sites: readonly Site[]): Obstacle {
    const { plan, search } = this;
    const { gap } = search.ofLoop(loop);
    const settled = new Set(
      sites.flatMap((site) => [
        ...((site.choices > 0 && search.selectionAt(site)?.opening.steps.map((it) => it.site)) || []),
        ...(search.commitments[site.id]?.flatMap(({ opening }) => opening ?? site) ?? []),
      ]),
    );
    for (const site of sites) {
      if (plan.states[site.source].edges[site.transition].sites.length > 1)
        return { loop, gap: new Gap('it does not matter which module `any` takes') };
      if (site.choices === 0 || settled.has(site)) continue;
      const unlike = new Gap(`nothing tells apart the values that ${site.action} may choose`);
      return gap ? { loop, gap } : { loop, site, gap: unlike };
    }
    return null;
  }

  /** Like every proof about a loop, this one also shows that just one move is enabled at a time. */
  private unbounded(loop: Loop): Obstacle {
    const bound = this.analysis.boundOf(loop);
    if (bound instanceof Gap) return { loop, gap: bound };
    if (!this.bounds.some((it) => it.loop === loop)) this.bounds.push({ loop, ...bound });
    return null;
  }

  /** If not, its configurations differ only in registers and bits, and the search goes through each once. */
  private changesTable({ states }: Loop, sites: readonly Site[]): boolean {
    const history = historyOf(this.plan);
    const triggered = history.triggeredByAny(sites);
    return [...states]
      .flatMap((state) => this.tablesIn(this.search.liveness.of(state)))
      .some((table) => history.mayChange(table, triggered));
  }

  /** The forest leaves a cycle unresolved if it has no head, or is nested too deep. */
  private hasOtherCycle(loop: Loop, sites: readonly Site[]): boolean {
    const { plan } = this;
    const targets = (state: number): number[] =>
      plan.states[state].edges
        .filter((edge) => sites.includes(edge.sites[0]) && !loop.beginsRound(state, edge))
        .map(({ target }) => target);
    return components(loop.states, targets).some(
      (it) => isCyclic(it, targets) && loopsOf(plan).loopOf[it[0]] === loop,
    );
  }

  /** The search commits only to a round that it has seen begin. Compiling can merge other states into one. */
  private isEnteredAtHead(loop: Loop): boolean {
    const own = new Set(this.analysis.sitesIn(loop));
    return this.analysis
      .sitesIn(loop.outer!)
      .every(
        (site) =>
          own.has(site) ||
          !loop.states.has(site.target) ||
          loop.within(site.target).edges.length === 0 ||
          this.search.commitments[site.id]?.some((it) => it.loop === loop),
      );
  }

  private tablesIn({ parents }: Live): number[] {
    return parents.filter((monitor) => historyOf(this.plan).monitors[monitor].columns.length > 0);
  }
}
