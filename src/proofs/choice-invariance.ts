/**
 * A greedy run is never stuck on an accepted structure if each step that it may commit to keeps an accepting run
 * within reach, and no farther than it was. This walks the main automaton once, and asks that of each such step.
 */
import { FALSE } from '../decision-diagrams/bdd.js';
import { type Loop, loopsOf } from '../plan/loops.js';
import { type Edge, type Plan, type Site, oncePerPlan } from '../plan/plan.js';
import { predecessorLists, reachable } from '../support/graph.js';
import { type Analysis, type ChoiceProof, type LoopProof, analysisOf } from './analysis.js';
import { Gap } from './argument.js';
import { targetsOf } from './rounds.js';

/** A loop, a choice, or a choice in a loop. With neither, the whole term. */
export interface Part {
  readonly loop?: Loop;
  readonly site?: Site;
}

export interface InvarianceArgument {
  readonly lemmas: readonly (Part & { readonly proof: LoopProof | ChoiceProof })[];
  /** Null if the argument is complete. */
  readonly obstacle: (Part & { readonly gap: Gap }) | null;
}

export const invarianceArgument = oncePerPlan((plan) => new Walk(plan, analysisOf(plan)).argue());

class Walk {
  private readonly lemmas = new Map<LoopProof | ChoiceProof, InvarianceArgument['lemmas'][number]>();
  /** The states from which a run may still complete a round. */
  private readonly committing: Set<number>;
  /** The edges that a run can take outside the rounds that a lemma covers as a whole. */
  private readonly open = new Set<Edge>();

  constructor(
    private readonly plan: Plan,
    private readonly analysis: Analysis,
  ) {
    const { states, mainStates } = plan;
    const predecessors = predecessorLists(states.length, (at) =>
      mainStates.has(at) ? targetsOf(states[at].edges) : [],
    );
    const ending = [...mainStates].filter((at) => states[at].edges.some(({ round }) => round !== FALSE));
    this.committing = new Set(reachable(ending, (at) => predecessors[at]));
    this.reach(plan.start);
  }

  argue(): InvarianceArgument {
    const obstacle = this.inRun() ?? this.inTests();
    return { lemmas: [...this.lemmas.values()], obstacle };
  }

  private inRun(): InvarianceArgument['obstacle'] {
    const { plan, committing } = this;
    if (!committing.has(plan.start)) return null;
    if (plan.movesBack || ![...committing].every((state) => plan.states[state].isExclusive))
      return { gap: new Gap('the order of the rounds stays hidden from a converse outside tests') };
    const { loops } = this.analysis.partsFrom(plan.start);
    for (const edge of this.open) {
      if (edge.sites.length === 0 || (edge.round === FALSE && !committing.has(edge.target))) continue;
      const obstacle = loops.some((loop) => this.coversRound(loop, edge)) ? null : this.coverStep(edge);
      if (obstacle) return obstacle;
    }
    return null;
  }

  /** Tests are decided exactly, unless they hold a promise that a run will take at its word. */
  private inTests(): InvarianceArgument['obstacle'] {
    const { plan, analysis } = this;
    const starts = plan.hasPromises ? [...plan.entries] : [];
    const [promise] = starts
      .filter((start) => start !== plan.start)
      .flatMap((start) => analysis.promisesNeededFrom(start));
    return promise === undefined ? null : { gap: new Gap(`${promise} is kept where a test asks about it`) };
  }

  /** Does a proof about the loop cover the round that this edge begins, or at least its key? */
  private coversRound(loop: Loop, edge: Edge): boolean {
    const { plan } = this;
    if (!loop.firstMoves.some(({ action }) => action === edge.action)) return false;
    const proof = this.analysis.ofLoop(loop);
    if (proof instanceof Gap) return false;
    const { rounds } = proof;
    if (!(proof.kind === 'confluent' ? proof : rounds).beginnings.some((it) => it.edge === edge))
      return false;

    const states = reachable([edge.target], (state) => targetsOf(rounds.within(state).edges));
    const edges = [edge, ...states.flatMap((state) => rounds.within(state).edges)];
    const opening = proof.kind === 'confluent' ? null : rounds.opening(edge, proof.opening.steps.length)!;
    const ofKey = opening?.steps.map(({ site }) => site) ?? [];
    const choosesOnlyKey = edges.every(
      ({ sites }) => sites.length === 1 && (sites[0].choices === 0 || ofKey.includes(sites[0])),
    );
    const isAtomic = edges.every(({ round, target }) => plan.bdd.implies(round, loop.endAt(target)));
    if (
      isAtomic &&
      (proof.kind === 'confluent' || (proof.kind === 'keyed' && (proof.hasOneOutcome || choosesOnlyKey)))
    ) {
      for (const state of states) {
        const { halt, edges: inRound } = rounds.within(state);
        if (halt !== FALSE) this.reach(state, (next) => !inRound.includes(next));
      }
    } else {
      const last = ofKey.at(-1);
      const commitsToDueKey = ofKey.every((site) =>
        plan.bdd.implies(site.round, site === last ? opening!.end : FALSE),
      );
      if (!last || !commitsToDueKey || (proof.kind === 'keyed' && !proof.isUnavoidable)) return false;
      this.reach(last.target);
    }
    this.lemmas.set(proof, { loop, proof });
    return true;
  }

  private reach(state: number, isOpen: (edge: Edge) => boolean = () => true): void {
    for (const edge of this.plan.states[state].edges) if (isOpen(edge)) this.open.add(edge);
  }

  private coverStep({ sites, target }: Edge): InvarianceArgument['obstacle'] {
    const [site] = sites;
    const isEntered = (loop: Loop): boolean =>
      loop.firstMoves.some((it) => it.action === site.action && it.target === target);
    const loop = this.analysis.loopsAround(site)[0] ?? loopsOf(this.plan).loops.find(isEntered);
    this.reach(target);
    if (sites.length > 1) return { loop, gap: new Gap('it does not matter which module `any` takes') };
    if (site.choices === 0) return null;
    const proof = this.analysis.ofCommittedChoice(site);
    if (!(proof instanceof Gap)) {
      this.lemmas.set(proof, { loop, site, proof });
      return null;
    }
    const ofLoop = loop && this.analysis.ofLoop(loop);
    return ofLoop instanceof Gap ? { loop, gap: ofLoop } : { loop, site, gap: proof };
  }
}
