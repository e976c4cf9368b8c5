import type { WayQuery } from '../../query/queries.js';
import type { Machine } from '../machine/machine.js';
import type { PackedRun } from '../record/packed-run.js';
import type { Procedure } from './agendas.js';
import { Evaluator } from './evaluator.js';

/** Finds some choice of values with which a few steps can be made from the machine's node. */
export class WayFinder {
  private readonly evaluator: Evaluator;
  private readonly test: Procedure;

  constructor(
    private readonly machine: Machine,
    private readonly query: WayQuery,
  ) {
    this.evaluator = new Evaluator(machine, query);
    this.test = this.evaluator.compile(query.test);
  }

  /** Leaves the machine as it was. */
  exists(): boolean {
    const { trail } = this.machine;
    const mark = trail.mark();
    const exists = this.find();
    trail.undoTo(mark);
    return exists;
  }

  /** Makes the steps. If there is no way, the machine is left between its node and the children. */
  take(witness: PackedRun | null): boolean {
    if (!this.find()) return false;
    this.evaluator.walk(this.query.steps, witness);
    return true;
  }

  private find(): boolean {
    const { machine, query } = this;
    machine.work.uses.queries++;
    machine.leave(query.site, machine.liveness.of(query.site.target));
    this.evaluator.load();
    return this.test();
  }
}
