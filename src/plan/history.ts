import { readsNow } from '../core/vocabulary.js';
import { FALSE, TRUE } from '../decision-diagrams/bdd.js';
import { components } from '../support/graph.js';
import { type Mask, bitsOf, maskOf } from './mask.js';
import { type Plan, type Site, oncePerPlan } from './plan.js';
import { type TableLayout, tableLayout } from './table-layout.js';
import { type Event, tableShape } from './table-shape.js';
import { type UpdateFormula, updateFormulas } from './update-formula.js';

/** A part of a monitor's update that changes nothing when it is made again with the same registers. */
export interface Write {
  readonly id: number;
  readonly formula: number;
  /** The registers that it reads. */
  readonly sources: Mask;
  /** Set if all that it does is add this tuple. */
  readonly event: Event | null;
}

export interface MonitorPlan {
  /** The registers whose `now` values it depends on. With any, it is a table. */
  readonly columns: readonly number[];
  /** Null if working it out takes a search, or the last step. */
  readonly update: UpdateFormula | null;
  /** Set for a table that tuple sets can hold. */
  readonly layout: TableLayout | null;
  /** Null unless the whole update is made of writes. */
  readonly writes: readonly Write[] | null;
  /** What it holds once, it holds for ever. */
  readonly onlyGrows: boolean;
}

export const historyOf = oncePerPlan((plan) => new History(plan));

/**
 * How each monitor changes with a step. The past is strict, so what a step puts into a register enters a table only
 * with the next step. Until then the write is *pending*; afterwards the table no longer needs that register.
 */
export class History {
  readonly monitors: readonly MonitorPlan[];
  private readonly writes: Write[] = [];
  private readonly writeMasks: Mask[];
  private readonly frozenMasks: Mask[] = [];
  private readonly pendingMasks: Mask[] = [];
  private readonly triggeredMasks = new Map<Site['rules'], Mask>();
  /** By state, its monitor if that is made of writes. */
  private readonly settled = new Map<number, number>();

  constructor(private readonly plan: Plan) {
    const planned = Object.keys(plan.states).map(Number);
    if (plan.monitors.length > 0) this.findFrozen(planned);
    const updateOf = updateFormulas(plan, (state) => this.frozen(state) !== 0n);
    this.monitors = plan.monitors.map((monitor, index) => {
      if (monitor.kind === 'step' || plan.states[monitor.state].kind !== 'local')
        return { columns: [], update: null, layout: null, writes: null, onlyGrows: false };
      const columns = bitsOf(this.frozen(monitor.state));
      const update = updateOf(monitor.state);
      const shape = columns.length > 0 ? tableShape(update, index, plan.bdd) : null;
      const layout = shape && tableLayout(shape);
      const onlyGrows = plan.bdd.implies(plan.bdd.variable(plan.atoms.length + index), update.formula);
      return {
        columns,
        update,
        layout,
        writes: this.writesOf(index, update, onlyGrows ? layout : null),
        onlyGrows,
      };
    });
    this.writeMasks = this.monitors.map(({ writes }) => maskOf(writes?.map(({ id }) => id) ?? []));
    plan.monitors.forEach(
      (it, at) => it.kind === 'parent' && this.monitors[at].writes && this.settled.set(it.state, at),
    );
    if (this.writes.length > 0) this.findPending();
  }

  /** The registers whose `now` values the state depends on. */
  frozen(state: number): Mask {
    return this.frozenMasks[state] ?? 0n;
  }

  /** The monitor that a guard variable asks with its pending writes made, or -1. */
  settledBy(variable: number): number {
    const atom = this.plan.atoms[variable];
    return atom?.kind === 'look' && atom.freezes ? (this.settled.get(atom.start) ?? -1) : -1;
  }

  /** The monitor that a guard variable asks about the present registers, with or without its pending writes, or -1. */
  askedBy(variable: number): number {
    return Math.max(this.settledBy(variable), this.plan.monitorAskedBy(variable));
  }

  /** The writes that may be pending in a state, by their ids. */
  pending(state: number): Mask {
    return this.pendingMasks[state] ?? 0n;
  }

  /** The writes that are pending after a step. */
  triggered({ heads, rules }: Site): Mask {
    const { writes, triggeredMasks } = this;
    if (!triggeredMasks.has(rules))
      triggeredMasks.set(
        rules,
        maskOf(writes.filter(({ sources }) => (sources & heads) !== 0n).map(({ id }) => id)),
      );
    return triggeredMasks.get(rules)!;
  }

  /** What is left of a guard, given the labels that the step has just written. */
  after({ rules }: Site, guard: number): number {
    const { bdd, atoms, vocabulary } = this.plan;
    const labelIn = (name: string): string | undefined =>
      vocabulary.labels.some(({ members }) => members.includes(name))
        ? name
        : rules.find(({ kind, source }) => kind === 'label' && source.head === name)?.source.body[0].relation;
    return bdd.substitute(guard, (variable) => {
      const atom = atoms[variable];
      const [one, other] =
        atom?.kind === 'equal' && !readsNow(atom)
          ? [atom.left, atom.right].map((it) => labelIn(it.relation))
          : [];
      return one === undefined || other === undefined ? bdd.variable(variable) : one === other ? TRUE : FALSE;
    });
  }

