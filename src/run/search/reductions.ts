import { TRUE } from '../../decision-diagrams/bdd.js';
import { type Loop, loopsOf } from '../../plan/loops.js';
import type { Edge, Site } from '../../plan/plan.js';
import { shallowStates } from '../../plan/search-costs.js';
import { type Analysis, type LoopProof, analysisOf } from '../../proofs/analysis.js';
import { Gap } from '../../proofs/argument.js';
import type { Way } from '../../proofs/rounds.js';
import { reachable } from '../../support/graph.js';
import type { Machine } from '../machine/machine.js';
import type { Technique } from '../machine/optimisations.js';

/** Once a round of the loop is complete, the search takes back none of it, or not its key. */
export interface Commitment {
  readonly technique: Technique;
  readonly loop: Loop;
  /** The steps that choose the key, if only they are final. */
  readonly opening: readonly Site[] | null;
  /** Set if the further rounds are shallow, and can be tried without looking ahead: by state, how they begin. */
  readonly trials: Trials | null;
}

export type Trials = readonly (readonly Pick<Edge, 'guard' | 'sites'>[])[];

/** Of the ways through these steps that pass the guard at their end, any one will do. */
export interface Selection {
  readonly technique: Technique;
  readonly opening: Way;
  /** Set if the one with the fewest ways to complete a round of this loop is best. */
  readonly fewestIn: Loop | null;
}

const HEAD_START = 1000;

/** Thrown when a search that began without proofs had better begin again with them. */
export class ProofsAreDue extends Error {}

const TECHNIQUES = { confluent: 'confluentLoops', keyed: 'keyedLoops', swappable: 'swappableLoops' } as const;

/** What the proofs about an automaton let the exact search skip, by the site at which it does so. */
export class Reductions {
  /** Those of outer loops first. */
  readonly commitments: (Commitment[] | undefined)[] = [];
  maxWork = Infinity;
  private readonly selections: (Selection | null | undefined)[] = [];
  private readonly mayBeSymmetric = new Set<Site>();
  private readonly proved = new Map<Loop, boolean>();
  private readonly shallowTests: (boolean | undefined)[] = [];
  private readonly resting: (boolean | undefined)[] = [];
  private readonly explosive: (boolean | undefined)[] = [];

  constructor(
    private readonly machine: Machine,
    private readonly believes: boolean,
    /** No proof is sought. Once one could help, the search may take `maxWork` steps. */
    private readonly hasHeadStart: boolean,
  ) {}

  /** Readies the runs from a state, and says whether their search may still take exponential time. */
  prepare(start: number): boolean {
    return (this.explosive[start] ??= this.analyse(start));
  }

  /** Do the runs from a state commit to the rounds of promised loops? */
  restsOnPromise(start: number): boolean {
    return this.believes && (this.resting[start] ??= this.analysis.promisesNeededFrom(start).length > 0);
  }

  /** Is the state that of a test which reads the history, and ends within a few choices? */
  isShallowTest(start: number): boolean {
    const { plan, optimisations } = this.machine;
    return (this.shallowTests[start] ??=
      optimisations.shallowSearch &&
      this.hasHistory(start) &&
      shallowStates(plan)[start] &&
      this.analysis.partsFrom(start).loops.length === 0);
  }

  selectionAt(site: Site): Selection | null {
    const known = this.selections[site.id];
    return known === undefined ? (this.selections[site.id] = this.symmetricChoice(site)) : known;
  }

  private get analysis(): Analysis {
    return analysisOf(this.machine.plan);
  }

  /** Without a history there are few configurations, and nothing to gain. */
  private hasHistory(state: number): boolean {
    return this.machine.liveness.of(state).parents.length > 0;
  }

