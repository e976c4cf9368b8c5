import { TRUE } from '../../decision-diagrams/bdd.js';
import { historyOf } from '../../plan/history.js';
import type { Live, Liveness } from '../../plan/liveness.js';
import type { Mask } from '../../plan/mask.js';
import type { Plan, Site } from '../../plan/plan.js';
import type { Answers, Query } from '../../structures/query.js';
import { EMPTY, type Registers, type World } from '../../structures/world.js';
import type { Budget } from '../../support/budget.js';
import { IntStack } from '../../support/int-stack.js';
import { buildMemories } from '../history/build-memories.js';
import type { Memory, Present } from '../history/memory.js';
import { TupleTable } from '../history/tuple-table.js';
import { type Fingerprint, SequenceFingerprint } from '../storage/fingerprint.js';
import { Trail } from '../storage/trail.js';
import type { Optimisations } from './optimisations.js';
import type { Work } from './work.js';

const DEFAULT_MAX_CONFIGURATIONS = 10_000_000;
const CONFIGURATIONS_PER_ELEMENT = 8;

/** The memories that a step changes, if these are to stay live. */
interface Update {
  readonly live: Live;
  readonly memories: readonly Memory[];
}

/**
 * Stands at one node of the computation tree, with its registers and the memories of its past. A step changes
 * them in place and the trail undoes it. A memory that is not live after a step is stale from then on.
 */
export class Machine implements Present {
  readonly budget: Budget;
  readonly trail: Trail;
  readonly registers: Registers;
  readonly memories: readonly Memory[];
  private readonly variableTests: (() => boolean)[] = [];
  /** By guard variable: the version of the trail at which its look-around was last decided, and the answer. */
  private readonly askedAt: number[];
  private readonly wasTrue: boolean[];
  private readonly queries: Query[][] = [];
  private readonly kept = new Map<Live, Memory[]>();
  /** By site. */
  private readonly updates: Update[] = [];
  private readonly stepValues: number[][] = [];
  private readonly prepared: IntStack;
  private readonly scratch: SequenceFingerprint;
  private readonly parentRegisters: Registers;

  constructor(
    readonly plan: Plan,
    readonly world: World,
    readonly liveness: Liveness,
    readonly optimisations: Optimisations,
    readonly work: Work,
    /** Decides whether a state that moves forward accepts here, and leaves the machine as it was. */
    private readonly search: (state: number) => boolean,
  ) {
    const { budget, vocabulary } = world;
    this.budget = budget;
    this.scratch = new SequenceFingerprint(budget);
    this.trail = new Trail(new Int32Array(vocabulary.registers.length + plan.monitors.length), budget);
    this.registers = this.trail.slots.subarray(0, vocabulary.registers.length).fill(EMPTY);
    this.parentRegisters = world.emptyRegisters();
    this.prepared = new IntStack(budget);
    this.askedAt = plan.atoms.map(() => -1);
    this.wasTrue = plan.atoms.map(() => false);
    this.memories = buildMemories(this, optimisations.tupleSets);
    work.uses.tupleSets += this.memories.filter((memory) => memory instanceof TupleTable).length;
  }

  slotOf(monitor: number): number {
    return this.registers.length + monitor;
  }

  holds(guard: number): boolean {
    const { bdd } = this.plan;
    while (guard > TRUE) guard = this.variableHolds(bdd.variableOf(guard)) ? bdd.high(guard) : bdd.low(guard);
    return guard === TRUE;
  }

  variableHolds(variable: number): boolean {
    return (this.variableTests[variable] ??= this.testOf(variable))();
  }

  /** Says that a look-around is known to fail at this node. */
  refute(variable: number): void {
    this.askedAt[variable] = this.trail.version;
    this.wasTrue[variable] = false;
  }

  /** Does a state of a look-around accept here? */
  accepts(state: number): boolean {
    return this.plan.states[state].kind === 'local'
      ? this.holds(this.plan.formula(state))
      : this.search(state);
  }

  /** The ways to move on whose guards hold. */
  enabledSites(state: number): readonly Site[] {
    const { edges, isExclusive } = this.plan.states[state];
    if (!isExclusive) return edges.flatMap(({ guard, sites }) => (this.holds(guard) ? sites : []));
    for (let at = 0; at < edges.length; at++) if (this.holds(edges[at].guard)) return edges[at].sites;
    return NO_SITES;
  }

  /** The elements that a site's rule may choose from here. */
  answers({ id, action, rules }: Site, level: number): Answers {
    const queries = (this.queries[id] ??= rules.map(({ index }) => this.world.rules(action!)[index].query));
    return queries[level].answers(this.registers);
  }

