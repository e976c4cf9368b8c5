/**
 * Depth-first search below the machine's node, for states that never move back, with path-based strongly connected
 * components (H. Gabow, 2000). Every configuration that it records ends up decided: one whose component was finished
 * rejects, and one still open when the search accepts can reach the accepting run. Each is searched once. Where
 * the strategy has a proof, a round's frames are dropped as it ends, so a committed loop takes no stack and no table.
 */
import type { Site } from '../../plan/plan.js';
import { IntStack } from '../../support/int-stack.js';
import type { ChoiceStyle, Chooser } from '../choice/chooser.js';
import { Successors } from '../choice/successors.js';
import type { Machine } from '../machine/machine.js';
import { Saturations } from '../query/saturation.js';
import type { PackedRun } from '../record/packed-run.js';
import { FingerprintTable } from '../storage/fingerprint.js';
import type { Commitment, Strategy } from '../strategy.js';
import type { Assumptions } from './assumptions.js';
import { RelaxationWatch } from './relaxation-watch.js';
import type { Relaxation } from './relaxation.js';
import { Selector } from './selector.js';

/** What is known of a configuration. One that is being searched has its place on the open stack, plus one. */
const UNKNOWN = 0;
const ACCEPTS = -1;
const REJECTS = -2;

const NOT_RECORDED = -1;
const UNGUIDED: ChoiceStyle = {};
const RECORDED_ONE_IN = 64;
/** The integers that a result takes, with its place in the table. */
const WEIGHT_OF_RESULT = 16;
const STEPS_WITHOUT_PROOFS = 1000;

/** Thrown when a search that began without proofs had better begin again with them. */
export class ProofsAreDue extends Error {}

/** A round that is under way, of a loop with a commitment. */
interface Scope {
  readonly commitment: Commitment;
  readonly outer: Scope | null;
  /** Its first frame, and the first frame and the first place on the open stack that end with it. */
  readonly first: number;
  readonly kept: number;
  readonly openLength: number;
  /** How many results there were when the loop began. */
  readonly resultCount: number;
  /** How many frames had alternatives once it had begun. */
  readonly branching: number;
}

/** One search: of the main automaton, or of a look-around. */
interface Task {
  readonly style: ChoiceStyle;
  readonly guide: Relaxation | null;
  readonly witness: PackedRun | null;
  /** How many frames with alternatives belong to the searches that ask it. */
  readonly branching: number;
  readonly believes: boolean;
}

export class ForwardSearch {
  private readonly machine: Machine;
  private readonly strategy: Strategy;
  private readonly selector: Selector;
  private readonly saturations: Saturations;
  /** A look-around's search runs on top of the search that asks, on the same stacks, with the results of its depth. */
  private readonly resultsByDepth: FingerprintTable[] = [];
  private depth = 0;
  private results!: FingerprintTable;
  private readonly frames: (Successors | null)[] = [];
  /** For each frame: the rounds under way, its place on the open stack, and the steps of the witness so far. */
  private readonly scopes: (Scope | null)[] = [];
  private readonly places: IntStack;
  private readonly stepCounts: IntStack;
  private readonly open: IntStack;
  private readonly componentStarts: IntStack;
  /** The places of the frames that are not null. */
  private readonly branching: IntStack;
  private passed = 0;

  constructor(
    private readonly chooser: Chooser,
    private readonly relaxation: () => Relaxation,
    private readonly assumptions: Assumptions | null,
  ) {
    const { budget } = (this.machine = chooser.machine);
    this.strategy = chooser.strategy;
    this.saturations = new Saturations(this.machine, this.strategy);
    this.selector = new Selector(chooser);
    this.branching = new IntStack(budget);
    this.places = new IntStack(budget);
    this.stepCounts = new IntStack(budget);
    this.open = new IntStack(budget);
    this.componentStarts = new IntStack(budget);
  }

  /** With a `witness`, it may leave the machine anywhere below. */
  accepts(start: number, witness: PackedRun | null): boolean {
    const { results, machine } = this;
    const believes = this.strategy.restsOnPromise(start);
    const style = believes ? this.assumptions!.style : UNGUIDED;
    const task = { style, guide: null, witness, branching: this.branching.length, believes };
    const doubts = this.assumptions?.doubts;
    this.results = this.resultsByDepth[this.depth++] ??= new FingerprintTable(machine.budget);
    const accepts = this.search(start, task);
    if (!machine.optimisations.rememberLookArounds) this.results.truncate(0);
    // With a history, a test is mostly asked about ever new configurations.
    else if (this.strategy.hasHistory(start)) this.forgetSince(0);
    this.results = results;
    this.depth--;
    // A run that was found is there whatever was skipped.
    if (!accepts && !witness && doubts !== this.assumptions?.doubts) this.assumptions!.noteFailedTest();
    return accepts;
  }

