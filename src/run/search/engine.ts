import type { Plan } from '../../plan/plan.js';
import type { Structure } from '../../structures/structure.js';
import { World } from '../../structures/world.js';
import { type ChoiceStyle, Chooser } from '../choice/chooser.js';
import { Machine } from '../machine/machine.js';
import type { Optimisations } from '../machine/optimisations.js';
import { Work } from '../machine/work.js';
import { WayFinder } from '../query/way.js';
import type { PackedRun } from '../record/packed-run.js';
import type { RunOutcome } from '../record/result.js';
import { type Strategy, strategyOf } from '../strategy.js';
import { Assumptions } from './assumptions.js';
import { ForwardSearch } from './forward-search.js';
import { Relaxation } from './relaxation.js';
import { TwoWaySearch } from './two-way-search.js';

const FEW_ELEMENTS = 64;

export interface EngineOptions {
  /** The ends of rounds are watched. */
  readonly isGreedy?: boolean;
  /** How choices are made in promised loops. Null to ignore promises. */
  readonly promised?: ChoiceStyle | null;
  /** Without them, the search throws `ProofsAreDue` if it is not over soon. */
  readonly usesProofs?: boolean;
  readonly work?: Work;
}

/** The parts of one run of one automaton on one structure. */
export class Engine {
  readonly strategy: Strategy;
  readonly machine: Machine;
  readonly chooser: Chooser;
  readonly forward: ForwardSearch;
  readonly assumptions: Assumptions | null;
  private readonly twoWay: TwoWaySearch;
  private readonly finders: WayFinder[] = [];
  private relaxed: Relaxation | undefined;

  constructor(
    readonly plan: Plan,
    readonly world: World,
    readonly optimisations: Optimisations,
    {
      isGreedy = false,
      promised = null,
      usesProofs = true,
      work = new Work(plan, world.budget),
    }: EngineOptions = {},
  ) {
    this.assumptions = promised && plan.hasPromises ? new Assumptions(promised) : null;
    const believes = this.assumptions !== null;
    this.strategy = strategyOf(plan, { ...optimisations, isGreedy, believes, usesProofs });
    this.machine = new Machine(plan, world, this.strategy.liveness, optimisations, work, (state) =>
      this.test(state),
    );
    this.chooser = new Chooser(this.machine, this.strategy);
    this.forward = new ForwardSearch(this.chooser, () => this.relaxation(), this.assumptions);
    this.twoWay = new TwoWaySearch(this.chooser, () => this.relaxation());
  }

  /** Does the state accept at the machine's node? If so, `witness` gets a run that shows it. */
  search(state: number, witness: PackedRun | null): boolean {
    const isTwoWay =
      state === this.plan.start ? this.plan.movesBack : this.plan.states[state].kind === 'two-way';
    return isTwoWay ? this.twoWay.accepts(state, witness) : this.forward.accepts(state, witness);
  }

  withAssumptions(result: RunOutcome): RunOutcome {
    const assuming = this.assumptions?.behind(result.verdict) ?? [];
    return assuming.length > 0 ? { ...result, assuming } : result;
  }

  private test(start: number): boolean {
    const { machine, plan } = this;
    const queries = this.strategy.ofTest(start);
    if (!queries) return this.search(start, null);
    if (machine.holds(plan.states[start].halt)) return true;
    for (const site of machine.enabledSites(start))
      if ((this.finders[site.id] ??= new WayFinder(machine, queries.get(site)!)).exists()) return true;
    return false;
  }

  private relaxation(): Relaxation {
    const optimisations = { ...this.optimisations, symmetry: false, relaxation: false };
    return (this.relaxed ??= new Relaxation(
      this.machine,
      (plan) => new Engine(plan, this.world, optimisations).chooser,
    ));
  }
}

/** On such a structure, a run may well be over before its proofs would be. */
export function isSmall({ universe }: World, { patience }: Optimisations): boolean {
  return universe < FEW_ELEMENTS * patience;
}

/** Refuses missing inputs here, so that no verdict depends on how far a search came. */
export function worldOf({ vocabulary, inputs, bdd }: Plan, structure: Structure, cacheSize?: number): World {
  const world = new World(vocabulary, structure, bdd.budget, cacheSize);
  for (const { name } of inputs) world.relation(name);
  return world;
}
