import { FALSE } from '../../decision-diagrams/bdd.js';
import { type Answers, LONG_LIST } from '../../structures/query.js';
import { startOffsets } from '../../structures/relation-index.js';
import { EMPTY, type Registers } from '../../structures/world.js';
import { predecessorLists, reachable } from '../../support/graph.js';
import { IntStack } from '../../support/int-stack.js';
import type { Chooser, Guide } from '../choice/chooser.js';
import type { Machine } from '../machine/machine.js';
import { PAST_END } from '../query/ordered-set.js';
import { Plan, type Site } from '../../plan/plan.js';
import { ConfigurationIndex } from './configuration-index.js';

const HOPELESS = 0x7fffffff;
/** Where it gives up: half a gigabyte or so. */
const MAX_BYTES_OF_CONFIGURATIONS = 2 ** 28;
const MAX_EDGES = 2 ** 24;
/** How many successors one configuration may have, beyond a few for each tuple. */
const MAX_FAN_OUT = 1_000_000;
/** The steps it may take: for each tuple and element, each step of the exact search, and each dead end of it. */
const STEPS_PER_TUPLE = 4;
const STEPS_PER_EXACT_STEP = 1 / 4;
const STEPS_PER_DEAD_END = 8;

/**
 * The graph of configurations without their history, whose tests may go either way. Every run is a path in
 * it, so its distances to acceptance refute, prune and order the exact search. It can be huge, and is explored
 * bit by bit, in step with that search.
 */
export class Relaxation implements Guide {
  private readonly chooser: Chooser;
  private readonly configurations: ConfigurationIndex;
  /** The edges of the configurations not yet solved, and those of them that halt. */
  private readonly sources: IntStack;
  private readonly targets: IntStack;
  private readonly halting: IntStack;
  private readonly distances: IntStack;
  private readonly headStart: number;
  private readonly ordered = new WeakMap<Answers, Map<string, Answers>>();
  /** The registers of the successor being listed. */
  private readonly child: Registers;
  private expanded = 0;
  private anyHopeless = false;
  hasGivenUp = false;

  constructor(
    private readonly exact: Machine,
    chooserFor: (plan: Plan) => Chooser,
  ) {
    const { budget } = exact;
    const { structure, universe } = exact.world;
    this.chooser = chooserFor(relaxedPlan(exact));
    this.configurations = new ConfigurationIndex(this.chooser.machine);
    this.child = exact.world.emptyRegisters();
    this.sources = new IntStack(budget);
    this.targets = new IntStack(budget);
    this.halting = new IntStack(budget);
    this.distances = new IntStack(budget);
    const tuples = [...structure.relations.values()].map(({ tuples, arity }) => tuples.length / (arity || 1));
    this.headStart = STEPS_PER_TUPLE * tuples.reduce((sum, count) => sum + count, universe);
  }

  /** Asks for all that can be reached from a state, with these values in these registers. */
  addRoot(state: number, registers: readonly number[], values: readonly number[]): void {
    const root = new Int32Array(this.exact.registers.length).fill(EMPTY);
    registers.forEach((register, at) => (root[register] = values[at]));
    if (!this.hasGivenUp) this.configurations.intern(state, root);
  }

  /** Explores as far as it is entitled to. True once the distances from all roots are known. */
  advance(deadEnds: number): boolean {
    const { configurations, exact } = this;
    const { machine } = this.chooser;
    const earned = this.headStart + STEPS_PER_EXACT_STEP * exact.work.steps + STEPS_PER_DEAD_END * deadEnds;
    const maxConfigurations = exact.budget.limits.maxStates ?? Infinity;
    for (; this.expanded < configurations.size; this.expanded++) {
      this.hasGivenUp ||=
        configurations.size > maxConfigurations || configurations.bytes > MAX_BYTES_OF_CONFIGURATIONS;
      if (
        this.hasGivenUp ||
        machine.work.steps * exact.optimisations.patience > earned ||
        !this.expand(this.expanded)
      )
        return false;
    }
    this.solve();
    return true;
  }

  /** Of the exact machine's node. */
  isHopeless(state: number): boolean {
    const isHopeless = this.anyHopeless && this.distance(state) === HOPELESS;
    if (isHopeless) this.exact.work.uses.relaxation++;
    return isHopeless;
  }

  order(site: Site, candidates: Answers): Answers {
    const { head } = site.rules[site.rules.length - 1];
    const live = this.chooser.machine.liveness.of(site.target);
    if (!live.isLive[head]) return candidates;
    if (candidates.length < LONG_LIST) return this.byDistance(site.target, head, candidates);
    const others = live.registers.map((register) =>
      register === head ? '' : this.exact.registers[register],
    );
    const key = `${site.target} ${others.join()}`;
    if (!this.ordered.has(candidates)) this.ordered.set(candidates, new Map());
    const lists = this.ordered.get(candidates)!;
    if (!lists.has(key)) lists.set(key, this.byDistance(site.target, head, candidates));
    return lists.get(key)!;
  }

  private byDistance(state: number, head: number, candidates: Answers): Answers {
    const { registers } = this.exact;
    const old = registers[head];
    const distances = Array.from(candidates, (element) => {
      registers[head] = element;
      return this.distance(state);
    });
    registers[head] = old;
    return [...distances.keys()]
      .filter((at) => distances[at] !== HOPELESS)
      .sort((a, b) => distances[a] - distances[b])
      .map((at) => candidates[at]);
  }

  /** A configuration that the graph left out as useless is only put last. */
  private distance(state: number): number {
    const number = this.configurations.find(state, this.exact.registers);
    return number >= 0 && number < this.distances.length ? this.distances.items[number] : HOPELESS - 1;
  }

