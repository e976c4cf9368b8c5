/**
 * Live-variable analysis, by data flow against the moves, one strongly connected component at a time. Two nodes
 * that agree on what is live in a state have the same runs from that state. Each mask only grows, so a state is
 * looked at again at most once for each register and monitor.
 */
import { components } from '../support/graph.js';
import { filledRegisters } from './filled-registers.js';
import { type History, historyOf } from './history.js';
import { type Mask, bitsOf, maskOf } from './mask.js';
import { type Options, type Plan, type Site, oncePerPlan } from './plan.js';

/** The part of a node that can still matter. */
export interface Live {
  readonly registers: readonly number[];
  readonly isLive: readonly boolean[];
  /** The monitors about the parent, and about the last step. */
  readonly parents: readonly number[];
  readonly steps: readonly number[];
}

/** All that a run can learn of a node. This is coarser than `Live`: it does not tell which write came last. */
export interface Observable {
  readonly registers: readonly number[];
  /** The monitors that matter as they stand here, and those that matter with their pending writes made. */
  readonly here: readonly number[];
  readonly later: readonly number[];
}

export interface LivenessOptions {
  readonly allRegisters: boolean;
  /** Whether the `round` guards will be read. */
  readonly rounds: boolean;
}

const knownFor = oncePerPlan((): Liveness[] => []);

export function livenessOf(
  plan: Plan,
  options: LivenessOptions = { allRegisters: false, rounds: false },
): Liveness {
  return (knownFor(plan)[2 * Number(options.allRegisters) + Number(options.rounds)] ??= new Liveness(
    plan,
    options,
  ));
}

/** A mask has a bit for each register, then one for each monitor `here`, then one for each monitor `later`. */
export class Liveness {
  private readonly history: History;
  private readonly hereShift: bigint;
  private readonly laterShift: bigint;
  private readonly allRegisters: Mask;
  private readonly allMonitors: Mask;
  private readonly madeOfWrites: Mask;
  private readonly filled: Mask[];
  private readonly masks: Mask[] = [];
  /** For a state from which a run goes both ways: all that it reads at any node below. */
  private readonly roamingMasks: Mask[] = [];
  /** For each state, the monitors that its runs consult when they leave the first node upwards. */
  private readonly parentMasks: Mask[] = [];
  private readonly roundsInto = new Map<number, Set<number>>();
  private readonly upkeeps = new Map<Mask, Mask>();
  /** By its digits, since a `Map` hashes only the lowest bits of a long integer. */
  private readonly liveByMask = new Map<string, Live>();
  private readonly liveByState: Live[] = [];
  /** The strongly connected component of each state; inner look-arounds have smaller numbers. */
  readonly componentOf: number[] = [];

  constructor(
    private readonly plan: Plan,
    private readonly options: LivenessOptions,
  ) {
    const { monitors } = (this.history = historyOf(plan));
    this.hereShift = BigInt(plan.vocabulary.registers.length);
    this.laterShift = this.hereShift + BigInt(monitors.length);
    this.allRegisters = (1n << this.hereShift) - 1n;
    this.allMonitors = (1n << BigInt(monitors.length)) - 1n;
    this.madeOfWrites = maskOf([...monitors.keys()].filter((at) => monitors[at].writes));
    this.filled = filledRegisters(plan);
    for (const { target, round } of options.rounds ? plan.sites : []) {
      this.roundsInto.set(target, (this.roundsInto.get(target) ?? new Set<number>()).add(round));
    }
    const dependencies = (state: number): number[] => [
      ...plan.dependencies(state),
      ...this.variablesOfRounds(state)
        .map((variable) => plan.lookStart(variable))
        .filter((start) => start >= 0),
    ];
    const planned = Object.keys(plan.states).map(Number);
    components(planned, dependencies).forEach((component, index) => {
      for (const state of component) this.componentOf[state] = index;
      this.solve(component);
    });
  }

  of(state: number): Live {
    return (this.liveByState[state] ??= this.live(
      this.withPending(this.masks[state], this.history.pending(state)),
    ));
  }

  /** What is live at every node that a run from this state visits, whichever way it moves. */
  roaming(state: number): Live {
    return this.live(this.roamingMasks[state]);
  }

  /** Of a node at which a run has these options, which all move forward. */
  observable(options: Options): Observable {
    let mask = this.readBy(this.plan.variablesOf(options));
    for (const site of options.edges.flatMap(({ sites }) => sites)) mask |= this.before(site);
    return {
      registers: bitsOf(mask & this.allRegisters),
      here: bitsOf((mask >> this.hereShift) & this.allMonitors),
      later: bitsOf(mask >> this.laterShift),
    };
  }

  /** The registers that the guards of a state may read, through their look-arounds too. */
  readByGuards(state: number): Mask {
    return this.withPending(this.guardMask(state), this.history.pending(state)) & this.allRegisters;
  }

  /** The registers that a step reads, for its rules and to bring the monitors up to date. */
  readByStep(site: Site): Mask {
    const monitors = this.monitorsIn(this.masks[site.target]);
    const forWrites = this.history.sources(bitsOf(monitors), this.history.pending(site.source));
    const forOthers = this.withPending(
      this.upkeep(monitors & ~this.madeOfWrites),
      this.history.pending(site.source),
    );
    return (readByRules(site) | forWrites | forOthers) & this.allRegisters;
  }

  private variablesOfRounds(state: number): number[] {
    return [...(this.roundsInto.get(state) ?? [])].flatMap((round) => this.plan.bdd.support(round));
  }