  /** The first part of a step, the same for every child: this node becomes the past. */
  leave(site: Site, live: Live): void {
    let known = this.updates[site.id];
    if (known?.live !== live)
      known = this.updates[site.id] = {
        live,
        memories: this.changing(historyOf(this.plan).pending(site.source), live.parents),
      };
    this.update(known.memories);
  }

  /** Which of these monitors change as a run leaves a node at which these writes are pending. */
  changing(pending: Mask, monitors: readonly number[]): Memory[] {
    const history = historyOf(this.plan);
    return this.originals(monitors.filter((at) => history.mayChange(at, pending)));
  }

  update(memories: readonly Memory[]): void {
    const { prepared } = this;
    if (memories.length === 1) return memories[0].commit(memories[0].prepare());
    for (let at = 0; at < memories.length; at++) prepared.push(memories[at].prepare());
    for (let at = memories.length - 1; at >= 0; at--) memories[at].commit(prepared.pop());
  }

  /** The last part of a step, once the registers are written. */
  arrive({ steps }: Live, parentRegisters: ArrayLike<number>): void {
    this.parentRegisters.set(parentRegisters);
    for (const step of steps) this.memories[step].commit(this.memories[step].prepare());
  }

  /** A whole step, to the child in which the site's heads hold `values`. */
  stepTo(site: Site, values: readonly number[], live: Live): void {
    const parentRegisters = live.steps.length > 0 ? this.copyOfRegisters() : null;
    this.leave(site, live);
    for (let at = 0; at < site.rules.length; at++) this.trail.write(site.rules[at].head, values[at]);
    if (parentRegisters) this.arrive(live, parentRegisters);
  }

  /** The step of a site with no rule that chooses. False if it has none. */
  stepWithoutChoice(site: Site): boolean {
    const values = (this.stepValues[site.id] ??= site.rules.map(() => EMPTY));
    this.work.step(site.id);
    for (let level = 0; level < site.rules.length; level++) {
      const { kind, from } = site.rules[level];
      values[level] = kind === 'plain copy' ? this.registers[from] : (this.answers(site, level)[0] ?? EMPTY);
      if (values[level] === EMPTY) return false;
    }
    this.stepTo(site, values, this.liveness.of(site.target));
    return true;
  }

  countConfigurations(count: number): void {
    this.budget.countStates(
      'searching',
      count,
      Math.max(DEFAULT_MAX_CONFIGURATIONS, CONFIGURATIONS_PER_ELEMENT * this.world.universe),
    );
  }

  /** A plain array, which takes a fraction of a typed one's room. */
  copyOfRegisters(): number[] {
    const copy = new Array<number>(this.registers.length);
    for (let at = 0; at < copy.length; at++) copy[at] = this.registers[at];
    return copy;
  }

  /** What the site's heads hold. */
  written({ rules }: Site): number[] {
    return rules.map(({ head }) => this.registers[head]);
  }

  /** Only while arriving. */
  cameBy(action: string): boolean {
    return this.world.isStep(action, this.parentRegisters, this.registers);
  }

  /** Of the configuration; valid until the next call. */
  fingerprint(state: number, live: Live): Fingerprint {
    const { registers, steps } = live;
    const parents = this.memoriesOfParent(live);
    const fingerprint = this.scratch.start(state);
    for (let at = 0; at < registers.length; at++) fingerprint.append(this.registers[registers[at]]);
    for (let at = 0; at < parents.length; at++) parents[at].appendTo(fingerprint);
    for (let at = 0; at < steps.length; at++) this.memories[steps[at]].appendTo(fingerprint);
    return fingerprint;
  }

  /** Tables that share their contents count once. */
  private originals(monitors: readonly number[]): Memory[] {
    return [...new Set(monitors.map((at) => this.memories[at].original ?? this.memories[at]))];
  }

  private memoriesOfParent(live: Live): Memory[] {
    let memories = this.kept.get(live);
    if (!memories) this.kept.set(live, (memories = this.originals(live.parents)));
    return memories;
  }

  private testOf(variable: number): () => boolean {
    const { plan, registers, trail } = this;
    const memory = this.memories[Math.max(plan.monitorOf(variable), plan.monitorAskedBy(variable))];
    if (memory) return () => memory.holds();
    const atom = plan.atoms[variable];
    if (atom.kind !== 'look') {
      const test = this.world.test(atom);
      return () => test(registers, registers);
    }
    if (plan.states[atom.start].kind === 'local') {
      const formula = plan.formula(atom.start);
      return () => this.holds(formula);
    }
    // The guards of one state often ask the same look-around.
    const { askedAt, wasTrue } = this;
    return () => {
      const { version } = trail;
      if (askedAt[variable] !== version) {
        wasTrue[variable] = this.search(atom.start);
        askedAt[variable] = trail.version = version;
      }
      return wasTrue[variable];
    };
  }
}

const NO_SITES: readonly Site[] = [];
