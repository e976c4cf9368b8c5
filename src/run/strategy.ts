/**
 * How each loop, test and choice of an automaton is run. It is decided here alone, from the plan and the proofs, and
 * holds for every structure. A part is decided when it is first asked about, since a proof takes time.
 */
import { TRUE } from '../decision-diagrams/bdd.js';
import { countingAt } from '../plan/counting.js';
import { hasFewChoices, horizonsOf } from '../plan/horizon.js';
import { type Liveness, livenessOf } from '../plan/liveness.js';
import { type Loop, loopsOf } from '../plan/loops.js';
import { type Plan, type Site, oncePerPlan } from '../plan/plan.js';
import { type Analysis, type LoopProof, analysisOf, hasFinalRounds } from '../proofs/analysis.js';
import { Gap } from '../proofs/argument.js';
import type { Way } from '../proofs/rounds.js';
import { type ChoiceQuery, type WayQuery, choiceQuery, testQueries, wayQuery } from '../query/queries.js';
import { type Saturated, asSaturated } from '../query/rounds.js';
import { reachable } from '../support/graph.js';
import type { Technique, Techniques } from './machine/optimisations.js';

export interface Mode extends Techniques {
  /** A greedy run, which watches the ends of rounds. */
  readonly isGreedy: boolean;
  /** Promises are taken at their word. */
  readonly believes: boolean;
  readonly usesProofs: boolean;
}

export type LoopMethod =
  /** Its rounds are found semi-naively. */
  | { readonly kind: 'query'; readonly proof: LoopProof; readonly saturated: Saturated }
  /** Each round is searched for, and then final. Or only its key is. */
  | { readonly kind: 'committed rounds' | 'committed keys'; readonly proof: LoopProof }
  /** Every order is tried, unless a promise covers it. There is no gap if no proof was sought. */
  | { readonly kind: 'search'; readonly gap?: Gap };

/** Once a round of the loop is complete, the search takes back none of it, or not its key. */
export interface Commitment {
  readonly technique: Technique;
  readonly loop: Loop;
  /** The steps that choose the key, if only they are final. */
  readonly opening: readonly Site[] | null;
}

/** Of the ways through these steps that pass the guard at their end, any one will do. */
export interface Selection {
  readonly technique: Technique;
  readonly opening: Way;
  /** Null if they are to be listed. */
  readonly query: WayQuery | null;
  /** Set if the one with the fewest ways to complete a round of this loop is best. */
  readonly fewestIn: Loop | null;
}

const TECHNIQUES = { confluent: 'confluentLoops', keyed: 'keyedLoops', swappable: 'swappableLoops' } as const;

const knownFor = oncePerPlan(() => new Map<string, Strategy>());

export function strategyOf(plan: Plan, mode: Mode): Strategy {
  const key = Object.values(mode).join();
  if (!knownFor(plan).has(key)) knownFor(plan).set(key, new Strategy(plan, mode));
  return knownFor(plan).get(key)!;
}

export class Strategy {
  readonly liveness: Liveness;
  /** By the site that begins a round, those of outer loops first. Like `saturated`, it is filled by `prepare`. */
  readonly commitments: (Commitment[] | undefined)[] = [];
  /** By the states in which a run can stand at the head. */
  readonly saturated: (Saturated[] | undefined)[] = [];
  private readonly usesQueries: boolean;
  private readonly methods = new Map<Loop, LoopMethod>();
  private readonly tests: (Map<Site, WayQuery> | null | undefined)[] = [];
  private readonly choices = new Map<string, ChoiceQuery | null>();
  private readonly selections: (Selection | null | undefined)[] = [];
  private readonly mayBeSymmetric = new Set<Site>();
  private readonly resting: (boolean | undefined)[] = [];
  private readonly explosive: (boolean | undefined)[] = [];
  private readonly recorded: (boolean | undefined)[] = [];

