import { FALSE } from '../decision-diagrams/bdd.js';
import type { Theorem } from '../logic/smt-lib.js';
import { type Loop, loopsOf } from '../plan/loops.js';
import { type Plan, type Site, oncePerPlan } from '../plan/plan.js';
import { components, isCyclic, reachable } from '../support/graph.js';
import { Gap, Prover } from './argument.js';
import { type Confluence, proveConfluent, proveTermination, widenings } from './confluent.js';
import { type Keyed, proveKeyed } from './keyed.js';
import { MONOTONE_THEOREMS, proveMonotone } from './monotone.js';
import { Rounds, targetsOf } from './rounds.js';
import { proveStaged } from './staged.js';
import { type Swappable, proveSwappable } from './swappable.js';
import { type Symmetric, proveSymmetric } from './symmetric.js';

/** In steps of the prover, of which it makes a few million a second. */
const EFFORT_PER_PLAN = 12_000_000;
const EFFORT_PER_ARGUMENT = 3_000_000;
const EFFORT_PER_CHOICE = 100_000;
const MAX_CHOICES = 256;

const OPENING_LENGTHS = [1, 2, 3];

type Proved<T> = T & { readonly theorems: readonly Theorem[] };

export type LoopProof = Proved<Confluence | Keyed | Swappable> & { readonly rounds: Rounds };
export type ChoiceProof = Proved<Symmetric>;

export const analysisOf = oncePerPlan((plan) => new Analysis(plan));

/** May the search keep a whole round once it is complete, and not only its key? */
export function hasFinalRounds(proof: LoopProof): boolean {
  return proof.kind === 'confluent' || (proof.kind === 'keyed' && proof.hasOneOutcome);
}

/** Finds out, on demand and for all structures, in which loops and choices of an automaton order does not matter. */
export class Analysis {
  readonly prover: Prover;
  private readonly loops = new Map<Loop, LoopProof | Gap>();
  private readonly choices = new Map<Site, ChoiceProof | Gap>();
  private readonly bounds = new Map<Loop, Proved<object> | Gap>();
  private readonly passive = new Map<Loop, boolean>();
  private isWanted = false;

  constructor(private readonly plan: Plan) {
    this.prover = new Prover(plan, EFFORT_PER_PLAN);
  }

  get hasBegun(): boolean {
    return this.isWanted || this.loops.size + this.choices.size > 0;
  }

  /** From now on no run tries to do without proofs. */
  begin(): void {
    this.isWanted = true;
  }

  /** The loops, outer ones first, and the steps that choose, on the runs from a state. Look-arounds are left out. */
  partsFrom(start: number): { loops: Loop[]; choices: Site[] } {
    const { states } = this.plan;
    const onwards = (state: number): number[] =>
      states[state].kind === 'forward' ? targetsOf(states[state].edges) : [];
    const met = new Set(reachable([start], onwards).filter((state) => states[state].kind === 'forward'));
    const sites = [...met].flatMap((state) => states[state].edges.flatMap((edge) => edge.sites));
    return {
      loops: loopsOf(this.plan).loops.filter((loop) => met.has(loop.states.values().next().value!)),
      choices: sites.filter(({ choices }) => choices > 0),
    };
  }

  ofLoop(loop: Loop): LoopProof | Gap {
    if (!this.loops.has(loop)) this.loops.set(loop, this.proveLoop(loop));
    return this.loops.get(loop)!;
  }

  /** That a loop makes polynomially many rounds, in whatever order. */
  boundOf(loop: Loop): Proved<object> | Gap {
    const inner = this.innerLoops(loop);
    const confluent = this.confluentIn(loop);
    const argue = (): object => {
      const rounds = new Rounds(loop, this.prover);
      if (inner.length > 0) {
        proveStaged(rounds, confluent, this.sitesIn(loop));
        return {};
      }
      const ways = rounds.ways(loop.firstMoves);
      proveTermination(
        rounds,
        ways,
        ways.map((way) => rounds.follow(rounds.start, way, rounds.picks(way))),
      );
      return {};
    };
    if (!this.bounds.has(loop))
      this.bounds.set(loop, this.prover.attempt(EFFORT_PER_ARGUMENT, argue, inner.length > 0));
    return this.bounds.get(loop)!;
  }

