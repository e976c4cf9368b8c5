import { IntStack } from '../../support/int-stack.js';
import { type ChoiceStyle, Successors } from '../choice/successors.js';
import type { Engine } from './engine.js';
import { FingerprintTable } from '../storage/fingerprint.js';
import type { PackedRun } from '../record/packed-run.js';
import { RelaxationWatch } from './relaxation-watch.js';
import type { Relaxation } from './relaxation.js';

/** What is known of a configuration. One that is being searched has its place on the open stack, plus one. */
const UNKNOWN = 0;
const ACCEPTS = -1;
const REJECTS = -2;

const NOT_RECORDED = -1;
const UNGUIDED: ChoiceStyle = {};
const MAX_KEPT_RESULTS = 1_000_000;

/**
 * Depth-first search below the machine's node, for states that never move back. It keeps track of the
 * strongly connected components, so that every configuration it visits ends up decided: one whose component
 * was finished rejects, and one still open when the search accepts can reach the accepting run.
 */
export class ForwardSearch {
  private results: FingerprintTable;
  // A look-around's search runs on top of the search that asks, on the same stacks. It never meets one of
  // that search's open configurations, as no look-around depends on itself.
  private readonly frames: (Successors | null)[] = [];
  /** For each frame, its place on the open stack. */
  private readonly places: IntStack;
  private readonly open: IntStack;
  private readonly componentStarts: IntStack;

  constructor(private readonly engine: Engine) {
    const { budget } = engine.machine;
    this.results = new FingerprintTable(budget);
    this.places = new IntStack(budget);
    this.open = new IntStack(budget);
    this.componentStarts = new IntStack(budget);
  }

  /** For long runs, which ask about ever new configurations. Only between searches. */
  forgetIfLarge(): void {
    if (this.results.size > MAX_KEPT_RESULTS) this.results = new FingerprintTable(this.engine.machine.budget);
  }

  accepts(start: number, witness: PackedRun | null): boolean {
    const { results, engine } = this;
    if (engine.optimisations.rememberLookArounds) return this.search(start, witness, null);
    this.results = new FingerprintTable(engine.machine.budget);
    const accepts = this.search(start, witness, null);
    this.results = results;
    return accepts;
  }

  private search(start: number, witness: PackedRun | null, guide: Relaxation | null): boolean {
    const { engine, frames } = this;
    const { machine } = engine;
    const style = guide ? { guide } : UNGUIDED;
    const mark = machine.trail.mark();
    const base = frames.length;
    const openBase = this.open.length;
    const watch = guide ? null : RelaxationWatch.of(engine, start, machine.liveness.of(start));

    const known = this.results.size;
    let accepts = this.enter(start, style, guide);
    if (engine.plan.states[start].isJunction && !guide && this.results.size === known)
      engine.optimisations.onUse?.('rememberLookArounds');
    while (!accepts && frames.length > base) {
      const relaxation = watch?.poll();
      if (relaxation) {
        this.unwind(base, openBase, mark, UNKNOWN);
        return this.search(start, witness, relaxation);
      }
      const frame = frames[frames.length - 1];
      if (!frame?.next()) {
        this.leave();
        if (watch) watch.deadEnds++;
        continue;
      }
      // A long run is a deep stack, so a frame with nothing left to try is let go.
      if (frame.isSpent) frames[frames.length - 1] = null;
      witness?.truncate(frames.length - base - 1);
      witness?.push(frame.site, machine.registers);
      accepts = this.enter(frame.site.target, style, guide);
    }
    this.unwind(base, openBase, mark, ACCEPTS);
    return accepts;
  }

  /** True if the configuration is known to accept. If it is not known to reject either, it gets a frame. */
  private enter(state: number, style: ChoiceStyle, guide: Relaxation | null): boolean {
    const { engine, results, open, componentStarts } = this;
    const { machine } = engine;
    const { halt, isJunction } = engine.plan.states[state];
    let entry = NOT_RECORDED;
    if (isJunction) {
      if (guide?.isHopeless(state)) return false;
      const key = machine.fingerprint(state, machine.liveness.of(state));
      entry = results.intern(key);
      engine.countConfigurations(results.size);
      const result = results.get(entry);
      if (result > 0) while (componentStarts.top() >= result) componentStarts.pop();
      if (result !== UNKNOWN) return result === ACCEPTS;
    }
    const halts = machine.holds(halt);
    const sites = halts ? [] : machine.enabledSites(state);
    if (sites.length === 0) {
      if (entry !== NOT_RECORDED) results.set(entry, halts ? ACCEPTS : REJECTS);
      return halts;
    }
    this.frames.push(new Successors(engine, sites, style));
    this.places.push(entry === NOT_RECORDED ? NOT_RECORDED : open.length);
    if (entry !== NOT_RECORDED) {
      componentStarts.push(open.length);
      open.push(entry);
      results.set(entry, open.length);
    }
    return false;
  }

  private leave(): void {
    this.frames.pop();
    const place = this.places.pop();
    if (place !== NOT_RECORDED && this.componentStarts.top() === place) this.close(place, REJECTS);
  }

  /** Gives the open configurations from `place` on their result. */
  private close(place: number, result: number): void {
    const { open, componentStarts } = this;
    while (open.length > place) this.results.set(open.pop(), result);
    while (componentStarts.length > 0 && componentStarts.top() >= place) componentStarts.pop();
  }

  private unwind(base: number, openBase: number, mark: number, result: number): void {
    this.close(openBase, result);
    while (this.frames.length > base) this.frames.pop();
    this.places.length = base;
    this.engine.machine.trail.undoTo(mark);
  }
}
