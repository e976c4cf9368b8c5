import { FingerprintTable } from '../storage/fingerprint.js';
import type { TreeNode } from '../search/navigator.js';
import type { Round } from './round.js';
import type { Walker } from './walker.js';

/** `explored`: another run came here before, and all that follows was tried. */
export type Arrival = 'new' | 'loop' | 'explored';

/** Tells when a greedy run comes round to where it has been. */
export interface LoopWatch {
  /** Call at the end of a round, with the machine there. */
  arrive(round: Round): Arrival;
  /** Takes back the last `new` arrival, all of whose continuations have been tried. */
  retreat(): void;
  /** No arrival so far will be taken back. */
  commit(): void;
}

export function watchLoops(walker: Walker): LoopWatch {
  return walker.navigator ? new TwoWayWatch(walker) : new ForwardWatch(walker);
}

const ON_RUN = 1;
const EXPLORED = 2;

class ForwardWatch implements LoopWatch {
  private readonly places: FingerprintTable;
  private readonly onRun: number[] = [];

  constructor(private readonly walker: Walker) {
    this.places = new FingerprintTable(walker.engine.machine.budget);
    this.arriveIn(walker.engine.plan.start);
  }

  arrive({ endState }: Round): Arrival {
    return this.arriveIn(endState);
  }

  retreat(): void {
    this.places.set(this.onRun.pop()!, EXPLORED);
  }

  commit(): void {
    this.onRun.pop();
  }

  private arriveIn(state: number): Arrival {
    const { places, walker } = this;
    const entry = places.intern(walker.engine.machine.fingerprint(state, walker.live(state)));
    walker.engine.machine.countConfigurations(places.size);
    if (places.get(entry) !== 0) return places.get(entry) === ON_RUN ? 'loop' : 'explored';
    places.set(entry, ON_RUN);
    this.onRun.push(entry);
    return 'new';
  }
}

/**
 * A run that moves both ways has come round if it meets a configuration again and has not been above the
 * first meeting since: it can then repeat itself for ever. Every run that never ends does that.
 */
class TwoWayWatch implements LoopWatch {
  private readonly places: FingerprintTable;
  /** The node at which each configuration was last met. */
  private readonly nodes: (TreeNode | undefined)[] = [];
  private readonly changes: [entry: number, node: TreeNode | undefined][][] = [];

  constructor(private readonly walker: Walker) {
    this.places = new FingerprintTable(walker.engine.machine.budget);
  }

  arrive(round: Round): Arrival {
    const { places, nodes } = this;
    const { navigator, engine } = this.walker;
    // A node that the run has left upwards is never the same object again.
    const isStanding = (entry: number): boolean =>
      nodes[entry] !== undefined && navigator!.isOnPath(nodes[entry]);
    const changes: [number, TreeNode | undefined][] = [];
    this.changes.push(changes);
    for (const { key, node } of round.waypoints()) {
      const entry = places.intern(key);
      if (isStanding(entry)) return 'loop';
      changes.push([entry, nodes[entry]]);
      nodes[entry] = node;
    }
    engine.machine.countConfigurations(places.size);
    return 'new';
  }

  retreat(): void {
    for (const [entry, node] of this.changes.pop()!.reverse()) this.nodes[entry] = node;
  }

  commit(): void {
    this.changes.pop();
  }
}