  ofChoice(site: Site): ChoiceProof | Gap {
    if (this.choices.size >= MAX_CHOICES && !this.choices.has(site))
      return new Gap('the term has few enough choices');
    if (!this.choices.has(site)) this.choices.set(site, this.proveChoice(site));
    return this.choices.get(site)!;
  }

  /** The same of the values that end a round too, whether or not a run can go on from them. */
  ofCommittedChoice(site: Site): ChoiceProof | Gap {
    const proof = this.ofChoice(site);
    return proof instanceof Gap || this.plan.bdd.implies(site.round, proof.passes)
      ? proof
      : this.proveChoice(site, site.round);
  }

  /** The loops that a step is in a round of, from the innermost on. */
  loopsAround({ source, transition }: Site): Loop[] {
    const edge = this.plan.states[source].edges[transition];
    const around: Loop[] = [];
    for (let loop = loopsOf(this.plan).loopOf[source] ?? null; loop; loop = loop.outer) {
      if (loop.states.has(edge.target) && !loop.outer?.beginsRound(source, edge)) around.push(loop);
    }
    return around;
  }

  /** The steps of its rounds, with those of its inner loops. */
  sitesIn(loop: Loop): Site[] {
    return [...loop.states]
      .flatMap((state) => this.plan.states[state].edges.flatMap(({ sites }) => sites))
      .filter((site) => this.loopsAround(site).includes(loop));
  }

  /** Does it have inner loops, and choose only where it begins a round of one that is confluent? */
  leavesChoicesToInnerLoops(loop: Loop): boolean {
    if (!this.passive.has(loop)) {
      const inner = this.innerLoops(loop);
      const own =
        inner.length > 0 ? this.sitesIn(loop).filter((site) => this.loopsAround(site)[0] === loop) : [];
      const choosing = own.filter(
        ({ source, transition, choices }) =>
          choices > 0 || this.plan.states[source].edges[transition].sites.length > 1,
      );
      const isFirstMove = ({ action }: Site): boolean =>
        inner.some(({ firstMoves }) => firstMoves.some((it) => it.action === action));
      const begun = new Set(
        choosing.every(isFirstMove)
          ? this.confluentIn(loop).flatMap(({ beginnings }) => beginnings.flatMap(({ edge }) => edge.sites))
          : [],
      );
      this.passive.set(loop, inner.length > 0 && choosing.every((site) => begun.has(site)));
    }
    return this.passive.get(loop)!;
  }

  /** Is it proved that the search needs only one order, or one value, for a step that chooses in a loop? */
  settles(site: Site): boolean {
    const [innermost] = this.loopsAround(site);
    const proof = this.ofLoop(innermost);
    if (proof instanceof Gap || proof.kind === 'swappable') return !(this.ofChoice(site) instanceof Gap);
    const isOfKey =
      proof.kind === 'keyed' && proof.opening.steps.some((it) => it.site.target === site.target);
    return (
      proof.kind === 'confluent' || proof.hasOneOutcome || isOfKey || !(this.ofChoice(site) instanceof Gap)
    );
  }

  /** The steps that choose in a loop for which a proof has been sought, and which no proof so far settles. */
  unsettled(): Site[] {
    return this.plan.sites.filter((site) => {
      const proof = site.choices > 0 ? this.loops.get(this.loopsAround(site)[0]) : undefined;
      const choice = this.choices.get(site);
      return (proof instanceof Gap || proof?.kind === 'swappable') && choice instanceof Gap;
    });
  }

