import { TRUE } from '../../decision-diagrams/bdd.js';
import { EMPTY, type Registers, type World } from '../../structures/world.js';
import type { Answers, Query } from '../../structures/query.js';
import type { Budget } from '../../support/budget.js';
import { IntStack } from '../../support/int-stack.js';
import { buildMemories } from '../history/build-memories.js';
import { Journal } from '../storage/journal.js';
import type { Memory } from '../history/memory.js';
import type { TupleSetContext } from '../storage/tuple-set.js';
import { type Fingerprint, SequenceFingerprint } from '../storage/fingerprint.js';
import type { Liveness, Need } from '../../plan/liveness.js';
import type { Optimisations } from './optimisations.js';
import type { Plan, Site } from '../../plan/plan.js';
import { Trail } from '../storage/trail.js';
import { TupleCodes } from '../engine/tuple-codes.js';

/**
 * Stands at one node of the computation tree, with its registers and the memories of its past. A step changes
 * them in place and the trail undoes it. What the `Need` of a step leaves out is stale afterwards.
 */
export class Machine {
  readonly budget: Budget;
  readonly trail: Trail;
  readonly registers: Registers;
  readonly tupleSets: TupleSetContext;
  readonly memories: readonly Memory[];
  /** Steps tried so far: the measure by which a costly technique is judged to be due. */
  work = 0;
  private readonly variableTests: (() => boolean)[] = [];
  private readonly queries: Query[][] = [];
  private readonly kept = new Map<Need, Memory[]>();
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
    this.budget = budget;
    this.scratch = new SequenceFingerprint(budget);
    this.trail = new Trail(new Int32Array(vocabulary.registers.length + plan.recollections.length), budget);
    this.registers = this.trail.cells.subarray(0, vocabulary.registers.length).fill(EMPTY);
    this.parentRegisters = world.emptyRegisters();
    this.tupleSets = {
      trail: this.trail,
      journal: new Journal(),
      tuples: new TupleCodes(budget),
      universe,
      clock: 0,
    };
    this.prepared = new IntStack(budget);
    this.memories = buildMemories(this);
  }

  cellOf(recollection: number): number {
    return this.registers.length + recollection;
  }

  holds(guard: number): boolean {
    const { bdd } = this.plan;
    while (guard > TRUE) guard = this.variableHolds(bdd.variableOf(guard)) ? bdd.high(guard) : bdd.low(guard);
    return guard === TRUE;
  }

  variableHolds(variable: number): boolean {
    return (this.variableTests[variable] ??= this.compileVariable(variable))();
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
  leave(need: Need): void {
    if (need.parents.length === 0) return;
    const { prepared } = this;
    const memories = this.memoriesOfParent(need);
    for (let at = 0; at < memories.length; at++) prepared.push(memories[at].prepare());
    for (let at = memories.length - 1; at >= 0; at--) memories[at].commit(prepared.pop());
  }

  /** The last part of a step, once the registers are written. */
  arrive({ steps }: Need, parentRegisters: ArrayLike<number>): void {
    this.parentRegisters.set(parentRegisters);
    for (const step of steps) this.memories[step].commit(this.memories[step].prepare());
  }

  /** A whole step, to the child in which the site's heads hold `values`. */
  stepTo({ rules }: Site, values: readonly number[], need: Need): void {
    const parentRegisters = need.steps.length > 0 ? this.copyOfRegisters() : null;
    this.leave(need);
    rules.forEach(({ head }, at) => this.trail.write(head, values[at]));
    if (parentRegisters) this.arrive(need, parentRegisters);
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
  fingerprint(state: number, need: Need): Fingerprint {
    const { registers, steps } = need;
    const parents = this.memoriesOfParent(need);
    const fingerprint = this.scratch.start(state);
    for (let at = 0; at < registers.length; at++) fingerprint.append(this.registers[registers[at]]);
    for (let at = 0; at < parents.length; at++) parents[at].appendTo(fingerprint);
    for (let at = 0; at < steps.length; at++) this.memories[steps[at]].appendTo(fingerprint);
    return fingerprint;
  }

  /** Tables that share their contents count once. */
  private memoriesOfParent(need: Need): Memory[] {
    let memories = this.kept.get(need);
    if (!memories) {
      memories = [...new Set(need.parents.map((at) => this.memories[at].original ?? this.memories[at]))];
      this.kept.set(need, memories);
    }
    return memories;
  }

  private compileVariable(variable: number): () => boolean {
    const { plan, registers, trail } = this;
    const memory = this.memories[plan.recollectionOf(variable)];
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
