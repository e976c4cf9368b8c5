import { livenessOf } from '../../plan/liveness.js';
import type { Plan } from '../../plan/plan.js';
import type { Structure } from '../../structures/structure.js';
import { World } from '../../structures/world.js';
import { type ChoiceStyle, Chooser } from '../choice/chooser.js';
import { Machine } from '../machine/machine.js';
import type { Optimisations } from '../machine/optimisations.js';
import type { PackedRun } from '../record/packed-run.js';
import type { RunOutcome } from '../record/result.js';
import { Assumptions } from './assumptions.js';
import { ForwardSearch } from './forward-search.js';
import { Relaxation } from './relaxation.js';
import { TwoWaySearch } from './two-way-search.js';

export interface EngineOptions {
  /** The ends of rounds are watched. */
  readonly isGreedy?: boolean;
  /** How choices are made in promised loops. Null to ignore promises. */
  readonly promised?: ChoiceStyle | null;
  /** The search begins without proofs, and throws `ProofsAreDue` if it is not over soon. */
  readonly hasHeadStart?: boolean;
}

/** The parts of one run of one automaton on one structure. */
export class Engine {
  readonly machine: Machine;
  readonly chooser: Chooser;
  readonly forward: ForwardSearch;
  readonly assumptions: Assumptions | null;
  private readonly twoWay: TwoWaySearch;
  private relaxed: Relaxation | undefined;

  constructor(
    readonly plan: Plan,
    readonly world: World,
    readonly optimisations: Optimisations,
    { isGreedy = false, promised = null, hasHeadStart = false }: EngineOptions = {},
  ) {
    this.assumptions = promised && plan.hasPromises ? new Assumptions(promised) : null;
    const rounds = isGreedy || this.assumptions !== null;
    const liveness = livenessOf(plan, { allRegisters: !optimisations.deadRegisters, rounds });
    this.machine = new Machine(plan, world, liveness, optimisations, (state) => this.search(state, null));
    this.chooser = new Chooser(this.machine, rounds);
    this.forward = new ForwardSearch(this.chooser, () => this.relaxation(), this.assumptions, hasHeadStart);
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

  private relaxation(): Relaxation {
    const optimisations = { ...this.optimisations, symmetry: false, relaxation: false };
    return (this.relaxed ??= new Relaxation(
      this.machine,
      (plan) => new Engine(plan, this.world, optimisations).chooser,
    ));
  }
}

/** Refuses missing inputs here, so that no verdict depends on how far a search came. */
export function worldOf({ vocabulary, inputs, bdd }: Plan, structure: Structure): World {
  const world = new World(vocabulary, structure, bdd.budget);
  for (const { name } of inputs) world.relation(name);
  return world;
}