  constructor(
    private readonly plan: Plan,
    readonly mode: Mode,
  ) {
    this.liveness = livenessOf(plan, {
      allRegisters: !mode.deadRegisters,
      rounds: mode.isGreedy || mode.believes,
    });
    // A search that is to be over before its proofs would be has no time for plans either.
    const isBrief = !mode.usesProofs && !plan.states.some(({ kind }) => kind === 'two-way');
    this.usesQueries = mode.queries && mode.tupleSets && !isBrief;
  }

  /** Readies the runs from a state, and says whether their search may still take exponential time. */
  prepare(start: number): boolean {
    return (this.explosive[start] ??= this.analyse(start));
  }

  /** Of a loop on the runs from a state that has been prepared. */
  ofLoop(loop: Loop): LoopMethod {
    return this.methods.get(loop)!;
  }

  /** The queries of a test, by the step that they begin with. Null if it is left to the search. */
  ofTest(start: number): ReadonlyMap<Site, WayQuery> | null {
    const known = this.tests[start];
    if (known !== undefined) return known;
    const { edges } = this.plan.states[start];
    const isQuery = edges.every(({ sites }) => sites.every((site) => this.canAsk(site)));
    return (this.tests[start] = isQuery ? testQueries(this.plan, start) : null);
  }

  counts(start: number): boolean {
    return countingAt(this.plan, start) !== null && this.ofTest(start) !== null;
  }

  /** The query for the candidates of one head. Null if they are all the answers of its rule. */
  ofChoice(site: Site, level: number, looksFar: boolean): ChoiceQuery | null {
    const { choices, mode } = this;
    const key = `${site.id} ${level} ${looksFar}`;
    if (!choices.has(key))
      choices.set(
        key,
        this.canAsk(site)
          ? choiceQuery(this.plan, site, level, looksFar, mode.isGreedy || mode.believes)
          : null,
      );
    return choices.get(key)!;
  }

  selectionAt(site: Site): Selection | null {
    const known = this.selections[site.id];
    return known === undefined ? (this.selections[site.id] = this.symmetricChoice(site)) : known;
  }

  /** Do the runs from a state commit to the rounds of promised loops? */
  restsOnPromise(start: number): boolean {
    return this.mode.believes && (this.resting[start] ??= this.analysis.promisesNeededFrom(start).length > 0);
  }

  /** Is the state worth a place in a table of configurations? Every cycle has such a state. */
  isRecorded(state: number): boolean {
    const { plan } = this;
    const { isJunction } = plan.states[state];
    if (plan.monitors.length === 0) return isJunction;
    return (this.recorded[state] ??=
      loopsOf(plan).loopOf[state]?.exitStates.includes(state) ||
      (isJunction && !(this.hasHistory(state) && this.isShort(state))));
  }

  /** Without a history there are few configurations, and nothing to gain from a proof. */
  hasHistory(state: number): boolean {
    return this.liveness.of(state).parents.length > 0;
  }

  private get analysis(): Analysis {
    return analysisOf(this.plan);
  }

  private isShort(state: number): boolean {
    const horizon = horizonsOf(this.plan)[state];
    return hasFewChoices(horizon) && horizon.states < Infinity;
  }

  /** Whether a step is a module's depends on all registers, before and after, which a query does not have. */
  private canAsk({ target, isBack }: Site): boolean {
    return this.usesQueries && !isBack && this.liveness.of(target).steps.length === 0;
  }

