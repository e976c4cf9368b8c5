import { historyOf } from '../../plan/history.js';
import { type Liveness, readByRules } from '../../plan/liveness.js';
import { loopsOf } from '../../plan/loops.js';
import { type Mask, bitsOf, maskOf } from '../../plan/mask.js';
import type { Plan, Site } from '../../plan/plan.js';
import { UNTRACKED } from '../storage/watches.js';

const BITS = Math.log2(UNTRACKED);

/** What, besides tuples, the trial of a candidate for one head of a module may depend on. */
export interface Context {
  /** The registers that the rules read, before the step. */
  readonly parentRegisters: readonly number[];
  /** The other registers and the monitors that tell one agenda of this choice from another. */
  readonly registers: readonly number[];
  readonly bits: readonly number[];
  /** The live registers that are left out, as a mask for `Watches`. */
  readonly volatile: number;
  /** Those that are not, which passing over a sleeper depends on. */
  readonly touched: number;
}

const KNOWN = new WeakMap<Liveness, Contexts>();

export function contextsOf(plan: Plan, liveness: Liveness): Contexts {
  if (!KNOWN.has(liveness)) KNOWN.set(liveness, new Contexts(plan, liveness));
  return KNOWN.get(liveness)!;
}

/**
 * A register that one round hands to the next would give each round agendas of its own, and so no use of them. Such
 * a register is left out of the context where it can be, and a trial that reads it after all is not remembered.
 */
export class Contexts {
  private readonly carried: readonly number[];
  private readonly bySite: number[] = [];
  private readonly contexts: (Context | null)[][] = [];

  constructor(
    private readonly plan: Plan,
    private readonly liveness: Liveness,
  ) {
    const history = historyOf(plan);
    let carried = 0n;
    for (const { states, exitStates, head } of plan.monitors.length > 0 ? loopsOf(plan).loops : []) {
      const sites = [...states].flatMap((at) => plan.states[at].edges.flatMap(({ sites }) => sites));
      const written = sites.reduce(
        (mask, { heads, target }) => (states.has(target) ? mask | heads : mask),
        0n,
      );
      const live = head
        ? liveness.observable(head).registers
        : exitStates.flatMap((at) => liveness.of(at).registers);
      carried |= written & (maskOf(live) | history.sources([...plan.monitors.keys()], -1n));
    }
    this.carried = bitsOf(carried);
  }

  /** Null where no table is live, so that the table of configurations does the same job. */
  of(site: Site, level: number): Context | null {
    const known = (this.contexts[site.id] ??= []);
    return known[level] === undefined ? (known[level] = this.find(site, level)) : known[level];
  }

  /** The carried registers that a step reads, with the guards after it. */
  touchedBy(site: Site): number {
    const { liveness, carried } = this;
    return (this.bySite[site.id] ??=
      carried.length > 0 ? this.short(liveness.readByStep(site) | liveness.readByGuards(site.target)) : 0);
  }

  /** What a result from the table of configurations depends on. */
  touchedByResult(state: number): number {
    const { parents, registers } = this.liveness.of(state);
    return parents.length > 0 ? UNTRACKED : this.short(maskOf(registers));
  }

  private find(site: Site, level: number): Context | null {
    const { monitors } = historyOf(this.plan);
    const { parents, steps, registers } = this.liveness.of(site.target);
    if (steps.length > 0 || parents.every((at) => monitors[at].columns.length === 0)) return null;
    const known = maskOf(registers) & ~maskOf(site.rules.slice(level).map(({ head }) => head));
    const volatile = known & maskOf(this.carried) & ~this.liveness.readByGuards(site.target) & ~site.heads;
    return {
      parentRegisters: bitsOf(readByRules(site)),
      registers: bitsOf(known & ~volatile),
      bits: parents.filter((at) => monitors[at].columns.length === 0),
      volatile: this.short(volatile),
      touched: this.short(known & ~volatile),
    };
  }

  /** Registers that share a bit are taken for each other, which only makes fewer candidates sleep. */
  private short(mask: Mask): number {
    return this.carried.reduce(
      (short, register, at) => ((mask >> BigInt(register)) & 1n ? short | (1 << (at % BITS)) : short),
      0,
    );
  }
}