  private search(start: number, task: Task): boolean {
    const { machine, frames } = this;
    const mark = machine.trail.mark();
    const base = frames.length;
    const openBase = this.open.length;
    const mayExplode = this.strategy.prepare(start) && !task.guide;
    const watch = mayExplode
      ? RelaxationWatch.of(machine, this.relaxation, start, machine.liveness.of(start))
      : null;
    const maxSteps = this.strategy.mode.usesProofs ? Infinity : STEPS_WITHOUT_PROOFS;

    let accepts = this.enter(start, null, null, task);
    while (!accepts && frames.length > base) {
      if (machine.work.steps > maxSteps) throw new ProofsAreDue();
      const guide = watch?.poll();
      if (guide) {
        this.unwind(base, openBase, mark, UNKNOWN);
        task.witness?.truncate(0);
        return this.search(start, { ...task, guide, style: { ...task.style, guide } });
      }
      const top = frames.length - 1;
      const frame = frames[top];
      if (!frame?.next()) {
        this.leave();
        if (watch) watch.deadEnds++;
        continue;
      }
      // A long run is a deep stack, so a frame with nothing left to try is let go.
      if (frame.isSpent) this.release(top);
      task.witness?.truncate(this.stepCounts.top());
      task.witness?.push(frame.site, machine.registers);
      accepts = this.enter(frame.site.target, this.scopes[top], frame.site, task);
    }
    this.unwind(base, openBase, task.witness ? machine.trail.mark() : mark, ACCEPTS);
    return accepts;
  }

  /**
   * Goes on from a state for as long as there is just one way. True if that accepts; if it neither accepts nor
   * rejects, it ends by making a frame.
   */
  private enter(state: number, scope: Scope | null, by: Site | null, task: Task): boolean {
    const { machine, strategy, frames } = this;
    const { plan } = machine;
    for (;;) {
      const keepsPromise = task.believes && by?.promise !== undefined && machine.holds(by.round);
      let ended: Scope | null = null;
      for (; scope && machine.holds(scope.commitment.loop.endAt(state)); scope = scope.outer)
        this.commit((ended = scope));
      if (keepsPromise) this.commitToPromised(task);
      if (by === null && strategy.saturated[state]) {
        // Such a loop records nothing on its way, and may leave this node unchanged, so this goes under another name.
        const result = this.record(state, true, plan.states.length + state);
        if (result !== UNKNOWN) return result === ACCEPTS;
        this.pushFrame(null, scope, this.open.length - 1, task);
      }
      const last = this.saturations.run(state, task.witness);
      if (last) {
        // That round may end one of an outer loop too.
        state = (by = last).target;
        continue;
      }
      if (task.guide && plan.states[state].isJunction && task.guide.isHopeless(state)) return false;
      if (machine.holds(plan.states[state].halt)) return true;
      const sites = machine.enabledSites(state);
      if (sites.length === 0) return false;

      const [site] = sites;
      const commitments = strategy.commitments[site.id];
      // A loop with a proof cannot go round for ever.
      const goesOn =
        ended !== null &&
        ended.commitment.opening === null &&
        commitments?.[0].loop === ended.commitment.loop;
      let place = NOT_RECORDED;
      if (
        !goesOn &&
        strategy.isRecorded(state) &&
        (by === null || this.isWorthRecording(state, scope ?? task))
      ) {
        const result = this.record(state, by === null);
        if (result !== UNKNOWN) return result === ACCEPTS;
        place = this.open.length - 1;
      }
      const selection =
        sites.length === 1 && site.choices > 0 && !(task.believes && site.promise !== undefined)
          ? strategy.selectionAt(site)
          : null;
      const branches = sites.length > 1 || (site.choices > 0 && !selection);
      const first = frames.length;
      for (let at = 0; commitments && at < commitments.length; at++) {
        const resultCount: number = goesOn && at === 0 ? ended!.resultCount : this.results.size;
        const kept = first + Number(place !== NOT_RECORDED);
        scope = {
          commitment: commitments[at],
          outer: scope,
          first,
          kept,
          openLength: this.open.length,
          resultCount,
          branching: commitments[at].opening
            ? (scope ?? task).branching
            : this.branching.length + Number(branches),
        };
      }
      if (branches || place !== NOT_RECORDED)
        this.pushFrame(branches ? new Successors(this.chooser, sites, task.style) : null, scope, place, task);
      if (branches) {
        this.branching.push(first);
        return false;
      }

      if (selection) {
        if (!this.selector.select(selection, task.witness)) return false;
        machine.work.uses[selection.technique]++;
      } else {
        if (!machine.stepWithoutChoice(site)) return false;
        task.witness?.push(site, machine.registers);
      }
      by = selection ? selection.opening.steps[selection.opening.steps.length - 1].site : site;
      state = by.target;
    }
  }