  private analyse(start: number): boolean {
    const { plan, analysis } = this;
    const { loops, choices } = analysis.partsFrom(start);
    const isPromised = this.restsOnPromise(start);
    const seeksProofs = this.mode.usesProofs && this.hasHistory(start);
    const promised = new Set(
      choices.flatMap((site) =>
        isPromised && site.promise !== undefined ? analysis.loopsAround(site).slice(0, 1) : [],
      ),
    );
    const isProved = (loop: Loop): boolean => this.ofLoop(loop).kind !== 'search';
    for (const loop of loops.filter((it) => !this.methods.has(it))) {
      // Within a loop that rests on its promise, no proof would spare anything.
      const isNeedless = loop.outer !== null && promised.has(loop.outer) && !isProved(loop.outer);
      const isSought =
        this.mode.usesProofs &&
        !isNeedless &&
        loop.exitStates.some((state) => this.hasHistory(state)) &&
        !analysis.leavesChoicesToInnerLoops(loop);
      this.methods.set(loop, isSought ? this.methodOf(loop) : { kind: 'search' });
    }
    if (!seeksProofs) return false;

    const beforeLoops = new Set(
      reachable(
        loops.flatMap(({ states }) => [...states]),
        (at) => loopsOf(plan).predecessors[at],
      ),
    );
    for (const site of choices) {
      const method = this.methods.get(analysis.loopsAround(site)[0]);
      const isSettled =
        this.commitments[site.id] || (method && 'proof' in method && method.proof.kind === 'confluent');
      const matters = beforeLoops.has(site.target) || !this.isShort(loops.length > 0 ? site.source : start);
      if (matters && !isSettled && this.hasHistory(site.target)) this.mayBeSymmetric.add(site);
    }
    // Under a promise a run goes as a greedy run does, which a guide would change.
    if (isPromised) return false;
    const isTame = (site: Site): boolean => {
      const [innermost] = analysis.loopsAround(site);
      return (
        !innermost ||
        isProved(innermost) ||
        analysis.leavesChoicesToInnerLoops(innermost) ||
        this.selectionAt(site) !== null
      );
    };
    return loops.length === 0 ? !this.isShort(start) : !choices.every(isTame);
  }

  private methodOf(loop: Loop): LoopMethod {
    const proof = this.analysis.ofLoop(loop);
    if (proof instanceof Gap) return { kind: 'search', gap: proof };
    const technique = TECHNIQUES[proof.kind];
    if (!this.mode[technique]) return { kind: 'search' };
    const saturated = this.asQuery(proof);
    for (const state of saturated?.entries.keys() ?? []) (this.saturated[state] ??= []).push(saturated!);

    const isWhole = hasFinalRounds(proof);
    const isSelected = proof.kind === 'swappable' || (proof.kind === 'keyed' && proof.isUnavoidable);
    // Which key comes next matters only if its round may branch.
    const branches =
      proof.kind === 'swappable' &&
      proof.rounds.body
        .flatMap((state) => loop.within(state).edges)
        .some(
          ({ sites }) =>
            sites.length > 1 || sites.some((site) => site.choices > 0 && !this.analysis.settles(site)),
        );
    for (const { edge } of (proof.kind === 'confluent' ? proof : proof.rounds).beginnings) {
      const opening =
        proof.kind === 'confluent' ? null : proof.rounds.opening(edge, proof.opening.steps.length);
      for (const { id } of edge.sites) {
        if (isSelected) this.selections[id] ??= this.selection(technique, opening!, branches ? loop : null);
        if (isWhole || !isSelected)
          (this.commitments[id] ??= []).push({
            technique,
            loop,
            opening: isWhole ? null : opening!.steps.map(({ site }) => site),
          });
      }
    }
    return saturated
      ? { kind: 'query', proof, saturated }
      : { kind: isWhole ? 'committed rounds' : 'committed keys', proof };
  }

  private asQuery(proof: LoopProof): Saturated | null {
    if (proof.kind !== 'confluent' || !this.mode.saturation) return null;
    if (!proof.ways?.every(({ steps }) => steps.every(({ site }) => this.canAsk(site)))) return null;
    const isInMain = this.plan.mainStates.has(proof.rounds.loop.exitStates[0]);
    return asSaturated(this.plan, proof, this.mode.isGreedy && isInMain);
  }

  private symmetricChoice(site: Site): Selection | null {
    if (!this.mode.symmetricChoices || !this.mayBeSymmetric.has(site)) return null;
    const proof = this.analysis.ofChoice(site);
    if (proof instanceof Gap) return null;
    return this.selection('symmetricChoices', { steps: [{ guard: TRUE, site }], end: proof.passes }, null);
  }

  private selection(technique: Technique, opening: Way, fewestIn: Loop | null): Selection {
    const [{ site }] = opening.steps;
    const query =
      !fewestIn && this.canAsk(site) ? wayQuery(this.plan, opening, { state: site.source }) : null;
    return { technique, opening, query, fewestIn };
  }
}
