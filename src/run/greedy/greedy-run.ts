import type { DeterministicAutomaton } from '../../automata/deterministic.js';
import { LimitError } from '../../support/errors.js';
import { scramble } from '../../support/random.js';
import { Saturations } from '../query/saturation.js';
import type { ChoiceStyle } from '../choice/chooser.js';
import { type Engine, isSmall } from '../search/engine.js';
import { PackedRun } from '../record/packed-run.js';
import { Failures } from './failures.js';
import type { RunOutcome, Stuck } from '../record/result.js';

import { type LoopWatch, watchLoops } from './loop-watch.js';
import { Round } from './round.js';
import { Walker } from './walker.js';

export type StuckResult = Extract<RunOutcome, { verdict: 'stuck' }>;

const TOO_DEEP =
  'a greedy run is stuck, but may have committed too soon: more than four `repeat`s are nested';
const TOO_DEEP_ADVICE = 'write an inner `repeat a until p end` as `(a ; (~p ; a)^) ; p`';

/** Runs under one Choice function. */
export class GreedyRuns {
  private readonly walker: Walker;
  private readonly watch: LoopWatch;
  private readonly run: PackedRun;

  constructor(
    private readonly automaton: DeterministicAutomaton,
    private readonly engine: Engine,
    private readonly style: ChoiceStyle,
  ) {
    this.walker = new Walker(engine, style);
    this.watch = watchLoops(this.walker);
    this.run = new PackedRun(engine.plan, engine.world);
  }

  /** Takes the first way through each round. */
  runOnce(): RunOutcome {
    const end = this.follow();
    return end ? this.stuck(end.state, end.cause) : { verdict: 'accept', run: this.run.recorded() };
  }

  /** The same without the run and its explanation: null if it accepts. */
  follow(): Pick<Stuck, 'state' | 'cause'> | null {
    const { engine, walker, watch, run } = this;
    const saturations = this.saturations();
    for (let state = engine.plan.start; ;) {
      const last = saturations?.run(state, run);
      const round = new Round(walker, last ? last.target : state, run);
      const end = last ? 'round' : round.next();
      if (end === 'accept') return null;
      if (end === 'none') return { state, cause: 'dead end' };
      state = round.endState;
      if (this.halts(state)) return null;
      if (watch.arrive(round) === 'loop') return { state, cause: 'loop' };
      watch.commit();
      if (!walker.navigator) engine.machine.trail.forget();
    }
  }

  /** Takes every way through each round, until one run is stuck. */
  findStuck(): StuckResult | null {
    const { engine, walker, watch, run } = this;
    const rounds = [new Round(walker, engine.plan.start, run)];
    let isFirstWay = true;
    while (rounds.length > 0) {
      const round = rounds[rounds.length - 1];
      const end = round.next();
      if (end === 'none' && isFirstWay) return this.stuck(round.startState, 'dead end');
      isFirstWay = false;
      if (end === 'none') {
        rounds.pop();
        if (rounds.length > 0) watch.retreat();
      }
      if (end !== 'round' || this.halts(round.endState)) continue;
      const arrival = watch.arrive(round);
      if (arrival === 'loop') return this.stuck(round.endState, 'loop');
      isFirstWay = arrival === 'new';
      if (isFirstWay) rounds.push(new Round(walker, round.endState, run));
    }
    return null;
  }

  /** On a small structure, the proofs would take longer than the run. */
  private saturations(): Saturations | null {
    const { plan, machine, strategy } = this.engine;
    if (plan.movesBack || isSmall(machine.world, machine.optimisations)) return null;
    strategy.prepare(plan.start);
    const salt = this.style.random?.(2 ** 30);
    return new Saturations(
      machine,
      strategy,
      salt === undefined ? (element) => element : (element) => scramble(element ^ salt),
    );
  }

  private halts(state: number): boolean {
    return this.engine.machine.holds(this.engine.plan.states[state].halt);
  }

  private stuck(state: number, cause: Stuck['cause']): StuckResult {
    // A run that commits too often and still accepts has taken the ways that the true run takes.
    if (this.automaton.extraRounds && this.run.length > 0)
      throw new LimitError('states', TOO_DEEP, TOO_DEEP_ADVICE);
    const failures =
      cause === 'loop'
        ? []
        : new Failures(this.automaton, this.engine).ofDeadEnd(state, this.walker.navigator?.live);
    const run = this.run.recorded();
    return { verdict: 'stuck', run, stuck: { step: run.length, state, cause, failures } };
  }
}