  private pushFrame(successors: Successors | null, scope: Scope | null, place: number, task: Task): void {
    this.frames.push(successors);
    this.scopes.push(scope);
    this.places.push(place);
    this.stepCounts.push(task.witness?.length ?? 0);
  }

  /**
   * While the search, or a round that will be final, has nothing to go back to, no other run can meet this one. It
   * can still meet itself, which any endless selection of its configurations will show.
   */
  private isWorthRecording(state: number, { branching }: Scope | Task): boolean {
    return (
      this.branching.length > branching ||
      this.machine.liveness.of(state).parents.length === 0 ||
      ++this.passed % RECORDED_ONE_IN === 0
    );
  }

  /** What is known of the configuration. If nothing, it is now on top of the open stack. */
  private record(state: number, isStart: boolean, name = state): number {
    const { machine, results, open, componentStarts } = this;
    const entry = results.intern(machine.fingerprint(name, machine.liveness.of(state)));
    machine.countConfigurations(results.size);
    const result = results.get(entry);
    if (result === UNKNOWN) {
      componentStarts.push(open.length);
      open.push(entry);
      results.set(entry, open.length);
      return UNKNOWN;
    }
    if (result === REJECTS) this.assumptions?.noteRejection();
    if (isStart) machine.work.uses.rememberLookArounds++;
    if (result > 0) while (componentStarts.top() >= result) componentStarts.pop();
    return result;
  }

  private commit({ commitment, first, kept, openLength, resultCount }: Scope): void {
    const { frames } = this;
    const { opening, technique } = commitment;
    this.machine.work.uses[technique]++;
    if (opening) {
      for (const frame of frames.slice(first, first + opening.length))
        if (frame && opening.includes(frame.site)) frame.stop();
      return;
    }
    this.close(openLength, UNKNOWN);
    this.dropFrames(kept);
    if (kept > first) this.release(first);
    this.forgetSince(resultCount);
  }

  /** As a greedy run would, but only for the choices that the promise is about. */
  private commitToPromised(task: Task): void {
    const { branching, frames } = this;
    while (branching.length > task.branching) {
      const { promise } = frames[branching.top()]!.site;
      if (promise === undefined) return;
      this.assumptions!.noteUse(promise, task.witness === null);
      this.release(branching.top());
    }
  }

  /** What past rounds and tests found is of little use once there is much of it. */
  private forgetSince(resultCount: number): void {
    const { results, machine } = this;
    if (results.size - resultCount <= Math.max(machine.world.cacheSize / WEIGHT_OF_RESULT, resultCount))
      return;
    machine.work.emptied.results++;
    results.truncate(resultCount);
  }

  private leave(): void {
    const place = this.places.top();
    this.dropFrames(this.frames.length - 1);
    if (place !== NOT_RECORDED && this.componentStarts.top() === place) this.close(place, REJECTS);
  }

  /** Gives the open configurations from `place` on their result. */
  private close(place: number, result: number): void {
    const { open, componentStarts } = this;
    while (open.length > place) this.results.set(open.pop(), result);
    while (componentStarts.length > 0 && componentStarts.top() >= place) componentStarts.pop();
  }

  private release(index: number): void {
    if (!this.frames[index]) return;
    this.frames[index] = null;
    this.branching.pop();
  }

  private dropFrames(length: number): void {
    while (this.frames.length > length) {
      this.release(this.frames.length - 1);
      this.frames.pop();
      this.scopes.pop();
    }
    this.places.length = this.stepCounts.length = length;
  }

  private unwind(base: number, openBase: number, mark: number, result: number): void {
    this.close(openBase, result);
    this.dropFrames(base);
    this.machine.trail.undoTo(mark);
  }
}
