import type { World } from '../../structures/world.js';
import { IntStack } from '../../support/int-stack.js';
import { RecordedRun } from './recorded-run.js';
import type { Run } from './result.js';
import type { Plan, Site } from '../../plan/plan.js';

/** A run as a few integers a step, which grows and shrinks with a search. */
export class PackedRun {
  /** For each step, its site and then what it wrote. */
  private readonly data: IntStack;
  private readonly starts: IntStack;

  constructor(
    private readonly plan: Plan,
    private readonly world: World,
  ) {
    this.data = new IntStack(world.budget);
    this.starts = new IntStack(world.budget);
  }

  get length(): number {
    return this.starts.length;
  }

  /** `registers` are those after the step. */
  push({ id, rules }: Site, registers: ArrayLike<number>): void {
    this.starts.push(this.data.length);
    this.data.push(id);
    for (let at = 0; at < rules.length; at++) this.data.push(registers[rules[at].head]);
  }

  /** `values` are in the order of the site's rules. */
  pushWritten({ id }: Site, values: readonly number[]): void {
    this.starts.push(this.data.length);
    this.data.push(id);
    for (const value of values) this.data.push(value);
  }

  truncate(length: number): void {
    if (length >= this.starts.length) return;
    this.data.length = this.starts.items[length];
    this.starts.length = length;
  }

  /** The run as a result. It shares these integers, so nothing may be pushed afterwards. */
  recorded(): Run {
    const { world, data, starts } = this;
    return new RecordedRun({
      kinds: this.plan.sites,
      registers: world.vocabulary.registers,
      movesBack: this.plan.movesBack,
      nameOf: (element) => world.nameOf(element),
      data: data.items.subarray(0, data.length),
      starts: starts.items.subarray(0, starts.length),
    });
  }
}
