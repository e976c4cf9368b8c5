import type { DeterministicAutomaton } from '../../automata/deterministic.js';
import type { Structure } from '../../structures/structure.js';
import { World } from '../../structures/world.js';
import type { Budget } from '../../support/budget.js';
import { CandidateFilter } from '../choice/candidate-filter.js';
import { Symmetry } from '../symmetry/symmetry.js';
import { ForwardSearch } from './forward-search.js';
import { Relaxation } from './relaxation.js';
import { TwoWaySearch } from './two-way-search.js';
import { livenessOf } from '../../plan/liveness.js';
import { Machine } from '../machine/machine.js';
import type { Optimisations } from '../machine/optimisations.js';
import type { PackedRun } from '../record/packed-run.js';
import { Plan, type Site } from '../../plan/plan.js';
import { asDraft } from '../../plan/reads.js';

const DEFAULT_MAX_CONFIGURATIONS = 10_000_000;
const CONFIGURATIONS_PER_ELEMENT = 8;

/** The parts of one run of one automaton on one structure. */
export class Engine {
  readonly machine: Machine;
  readonly symmetry: Symmetry | null;
  readonly forward: ForwardSearch;
  readonly twoWay: TwoWaySearch;
  private readonly filters: CandidateFilter[][] = [];
  private relaxed: Relaxation | undefined;
  private readonly maxConfigurations: number;

  /** With `isGreedy`, the ends of rounds are watched. */
  constructor(
    readonly plan: Plan,
    readonly world: World,
    readonly optimisations: Optimisations,
    private readonly isGreedy = false,
  ) {
    const liveness = livenessOf(plan, { allRegisters: !optimisations.deadRegisters, rounds: isGreedy });
    this.machine = new Machine(plan, world, liveness, optimisations, (state) => this.search(state, null));
    this.symmetry = optimisations.symmetry ? new Symmetry(this.machine) : null;
    this.forward = new ForwardSearch(this);
    this.twoWay = new TwoWaySearch(this);
    this.maxConfigurations = Math.max(
      DEFAULT_MAX_CONFIGURATIONS,
      CONFIGURATIONS_PER_ELEMENT * world.universe,
    );
  }

  /** Does the state accept at the machine's node? If so, `witness` gets a run that shows it. */
  search(state: number, witness: PackedRun | null): boolean {
    const isTwoWay =
      state === this.plan.start ? this.plan.movesBack : this.plan.states[state].kind === 'two-way';
    return (isTwoWay ? this.twoWay : this.forward).accepts(state, witness);
  }

  countConfigurations(count: number): void {
    this.machine.budget.countStates('searching', count, this.maxConfigurations);
  }

  filter(site: Site, level: number): CandidateFilter | null {
    if (!this.optimisations.filters) return null;
    const { plan, machine } = this;
    return ((this.filters[site.id] ??= [])[level] ??= new CandidateFilter(
      machine,
      site,
      level,
      this.isGreedy ? plan.bdd.or(plan.goesOn(site.target), site.round) : plan.goesOn(site.target),
    ));
  }

  relaxation(): Relaxation {
    const optimisations = { ...this.optimisations, symmetry: false, relaxation: false };
    return (this.relaxed ??= new Relaxation(
      this.machine,
      (plan) => new Engine(plan, this.world, optimisations),
    ));
  }
}

const PLANS = new WeakMap<DeterministicAutomaton, Plan>();

/**
 * Lends `use` the automaton's plan, which is made once and grows as it is used. Work that is stopped from
 * outside could leave it half changed, so it is kept only when `use` returns. Refuses abstract names.
 */
export function withPlan<T>(automaton: DeterministicAutomaton, budget: Budget, use: (plan: Plan) => T): T {
  const plan = PLANS.get(automaton) ?? new Plan(asDraft(automaton, budget), automaton.vocabulary);
  PLANS.delete(automaton);
  plan.bdd.budget = budget;
  const result = use(plan);
  PLANS.set(automaton, plan);
  return result;
}

/** Refuses missing inputs here, so that no verdict depends on how far a search came. */
export function worldOf({ vocabulary, inputs, bdd }: Plan, structure: Structure): World {
  const world = new World(vocabulary, structure, bdd.budget);
  for (const { name } of inputs) world.relation(name);
  return world;
}
