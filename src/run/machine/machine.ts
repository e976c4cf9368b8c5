import { TRUE } from '../../decision-diagrams/bdd.js';
import { historyOf } from '../../plan/history.js';
import type { Live, Liveness } from '../../plan/liveness.js';
import type { Plan, Site } from '../../plan/plan.js';
import type { Answers, Query } from '../../structures/query.js';
import { EMPTY, type Registers, type World } from '../../structures/world.js';
import type { Budget } from '../../support/budget.js';
import { IntStack } from '../../support/int-stack.js';
import { buildMemories } from '../history/build-memories.js';
import type { Memory, Present } from '../history/memory.js';
import { TupleTable } from '../history/tuple-table.js';
import type { TupleSet } from '../storage/tuple-set.js';
import { type Fingerprint, SequenceFingerprint } from '../storage/fingerprint.js';
import { Trail } from '../storage/trail.js';
import { TupleStore } from '../storage/tuple-store.js';
import { Watches } from '../storage/watches.js';
import type { Optimisations } from './optimisations.js';

const DEFAULT_MAX_CONFIGURATIONS = 10_000_000;
const CONFIGURATIONS_PER_ELEMENT = 8;

interface VariableTest {
  /** Set where the test only asks this set. That is the usual test, and much quicker without the call. */
  readonly set: TupleSet | null;
  readonly test: () => boolean;
}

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
  readonly store: TupleStore;
  readonly trail: Trail;
  readonly watches: Watches;
  readonly registers: Registers;
  readonly memories: readonly Memory[];
  /** Steps tried so far: the measure by which a costly technique is judged to be due. */
  work = 0;
  private readonly variableTests: VariableTest[] = [];
  private readonly queries: Query[][] = [];
  private readonly kept = new Map<Live, Memory[]>();
  /** By site. */
  private readonly updates: Update[] = [];
  private readonly prepared: IntStack;
  private readonly scratch: SequenceFingerprint;
  private readonly parentRegisters: Registers;

  constructor(
    readonly plan: Plan,
    readonly world: World,
    readonly liveness: Liveness,
    readonly optimisations: Optimisations,
    /** Decides whether a state that moves forward accepts here, and leaves the machine as it was. */
    private readonly search: (state: number) => boolean,
  ) {
    const { budget, vocabulary, universe } = world;
    const { tupleSets, symmetry, onUse } = optimisations;
    this.budget = budget;
    this.scratch = new SequenceFingerprint(budget);
    this.store = new TupleStore(universe, budget);
    this.trail = new Trail(
      new Int32Array(vocabulary.registers.length + plan.monitors.length),
      this.store,
      budget,
    );
    this.watches = new Watches(this.store, budget);
    this.registers = this.trail.slots.subarray(0, vocabulary.registers.length).fill(EMPTY);
    this.parentRegisters = world.emptyRegisters();
    this.prepared = new IntStack(budget);
    const onAdd = onUse && ((): void => onUse('tupleSets'));
    this.memories = buildMemories(this, tupleSets ? { notesMentions: symmetry, onAdd } : null);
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
    const { set, test } = (this.variableTests[variable] ??= this.compileVariable(variable));
    return set ? set.ask(this.registers) : test();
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
  answers(site: Site, level: number): Answers {
    return this.query(site, level).answers(this.registers);
  }

  query({ id, action, rules }: Site, level: number): Query {
    return (this.queries[id] ??= rules.map(({ index }) => this.world.rules(action!)[index].query))[level];
  }

  /** The first part of a step, the same for every child: this node becomes the past. */
  leave(site: Site, live: Live): void {
    const { prepared } = this;
    const known = this.updates[site.id];
    const { memories } = known?.live === live ? known : this.findUpdates(site, live);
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
    const values = new Array<number>(site.rules.length);
    this.work++;
    this.budget.tick();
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

  /** A memory made of writes changes only if one of them is pending. */
  private findUpdates({ id, source }: Site, live: Live): Update {
    const history = historyOf(this.plan);
    const changing = live.parents.filter(
      (at) => !history.monitors[at].writes || history.among(at, history.pending(source)).length > 0,
    );
    return (this.updates[id] = { live, memories: this.originals(changing) });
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

  private compileVariable(variable: number): VariableTest {
    const asked = this.memories[this.plan.monitorAskedBy(variable)];
    const set = asked instanceof TupleTable && asked.parts.length === 1 ? asked.parts[0].tuples : null;
    return { set, test: this.testOf(variable) };
  }

  private testOf(variable: number): () => boolean {
    const { plan, registers, trail } = this;
    const memory = this.memories[plan.monitorOf(variable)];
    if (memory) return () => memory.holds();
    const atom = plan.atoms[variable];
    if (atom.kind !== 'look') {
      const test = this.world.test(atom);
      return () => test(registers, registers);
    }
    if (plan.states[atom.start].kind === 'local') {
      const formula = plan.formula(atom.start);
      const settled = this.memories[historyOf(plan).settledBy(variable)];
      if (!settled) return () => this.holds(formula);
      return () => {
        // The last write may give the answer by itself, but a candidate on trial must watch the tuple all the same.
        settled.holds();
        return this.holds(formula);
      };
    }
    // The guards of one state often ask the same look-around.
    let askedAt = -1;
    let answer = false;
    return () => {
      const { version } = trail;
      if (askedAt !== version) {
        answer = this.search(atom.start);
        askedAt = trail.version = version;
      }
      return answer;
    };
  }
}

const NO_SITES: readonly Site[] = [];