  /** False if there are too many successors. All are wanted and nothing is undone, so no `Successors` here. */
  private expand(number: number): boolean {
    const { chooser, child } = this;
    const { machine } = chooser;
    const state = this.configurations.load(number);
    if (machine.holds(machine.plan.states[state].halt)) this.halting.push(number);
    for (const site of machine.enabledSites(state)) {
      const { isLive } = machine.liveness.of(site.target);
      const lists: Answers[] = [];
      let count = 1;
      for (let level = 0; level < site.rules.length && count > 0; level++) {
        let list = machine.answers(site, level);
        if (list.length > 1 && !isLive[site.rules[level].head]) list = [list[0]];
        else if (list.length >= LONG_LIST && site.choices === 1) list = this.passing(site, level, list);
        lists.push(list);
        count *= list.length;
      }
      this.hasGivenUp = count > this.headStart + MAX_FAN_OUT || this.targets.length + count > MAX_EDGES;
      if (this.hasGivenUp) return false;
      machine.work.steps += count + 1;
      machine.budget.tick(count + 1);
      for (let register = 0; register < child.length; register++)
        child[register] = machine.registers[register];
      if (count > 0) this.addEdges(number, site, lists, 0);
    }
    return true;
  }

  private passing(site: Site, level: number, list: Answers): Answers {
    const choice = this.chooser.choice(site, level, { isNearSighted: true });
    if (!choice) return list;
    const passing: number[] = [];
    choice.load(null);
    for (let value = -1; (value = choice.agendas.next(value + 1)) !== PAST_END;) passing.push(value);
    return passing;
  }

  private addEdges(source: number, site: Site, lists: readonly Answers[], level: number): void {
    if (level === lists.length) return this.addEdge(source, site);
    const { head } = site.rules[level];
    const list = lists[level];
    for (let at = 0; at < list.length; at++) {
      this.child[head] = list[at];
      if (level + 1 < lists.length) this.addEdges(source, site, lists, level + 1);
      else this.addEdge(source, site);
    }
  }

  private addEdge(source: number, { target }: Site): void {
    this.sources.push(source);
    this.targets.push(this.configurations.intern(target, this.child));
  }

  /** Breadth first against the edges, from what halts and from what was solved before. */
  private solve(): void {
    const { distances, sources, targets, halting } = this;
    const first = distances.length;
    const count = this.configurations.size - first;
    for (let at = 0; at < count; at++) distances.push(HOPELESS);
    const distance = distances.items;
    const queue = new Int32Array(count);
    let queued = 0;
    const reach = (number: number, steps: number): void => {
      if (distance[number] !== HOPELESS) return;
      distance[number] = steps;
      queue[queued++] = number;
    };
    for (let at = 0; at < halting.length; at++) reach(halting.items[at], 0);
    for (let edge = 0; edge < targets.length && first > 0; edge++) {
      const target = targets.items[edge];
      if (target < first && distance[target] !== HOPELESS) reach(sources.items[edge], distance[target] + 1);
    }
    if (queued > 0) {
      const { offsets, predecessors } = this.edgesByTarget(first, count);
      for (let at = 0; at < queued; at++) {
        const key = queue[at] - first + 1;
        const steps = distance[queue[at]] + 1;
        for (let edge = offsets[key]; edge < offsets[key + 1]; edge++) reach(predecessors[edge], steps);
      }
    }
    this.anyHopeless ||= queued < count;
    sources.length = targets.length = halting.length = 0;
  }

  /** Under the key 0, the edges into old configurations; from 1 on, those into each of the `count` new ones. */
  private edgesByTarget(first: number, count: number): { offsets: Int32Array; predecessors: Int32Array } {
    const keys = this.targets.items.subarray(0, this.targets.length);
    for (let edge = 0; edge < keys.length; edge++) keys[edge] = Math.max(0, keys[edge] - first + 1);
    const offsets = startOffsets(keys, count + 1);
    const next = offsets.slice();
    const { items } = this.sources;
    const predecessors = new Int32Array(keys.length);
    for (let edge = 0; edge < keys.length; edge++) predecessors[next[keys[edge]]++] = items[edge];
    return { offsets, predecessors };
  }
}

/**
 * The same states, with every look-around that ever looks back quantified out of their guards. Where a run
 * may move back, anything may follow, so that counts as a halt.
 */
function relaxedPlan({ plan }: Machine): Plan {
  const { draft, bdd } = plan;
  const roots = [...draft.states.keys()].filter((state) => plan.states[state]);
  const askers = predecessorLists(draft.states.length, (state) =>
    plan.states[state] ? plan.dependencies(state) : [],
  );
  const goingBack = roots.filter((state) =>
    plan.states[state].edges.some(({ direction }) => direction === 'back'),
  );
  // Also one that looks back only as far as its own start: relaxed inside, it would be no bound under a negation.
  const lookingBack = new Set(reachable(goingBack, (state) => askers[state]));
  const dependsOnPast = (variable: number): boolean => lookingBack.has(plan.lookStart(variable));
  const states = draft.states.map(({ halt, transitions }, state) => {
    if (!plan.states[state]) return { halt, transitions };
    const relaxed = transitions.map((it) => ({
      ...it,
      guard: bdd.exists(it.guard, dependsOnPast),
      round: FALSE,
    }));
    const back = relaxed.filter(({ direction }) => direction === 'back');
    return {
      halt: back.reduce((union, { guard }) => bdd.or(union, guard), bdd.exists(halt, dependsOnPast)),
      transitions: relaxed.filter(({ direction }) => direction === 'forward'),
    };
  });
  return new Plan({ ...draft, states }, plan.vocabulary, roots);
}
