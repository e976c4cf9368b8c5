import { components } from '../support/graph.js';
import { filledRegisters } from './filled-registers.js';
import { type Mask, bitsOf, maskOf } from './mask.js';
import type { Plan, Site } from './plan.js';

/** The part of a node that can still matter. */
export interface Need {
  readonly registers: readonly number[];
  readonly isLive: readonly boolean[];
  /** The recollections about the parent, and about the last step. */
  readonly parents: readonly number[];
  readonly steps: readonly number[];
}

export interface LivenessOptions {
  readonly allRegisters: boolean;
  /** Whether the `round` guards will be read. */
  readonly rounds: boolean;
}

const KNOWN = new WeakMap<Plan, Liveness[]>();

/** Worked out once for each plan, however many structures it runs on. */
export function livenessOf(plan: Plan, options: LivenessOptions): Liveness {
  if (!KNOWN.has(plan)) KNOWN.set(plan, []);
  return (KNOWN.get(plan)![2 * Number(options.allRegisters) + Number(options.rounds)] ??= new Liveness(
    plan,
    options,
  ));
}

/**
 * Finds the registers and recollections that each state needs, by data flow against the moves. A mask has one
 * bit for each register, and then one for each recollection.
 */
export class Liveness {
  private readonly registerCount: number;
  private readonly allRegisters: Mask;
  private readonly filled: Mask[];
  private readonly masks: Mask[] = [];
  private readonly frozenMasks: Mask[] = [];
  /** For a state from which a run goes both ways: all that it reads at any node below. */
  private readonly roamingMasks: Mask[] = [];
  /** For each state, the recollections that its runs consult when they leave the first node upwards. */
  private readonly parentMasks: Mask[] = [];
  private readonly roundsInto = new Map<number, Set<number>>();
  private readonly upkeeps = new Map<Mask, Mask>();
  private readonly needsByMask = new Map<Mask, Need>();
  private readonly needs: Need[] = [];
  /** The strongly connected component of each state; inner look-arounds have smaller numbers. */
  readonly componentOf: number[] = [];

  constructor(
    private readonly plan: Plan,
    private readonly options: LivenessOptions,
  ) {
    this.registerCount = plan.vocabulary.registers.length;
    this.allRegisters = (1n << BigInt(this.registerCount)) - 1n;
    this.filled = filledRegisters(plan);
    for (const { target, round } of options.rounds ? plan.sites : []) {
      this.roundsInto.set(target, (this.roundsInto.get(target) ?? new Set<number>()).add(round));
    }
    const dependencies = (state: number): number[] => [
      ...plan.dependencies(state),
      ...this.looksInRounds(state),
    ];
    const planned = Object.keys(plan.states).map(Number);
    components(planned, dependencies).forEach((component, index) => {
      for (const state of component) this.componentOf[state] = index;
      this.solve(component);
    });
  }

  of(state: number): Need {
    return (this.needs[state] ??= this.need(this.masks[state]));
  }

  /** One need for every node that a run from this state visits, whichever way it moves. */
  roaming(state: number): Need {
    return this.need(this.roamingMasks[state]);
  }

  /** The registers whose `now` values the state depends on. */
  frozen(state: number): number[] {
    return bitsOf(this.frozenMasks[state]);
  }

  private looksInRounds(state: number): number[] {
    const { atoms, bdd } = this.plan;
    const variables = [...(this.roundsInto.get(state) ?? [])].flatMap((round) => bdd.support(round));
    return variables.flatMap((variable) => (atoms[variable].kind === 'look' ? atoms[variable].start : []));
  }