  /** The promises on the runs from a state that no proof makes needless. */
  promisesNeededFrom(start: number): string[] {
    const names = new Set<string>();
    for (const site of this.partsFrom(start).choices) {
      const { promise } = site;
      if (
        promise !== undefined &&
        !names.has(promise) &&
        this.loopsAround(site).length > 0 &&
        !this.settles(site)
      )
        names.add(promise);
    }
    return [...names];
  }

  /** The first gap is the one reported, since confluence is what most loops are meant to have. */
  byProver(rounds: Rounds): LoopProof | Gap {
    const { prover } = this;
    const { loop } = rounds;
    const hasInnerLoop = this.hasInnerLoop(rounds);
    const prepared = prover.attempt(EFFORT_PER_ARGUMENT, () => ({
      widened: hasInnerLoop ? [] : widenings(rounds),
    }));
    if (prepared instanceof Gap) return prepared;
    const { widened } = prepared;
    const openings =
      loop.firstMoves.length > 1
        ? []
        : OPENING_LENGTHS.flatMap((it) => rounds.opening(loop.firstMoves[0], it) ?? []);
    const keyed = openings.map((opening) => () => proveKeyed(rounds, opening));
    const arguments_ = hasInnerLoop
      ? keyed
      : [
          ...widened.map((widening) => () => proveConfluent(rounds, widening, false)),
          ...keyed,
          ...widened.map((widening) => () => proveConfluent(rounds, widening, true)),
          ...openings.map((opening) => () => proveSwappable(rounds, opening)),
        ];
    let gap: Gap | undefined;
    for (const argue of arguments_) {
      const proof = prover.attempt<Confluence | Keyed | Swappable>(EFFORT_PER_ARGUMENT, argue);
      if (!(proof instanceof Gap)) return { ...proof, rounds };
      gap ??= proof;
    }
    return gap ?? new Gap('each round begins by choosing a key');
  }

  private innerLoops(loop: Loop): Loop[] {
    return loopsOf(this.plan).loops.filter(({ outer }) => outer === loop);
  }

  private confluentIn(loop: Loop): Confluence[] {
    return this.innerLoops(loop)
      .map((inner) => this.ofLoop(inner))
      .filter((proof): proof is LoopProof & Confluence => 'kind' in proof && proof.kind === 'confluent');
  }

  private proveLoop(loop: Loop): LoopProof | Gap {
    const { prover } = this;
    const argue = (): { rounds: Rounds; proof: Confluence | null } => {
      const rounds = new Rounds(loop, prover);
      return { rounds, proof: this.hasInnerLoop(rounds) ? null : proveMonotone(rounds) };
    };
    const tried = prover.attempt(Infinity, argue, true);
    if (tried instanceof Gap) return tried;
    const { rounds, proof } = tried;
    return proof ? { ...proof, rounds, theorems: MONOTONE_THEOREMS } : this.byProver(rounds);
  }

  /** The forest leaves out the cycles that it cannot resolve. */
  private hasInnerLoop({ loop, body, within }: Rounds): boolean {
    const targets = (state: number): number[] => targetsOf(within(state).edges);
    return (
      body.some((state) => loopsOf(this.plan).loopOf[state] !== loop) ||
      components(body, targets).some((it) => isCyclic(it, targets))
    );
  }

  private proveChoice(site: Site, alsoPassing = FALSE): ChoiceProof | Gap {
    const { prover } = this;
    const keyedRounds = this.loopsAround(site).flatMap((loop) => {
      const proof = this.ofLoop(loop);
      if (proof instanceof Gap || proof.kind !== 'keyed' || !proof.rounds.isEnteredOnlyAtHead()) return [];
      const choosesKey =
        loop.beginsRound(site.source, this.plan.states[site.source].edges[site.transition]) ||
        proof.opening.steps.some((it) => it.site === site);
      return choosesKey ? [] : [{ rounds: proof.rounds, keyed: proof }];
    });
    return prover.attempt(EFFORT_PER_CHOICE, () =>
      proveSymmetric(site, prover, keyedRounds[0] ?? null, alsoPassing),
    );
  }
}
