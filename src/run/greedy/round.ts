import { Fingerprint, FingerprintTable } from '../storage/fingerprint.js';
import type { PackedRun } from '../record/packed-run.js';
import type { TreeNode } from '../search/navigator.js';
import type { Moves, Walker } from './walker.js';

/** A configuration at a particular node, for runs that move both ways. */
export interface Waypoint {
  readonly key: Fingerprint;
  readonly node: TreeNode;
}

interface Frame {
  readonly moves: Moves;
  readonly waypoint: Waypoint | null;
}

/** A round that has tried this many moves starts to record its visits; most are over by then. */
const MOVES_BEFORE_RECORDING = 32;

/** The ways to go from where a greedy run stands to the end of the next round of an iterate, or to a halt. */
export class Round {
  /** The state in which the last way found ended. */
  endState: number;
  private readonly frames: Frame[] = [];
  private readonly firstStep: number;
  private hasBegun = false;
  private tried = 0;
  private visited: FingerprintTable | null = null;

  /** The steps of each way are put on the end of `run`. */
  constructor(
    private readonly walker: Walker,
    readonly startState: number,
    private readonly run: PackedRun,
  ) {
    this.endState = startState;
    this.firstStep = run.length;
  }

  /** Leaves the machine at the end of the next way, or at the start if there is none. */
  next(): 'round' | 'accept' | 'none' {
    const { frames, run } = this;
    const { machine } = this.walker.engine;
    if (!this.hasBegun) {
      this.hasBegun = true;
      if (this.haltsOrEnter(this.startState)) return 'accept';
    }
    while (frames.length > 0) {
      const { moves } = frames[frames.length - 1];
      run.truncate(this.firstStep + frames.length - 1);
      if (!moves.next()) {
        frames.pop();
        continue;
      }
      run.push(moves.site, machine.registers);
      this.endState = moves.site.target;
      if (machine.holds(moves.site.round) || this.hasComeRound()) return 'round';
      if (!this.wasVisited(this.endState) && this.haltsOrEnter(this.endState)) return 'accept';
    }
    return 'none';
  }

  /** Where the last way made its moves from. Empty for a run that only moves forward. */
  waypoints(): Waypoint[] {
    return this.frames.flatMap(({ waypoint }) => waypoint ?? []);
  }

  private haltsOrEnter(state: number): boolean {
    const { walker } = this;
    const { machine, plan } = walker.engine;
    if (machine.holds(plan.states[state].halt)) return true;
    const waypoint = walker.navigator && {
      key: new Fingerprint().add(machine.fingerprint(state, walker.live(state))),
      node: walker.navigator.current,
    };
    this.frames.push({ moves: walker.moves(state), waypoint });
    return false;
  }

  /**
   * Could the way so far repeat itself for ever? Only in an edited automaton, since every cycle of a compiled one
   * completes a round. A state may well come twice in a round, as merging makes one of a `repeat`'s passes.
   */
  private hasComeRound(): boolean {
    const { navigator } = this.walker;
    const last = this.frames[this.frames.length - 1].waypoint;
    return (
      last !== null &&
      this.frames.length >= this.walker.engine.plan.mainStates.size &&
      this.waypoints().some((it) => it !== last && it.key.equals(last.key) && navigator!.isOnPath(it.node))
    );
  }

  /** A run that can go back is not settled by its configuration, so its visits are not recorded. */
  private wasVisited(state: number): boolean {
    const { engine, navigator } = this.walker;
    const { machine, optimisations } = engine;
    const isDue = ++this.tried > MOVES_BEFORE_RECORDING * optimisations.patience;
    if (navigator || !isDue || !engine.strategy.isRecorded(state)) return false;
    const visited = (this.visited ??= new FingerprintTable(machine.budget));
    const known = visited.size;
    machine.countConfigurations(known);
    return visited.intern(machine.fingerprint(state, this.walker.live(state))) < known;
  }
}
