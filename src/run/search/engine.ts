import { livenessOf } from '../../plan/liveness.js';
import type { Plan } from '../../plan/plan.js';
import type { Structure } from '../../structures/structure.js';
import { World } from '../../structures/world.js';
import { Chooser } from '../choice/chooser.js';
import { Machine } from '../machine/machine.js';
import type { Optimisations } from '../machine/optimisations.js';
import type { PackedRun } from '../record/packed-run.js';
import { ForwardSearch } from './forward-search.js';
import { Relaxation } from './relaxation.js';
import { TwoWaySearch } from './two-way-search.js';

/** The parts of one run of one automaton on one structure. */
export class Engine {
  readonly machine: Machine;
  readonly chooser: Chooser;
  readonly forward: ForwardSearch;
  private readonly twoWay: TwoWaySearch;
  private relaxed: Relaxation | undefined;

  /** With `isGreedy`, the ends of rounds are watched. */
  constructor(
    readonly plan: Plan,
    readonly world: World,
    readonly optimisations: Optimisations,
    isGreedy = false,
  ) {
    const liveness = livenessOf(plan, { allRegisters: !optimisations.deadRegisters, rounds: isGreedy });
    this.machine = new Machine(plan, world, liveness, optimisations, (state) => this.search(state, null));
    this.chooser = new Chooser(this.machine, isGreedy);
    this.forward = new ForwardSearch(this.chooser, () => this.relaxation());
    this.twoWay = new TwoWaySearch(this.chooser, () => this.relaxation());
  }

  /** Does the state accept at the machine's node? If so, `witness` gets a run that shows it. */
  search(state: number, witness: PackedRun | null): boolean {
    const isTwoWay =
      state === this.plan.start ? this.plan.movesBack : this.plan.states[state].kind === 'two-way';
    return isTwoWay ? this.twoWay.accepts(state, witness) : this.forward.accepts(state, witness);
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