  private solve(component: readonly number[]): void {
    const { plan, masks } = this;
    let frozen = 0n;
    let roaming = 0n;
    let parents = 0n;
    for (const state of component) {
      const { halt, edges } = plan.states[state];
      masks[state] = this.options.allRegisters ? this.allRegisters : 0n;
      for (const guard of [halt, ...edges.map((edge) => edge.guard), ...(this.roundsInto.get(state) ?? [])]) {
        for (const variable of plan.bdd.support(guard)) {
          const [here, now] = this.variableMasks(variable);
          masks[state] |= here;
          frozen |= now;
        }
      }
      roaming |= masks[state];
      for (const { target, direction, sites } of edges) {
        frozen |= this.frozenMasks[target] ?? 0n;
        roaming |=
          (this.roamingMasks[target] ?? 0n) | sites.reduce((mask, site) => mask | readMask(site), 0n);
        parents |= this.parentMasks[target] ?? 0n;
        if (direction === 'forward' || plan.mainStates.has(state)) continue;
        const [parent] = this.variableMasks(plan.bdd.variableOf(plan.acceptsAtParent(target)));
        masks[state] |= parent;
        parents |= parent;
      }
    }
    for (let before; before !== roaming;) roaming = (before = roaming) | this.upkeep(roaming);
    for (const state of component) {
      this.frozenMasks[state] = frozen;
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
      for (const site of plan.states[state].edges.flatMap((edge) => edge.sites)) {
        masks[state] |= this.before(site, masks[site.target]);
      }
      if (masks[state] !== before) for (const source of sources.get(state)!) open.add(source);
    }
  }

  /** What a step needs, if `after` is needed after it. */
  private before({ rules, source }: Site, after: Mask): Mask {
    let mask = (after & ~maskOf(rules.map(({ head }) => head))) | this.upkeep(after);
    for (const { head, kind, reads: registers } of rules) {
      const reads = maskOf(registers);
      // A copy that cannot fail, into a register that is not needed, does not care what it copies.
      const isIdle =
        kind === 'plain copy' &&
        (after & maskOf([head])) === 0n &&
        (reads & ~(this.filled[source] ?? 0n)) === 0n;
      if (!isIdle) mask |= reads;
    }
    return mask;
  }

  /** What a variable reads at the node, and as `now`. */
  private variableMasks(variable: number): [here: Mask, now: Mask] {
    const recollection = this.plan.recollectionOf(variable);
    if (recollection >= 0) return [1n << BigInt(this.registerCount + recollection), 0n];
    const atom = this.plan.atoms[variable];
    if (atom.kind !== 'look') {
      const { here, now } = this.plan.registersOf(atom);
      return [maskOf(here), maskOf(now)];
    }
    const [here, now] = [this.masks[atom.start], this.frozenMasks[atom.start]];
    return atom.freezes ? [here | now, 0n] : [here, now];
  }

  /** What a node must have for the recollections in `mask` to be worked out for its children. */
  private upkeep(mask: Mask): Mask {
    const recollections = mask >> BigInt(this.registerCount);
    let upkeep = this.upkeeps.get(recollections);
    if (upkeep !== undefined) return upkeep;
    upkeep = 0n;
    for (const index of bitsOf(recollections)) {
      const recollection = this.plan.recollections[index];
      upkeep |= recollection.kind === 'step' ? this.allRegisters : this.masks[recollection.state];
    }
    this.upkeeps.set(recollections, upkeep);
    return upkeep;
  }

  private need(mask: Mask): Need {
    if (!this.needsByMask.has(mask)) {
      const recollections = bitsOf(mask >> BigInt(this.registerCount));
      const ofKind = (kind: string): number[] =>
        recollections.filter((at) => this.plan.recollections[at].kind === kind);
      const steps = ofKind('step');
      const registers = bitsOf(mask & this.allRegisters);
      // Whether a step is a module's depends on all that it wrote.
      const isLive = new Array<boolean>(this.registerCount).fill(steps.length > 0);
      for (const register of registers) isLive[register] = true;
      this.needsByMask.set(mask, { registers, isLive, parents: ofKind('parent'), steps });
    }
    return this.needsByMask.get(mask)!;
  }
}

function readMask({ rules }: Site): Mask {
  return maskOf(rules.flatMap(({ reads }) => reads));
}