  private guardMask(state: number): Mask {
    return this.readBy([...this.plan.variablesOf(this.plan.states[state]), ...this.variablesOfRounds(state)]);
  }

  private solve(component: readonly number[]): void {
    const { plan, masks } = this;
    let roaming = 0n;
    let parents = 0n;
    for (const state of component) {
      masks[state] = (this.options.allRegisters ? this.allRegisters : 0n) | this.guardMask(state);
      roaming |= masks[state];
      for (const { target, direction, sites } of plan.states[state].edges) {
        roaming |= sites.reduce((mask, site) => mask | readByRules(site), this.roamingMasks[target] ?? 0n);
        parents |= this.parentMasks[target] ?? 0n;
        if (direction === 'forward' || plan.mainStates.has(state)) continue;
        const parent = this.readBy([plan.bdd.variableOf(plan.acceptsAtParent(target))]);
        masks[state] |= parent;
        parents |= parent;
      }
    }
    for (let before; before !== roaming;)
      roaming = (before = roaming) | this.upkeep(this.monitorsIn(roaming));
    for (const state of component) {
      this.roamingMasks[state] = roaming;
      this.parentMasks[state] = parents;
      if (plan.states[state].kind === 'two-way') masks[state] = roaming | parents;
    }
    this.flowBackwards(component.filter((state) => plan.states[state].kind === 'forward'));
  }

  private flowBackwards(states: readonly number[]): void {
    const { masks, plan } = this;
    const sources = new Map(states.map((state): [number, number[]] => [state, []]));
    for (const state of states)
      for (const { target } of plan.states[state].edges) sources.get(target)?.push(state);
    const open = new Set(states.toReversed());
    for (const state of open) {
      open.delete(state);
      plan.bdd.budget.tick();
      const before = masks[state];
      for (const site of plan.states[state].edges.flatMap((edge) => edge.sites))
        masks[state] |= this.before(site);
      if (masks[state] !== before) for (const source of sources.get(state)!) open.add(source);
    }
  }

  /** What a step needs, for what is needed after it. */
  private before(site: Site): Mask {
    const after = this.withPending(this.masks[site.target], this.history.triggered(site));
    const monitors = this.monitorsIn(after);
    let mask =
      (after & this.allRegisters & ~site.heads) |
      ((monitors & this.madeOfWrites) << this.laterShift) |
      this.upkeep(monitors & ~this.madeOfWrites);
    for (const { head, kind, reads: registers } of site.rules) {
      const reads = maskOf(registers);
      // A copy that cannot fail, into a register that is not needed, does not care what it copies.
      const isIdle =
        kind === 'plain copy' &&
        (after & maskOf([head])) === 0n &&
        (reads & ~(this.filled[site.source] ?? 0n)) === 0n;
      if (!isIdle) mask |= reads;
    }
    return mask;
  }

  /** With the registers that these writes have yet to put into the monitors of the mask. */
  private withPending(mask: Mask, writes: Mask): Mask {
    return writes === 0n ? mask : mask | this.history.sources(bitsOf(mask >> this.laterShift), writes);
  }

  private monitorsIn(mask: Mask): Mask {
    return ((mask >> this.hereShift) & this.allMonitors) | (mask >> this.laterShift);
  }

  /** What guard variables read at the node. */
  private readBy(variables: readonly number[]): Mask {
    const { plan } = this;
    let mask = 0n;
    for (const variable of variables) {
      const atom = plan.atoms[variable];
      const settled = this.history.settledBy(variable);
      if (settled >= 0)
        mask |= (1n << (this.laterShift + BigInt(settled))) | maskOf(this.history.monitors[settled].columns);
      else if (!atom) mask |= 1n << (this.hereShift + BigInt(plan.monitorOf(variable)));
      else if (atom.kind !== 'look') mask |= maskOf(plan.registersOf(atom).here);
      else mask |= this.masks[atom.start] | (atom.freezes ? this.history.frozen(atom.start) : 0n);
    }
    return mask;
  }

  /** What a node must have for these monitors to be worked out in full for its children. */
  private upkeep(monitors: Mask): Mask {
    let upkeep = this.upkeeps.get(monitors);
    if (upkeep !== undefined) return upkeep;
    upkeep = 0n;
    for (const index of bitsOf(monitors)) {
      const monitor = this.plan.monitors[index];
      upkeep |= monitor.kind === 'step' ? this.allRegisters : this.masks[monitor.state];
    }
    this.upkeeps.set(monitors, upkeep);
    return upkeep;
  }

  private live(mask: Mask): Live {
    const monitors = this.monitorsIn(mask);
    const key = ((mask & this.allRegisters) | (monitors << this.hereShift)).toString(32);
    if (!this.liveByMask.has(key)) {
      const ofKind = (kind: string): number[] =>
        bitsOf(monitors).filter((at) => this.plan.monitors[at].kind === kind);
      const steps = ofKind('step');
      const registers = bitsOf(mask & this.allRegisters);
      // Whether a step is a module's depends on all that it wrote.
      const isLive = new Array<boolean>(Number(this.hereShift)).fill(steps.length > 0);
      for (const register of registers) isLive[register] = true;
      this.liveByMask.set(key, { registers, isLive, parents: ofKind('parent'), steps });
    }
    return this.liveByMask.get(key)!;
  }
}

export function readByRules({ rules }: Site): Mask {
  return maskOf(rules.flatMap(({ reads }) => reads));
}