  private analyse(start: number): boolean {
    if (this.hasHeadStart && this.hasHistory(start) && !this.isShallowTest(start)) {
      this.maxWork = HEAD_START;
      return false;
    }
    const isPromised = this.restsOnPromise(start);
    if (!this.hasHistory(start)) return !isPromised;
    const { analysis } = this;
    const { plan } = this.machine;
    const { loops, choices } = analysis.partsFrom(start);
    const isShallow = shallowStates(plan)[start];
    const beforeLoops = new Set(
      reachable(
        loops.flatMap(({ states }) => [...states]),
        (at) => loopsOf(plan).predecessors[at],
      ),
    );
    const shallow = shallowStates(plan);
    for (const site of choices) {
      const matters =
        beforeLoops.has(site.target) || !shallow[site.source] || (loops.length === 0 && !isShallow);
      if (matters && this.hasHistory(site.target)) this.mayBeSymmetric.add(site);
    }
    const promised = new Set(
      choices.flatMap((site) =>
        isPromised && site.promise !== undefined ? analysis.loopsAround(site).slice(0, 1) : [],
      ),
    );
    for (const loop of loops) {
      // Within a loop that rests on its promise, no proof would spare anything.
      const isMoot = loop.outer !== null && promised.has(loop.outer) && !this.proved.get(loop.outer);
      if (!this.proved.has(loop)) this.proved.set(loop, !isMoot && this.useProofOf(loop));
    }
    // Under a promise a run goes as a greedy run does, which a guide would change.
    if (isPromised) return false;
    const isTame = (site: Site): boolean => {
      const [innermost] = analysis.loopsAround(site);
      return !innermost || this.proved.get(innermost)! || this.selectionAt(site) !== null;
    };
    return loops.length === 0 ? !isShallow : !choices.every(isTame);
  }

  private useProofOf(loop: Loop): boolean {
    const { optimisations, plan } = this.machine;
    if (!loop.exitStates.some((state) => this.hasHistory(state))) return false;
    const proof = this.analysis.ofLoop(loop);
    if (proof instanceof Gap || !optimisations[TECHNIQUES[proof.kind]]) return false;
    if (proof.kind === 'confluent') {
      for (const state of loop.states) {
        for (const site of plan.states[state].edges.flatMap(({ sites }) => sites))
          if (loop.states.has(site.target)) this.mayBeSymmetric.delete(site);
      }
    }
    const trials = this.trialsOf(proof);
    for (const { edge } of (proof.kind === 'confluent' ? proof : proof.rounds).beginnings) {
      const opening =
        proof.kind === 'confluent' ? null : proof.rounds.opening(edge, proof.opening.steps.length);
      for (const site of edge.sites) this.use(proof, site, opening, trials);
    }
    return true;
  }

  private trialsOf(proof: LoopProof): Trials | null {
    const { loop, body, beginnings } = proof.rounds;
    const shallow = shallowStates(this.machine.plan);
    if (proof.kind !== 'confluent' || !proof.trials || !this.machine.optimisations.shallowSearch) return null;
    if (!body.every((state) => shallow[state] || loop.exitStates.includes(state))) return null;
    const trials: Pick<Edge, 'guard' | 'sites'>[][] = [];
    for (const state of loop.exitStates) {
      const { edges } = this.machine.plan.states[state];
      trials[state] = loop.firstMoves.map((move, at) => ({
        guard: proof.trials!.guards[at],
        sites: beginnings.find(({ edge, firstMove }) => firstMove === move && edges.includes(edge))!.edge
          .sites,
      }));
    }
    return trials;
  }

  private use(proof: LoopProof, site: Site, opening: Way | null, trials: Trials | null): void {
    const technique = TECHNIQUES[proof.kind];
    const { loop } = proof.rounds;
    const commit = (steps: readonly Site[] | null): unknown =>
      (this.commitments[site.id] ??= []).push({ technique, loop, opening: steps, trials });
    const isSelected = proof.kind === 'swappable' || (proof.kind === 'keyed' && proof.isUnavoidable);
    this.mayBeSymmetric.delete(site);
    if (isSelected)
      this.selections[site.id] ??= {
        technique,
        opening: opening!,
        fewestIn: proof.kind === 'swappable' ? loop : null,
      };
    if (proof.kind === 'confluent' || (proof.kind === 'keyed' && proof.hasOneOutcome)) commit(null);
    else if (!isSelected) commit(opening!.steps.map((step) => step.site));
  }

  private symmetricChoice(site: Site): Selection | null {
    if (!this.machine.optimisations.symmetricChoices || !this.mayBeSymmetric.has(site)) return null;
    const proof = this.analysis.ofChoice(site);
    if (proof instanceof Gap) return null;
    return {
      technique: 'symmetricChoices',
      opening: { steps: [{ guard: TRUE, site }], end: proof.passes },
      fewestIn: null,
    };
  }
}