  /** Can the step take a tuple out of the monitor? */
  mayRemove(monitor: number, site: Site): boolean {
    const { onlyGrows, layout, writes } = this.monitors[monitor];
    if (onlyGrows || !this.mayChange(monitor, this.triggered(site))) return false;
    return !writes || !layout || layout.clears.some(({ condition }) => this.after(site, condition) !== FALSE);
  }

  /** The writes that are pending after any of these steps. */
  triggeredByAny(sites: readonly Site[]): Mask {
    return sites.reduce((mask, site) => mask | this.triggered(site), 0n);
  }

  /** A monitor that is made of writes changes only if one of them is among `writes`. */
  mayChange(monitor: number, writes: Mask): boolean {
    return !this.monitors[monitor].writes || (this.writeMasks[monitor] & writes) !== 0n;
  }

  /** Those of a monitor's writes that are among `writes`. */
  among(monitor: number, writes: Mask): Write[] {
    if ((this.writeMasks[monitor] & writes) === 0n) return [];
    return this.monitors[monitor].writes!.filter(({ id }) => ((writes >> BigInt(id)) & 1n) === 1n);
  }

  /** The registers that those writes of these monitors read. */
  sources(monitors: readonly number[], writes: Mask): Mask {
    return monitors.flatMap((at) => this.among(at, writes)).reduce((mask, { sources }) => mask | sources, 0n);
  }

  private findFrozen(planned: readonly number[]): void {
    const { plan } = this;
    for (const component of components(planned, (state) => plan.dependencies(state))) {
      let frozen = 0n;
      for (const state of component.map((index) => plan.states[index])) {
        for (const { target } of state.edges) frozen |= this.frozen(target);
        for (const atom of plan.variablesOf(state).map((variable) => plan.atoms[variable])) {
          if (atom?.kind === 'look') frozen |= atom.freezes ? 0n : this.frozen(atom.start);
          else if (atom) frozen |= maskOf(plan.registersOf(atom).now);
        }
      }
      for (const state of component) this.frozenMasks[state] = frozen;
    }
  }

  /** An update that is monotone in the monitor's own value, and reads only registers besides, is idempotent. */
  private writesOf(
    index: number,
    { formula, nowVariables }: UpdateFormula,
    growing: TableLayout | null,
  ): Write[] | null {
    const { bdd, atoms } = this.plan;
    const self = atoms.length + index;
    const support = bdd.support(formula);
    const isPlain = (variable: number): boolean => variable < atoms.length && atoms[variable].kind !== 'look';
    if (!support.includes(self) || !support.every((variable) => variable === self || isPlain(variable)))
      return null;
    if (!bdd.implies(bdd.restrict(formula, self, false), bdd.restrict(formula, self, true))) return null;

    const write = (formula: number, event: Event | null): Write => {
      const registers = bdd.support(formula).flatMap((variable) => {
        const atom = atoms[variable];
        return atom && atom.kind !== 'look' ? this.plan.registersOf(atom).here : [];
      });
      const id = this.writes.length;
      return (this.writes[id] = { id, formula, sources: maskOf(registers), event });
    };
    if (!growing) return [write(formula, null)];
    const variableOf = new Map(
      [...nowVariables].map(([variable, meaning]) => [meaning, bdd.variable(variable)]),
    );
    return growing.sets.map((event) => {
      const added = event.matches.reduce(
        (all, match) => bdd.and(all, variableOf.get(match)!),
        event.condition,
      );
      return write(bdd.or(bdd.variable(self), added), event);
    });
  }

  /** At the root, and wherever a move back ends, any write may be. A look-around starts as its asker stands. */
  private findPending(): void {
    const { plan, pendingMasks } = this;
    const open = new Set<number>();
    const reach = (state: number, writes: Mask): void => {
      if (state < 0 || (pendingMasks[state] !== undefined && (writes & ~pendingMasks[state]) === 0n)) return;
      pendingMasks[state] = this.pending(state) | writes;
      open.add(state);
    };
    const all = maskOf(this.writes.map(({ id }) => id));
    reach(plan.start, all);
    for (const site of plan.sites) {
      const writes = site.isBack ? all : this.triggered(site);
      reach(site.target, writes);
      if (site.round !== FALSE)
        for (const asked of plan.bdd.support(site.round)) reach(plan.lookStart(asked), writes);
    }
    for (const state of open) {
      open.delete(state);
      for (const variable of plan.variablesOf(plan.states[state]))
        reach(plan.lookStart(variable), pendingMasks[state]);
    }
  }
}
